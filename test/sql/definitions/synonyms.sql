create schema s
create table s.t(a int)
create sequence s.q start with 3
create function s.f(a int) returns int return a * 2
create table own(a int)
create synonym t for s.t
create synonym q for s.q
create synonym t for own
--> error 42504
create synonym own for s.t
--> error 42504
create synonym bad for nosuch
--> error 42501
create synonym bad for t
--> error 42501
insert into t values next value for q
--> count 1
--@ reopen
create synonym f for s.f
select f(a) from t
--> C1 INTEGER
--> 6
drop table s.t
--> error 42502
drop sequence s.q
--> error 42502
drop synonym t
drop synonym t
--> error 42501
select * from t
--> error 42501
drop schema s cascade
drop synonym q
--> error 42501
