create table t(a int)
create view v as select a from t
create sequence q
create function f() returns int return 1
create trigger tr before insert on t referencing new row n for each row set n.a = 1
comment on table t is 'first'
comment on table t is 'it''s a table'
comment on column public.t.a is 'a column'
comment on table v is 'a view'
comment on column v.a is 'its column'
comment on sequence q is 'a sequence'
comment on routine f is 'a function'
comment on trigger tr is 'a trigger'
comment on table nosuch is 'x'
--> error 42501
comment on column t.nosuch is 'x'
--> error 42501
comment on sequence nosuch is 'x'
--> error 42501
alter table t add column b int
--@ reopen
select object_name, object_type, column_name, comment from information_schema.system_comments where object_schema = 'PUBLIC' and object_name not in ('TR', 'V')
--> OBJECT_NAME VARCHAR | OBJECT_TYPE VARCHAR | COLUMN_NAME VARCHAR | COMMENT VARCHAR
--> F | ROUTINE | NULL | a function
--> Q | SEQUENCE | NULL | a sequence
--> T | COLUMN | A | a column
--> T | TABLE | NULL | it's a table
-- EXPLAIN REFERENCES
create view w as select a from v
create synonym s for w
create function g() returns int specific g_one reads sql data return (select max(a) from w)
drop trigger tr
explain references to table t
--> OBJCT_TYPE VARCHAR | OBJECT_NAME VARCHAR
--> SPECIFIC ROUTINE | PUBLIC.G_ONE
--> SYNONYM | PUBLIC.S
--> VIEW | PUBLIC.V
--> VIEW | PUBLIC.W
explain references to sequence q
--> OBJCT_TYPE VARCHAR | OBJECT_NAME VARCHAR
explain references to specific routine g_one
--> OBJCT_TYPE VARCHAR | OBJECT_NAME VARCHAR
explain references to table nosuch
--> error 42501
