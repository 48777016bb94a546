-- Enough outer rows, with few different values, for a subquery's answers to be kept.
CREATE TABLE t (id INTEGER PRIMARY KEY, kind INTEGER, word VARCHAR(9), price DECIMAL(8,2))
INSERT INTO t SELECT n, NULLIF(MOD(n, 7), 3), CASE MOD(n, 3) WHEN 0 THEN 'a' WHEN 1 THEN 'a ' END, MOD(n * 37, 101)
  FROM UNNEST(SEQUENCE_ARRAY(1, 600, 1)) AS s(n)
--> count 600
SELECT COUNT(*) FROM t o WHERE price > (SELECT AVG(price) FROM t i WHERE i.kind = o.kind)
--> C1 BIGINT
--> 257
SELECT SUM((SELECT MAX(i.price) + CHAR_LENGTH(o.word) FROM t i WHERE i.kind <= o.kind)) FROM t o
--> C1 DECIMAL
--> 34884.00
SELECT COUNT(*) FROM t o WHERE NOT EXISTS (SELECT 1 FROM t i WHERE i.price - o.kind > 97)
--> C1 BIGINT
--> 343
SELECT COUNT((SELECT MIN(i.id) FROM t i WHERE i.kind > o.kind + 2)) FROM t o
--> C1 BIGINT
--> 257
UPDATE t o SET price = (SELECT MEDIAN(price) FROM t i WHERE i.kind = o.kind)
--> count 600
SELECT kind, SUM(price) FROM t GROUP BY kind
--> KIND INTEGER | C2 DECIMAL
--> 0 | 4335.00
--> 1 | 4257.00
--> 2 | 4343.00
--> 4 | 4257.00
--> 5 | 4429.00
--> 6 | 4165.00
--> NULL | NULL
