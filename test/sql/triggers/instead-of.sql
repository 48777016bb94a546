CREATE TABLE person (id INT PRIMARY KEY, name VARCHAR(10))
CREATE TABLE phone (person INT, num VARCHAR(10))
CREATE VIEW book AS SELECT id, name, num FROM person JOIN phone ON person = id
INSERT INTO book VALUES (1, 'ann', '111')
--> error 42545
CREATE TRIGGER adds INSTEAD OF INSERT ON book REFERENCING NEW ROW AS r FOR EACH ROW
  BEGIN ATOMIC INSERT INTO person VALUES (r.id, r.name); INSERT INTO phone VALUES (r.id, r.num); END
INSERT INTO book VALUES (1, 'ann', '111'), (2, 'bob', '222')
--> count 2
INSERT INTO book (id, num) VALUES (3, '333')
--> count 1
INSERT INTO book VALUES (4, 'dan', '444'), (1, 'twin', '0')
--> error 23505
TABLE book
--> ID INTEGER | NAME VARCHAR | NUM VARCHAR
--> 1 | ann | 111
--> 2 | bob | 222
--> 3 | NULL | 333
UPDATE book SET num = '9'
--> error 42545
CREATE TRIGGER changes INSTEAD OF UPDATE ON book REFERENCING OLD ROW AS o NEW ROW AS r FOR EACH ROW
  BEGIN ATOMIC UPDATE person SET name = r.name WHERE id = o.id; UPDATE phone SET num = r.num WHERE person = o.id; END
CREATE TRIGGER removes INSTEAD OF DELETE ON book REFERENCING OLD ROW AS o FOR EACH ROW DELETE FROM phone WHERE person = o.id
UPDATE book SET num = num || '0', name = UPPER(name) WHERE id < 3
--> count 2
DELETE FROM book WHERE name IS NULL
--> count 1
TABLE book
--> ID INTEGER | NAME VARCHAR | NUM VARCHAR
--> 1 | ANN | 1110
--> 2 | BOB | 2220
TABLE person
--> ID INTEGER | NAME VARCHAR
--> 1 | ANN
--> 2 | BOB
--> 3 | NULL
--@ reopen
MERGE INTO book USING (VALUES (1), (5)) AS s (x) ON id = x WHEN MATCHED THEN UPDATE SET num = 'm' WHEN NOT MATCHED THEN INSERT VALUES (x, 'new', 'n')
--> count 2
TABLE book
--> ID INTEGER | NAME VARCHAR | NUM VARCHAR
--> 1 | ANN | m
--> 2 | BOB | 2220
--> 5 | new | n
DROP TRIGGER removes
DELETE FROM book
--> error 42545
DROP TABLE phone
--> error 42502
DROP VIEW book
SELECT COUNT(*) FROM information_schema.triggers
--> C1 BIGINT
--> 0
