CREATE TABLE t (id INT IDENTITY, s VARCHAR(2), y TINYINT, n DECIMAL(2))
INSERT INTO t (s) VALUES 'a', 'b', 'c'
--> count 3
SET MAXROWS 2
SELECT id FROM t
--> ID INTEGER
--> 0
--> 1
SELECT id FROM t
--> ID INTEGER
--> 0
--> 1
--> 2
SELECT s FROM t
--> S VARCHAR
--> a
--> b
--> c
SET MAXROWS 1
INSERT INTO t (s) SELECT s FROM t
--> count 3
SELECT s FROM t
--> S VARCHAR
--> a
--> a
--> b
--> b
--> c
--> c
SET MAXROWS 0
INSERT INTO t (s) VALUES 'long'
--> error 22001
INSERT INTO t (s) VALUES 'd'
--> count 1
CALL IDENTITY()
--> @p0 BIGINT
--> 7
INSERT INTO t (y) VALUES 300
--> error 22003
INSERT INTO t (s) VALUES 'e'
--> count 1
CALL IDENTITY()
--> @p0 BIGINT
--> 8
INSERT INTO t (n) VALUES 300
--> error 22003
INSERT INTO t (s) VALUES 'f'
--> count 1
CALL IDENTITY()
--> @p0 BIGINT
--> 9
INSERT INTO t (s) VALUES ('a'), ('long'), ('b')
--> error 22001
INSERT INTO t (s) VALUES 'g'
--> count 1
CALL IDENTITY()
--> @p0 BIGINT
--> 13
INSERT INTO t (s) SELECT s || 'long' FROM t
--> error 22001
INSERT INTO t (s) VALUES 'h'
--> count 1
CALL IDENTITY()
--> @p0 BIGINT
--> 14
