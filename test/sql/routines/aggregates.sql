CREATE TABLE t (g INT, x INT, s VARCHAR(10))
INSERT INTO t VALUES (1, 1, 'a'), (1, 5, 'b'), (1, 5, NULL), (2, NULL, 'c'), (2, 8, 'd')
--> count 5
CREATE AGGREGATE FUNCTION udavg(IN x INTEGER, IN flag BOOLEAN, INOUT addup BIGINT, INOUT counter INT) RETURNS INTEGER CONTAINS SQL
  BEGIN ATOMIC
    IF flag THEN RETURN addup / counter;
    ELSE SET counter = COALESCE(counter, 0) + 1; SET addup = COALESCE(addup, 0) + COALESCE(x, 0); RETURN NULL;
    END IF;
  END
CREATE AGGREGATE FUNCTION gather(IN val VARCHAR(10), IN flag BOOLEAN, INOUT buffer VARCHAR(10) ARRAY, INOUT counter INT) RETURNS VARCHAR(10) ARRAY
  BEGIN ATOMIC
    IF flag THEN RETURN buffer; END IF;
    IF val IS NULL THEN RETURN NULL; END IF;
    SET counter = COALESCE(counter, 0) + 1;
    IF counter = 1 THEN SET buffer = ARRAY[val]; ELSE SET buffer[counter] = val; END IF;
    RETURN NULL;
  END
CREATE AGGREGATE FUNCTION calls(x INT, flag BOOLEAN, INOUT n INT, INOUT unused INT) RETURNS INT
  BEGIN ATOMIC SET n = COALESCE(n, 0) + 1; RETURN n; END
CREATE AGGREGATE FUNCTION calls(x VARCHAR(10), flag BOOLEAN, INOUT n INT, INOUT unused INT) RETURNS INT
  BEGIN ATOMIC SET n = COALESCE(n, 0) - 1; RETURN n; END
CREATE AGGREGATE FUNCTION no_nulls(x INT, flag BOOLEAN, INOUT n INT, INOUT unused INT) RETURNS INT RETURNS NULL ON NULL INPUT
  BEGIN ATOMIC SET n = COALESCE(n, 0) + 1; RETURN n; END
--> error 42604
CREATE AGGREGATE FUNCTION only_final(x INT, flag BOOLEAN, INOUT n INT, INOUT unused INT) RETURNS INT
  IF flag THEN RETURN n; ELSE SET n = x; END IF
SELECT udavg(x), gather(s), calls(x), calls(s) FROM t
--> C1 INTEGER | C2 VARCHAR ARRAY | C3 INTEGER | C4 INTEGER
--> 3 | ARRAY['a','b','c','d'] | 6 | -6
SELECT g, udavg(x), gather(s) FROM t GROUP BY g
--> G INTEGER | C2 INTEGER | C3 VARCHAR ARRAY
--> 1 | 3 | ARRAY['a','b']
--> 2 | 4 | ARRAY['c','d']
SELECT g FROM t GROUP BY g HAVING udavg(x) > 3
--> G INTEGER
--> 2
SELECT udavg(x), calls(x) FROM t WHERE g = 9
--> C1 INTEGER | C2 INTEGER
--> NULL | 1
SELECT udavg(x + 1) * 2 FROM t
--> C1 BIGINT
--> 8
SELECT udavg(x) FILTER (WHERE g = 1) FROM t
--> C1 INTEGER
--> 3
SELECT no_nulls(x) FROM t
--> error 42501
SELECT only_final(x) FROM t
--> C1 INTEGER
--> 8
SELECT g, udavg(x) FROM t
--> error 42574
SELECT x FROM t WHERE udavg(x) > 1
--> error 42574
--@ reopen
SELECT g, udavg(x), gather(s) FROM t GROUP BY g
--> G INTEGER | C2 INTEGER | C3 VARCHAR ARRAY
--> 1 | 3 | ARRAY['a','b']
--> 2 | 4 | ARRAY['c','d']
