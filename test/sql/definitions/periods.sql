create table v(id int primary key, a int, s timestamp generated always as row start, e timestamp generated always as row end, period for system_time(s, e)) with system versioning
create table bad(s timestamp generated always as row start, e timestamp generated always as row end)
--> error 42516
create table bad(s timestamp generated always as row start, e timestamp, period for system_time(s, e))
--> error 42516
create table bad(s timestamp generated always as row start, e timestamp generated always as row end, period for system_time(e, s))
--> error 42516
create table bad(s timestamp generated always as row start, e timestamp generated always as row end, period for system_time(s, x))
--> error 42501
create table bad(f date, t date, period for validity(f, t))
--> error 0A501
create table bad(a int) with system versioning
--> error 42581
insert into v(id, a) values (1, 1)
--> count 1
alter table v add system versioning
--> error 42518
alter table v drop period for system_time
--> error 42518
alter table v drop column s
--> error 42517
alter table v add unique (s)
--> error 42517
alter table v alter column e set not null
--> error 42517
alter table v add column b int default 2
select id, a, b, e from v
--> ID INTEGER | A INTEGER | B INTEGER | E TIMESTAMP WITH TIME ZONE
--> 1 | 1 | 2 | 10000-01-01 00:00:00.000000+0:00
create table t(a int)
insert into t values 1
--> count 1
alter table t add system versioning
--> error 42518
alter table t drop system versioning
--> error 42518
alter table t drop period for system_time
--> error 42517
alter table t add period for system_time(s, e) add column s timestamp generated always as row start add column e timestamp generated always as row end
alter table t add period for system_time(x, y) add column x timestamp generated always as row start add column y timestamp generated always as row end
--> error 42581
select a, e from t where s <= current_timestamp
--> A INTEGER | E TIMESTAMP WITH TIME ZONE
--> 1 | 10000-01-01 00:00:00.000000+0:00
alter table t add system versioning
update t set a = 2
--> count 1
--@ reopen
select a from t
--> A INTEGER
--> 2
truncate table t versioning to timestamp '2999-01-01 00:00:00'
select a from t for system_time from timestamp '2000-01-01 00:00:00' to timestamp '9000-01-01 00:00:00'
--> A INTEGER
--> 2
alter table t drop system versioning
create view starts as select s from t
alter table t drop period for system_time
--> error 42502
drop view starts
alter table t drop period for system_time
select * from t
--> A INTEGER
--> 2
