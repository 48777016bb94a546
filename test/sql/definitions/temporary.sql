create global temporary table gone(a int primary key)
create global temporary table kept(a int primary key, b int) on commit preserve rows
insert into gone values 1
--> count 1
insert into kept values (1, 2)
--> count 1
select * from gone
--> A INTEGER
create index kept_b on kept(b)
select * from kept where b = 2
--> A INTEGER | B INTEGER
--> 1 | 2
alter table kept add column c int default 3
select * from kept
--> A INTEGER | B INTEGER | C INTEGER
--> 1 | 2 | 3
alter table kept add check (b > 5)
--> error 23513
select * from kept
--> A INTEGER | B INTEGER | C INTEGER
--> 1 | 2 | 3
--@ connection other
select * from kept
--> A INTEGER | B INTEGER | C INTEGER
insert into kept values (1, 1, 1)
--> count 1
--@ connection main
truncate table kept
--> count 1
select * from kept
--> A INTEGER | B INTEGER | C INTEGER
create global temporary table copied as (select 1 a from (values 0)) with data on commit preserve rows
select * from copied
--> A INTEGER
--> 1
set table kept type cached
--> error 42581
-- Local tables belong to their session, and leave its transaction open
create table t(a int)
set autocommit false
insert into t values 1
--> count 1
declare local temporary table l(a int primary key, b int default 4 check (b > 0)) on commit preserve rows
declare local temporary table l(a int)
--> error 42504
declare local temporary table public.m(a int)
--> error 42581
declare local temporary table m(a int references t)
--> error 42581
declare local temporary table session.m as (select a from t) with data
select * from session.m
--> A INTEGER
--> 1
insert into module.l(a) values 1
--> count 1
insert into session.l values (2, 0)
--> error 23513
select * from module.l
--> A INTEGER | B INTEGER
--> 1 | 4
drop table session.m
rollback
select * from t
--> A INTEGER
set autocommit true
--@ connection other
select * from module.l
--> error 42501
--@ connection main
drop table l
--> error 42501
drop table module.l
drop table module.l
--> error 42501
drop table module.l if exists
--@ reopen
select * from kept
--> A INTEGER | B INTEGER | C INTEGER
