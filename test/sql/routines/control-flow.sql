CREATE TABLE t (id INT PRIMARY KEY, v VARCHAR(10))
INSERT INTO t VALUES (1, 'a'), (2, 'b'), (3, NULL)
--> count 3
CREATE FUNCTION sign_of(n INT) RETURNS VARCHAR(5)
  IF n > 0 THEN RETURN 'plus'; ELSEIF n < 0 THEN RETURN 'minus'; ELSEIF n = 0 THEN RETURN 'zero'; ELSE RETURN NULL; END IF
VALUES (sign_of(1), sign_of(-1), sign_of(0), sign_of(NULL))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR
--> plus | minus | zero | NULL
CREATE FUNCTION simple(n INT) RETURNS INT
  CASE n WHEN 1, 2 THEN RETURN 10; WHEN IN (3, 4) THEN RETURN 20; WHEN > 100 THEN RETURN 30; WHEN IS NULL THEN RETURN 0; END CASE
VALUES (simple(2), simple(4), simple(101), simple(NULL))
--> C1 INTEGER | C2 INTEGER | C3 INTEGER | C4 INTEGER
--> 10 | 20 | 30 | 0
VALUES simple(5)
--> error 2F005
CREATE FUNCTION searched(n INT) RETURNS INT
  BEGIN ATOMIC CASE WHEN n = 1 THEN RETURN 1; END CASE; RETURN 2; END
VALUES searched(1)
--> C1 INTEGER
--> 1
VALUES searched(2)
--> C1 INTEGER
--> 2
CREATE FUNCTION loops(n INT) RETURNS VARCHAR(100)
  BEGIN ATOMIC
    DECLARE i, j INT DEFAULT 0;
    DECLARE s VARCHAR(100) DEFAULT '';
    a: WHILE i < n DO
      SET i = i + 1;
      IF i = 2 THEN ITERATE a; END IF;
      SET j = 0;
      b: LOOP
        SET j = j + 1;
        IF j > i THEN LEAVE b; END IF;
        IF i = 5 THEN LEAVE a; END IF;
        SET s = s || j;
      END LOOP b;
      SET s = s || ',';
    END WHILE a;
    RETURN s;
  END
VALUES (loops(0), loops(4), loops(9), loops(NULL))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR
--> "" | 1,123,1234, | 1,123,1234, | ""
CREATE FUNCTION iterate_outer() RETURNS VARCHAR(100)
  BEGIN ATOMIC
    DECLARE i, j INT DEFAULT 0;
    DECLARE s VARCHAR(100) DEFAULT '';
    a: WHILE i < 3 DO
      SET i = i + 1;
      SET j = 0;
      b: WHILE j < 3 DO
        SET j = j + 1;
        IF j = 2 THEN ITERATE a; END IF;
        SET s = s || i || j;
      END WHILE b;
      SET s = s || '!';
    END WHILE a;
    RETURN s;
  END
CALL iterate_outer()
--> @p0 VARCHAR
--> 112131
CREATE FUNCTION repeats(n INT) RETURNS INT
  BEGIN ATOMIC
    DECLARE i INT DEFAULT 0;
    r: REPEAT
      SET i = i + 1;
      IF i = 3 THEN ITERATE r; END IF;
      IF i = 10 THEN LEAVE r; END IF;
    UNTIL i >= n END REPEAT r;
    RETURN i;
  END
VALUES (repeats(0), repeats(2), repeats(3), repeats(50), repeats(NULL))
--> C1 INTEGER | C2 INTEGER | C3 INTEGER | C4 INTEGER | C5 INTEGER
--> 1 | 2 | 4 | 10 | 10
CREATE FUNCTION walk(n INT) RETURNS VARCHAR(100) READS SQL DATA
  BEGIN ATOMIC
    DECLARE s VARCHAR(100) DEFAULT '';
    f: FOR SELECT id, v AS w FROM t ORDER BY id DESC DO
      IF id = n THEN ITERATE f; END IF;
      IF n = 9 THEN RETURN 'early'; END IF;
      SET s = s || id || COALESCE(w, '-');
    END FOR f;
    RETURN s;
  END
VALUES (walk(0), walk(2), walk(9))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR
--> 3-2b1a | 3-1a | early
CREATE FUNCTION nested_for() RETURNS INT READS SQL DATA
  BEGIN ATOMIC
    DECLARE n INT DEFAULT 0;
    FOR SELECT id AS a FROM t DO
      FOR SELECT id AS b FROM t WHERE id > a DO SET n = n * 100 + a * 10 + b; END FOR;
    END FOR;
    RETURN n;
  END
CALL nested_for()
--> @p0 INTEGER
--> 121323
CREATE FUNCTION leave_block(n INT) RETURNS INT
  BEGIN ATOMIC
    DECLARE r INT DEFAULT 0;
    b: BEGIN ATOMIC SET r = 1; IF n = 1 THEN LEAVE b; END IF; SET r = 2; END b;
    RETURN r + 10;
  END
VALUES (leave_block(1), leave_block(2))
--> C1 INTEGER | C2 INTEGER
--> 11 | 12
CREATE FUNCTION fresh() RETURNS VARCHAR(20)
  BEGIN ATOMIC
    DECLARE i INT DEFAULT 0;
    DECLARE s VARCHAR(20) DEFAULT '';
    WHILE i < 3 DO
      BEGIN ATOMIC
        DECLARE k INT DEFAULT 5;
        DECLARE m INT;
        SET s = s || k || COALESCE(m, 0);
        SET k = k + 1;
        SET m = 1;
      END;
      SET i = i + 1;
    END WHILE;
    RETURN s;
  END
CALL fresh()
--> @p0 VARCHAR
--> 505050
CREATE FUNCTION no_return(n INT) RETURNS INT IF n = 1 THEN RETURN 1; END IF
CALL no_return(1)
--> @p0 INTEGER
--> 1
CALL no_return(2)
--> error 2F005
CREATE FUNCTION leaves() RETURNS INT l: BEGIN ATOMIC LEAVE l; RETURN 1; END
CALL leaves()
--> error 2F005
-- Columns and variables of one name
CREATE FUNCTION clash(id INT) RETURNS INT READS SQL DATA RETURN (SELECT COUNT(*) FROM t WHERE t.id = id)
CALL clash(1)
--> @p0 INTEGER
--> 3
CREATE FUNCTION qualified(id INT) RETURNS INT READS SQL DATA RETURN (SELECT COUNT(*) FROM t WHERE t.id = qualified.id)
--> error 42501
CREATE FUNCTION labelled() RETURNS INT l: BEGIN ATOMIC DECLARE a INT DEFAULT 1; RETURN l.a; END
--> error 42501
CREATE FUNCTION clash_variable() RETURNS INT READS SQL DATA
  BEGIN ATOMIC DECLARE id INT DEFAULT 2; RETURN (SELECT SUM(id) FROM t); END
CALL clash_variable()
--> @p0 INTEGER
--> 6
CREATE PROCEDURE clash_for() MODIFIES SQL DATA
  FOR SELECT id FROM t WHERE id = 3 DO UPDATE t SET v = 'f' WHERE t.id = id; END FOR
CALL clash_for()
SELECT * FROM t
--> ID INTEGER | V VARCHAR
--> 1 | f
--> 2 | f
--> 3 | f
-- Assignment
CREATE FUNCTION assigns(n INT) RETURNS VARCHAR(20) READS SQL DATA
  BEGIN ATOMIC
    DECLARE a INT DEFAULT 7;
    DECLARE b VARCHAR(3) DEFAULT 'x';
    CASE n
      WHEN 1 THEN SELECT id, v INTO a, b FROM t WHERE id = 9;
      WHEN 2 THEN SET (a, b) = (SELECT id, v FROM t WHERE id = 9);
      WHEN 3 THEN SET a = (SELECT id FROM t WHERE id = 9);
      WHEN 4 THEN SELECT id INTO a FROM t;
      WHEN 5 THEN SET b = 'long text';
      WHEN 6 THEN SET a = 2.9;
      WHEN 7 THEN SET a = 3000000000;
      WHEN 8 THEN SET (a, b) = (a + 1, '' || a);
      WHEN 9 THEN SELECT id INTO a FROM t ORDER BY id DESC LIMIT 1;
      WHEN 10 THEN SET a = (SELECT id FROM t WHERE id = 9) + 1;
      WHEN 11 THEN SET b = 'ab    ';
      WHEN 12 THEN SET b = CAST(12345 AS VARCHAR(5));
    END CASE;
    RETURN COALESCE(a, -1) || COALESCE(b, 'null');
  END
--> error 42581
CALL assigns(1)
--> error 42501
CALL assigns(2)
--> error 42501
CALL assigns(3)
--> error 42501
CALL assigns(4)
--> error 42501
CALL assigns(5)
--> error 42501
CALL assigns(6)
--> error 42501
CALL assigns(7)
--> error 42501
CALL assigns(8)
--> error 42501
CALL assigns(9)
--> error 42501
CALL assigns(10)
--> error 42501
CALL assigns(11)
--> error 42501
CALL assigns(12)
--> error 42501
CREATE FUNCTION short(s VARCHAR(3)) RETURNS VARCHAR(2) RETURN s
CALL short('ab')
--> @p0 VARCHAR
--> ab
CALL short('abc')
--> @p0 VARCHAR
--> abc
CALL short('abcd')
--> error 22001
CREATE FUNCTION padded() RETURNS CHAR(4) RETURN 'a'
CALL padded() || '.'
--> @p0 CHARACTER
--> a.
CREATE FUNCTION null_in(a INT, b INT) RETURNS INT RETURNS NULL ON NULL INPUT RETURN 1
VALUES (null_in(1, 1), null_in(1, NULL))
--> C1 INTEGER | C2 INTEGER
--> 1 | NULL
CREATE DOMAIN positive AS INT DEFAULT 4 CHECK (VALUE > 0)
CREATE FUNCTION domains(p positive) RETURNS positive
  BEGIN ATOMIC
    DECLARE d positive;
    IF p = 1 THEN RETURN d; END IF;
    IF p = 2 THEN SET d = -1; RETURN 2; END IF;
    IF p = 3 THEN RETURN -3; END IF;
    RETURN 9;
  END
CALL domains(1)
--> @p0 INTEGER
--> NULL
CALL domains(2)
--> @p0 INTEGER
--> 2
CALL domains(3)
--> @p0 INTEGER
--> -3
CALL domains(-1)
--> @p0 INTEGER
--> 9
CREATE PROCEDURE takes_domain(p positive) BEGIN ATOMIC DECLARE a INT; SET a = p; END
CALL takes_domain(-1)
CREATE FUNCTION defaults() RETURNS BOOLEAN
  BEGIN ATOMIC
    DECLARE d DATE DEFAULT CURRENT_DATE;
    DECLARE u VARCHAR(20) DEFAULT CURRENT_USER;
    DECLARE n INT DEFAULT -1;
    DECLARE z INT DEFAULT NULL;
    RETURN d = CURRENT_DATE AND u = 'SA' AND n = -1 AND z IS NULL;
  END
CALL defaults()
--> @p0 BOOLEAN
--> TRUE
