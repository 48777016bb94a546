create domain positive as int default 5 constraint above_zero check (value > 0) check (value <> 13)
create domain positive as int
--> error 42504
create type positive as int
--> error 42504
create domain bad as positive
--> error 42509
create type bad as positive
--> error 42509
create domain bad as int check (a > 0)
--> error 42501
create domain bad as int default 'x'
--> error 22018
create domain bad as int constraint above_zero check (value > 1)
--> error 42504
create type money as decimal(8,2)
create table t(k int, a positive, b positive default 6, m money)
insert into t(k, m) values (1, 1.5)
--> count 1
insert into t(k, a) values (2, 0)
--> error 23513
insert into t(k, a) values (2, 13)
--> error 23513
values cast(0 as positive)
--> error 23513
alter domain positive set default 7
insert into t(k) values 2
--> count 1
alter domain positive add constraint small check (value < 7)
--> error 23513
alter domain positive add constraint small check (value < 100)
insert into t(k, a) values (3, 100)
--> error 23513
alter domain positive drop constraint above_zero
alter domain positive drop constraint nosuch
--> error 42501
insert into t(k, a) values (3, 0)
--> count 1
alter domain nosuch drop default
--> error 42501
alter domain positive drop default
insert into t(k) values 4
--> count 1
alter table t add column c positive default 13
--> error 23513
alter table t alter column k set data type positive
create view v as select a, m from t
--@ reopen
insert into t(k) values 13
--> error 23513
insert into t(k) values 5
--> count 1
select k, cast(a as int), cast(b as int), cast(m as decimal(8,2)) from t
--> K INTEGER | C2 INTEGER | C3 INTEGER | C4 DECIMAL
--> 1 | 5 | 6 | 1.50
--> 2 | 7 | 6 | NULL
--> 3 | 0 | 6 | NULL
--> 4 | 7 | 6 | NULL
--> 5 | 7 | 6 | NULL
alter domain positive rename to natural_number
--> error 42502
drop domain positive
--> error 42502
drop type money
--> error 42502
create function f(a positive) returns int return 1
drop domain positive cascade
--> error 42502
drop function f
drop domain positive cascade
drop type money cascade
insert into t(k, a) values (13, 100)
--> count 1
select * from t
--> K INTEGER | A INTEGER | B INTEGER | M DECIMAL
--> 1 | 5 | 6 | 1.50
--> 13 | 100 | 6 | NULL
--> 2 | 7 | 6 | NULL
--> 3 | 0 | 6 | NULL
--> 4 | 7 | 6 | NULL
--> 5 | 7 | 6 | NULL
drop domain positive
--> error 42501
create domain spare as varchar(3) check (value <> 'x')
alter domain spare rename to extra
create table u(a extra)
insert into u values 'x'
--> error 23513
create table w(a spare)
--> error 42509
