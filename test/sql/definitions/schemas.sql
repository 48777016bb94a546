create schema a
create schema a
--> error 42504
create schema if not exists a
create schema b authorization nosuch
--> error 28501
create role builder
create schema authorization builder
create schema information_schema
--> error 42503
create schema definition_schema
--> error 42503
create schema b authorization dba
  create sequence q start with 4
  create table child(id int references parent)
  create table parent(id int primary key)
  create index child_id on child(id)
  create view v as select id from child
  create function f(x int) returns int return x + 1
  grant select on v to public
insert into b.child values 1
--> error 23503
insert into b.parent values next value for b.q
--> count 1
insert into b.child values 4
--> count 1
select b.f(id) from b.v
--> C1 INTEGER
--> 5
values current_schema
--> C1 VARCHAR
--> PUBLIC
create schema c create table public.x(a int)
--> error 42505
drop schema c if exists cascade
-- Links between schemas
create table a.t(id int references b.parent)
create view a.v as select id from b.v
create table b.back(id int references a.t(id))
--> error 42529
create table mine(id int primary key)
alter table b.child add foreign key (id) references mine
--> error 42501
alter table b.parent add column m int references public.mine
--@ reopen
insert into a.t values 5
--> error 23503
drop schema b
--> error 2B000
drop schema b cascade
insert into a.t values 5
--> count 1
select * from a.v
--> error 42501
drop table mine
drop schema b
--> error 3F000
drop schema b if exists
drop schema information_schema
--> error 42503
drop schema system_lobs cascade
--> error 42503
-- A session whose schema goes returns to the default one
set schema a
drop schema a cascade
values current_schema
--> C1 VARCHAR
--> PUBLIC
create table t(a int)
drop schema public cascade
select * from t
--> error 42501
create table t(b int)
-- Rights
create user plain password 'x'
create schema home authorization plain
set session authorization 'PLAIN'
create schema more
--> error 0L501
create table public.u(a int)
--> error 42501
create view public.u as select 1 a from (values 0)
--> error 42501
create sequence public.u
--> error 42501
alter table public.t add column c int
--> error 42501
create index i on public.t(b)
--> error 42501
comment on table public.t is 'mine'
--> error 42501
truncate table public.t
--> error 42501
drop table public.t
--> error 42501
drop schema public cascade
--> error 42501
alter schema public rename to p
--> error 42501
create table home.t(a int)
create view home.v as select * from public.t
--> error 42501
create table home.copy as (select * from public.t) with data
--> error 42501
create synonym home.s for public.t
--> error 42501
drop table home.t
set session authorization 'SA'
--> error 28000
