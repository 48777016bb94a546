create table t(a int, b varchar(5))
insert into t values (1, 'x'), (2, 'y')
--> count 2
create view v as select * from t where a > 1
create view v as select a from t
--> error 42504
create view t as select a from t
--> error 42504
create view if not exists v as select a from t
create view bad as select a, a from t
--> error 42504
create view bad(x, x) as select a, b from t
--> error 42577
create view bad(x) as select a, b from t
--> error 42593
create view bad as select nosuch from t
--> error 42501
create view bad as select * from bad
--> error 42501
create view bad as select count(*) n from t with check option
--> error 42537
create view nosuch.bad as select a from t
--> error 3F000
create view unnamed as select a + 1, b, null n, 2 from t
select * from unnamed
--> C1 BIGINT | B VARCHAR | N VARCHAR | C4 INTEGER
--> 2 | x | NULL | 2
--> 3 | y | NULL | 2
-- The star stands for the columns of its day
alter table t add column c int before a
select * from v
--> A INTEGER | B VARCHAR
--> 2 | y
-- Names keep their meaning from any schema
create schema s
create view s.w(x) as select a from t
set schema s
create table t(a int)
select * from w
--> X INTEGER
--> 1
--> 2
set schema public
create view commented as select a -- the key
  , b /* the text */ from t
  where b <> '-- not a comment'
create view checked as select a, b from t where a < 10 with local check option
--@ reopen
select * from commented
--> A INTEGER | B VARCHAR
--> 1 | x
--> 2 | y
select * from s.w
--> X INTEGER
--> 1
--> 2
insert into checked values (10, 'z')
--> error 44000
insert into checked values (3, 'z')
--> count 1
-- ALTER VIEW
create view on_v as select a from v
alter view v as select a, 5 n from t
select * from on_v
--> A INTEGER
--> 1
--> 2
--> 3
alter view v as select cast(a + 1 as int) a from t
select * from on_v
--> A INTEGER
--> 2
--> 3
--> 4
alter view nosuch as select a from t
--> error 42501
create view newer as select a from t
alter view v as select a from newer
select * from on_v
--> A INTEGER
--> 1
--> 2
--> 3
-- DROP
drop view v
--> error 42502
drop view newer
--> error 42502
drop table t
--> error 42502
drop view nosuch
--> error 42501
drop view nosuch if exists
drop view v cascade
select * from on_v
--> error 42501
drop table t cascade
select table_name from information_schema.views where table_schema in ('PUBLIC', 'S')
--> TABLE_NAME VARCHAR
