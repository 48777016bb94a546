create cached table p(id int primary key)
create cached table t(id int primary key, a int, b int, c clob, p int references p)
insert into t values (1, 1, 1, null, null), (2, 1, 2, null, null)
--> count 2
create index t_a on t(a desc)
create index t_a on t(b)
--> error 42504
create index if not exists t_a on t(b)
create index t_x on t(nosuch)
--> error 42501
create index t_x on nosuch(a)
--> error 42501
create index t_c on t(c)
create index t_x on t(a, a)
--> error 42577
create index information_schema.t_x on t(a)
--> error 42505
create unique index t_x on t(a)
--> error 23505
create unique index t_x on t(b)
insert into t values (3, 1, 2, null, null)
--> error 23505
create view v as select a from t
create index v_a on v(a)
--> error 42524
alter index t_x rename to t_a
--> error 42504
alter index t_x rename to t_b
alter index nosuch rename to t_y
--> error 42501
-- Constraints' indexes go before users', and forward foreign keys' after
create cached table later(id int primary key)
alter table t add constraint t_later foreign key (p) references later
alter table t add constraint t_ab unique (a, b)
create index t_p on t(p, id)
set table t clustered on (a, b)
set table t clustered on (nosuch)
--> error 42501
--@ reopen
select id from t where b = 2
--> ID INTEGER
--> 2
select id from t where a = 1 and b = 1
--> ID INTEGER
--> 1
insert into t values (3, 1, 2, null, null)
--> error 23505
drop index t_b
drop index t_b
--> error 42501
drop index t_b if exists
drop index if exists nosuch.t_b
drop index t_ab
--> error 42501
insert into t values (3, 2, 2, null, null)
--> count 1
set table t type memory
set table t clustered on (a)
--> error S1000
select hsqldb_type from information_schema.system_tables where table_name = 't' or table_name = 'T'
--> HSQLDB_TYPE VARCHAR
--> MEMORY
--@ reopen
set table t type cached
select id, a, b from t
--> ID INTEGER | A INTEGER | B INTEGER
--> 1 | 1 | 1
--> 2 | 1 | 2
--> 3 | 2 | 2
select index_name, column_name, non_unique from information_schema.system_indexinfo where table_name = 'T'
--> INDEX_NAME VARCHAR | COLUMN_NAME VARCHAR | NON_UNIQUE BOOLEAN
--> SYS_n | ID | FALSE
--> SYS_n | P | TRUE
--> T_A | A | TRUE
--> T_AB | A | FALSE
--> T_AB | B | FALSE
--> T_C | C | TRUE
--> T_LATER | P | TRUE
--> T_P | ID | TRUE
--> T_P | P | TRUE
drop table t cascade
create index t_a on p(id)
