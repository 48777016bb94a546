create table p(id int primary key, u int, v int, constraint p_uv unique (u, v))
create table bad(a int primary key, b int primary key)
--> error 42532
create table bad(a int primary key unique)
--> error 42522
create table bad(a int, b int, unique (a, b), unique (b, a))
--> error 42522
create table bad(a int, unique (a, a))
--> error 42577
create table bad(a int, unique (b))
--> error 42501
create table bad(a clob unique)
--> error 42534
create table bad(a blob primary key)
--> error 42534
create table bad(a int, constraint p_uv unique (a))
--> error 42504
create table bad(a int constraint same not null, constraint same unique (a))
--> error 42504
create table bad(a int, constraint information_schema.k unique (a))
--> error 42505
-- A failed statement leaves neither its names nor its links behind
create table bad(a int constraint kept references p, b int references nosuch)
--> error 42501
create table fine(a int constraint kept unique)
drop table fine
-- Checks
create table bad(a int check (a))
--> error 42568
create table bad(a int, b int check (a > 0))
--> error 42501
create table bad(a int, check (nosuch > 0))
--> error 42501
create table bad(a date check (a > current_date))
--> error 42512
create table bad(a date check (a = current_date))
--> error 42512
create table bad(a varchar(9) check (a = current_user))
--> error 42512
create table bad(a int, check (count(*) > 0))
--> error 0A000
create sequence q
create table bad(a int check (a > next value for q))
--> error 42512
create table bad(b timestamp, check (localtimestamp > b and b is not null))
--> error 42512
create table past(a date check (a <= current_date), b timestamp, check (localtimestamp > b))
insert into past values (date '2999-01-01', null)
--> error 23513
insert into past values (date '1999-01-01', null)
--> count 1
create function loose(a int) returns int return a
create function firm(a int) returns int deterministic return a
create function reader(a int) returns int deterministic reads sql data return (select count(*) from p)
create table bad(a int check (loose(a) > 0))
--> error 42512
create table bad(a int check (reader(a) > 0))
--> error 42512
create table checked(a int check (firm(a) > 0), b int check (b is not null))
insert into checked values (0, 1)
--> error 23513
insert into checked values (1, null)
--> error 23502
-- Foreign keys
create table keyless(a int)
create view pv as select id from p
create table bad(a int references keyless)
--> error 42593
create table bad(a int references keyless(a))
--> error 42529
create table bad(a int references pv(id))
--> error 42529
create table bad(a int references p(u))
--> error 42529
create table bad(a int references p(u, v))
--> error 42593
create table bad(a int references p(nosuch))
--> error 42501
create table bad(a int references nosuch.p)
--> error 3F000
create table bad(a varchar(3) references p)
--> error 42562
create table bad(a int not null, foreign key (a) references p on delete set null)
--> error 42520
create table bad(a int primary key references p on update set null)
--> error 42520
create table bad(a int references p on delete set default)
--> error 42521
create table bad(a int, b int generated always as (a) references p on delete cascade)
--> error 42524
create table bad(a int references p, foreign key (a) references p)
--> error 42528
create table bad(a int references p match partial)
--> error 0A501
create global temporary table bad(a int references p)
--> error 42524
create table bad(a int, b int references bad(a), unique (a))
--> error 42529
create table self(a int primary key, b int references self)
create table c(a bigint references p, x int, y int, constraint c_p foreign key (y, x) references p(v, u) on update cascade)
insert into p values (1, 10, 20)
--> count 1
insert into c values (1, 10, 20)
--> count 1
insert into c values (1, 20, 10)
--> error 23503
update p set u = 11
--> count 1
select * from c
--> A BIGINT | X INTEGER | Y INTEGER
--> 1 | 11 | 20
-- Adding to a table with rows
create table t(a int, b int, c int)
insert into t values (1, 1, null), (2, 1, 5)
--> count 2
alter table t add primary key (b)
--> error 23505
alter table t add primary key (c)
--> error 23502
alter table t add unique (b)
--> error 23505
alter table t add constraint t_check check (c > 5)
--> error 23513
alter table t add check (c is not null)
--> error 23513
alter table t add foreign key (a) references p
--> error 23503
insert into t values (1, 1, null)
--> count 1
delete from t where a = 1
--> count 2
alter table t add constraint t_pk primary key (a)
alter table t add primary key (b)
--> error 42532
alter table t add constraint t_check check (c > 4)
alter table t add constraint t_check check (c > 3)
--> error 42504
alter table t add constraint if not exists t_check check (c > 3)
alter table t add constraint t_u unique (c)
alter table t add unique (c)
--> error 42522
alter table t add constraint t_p foreign key (b) references p
alter table pv add unique (id)
--> error 42524
alter table nosuch add unique (a)
--> error 42501
insert into t values (null, 1, 6)
--> error 23502
insert into t values (2, 1, 6)
--> error 23505
insert into t values (3, 2, 6)
--> error 23503
insert into t values (3, 1, 4)
--> error 23513
insert into t values (3, 1, 5)
--> error 23505
alter constraint t_p index add (c)
alter constraint nosuch index add (c)
--> error 42501
--@ reopen
insert into t values (3, 2, 6)
--> error 23503
insert into c values (1, 20, 11)
--> error 23503
insert into checked values (0, 1)
--> error 23513
-- Dropping
alter table t drop constraint nosuch
--> error 42501
alter table p drop constraint p_uv
--> error 42533
alter table p drop constraint p_uv cascade
insert into c values (1, 20, 10)
--> count 1
alter table p drop primary key
--> error 42533
alter table t drop constraint t_p
alter table t drop constraint t_check
alter table t drop constraint t_u
alter table t drop primary key
alter table t drop primary key
--> error 42501
insert into t values (null, 9, 1), (2, 9, 1)
--> count 2
select * from t
--> A INTEGER | B INTEGER | C INTEGER
--> 2 | 1 | 5
--> 2 | 9 | 1
--> NULL | 9 | 1
create table named(a int constraint a_required not null)
insert into named values null
--> error 23502
alter table named drop constraint a_required
-- A primary key may double a unique constraint that was there first
create table doubled(a int unique)
alter table doubled add primary key (a)
select constraint_type from information_schema.table_constraints where table_name = 'DOUBLED'
--> CONSTRAINT_TYPE VARCHAR
--> PRIMARY KEY
--> UNIQUE
