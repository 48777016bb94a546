VALUES ('a' = 'a  ', 'a' < 'a ', 'a' || 1, 1.50 || 'a', 'a' + 'b', 'a' || TRUE, 'a' || DATE '2020-01-02', 'a' || 1e0)
--> C1 BOOLEAN | C2 BOOLEAN | C3 VARCHAR | C4 VARCHAR | C5 CHARACTER | C6 VARCHAR | C7 VARCHAR | C8 VARCHAR
--> TRUE | FALSE | a1 | 1.50a | ab | aTRUE | a2020-01-02 | a1.0E0
VALUES ('a'), ('bcd')
--> C1 CHARACTER
--> "a  "
--> bcd
VALUES CASE WHEN 1 = 1 THEN 'a' ELSE 'bcd' END || '|'
--> C1 CHARACTER
--> "a  |"
VALUES COALESCE('a', 'bcd') || '|'
--> C1 CHARACTER
--> "a  |"
VALUES (CAST('abc' AS CHAR(2)), CAST('a' AS CHAR(3)), CAST('abc' AS VARCHAR(2)), CAST('abc' AS CLOB(2)))
--> C1 CHARACTER | C2 CHARACTER | C3 VARCHAR | C4 CLOB
--> ab | "a  " | ab | ab
VALUES CAST(123 AS VARCHAR(2))
--> error 22001
VALUES 'a' || X'00'
--> error 42563
CREATE TABLE s (id INT, c CHAR(4), v VARCHAR(4), k VARCHAR_IGNORECASE(4), l CLOB(10))
INSERT INTO s VALUES (1, 'a', 'a', 'a', 'a'), (2, 'A', 'a ', 'A', 'a '), (3, 'ab', 'b', 'B ', 'b')
--> count 3
INSERT INTO s VALUES (4, 'abcd    ', 'abcd    ', 'b', NULL)
--> count 1
INSERT INTO s VALUES (5, 12, 1.5, TRUE, NULL)
--> count 1
INSERT INTO s (v) VALUES ('abcde')
--> error 22001
INSERT INTO s (v) VALUES (12345)
--> error 22001
INSERT INTO s (l) VALUES ('abcdefghijk')
--> error 22001
SELECT id, c || '|', v || '|', c || v, l || v FROM s ORDER BY id
--> ID INTEGER | C2 CHARACTER | C3 VARCHAR | C4 VARCHAR | C5 CLOB
--> 1 | "a   |" | "a|" | a   a | aa
--> 2 | "A   |" | "a |" | "A   a " | "a a "
--> 3 | "ab  |" | "b|" | ab  b | bb
--> 4 | "abcd|" | "abcd|" | abcdabcd | NULL
--> 5 | "12  |" | "1.5|" | 12  1.5 | NULL
SELECT id FROM s WHERE c = v ORDER BY id
--> ID INTEGER
--> 1
--> 4
SELECT id FROM s WHERE v = 'a' ORDER BY id
--> ID INTEGER
--> 1
--> 2
SELECT id FROM s WHERE k = 'b' ORDER BY id
--> ID INTEGER
--> 3
--> 4
SELECT id FROM s WHERE 'b' = k ORDER BY id
--> ID INTEGER
--> 3
--> 4
SELECT id FROM s WHERE k IN ('A', 'x') ORDER BY id
--> ID INTEGER
--> 1
--> 2
SELECT id FROM s WHERE k LIKE 'b%' ORDER BY id
--> ID INTEGER
--> 3
--> 4
SELECT id FROM s WHERE c LIKE 'a' ORDER BY id
--> ID INTEGER
--> 1
SELECT id FROM s WHERE c LIKE 'a_' ORDER BY id
--> ID INTEGER
SELECT id FROM s WHERE c LIKE v ORDER BY id
--> ID INTEGER
--> 4
SELECT id FROM s WHERE l LIKE '%a%' ORDER BY id
--> ID INTEGER
--> 1
--> 2
SELECT id FROM s WHERE id LIKE '1%'
--> ID INTEGER
--> 1
SELECT id FROM s WHERE l = 'a' ORDER BY id
--> ID INTEGER
--> 1
SELECT id FROM s WHERE l > 'a'
--> error 42534
VALUES ('a ' LIKE 'a', 'a%' LIKE 'a!%' ESCAPE '!')
--> C1 BOOLEAN | C2 BOOLEAN
--> FALSE | TRUE
VALUES 'a' LIKE 'a!' ESCAPE '!'
--> error 22025
VALUES 'a' LIKE 'a' ESCAPE '!!'
--> error 22019
SELECT COUNT(DISTINCT v), COUNT(DISTINCT k), COUNT(DISTINCT c) FROM s
--> C1 BIGINT | C2 BIGINT | C3 BIGINT
--> 4 | 3 | 5
SELECT id FROM s ORDER BY k, id
--> ID INTEGER
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT id FROM s ORDER BY c COLLATE "English", id
--> ID INTEGER
--> 5
--> 1
--> 2
--> 3
--> 4
SELECT a.id, b.id FROM s a JOIN s b ON a.v = b.c ORDER BY 1, 2
--> ID INTEGER | ID INTEGER
--> 1 | 1
--> 2 | 1
--> 4 | 4
CREATE TABLE u (k VARCHAR_IGNORECASE(4) PRIMARY KEY, v VARCHAR(4) UNIQUE)
INSERT INTO u VALUES ('a', 'a')
--> count 1
INSERT INTO u VALUES ('A', 'b')
--> error 23505
INSERT INTO u VALUES ('b', 'a ')
--> error 23505
SELECT v FROM u WHERE k = 'A '
--> V VARCHAR
--> a
CREATE COLLATION exact FOR SQL_TEXT FROM SQL_TEXT NO PAD
CREATE TABLE p (v VARCHAR(4) COLLATE exact PRIMARY KEY)
INSERT INTO p VALUES ('a')
--> count 1
INSERT INTO p VALUES ('a ')
--> count 1
SELECT COUNT(*) FROM p WHERE v = 'a'
--> C1 BIGINT
--> 1
SET DATABASE SQL TRUNCATE TRAILING FALSE
INSERT INTO s (v) VALUES ('abcd ')
--> error 22001
SET DATABASE SQL CHARACTER LITERAL FALSE
VALUES CASE WHEN 1 = 1 THEN 'a' ELSE 'bcd' END || '|'
--> C1 VARCHAR
--> "a|"
SET DATABASE SQL CONCAT NULLS FALSE
SELECT v || CAST(NULL AS CHAR(1)) FROM s WHERE id = 1
--> C1 VARCHAR
--> a
