create sequence plain
create sequence plain
--> error 42504
create sequence if not exists plain start with 9
values (next value for plain)
--> C1 INTEGER
--> 0
create sequence ring as smallint start with 2 increment by 2 minvalue 1 maxvalue 5 cycle
create sequence down as bigint start with -9007199254740993 increment by -1
create sequence short as decimal(5) start with 1 maxvalue 2
select next value for ring, next value for down from (values (1), (2), (3))
--> C1 SMALLINT | C2 BIGINT
--> 1 | -9007199254740995
--> 2 | -9007199254740993
--> 4 | -9007199254740994
select next value for short from (values (1), (2))
--> C1 DECIMAL
--> 1
--> 2
call next value for short
--> error 2200H
create sequence bad as varchar(3)
--> error 42563
create sequence bad as decimal(5,1)
--> error 42563
create sequence bad start with 3000000000
--> error 42597
create sequence bad maxvalue 3000000000
--> error 42597
create sequence bad minvalue 5
--> error 42597
create sequence bad minvalue 0 maxvalue 0
--> error 42597
create sequence nosuch.bad
--> error 3F000
alter sequence short restart with 3
--> error 42597
alter sequence short restart with 3 no maxvalue increment by 10
alter sequence plain restart with 100
alter sequence plain maxvalue 50
--> error 42597
alter sequence nosuch restart
--> error 42501
alter sequence plain rename to ring
--> error 42504
alter sequence plain rename to simple
--@ reopen
select next value for simple, next value for short, next value for ring, next value for down from (values (1), (2))
--> C1 INTEGER | C2 DECIMAL | C3 SMALLINT | C4 BIGINT
--> 100 | 3 | 3 | -9007199254740996
--> 101 | 13 | 5 | -9007199254740997
drop sequence simple
values (next value for simple)
--> error 42501
