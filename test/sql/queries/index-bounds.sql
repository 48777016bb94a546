-- An index is searched with values of other types, and with values between its keys.
CREATE TABLE t (id INTEGER PRIMARY KEY, big BIGINT, price DECIMAL(8,2), ratio DOUBLE, due DATE, word VARCHAR(9))
CREATE INDEX t_big ON t (big)
CREATE INDEX t_price ON t (price)
CREATE INDEX t_ratio ON t (ratio)
CREATE INDEX t_due ON t (due)
CREATE INDEX t_word ON t (word)
INSERT INTO t SELECT n, n, n * 0.25, n * 0.25E0, DATE '2024-01-10' + n DAY, 'w' || n
  FROM UNNEST(SEQUENCE_ARRAY(-2, 5, 1)) AS s(n)
--> count 8
SELECT id FROM t WHERE id < 3.75E0
--> ID INTEGER
--> -1
--> -2
--> 0
--> 1
--> 2
--> 3
SELECT id FROM t WHERE id >= 2.25E0
--> ID INTEGER
--> 3
--> 4
--> 5
SELECT id FROM t WHERE id = 3.75E0
--> ID INTEGER
SELECT id FROM t WHERE id = 3E0
--> ID INTEGER
--> 3
SELECT id FROM t WHERE id <= -1.25E0
--> ID INTEGER
--> -2
SELECT id FROM t WHERE id > 2.25
--> ID INTEGER
--> 3
--> 4
--> 5
SELECT id FROM t WHERE id IN (1.5E0, 2E0)
--> ID INTEGER
--> 2
SELECT id FROM t WHERE big BETWEEN 0.5E0 AND 2.5E0
--> ID INTEGER
--> 1
--> 2
SELECT id FROM t WHERE price >= 0.505
--> ID INTEGER
--> 3
--> 4
--> 5
SELECT id FROM t WHERE price < 0.755E0
--> ID INTEGER
--> -1
--> -2
--> 0
--> 1
--> 2
--> 3
SELECT id FROM t WHERE ratio >= 0.75E0
--> ID INTEGER
--> 3
--> 4
--> 5
SELECT id FROM t WHERE ratio = 0.5E0
--> ID INTEGER
--> 2
SELECT id FROM t WHERE ratio < 1
--> ID INTEGER
--> -1
--> -2
--> 0
--> 1
--> 2
--> 3
SELECT id FROM t WHERE due >= TIMESTAMP '2024-01-12 08:00:00'
--> ID INTEGER
--> 3
--> 4
--> 5
SELECT id FROM t WHERE word LIKE 'w-%'
--> ID INTEGER
--> -1
--> -2
SELECT a.id, b.id FROM t a JOIN t b ON b.id = a.ratio
--> ID INTEGER | ID INTEGER
--> 0 | 0
--> 4 | 1
