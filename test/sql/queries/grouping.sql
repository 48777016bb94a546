CREATE TABLE t (id INT PRIMARY KEY, a INT, b VARCHAR(5), c DECIMAL(6,2), d DATE, f BOOLEAN)
INSERT INTO t VALUES (1,1,'x',1.5,DATE'2020-01-01',TRUE),(2,1,'y',2.5,DATE'2020-02-01',FALSE),(3,2,'x',NULL,NULL,NULL),(4,NULL,NULL,4,DATE'2021-01-01',TRUE),(5,2,'x',5,DATE'2021-01-01',TRUE)
--> count 5
CREATE TABLE e (a INT, b INT)
SELECT a, b, SUM(c) FROM t GROUP BY ROLLUP (a, b)
--> A INTEGER | B VARCHAR | C3 DECIMAL
--> 1 | NULL | 4.00
--> 1 | x | 1.50
--> 1 | y | 2.50
--> 2 | NULL | 5.00
--> 2 | x | 5.00
--> NULL | NULL | 13.00
--> NULL | NULL | 4.00
--> NULL | NULL | 4.00
SELECT a, b, COUNT(*), GROUPING(a), GROUPING(a, b) FROM t GROUP BY CUBE (a, b)
--> A INTEGER | B VARCHAR | C3 BIGINT | C4 INTEGER | C5 INTEGER
--> 1 | NULL | 2 | 0 | 1
--> 1 | x | 1 | 0 | 0
--> 1 | y | 1 | 0 | 0
--> 2 | NULL | 2 | 0 | 1
--> 2 | x | 2 | 0 | 0
--> NULL | NULL | 1 | 0 | 0
--> NULL | NULL | 1 | 0 | 1
--> NULL | NULL | 1 | 1 | 2
--> NULL | NULL | 5 | 1 | 3
--> NULL | x | 3 | 1 | 2
--> NULL | y | 1 | 1 | 2
SELECT a, b, COUNT(*) FROM t GROUP BY GROUPING SETS ((a), (b), ())
--> A INTEGER | B VARCHAR | C3 BIGINT
--> 1 | NULL | 2
--> 2 | NULL | 2
--> NULL | NULL | 1
--> NULL | NULL | 1
--> NULL | NULL | 5
--> NULL | x | 3
--> NULL | y | 1
SELECT a, b, COUNT(*) FROM t GROUP BY a, ROLLUP (b)
--> A INTEGER | B VARCHAR | C3 BIGINT
--> 1 | NULL | 2
--> 1 | x | 1
--> 1 | y | 1
--> 2 | NULL | 2
--> 2 | x | 2
--> NULL | NULL | 1
--> NULL | NULL | 1
SELECT a, b, COUNT(*) FROM t GROUP BY ROLLUP (a), ROLLUP (a, b)
--> A INTEGER | B VARCHAR | C3 BIGINT
--> 1 | NULL | 2
--> 1 | NULL | 2
--> 1 | NULL | 2
--> 1 | x | 1
--> 1 | x | 1
--> 1 | y | 1
--> 1 | y | 1
--> 2 | NULL | 2
--> 2 | NULL | 2
--> 2 | NULL | 2
--> 2 | x | 2
--> 2 | x | 2
--> NULL | NULL | 1
--> NULL | NULL | 1
--> NULL | NULL | 1
--> NULL | NULL | 1
--> NULL | NULL | 1
--> NULL | NULL | 5
SELECT a, b, COUNT(*) FROM t GROUP BY DISTINCT ROLLUP (a), ROLLUP (a, b)
--> A INTEGER | B VARCHAR | C3 BIGINT
--> 1 | NULL | 2
--> 1 | x | 1
--> 1 | y | 1
--> 2 | NULL | 2
--> 2 | x | 2
--> NULL | NULL | 1
--> NULL | NULL | 1
--> NULL | NULL | 5
SELECT a, b, f, COUNT(*) FROM t GROUP BY ROLLUP ((a, b), f)
--> A INTEGER | B VARCHAR | F BOOLEAN | C4 BIGINT
--> 1 | x | NULL | 1
--> 1 | x | TRUE | 1
--> 1 | y | FALSE | 1
--> 1 | y | NULL | 1
--> 2 | x | NULL | 1
--> 2 | x | NULL | 2
--> 2 | x | TRUE | 1
--> NULL | NULL | NULL | 1
--> NULL | NULL | NULL | 5
--> NULL | NULL | TRUE | 1
SELECT a, COUNT(*) FROM t GROUP BY ROLLUP (a) ORDER BY GROUPING(a) DESC, a
--> A INTEGER | C2 BIGINT
--> 1 | 2
--> 2 | 2
--> NULL | 1
--> NULL | 5
SELECT a + 1, COUNT(DISTINCT b) FROM t GROUP BY ROLLUP (a + 1)
--> C1 BIGINT | C2 BIGINT
--> 2 | 2
--> 3 | 1
--> NULL | 0
--> NULL | 2
SELECT a + 1, COUNT(*) FROM t GROUP BY ROLLUP (a)
--> C1 BIGINT | C2 BIGINT
--> 2 | 2
--> 3 | 2
--> NULL | 1
--> NULL | 5
SELECT a, COUNT(*) FROM e GROUP BY ROLLUP (a)
--> A INTEGER | C2 BIGINT
--> NULL | 0
SELECT COUNT(*) FROM e GROUP BY ()
--> C1 BIGINT
--> 0
SELECT COUNT(*) FROM t GROUP BY ()
--> C1 BIGINT
--> 5
SELECT GROUPING(b) FROM t GROUP BY ROLLUP (a)
--> error 42574
SELECT a, b FROM t GROUP BY (a, b)
--> A INTEGER | B VARCHAR
--> 1 | x
--> 1 | y
--> 2 | x
--> NULL | NULL
SELECT a, b FROM t GROUP BY a
--> error 42574
SELECT a, COUNT(*) FROM t
--> error 42574
SELECT * FROM t GROUP BY id
--> ID INTEGER | A INTEGER | B VARCHAR | C DECIMAL | D DATE | F BOOLEAN
--> 1 | 1 | x | 1.50 | 2020-01-01 | TRUE
--> 2 | 1 | y | 2.50 | 2020-02-01 | FALSE
--> 3 | 2 | x | NULL | NULL | NULL
--> 4 | NULL | NULL | 4.00 | 2021-01-01 | TRUE
--> 5 | 2 | x | 5.00 | 2021-01-01 | TRUE
SELECT * FROM t GROUP BY a
--> error 42574
SELECT b, id FROM t GROUP BY id
--> B VARCHAR | ID INTEGER
--> NULL | 4
--> x | 1
--> x | 3
--> x | 5
--> y | 2
SELECT a FROM t GROUP BY 1
--> error 42574
SELECT 1 FROM t GROUP BY 1
--> C1 INTEGER
--> 1
SELECT COUNT(*) FROM t GROUP BY 'x'
--> C1 BIGINT
--> 5
SELECT a + 1 k FROM t GROUP BY k
--> K BIGINT
--> 2
--> 3
--> NULL
SELECT a + 1 k FROM t GROUP BY a + 1 HAVING a + 1 > 2
--> K BIGINT
--> 3
SELECT a + 1 k FROM t GROUP BY k HAVING k > 2
--> error 42501
SELECT a, COUNT(*) n FROM t GROUP BY a HAVING n > 1
--> error 42501
SELECT a FROM t GROUP BY a + 1
--> error 42574
SELECT (a + 1) * 2 FROM t GROUP BY a + 1
--> C1 DECIMAL
--> 4
--> 6
--> NULL
SELECT 1 + a FROM t GROUP BY a + 1
--> error 42574
SELECT a FROM t GROUP BY a HAVING b = 'x'
--> error 42573
SELECT a FROM t GROUP BY a ORDER BY b
--> error 42576
SELECT a FROM t GROUP BY a ORDER BY MAX(c), a
--> A INTEGER
--> 1
--> 2
--> NULL
SELECT a FROM t ORDER BY MAX(c)
--> error 42574
SELECT a FROM t HAVING a > 1
--> error 42573
SELECT 1 FROM t HAVING TRUE
--> C1 INTEGER
--> 1
--> 1
--> 1
--> 1
--> 1
SELECT 1 FROM t HAVING COUNT(*) > 1
--> C1 INTEGER
--> 1
SELECT COUNT(*) FROM t HAVING COUNT(*) > 9
--> C1 BIGINT
SELECT a FROM t GROUP BY COUNT(*)
--> error 42572
SELECT SUM(COUNT(*)) FROM t
--> error 42501
SELECT MAX(SUM(c)) FROM t GROUP BY a
--> error 42501
SELECT a FROM t GROUP BY a, a
--> A INTEGER
--> 1
--> 2
--> NULL
SELECT t.a FROM t GROUP BY a
--> A INTEGER
--> 1
--> 2
--> NULL
SELECT a FROM t GROUP BY (SELECT 1 FROM e)
--> error 42572
SELECT a, (SELECT COUNT(*) FROM t u WHERE u.a = t.a) FROM t GROUP BY a
--> A INTEGER | C2 BIGINT
--> 1 | 2
--> 2 | 2
--> NULL | 0
SELECT a, (SELECT COUNT(*) FROM t u WHERE u.b = t.b) FROM t GROUP BY a
--> error 42574
SELECT a FROM t GROUP BY a HAVING EXISTS (SELECT 1 FROM t u WHERE u.id = t.a)
--> A INTEGER
--> 1
--> 2
SELECT a FROM t GROUP BY a HAVING COUNT(*) > (SELECT MIN(id) FROM t)
--> A INTEGER
--> 1
--> 2
SELECT a FROM t GROUP BY a HAVING MAX(id) IN (SELECT id FROM t WHERE f)
--> A INTEGER
--> 2
--> NULL
SELECT SUM((SELECT MAX(id) FROM t)) FROM t
--> C1 BIGINT
--> 25
SELECT SUM((SELECT MAX(u.id) FROM t u WHERE u.a = t.a)) FROM t
--> C1 BIGINT
--> 14
SELECT COUNT(*), (SELECT MAX(id) FROM t) FROM t
--> C1 BIGINT | C2 INTEGER
--> 5 | 5
SELECT CASE WHEN a = 1 THEN 'one' ELSE 'more' END, COUNT(*) FROM t GROUP BY CASE WHEN a = 1 THEN 'one' ELSE 'more' END
--> C1 CHARACTER | C2 BIGINT
--> "one " | 2
--> more | 3
SELECT YEAR(d), SUM(c) FROM t GROUP BY YEAR(d)
--> C1 INTEGER | C2 DECIMAL
--> 2020 | 4.00
--> 2021 | 9.00
--> NULL | NULL
SELECT CAST(a AS CHAR(2)) FROM t GROUP BY CAST(a AS CHAR(2))
--> C1 CHARACTER
--> "1 "
--> "2 "
--> NULL
SELECT COUNT(*) FILTER (WHERE a = 1), SUM(c) FILTER (WHERE f), AVG(id) FILTER (WHERE FALSE) FROM t
--> C1 BIGINT | C2 DECIMAL | C3 INTEGER
--> 2 | 10.50 | NULL
SELECT COUNT(*) FILTER (WHERE id IN (SELECT a FROM t)) FROM t
--> C1 BIGINT
--> 2
SELECT COUNT(*) FILTER (WHERE COUNT(*) > 1) FROM t
--> error 42501
SELECT COUNT(DISTINCT a, b), COUNT(DISTINCT (a, b)) FROM t
--> C1 BIGINT | C2 BIGINT
--> 4 | 4
SELECT COUNT(DISTINCT (a, b)) FROM t
--> C1 BIGINT
--> 4
SELECT COUNT(ALL a), COUNT(DISTINCT a), COUNT(1), COUNT(NULL) FROM t
--> C1 BIGINT | C2 BIGINT | C3 BIGINT | C4 BIGINT
--> 4 | 2 | 5 | 0
SELECT COUNT(DISTINCT *) FROM t
--> error 42581
SELECT COUNT(t.*) FROM t
--> error 42581
SELECT SUM(*) FROM t
--> error 42581
SELECT SUM(b) FROM t
--> error 42563
SELECT MAX(f), MIN(f), EVERY(f), ANY(f), SOME(f) FROM t
--> C1 BOOLEAN | C2 BOOLEAN | C3 BOOLEAN | C4 BOOLEAN | C5 BOOLEAN
--> TRUE | FALSE | FALSE | TRUE | TRUE
SELECT COUNT(*), SUM(a), AVG(a), MIN(a), EVERY(a > 1), ARRAY_AGG(a), GROUP_CONCAT(a), MEDIAN(a) FROM e
--> C1 BIGINT | C2 BIGINT | C3 INTEGER | C4 INTEGER | C5 BOOLEAN | C6 INTEGER ARRAY | C7 VARCHAR | C8 INTEGER
--> 0 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT a, ARRAY_AGG(id ORDER BY id DESC), GROUP_CONCAT(DISTINCT b ORDER BY b SEPARATOR '-') FROM t GROUP BY a
--> A INTEGER | C2 INTEGER ARRAY | C3 VARCHAR
--> 1 | ARRAY[2,1] | x-y
--> 2 | ARRAY[5,3] | x
--> NULL | ARRAY[4] | NULL
SELECT DISTINCT COUNT(*) FROM t GROUP BY a
--> C1 BIGINT
--> 1
--> 2
SELECT DISTINCT a FROM t ORDER BY b
--> error 42576
SELECT DISTINCT a FROM t ORDER BY a + 1
--> A INTEGER
--> NULL
--> 1
--> 2
SELECT DISTINCT a + 1 FROM t ORDER BY a + 1
--> C1 BIGINT
--> NULL
--> 2
--> 3
SELECT DISTINCT a + 1 FROM t ORDER BY a
--> error 42576
SELECT DISTINCT a FROM t GROUP BY a, b ORDER BY b
--> error 42576
SELECT DISTINCT a FROM t GROUP BY a ORDER BY COUNT(*)
--> error 42576
SELECT DISTINCT * FROM t ORDER BY t.a, id
--> ID INTEGER | A INTEGER | B VARCHAR | C DECIMAL | D DATE | F BOOLEAN
--> 4 | NULL | NULL | 4.00 | 2021-01-01 | TRUE
--> 1 | 1 | x | 1.50 | 2020-01-01 | TRUE
--> 2 | 1 | y | 2.50 | 2020-02-01 | FALSE
--> 3 | 2 | x | NULL | NULL | NULL
--> 5 | 2 | x | 5.00 | 2021-01-01 | TRUE
SELECT id FROM t ORDER BY 2
--> error 42576
SELECT id FROM t ORDER BY 0
--> error 42576
SELECT id FROM t ORDER BY -1
--> ID INTEGER
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT id FROM t ORDER BY 'a', id
--> error 42576
SELECT id FROM t ORDER BY NULL, id
--> error 42576
SELECT id FROM t ORDER BY 1 + 1, id
--> ID INTEGER
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT id FROM t ORDER BY 1.0
--> error 42576
SELECT id FROM t ORDER BY (a, id)
--> error 42565
SELECT id FROM t ORDER BY nope
--> error 42501
SELECT id, a FROM t ORDER BY a DESC, id
--> ID INTEGER | A INTEGER
--> 4 | NULL
--> 3 | 2
--> 5 | 2
--> 1 | 1
--> 2 | 1
SELECT id, a FROM t ORDER BY a DESC NULLS LAST, id DESC
--> ID INTEGER | A INTEGER
--> 5 | 2
--> 3 | 2
--> 2 | 1
--> 1 | 1
--> 4 | NULL
SELECT id, a FROM t ORDER BY a NULLS LAST, 1
--> ID INTEGER | A INTEGER
--> 1 | 1
--> 2 | 1
--> 3 | 2
--> 5 | 2
--> 4 | NULL
SELECT id a, a id FROM t ORDER BY a DESC
--> A INTEGER | ID INTEGER
--> 5 | 2
--> 4 | NULL
--> 3 | 2
--> 2 | 1
--> 1 | 1
SELECT id a, a id FROM t ORDER BY t.a, t.id
--> A INTEGER | ID INTEGER
--> 4 | NULL
--> 1 | 1
--> 2 | 1
--> 3 | 2
--> 5 | 2
SELECT -id a FROM t ORDER BY a + 0
--> A INTEGER
--> -5
--> -4
--> -3
--> -2
--> -1
SELECT -id k FROM t ORDER BY k + 0
--> K INTEGER
--> -5
--> -4
--> -3
--> -2
--> -1
SELECT id k, a k FROM t ORDER BY k
--> K INTEGER | K INTEGER
--> 1 | 1
--> 2 | 1
--> 3 | 2
--> 4 | NULL
--> 5 | 2
SELECT id FROM t ORDER BY (SELECT COUNT(*) FROM t u WHERE u.id > t.id)
--> ID INTEGER
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT id FROM t ORDER BY a = 1, id
--> ID INTEGER
--> 4
--> 3
--> 5
--> 1
--> 2
SELECT id FROM t ORDER BY CASE WHEN f THEN 0 ELSE 1 END, id DESC
--> ID INTEGER
--> 5
--> 4
--> 1
--> 3
--> 2
SELECT id FROM t ORDER BY b COLLATE "English" DESC, id
--> ID INTEGER
--> 4
--> 2
--> 1
--> 3
--> 5
SELECT id FROM t ORDER BY id LIMIT 2
--> ID INTEGER
--> 1
--> 2
SELECT id FROM t ORDER BY id LIMIT 2 OFFSET 1
--> ID INTEGER
--> 2
--> 3
SELECT id FROM t ORDER BY id LIMIT 1, 2
--> ID INTEGER
--> 2
--> 3
SELECT id FROM t ORDER BY id LIMIT 0
--> ID INTEGER
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT id FROM t ORDER BY id LIMIT -1
--> error 42563
SELECT id FROM t ORDER BY id LIMIT 1 + 1
--> error 42581
SELECT id FROM t ORDER BY id LIMIT 1.5
--> error 42563
SELECT id FROM t ORDER BY id OFFSET 3
--> ID INTEGER
--> 4
--> 5
SELECT id FROM t ORDER BY id OFFSET 3 ROWS LIMIT 1
--> ID INTEGER
--> 4
SELECT id FROM t ORDER BY id OFFSET 1 ROW FETCH NEXT 2 ROWS ONLY
--> ID INTEGER
--> 2
--> 3
SELECT id FROM t ORDER BY id FETCH FIRST ROW ONLY
--> ID INTEGER
--> 1
SELECT id FROM t ORDER BY id FETCH 0 ROWS ONLY
--> error 2201W
SELECT id FROM t ORDER BY id OFFSET -1
--> error 42563
SELECT id FROM t ORDER BY id DESC LIMIT 2 USING INDEX
--> ID INTEGER
--> 5
--> 4
SELECT TOP 2 id FROM t ORDER BY id DESC
--> ID INTEGER
--> 5
--> 4
SELECT TOP 0 id FROM t
--> ID INTEGER
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT LIMIT 1 2 id FROM t ORDER BY id
--> ID INTEGER
--> 2
--> 3
SELECT LIMIT 1 0 id FROM t ORDER BY id
--> ID INTEGER
--> 2
--> 3
--> 4
--> 5
SELECT TOP 2 DISTINCT a FROM t ORDER BY a
--> A INTEGER
--> NULL
--> 1
SELECT TOP 2 id FROM t ORDER BY id LIMIT 1
--> error 42549
SELECT * FROM (SELECT id FROM t ORDER BY id DESC LIMIT 2) ORDER BY id
--> ID INTEGER
--> 4
--> 5
SELECT id FROM t WHERE id IN (SELECT id FROM t ORDER BY id DESC LIMIT 2)
--> ID INTEGER
--> 4
--> 5
SELECT ROWNUM(), id FROM t WHERE id > 2
--> ROWNUM INTEGER | ID INTEGER
--> 1 | 3
--> 2 | 4
--> 3 | 5
SELECT ROW_NUMBER() OVER (), id FROM t WHERE ROWNUM() <= 2
--> ROWNUM INTEGER | ID INTEGER
--> 1 | 1
--> 2 | 2
SELECT id FROM t WHERE ROWNUM() > 1
--> ID INTEGER
SELECT id FROM t WHERE ROWNUM() = 1
--> ID INTEGER
--> 1
SELECT ROWNUM, id FROM t
--> error 42501
SELECT ROW_NUMBER() OVER (ORDER BY id) FROM t
--> error 42581
SELECT id FROM t FOR UPDATE
--> ID INTEGER
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT id FROM t FOR READ ONLY
--> ID INTEGER
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT id FROM t FOR UPDATE OF a
--> ID INTEGER
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT COUNT(*) FROM t FOR UPDATE
--> C1 BIGINT
--> 5
SET DATABASE SQL NULLS FIRST FALSE
SELECT id, a FROM t ORDER BY a, id
--> ID INTEGER | A INTEGER
--> 1 | 1
--> 2 | 1
--> 3 | 2
--> 5 | 2
--> 4 | NULL
SELECT id, a FROM t ORDER BY a DESC, id
--> ID INTEGER | A INTEGER
--> 3 | 2
--> 5 | 2
--> 1 | 1
--> 2 | 1
--> 4 | NULL
SET DATABASE SQL NULLS ORDER FALSE
SELECT id, a FROM t ORDER BY a, id
--> ID INTEGER | A INTEGER
--> 1 | 1
--> 2 | 1
--> 3 | 2
--> 5 | 2
--> 4 | NULL
SELECT id, a FROM t ORDER BY a DESC, id
--> ID INTEGER | A INTEGER
--> 4 | NULL
--> 3 | 2
--> 5 | 2
--> 1 | 1
--> 2 | 1
SET DATABASE SQL NULLS FIRST TRUE
SELECT id, a FROM t ORDER BY a DESC, id
--> ID INTEGER | A INTEGER
--> 3 | 2
--> 5 | 2
--> 1 | 1
--> 2 | 1
--> 4 | NULL
SET MAXROWS 2
SELECT id FROM t ORDER BY id DESC
--> ID INTEGER
--> 5
--> 4
SELECT COUNT(*) FROM (SELECT id FROM t)
--> C1 BIGINT
--> 5
