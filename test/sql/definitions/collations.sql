create collation exact for sql_text from sql_text no pad
create collation exact for sql_text from sql_text
--> error 42504
create collation french for information_schema.sql_text from "French"
create collation bad for sql_text from nosuch
--> error 42501
create collation bad for nosuch from sql_text
--> error 42501
create table t(a varchar(5) collate exact unique, b varchar(5) collate french, c varchar_ignorecase(5) unique)
insert into t values ('a', 'b', 'x'), ('a ', 'A', 'y'), ('b', 'C', 'z')
--> count 3
create character set latin as get latin1
create character set latin as get latin1
--> error 42504
create character set western get latin
create character set bad get nosuch
--> error 42501
create collation of_latin for western from "English"
set ignorecase true
create table loose(a varchar(5) unique)
set ignorecase false
--@ reopen
create collation copy for sql_text from french no pad
select b from t order by b
--> B VARCHAR
--> A
--> b
--> C
insert into t values ('c', 'c', 'X')
--> error 23505
insert into loose values 'a', 'A'
--> error 23505
drop character set latin
--> error 42502
drop collation of_latin
drop character set western
drop character set latin
drop character set latin
--> error 42501
drop collation copy
drop collation copy
--> error 42501
