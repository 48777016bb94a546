CREATE TABLE a (id INT PRIMARY KEY, x INT, s VARCHAR(10))
CREATE TABLE b (id INT, y DECIMAL(5,2), s CHAR(4))
CREATE TABLE c (id BIGINT, x INT, z DATE)
INSERT INTO a VALUES (1,10,'p'),(2,20,'q'),(3,NULL,NULL),(4,10,'r')
--> count 4
INSERT INTO b VALUES (1,1.5,'p'),(1,2.5,'z'),(3,NULL,NULL),(5,5,'q'),(NULL,0,'n')
--> count 5
INSERT INTO c VALUES (1,10,DATE'2020-01-01'),(5,50,NULL),(6,NULL,NULL)
--> count 3
SELECT * FROM a NATURAL JOIN b
--> ID INTEGER | S VARCHAR | X INTEGER | Y DECIMAL
--> 1 | p | 10 | 1.50
SELECT * FROM a NATURAL LEFT JOIN b
--> ID INTEGER | S VARCHAR | X INTEGER | Y DECIMAL
--> 1 | p | 10 | 1.50
--> 2 | q | 20 | NULL
--> 3 | NULL | NULL | NULL
--> 4 | r | 10 | NULL
SELECT * FROM a NATURAL RIGHT JOIN b
--> ID INTEGER | S VARCHAR | X INTEGER | Y DECIMAL
--> 1 | "z   " | NULL | 2.50
--> 1 | p | 10 | 1.50
--> 3 | NULL | NULL | NULL
--> 5 | "q   " | NULL | 5.00
--> NULL | "n   " | NULL | 0.00
SELECT * FROM a NATURAL FULL JOIN b
--> ID INTEGER | S VARCHAR | X INTEGER | Y DECIMAL
--> 1 | "z   " | NULL | 2.50
--> 1 | p | 10 | 1.50
--> 2 | q | 20 | NULL
--> 3 | NULL | NULL | NULL
--> 3 | NULL | NULL | NULL
--> 4 | r | 10 | NULL
--> 5 | "q   " | NULL | 5.00
--> NULL | "n   " | NULL | 0.00
SELECT * FROM a JOIN b USING (id)
--> ID INTEGER | X INTEGER | S VARCHAR | Y DECIMAL | S CHARACTER
--> 1 | 10 | p | 1.50 | "p   "
--> 1 | 10 | p | 2.50 | "z   "
--> 3 | NULL | NULL | NULL | NULL
SELECT * FROM a JOIN b USING (s, id)
--> ID INTEGER | S VARCHAR | X INTEGER | Y DECIMAL
--> 1 | p | 10 | 1.50
SELECT * FROM a FULL JOIN c USING (id)
--> ID BIGINT | X INTEGER | S VARCHAR | X INTEGER | Z DATE
--> 1 | 10 | p | 10 | 2020-01-01
--> 2 | 20 | q | NULL | NULL
--> 3 | NULL | NULL | NULL | NULL
--> 4 | 10 | r | NULL | NULL
--> 5 | NULL | NULL | 50 | NULL
--> 6 | NULL | NULL | NULL | NULL
SELECT * FROM a RIGHT JOIN c USING (id)
--> ID BIGINT | X INTEGER | S VARCHAR | X INTEGER | Z DATE
--> 1 | 10 | p | 10 | 2020-01-01
--> 5 | NULL | NULL | 50 | NULL
--> 6 | NULL | NULL | NULL | NULL
SELECT * FROM a LEFT JOIN c USING (id)
--> ID BIGINT | X INTEGER | S VARCHAR | X INTEGER | Z DATE
--> 1 | 10 | p | 10 | 2020-01-01
--> 2 | 20 | q | NULL | NULL
--> 3 | NULL | NULL | NULL | NULL
--> 4 | 10 | r | NULL | NULL
SELECT id, a.id, b.id FROM a FULL JOIN b USING (id)
--> ID INTEGER | ID INTEGER | ID INTEGER
--> 1 | 1 | 1
--> 1 | 1 | 1
--> 2 | 2 | NULL
--> 3 | 3 | 3
--> 4 | 4 | NULL
--> 5 | NULL | 5
--> NULL | NULL | NULL
SELECT a.*, b.* FROM a JOIN b USING (id)
--> X INTEGER | S VARCHAR | Y DECIMAL | S CHARACTER
--> 10 | p | 1.50 | "p   "
--> 10 | p | 2.50 | "z   "
--> NULL | NULL | NULL | NULL
SELECT a.* FROM a JOIN b USING (id)
--> X INTEGER | S VARCHAR
--> 10 | p
--> 10 | p
--> NULL | NULL
SELECT * FROM a JOIN b USING (id) JOIN c USING (id)
--> ID BIGINT | X INTEGER | S VARCHAR | Y DECIMAL | S CHARACTER | X INTEGER | Z DATE
--> 1 | 10 | p | 1.50 | "p   " | 10 | 2020-01-01
--> 1 | 10 | p | 2.50 | "z   " | 10 | 2020-01-01
SELECT * FROM a LEFT JOIN b USING (id) LEFT JOIN c USING (x)
--> X INTEGER | ID INTEGER | S VARCHAR | Y DECIMAL | S CHARACTER | ID BIGINT | Z DATE
--> 10 | 1 | p | 1.50 | "p   " | 1 | 2020-01-01
--> 10 | 1 | p | 2.50 | "z   " | 1 | 2020-01-01
--> 10 | 4 | r | NULL | NULL | 1 | 2020-01-01
--> 20 | 2 | q | NULL | NULL | NULL | NULL
--> NULL | 3 | NULL | NULL | NULL | NULL | NULL
SELECT * FROM a JOIN b USING (x)
--> error 42501
SELECT * FROM a JOIN b USING (id, id)
--> error 42579
SELECT * FROM a JOIN b ON a.id = b.id JOIN c USING (id)
--> error 42578
SELECT * FROM a JOIN b ON a.id = b.id NATURAL JOIN c
--> error 42578
SELECT * FROM a, b JOIN c ON a.id = c.id
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER | ID BIGINT | X INTEGER | Z DATE
--> 1 | 10 | p | 1 | 1.50 | "p   " | 1 | 10 | 2020-01-01
--> 1 | 10 | p | 1 | 2.50 | "z   " | 1 | 10 | 2020-01-01
--> 1 | 10 | p | 3 | NULL | NULL | 1 | 10 | 2020-01-01
--> 1 | 10 | p | 5 | 5.00 | "q   " | 1 | 10 | 2020-01-01
--> 1 | 10 | p | NULL | 0.00 | "n   " | 1 | 10 | 2020-01-01
SELECT * FROM a, b LEFT JOIN c ON a.id = c.id AND b.id = c.id WHERE b.id = 1
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER | ID BIGINT | X INTEGER | Z DATE
--> 1 | 10 | p | 1 | 1.50 | "p   " | 1 | 10 | 2020-01-01
--> 1 | 10 | p | 1 | 2.50 | "z   " | 1 | 10 | 2020-01-01
--> 2 | 20 | q | 1 | 1.50 | "p   " | NULL | NULL | NULL
--> 2 | 20 | q | 1 | 2.50 | "z   " | NULL | NULL | NULL
--> 3 | NULL | NULL | 1 | 1.50 | "p   " | NULL | NULL | NULL
--> 3 | NULL | NULL | 1 | 2.50 | "z   " | NULL | NULL | NULL
--> 4 | 10 | r | 1 | 1.50 | "p   " | NULL | NULL | NULL
--> 4 | 10 | r | 1 | 2.50 | "z   " | NULL | NULL | NULL
SELECT * FROM a, b RIGHT JOIN c ON b.id = c.id WHERE a.id = 1
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER | ID BIGINT | X INTEGER | Z DATE
--> 1 | 10 | p | 1 | 1.50 | "p   " | 1 | 10 | 2020-01-01
--> 1 | 10 | p | 1 | 2.50 | "z   " | 1 | 10 | 2020-01-01
--> 1 | 10 | p | 5 | 5.00 | "q   " | 5 | 50 | NULL
SELECT * FROM a UNION JOIN c
--> ID INTEGER | X INTEGER | S VARCHAR | ID BIGINT | X INTEGER | Z DATE
--> 1 | 10 | p | NULL | NULL | NULL
--> 2 | 20 | q | NULL | NULL | NULL
--> 3 | NULL | NULL | NULL | NULL | NULL
--> 4 | 10 | r | NULL | NULL | NULL
--> NULL | NULL | NULL | 1 | 10 | 2020-01-01
--> NULL | NULL | NULL | 5 | 50 | NULL
--> NULL | NULL | NULL | 6 | NULL | NULL
SELECT * FROM a CROSS JOIN c WHERE a.id = 1
--> ID INTEGER | X INTEGER | S VARCHAR | ID BIGINT | X INTEGER | Z DATE
--> 1 | 10 | p | 1 | 10 | 2020-01-01
--> 1 | 10 | p | 5 | 50 | NULL
--> 1 | 10 | p | 6 | NULL | NULL
SELECT * FROM a JOIN b
--> error 42590
SELECT * FROM a LEFT JOIN (b JOIN c ON b.id = c.id) ON a.id = b.id
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER | ID BIGINT | X INTEGER | Z DATE
--> 1 | 10 | p | 1 | 1.50 | "p   " | 1 | 10 | 2020-01-01
--> 1 | 10 | p | 1 | 2.50 | "z   " | 1 | 10 | 2020-01-01
--> 2 | 20 | q | NULL | NULL | NULL | NULL | NULL | NULL
--> 3 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 4 | 10 | r | NULL | NULL | NULL | NULL | NULL | NULL
SELECT * FROM a LEFT JOIN (b JOIN c ON b.id = c.id) AS j ON a.id = j.x
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER | ID BIGINT | X INTEGER | Z DATE
--> 1 | 10 | p | NULL | NULL | NULL | NULL | NULL | NULL
--> 2 | 20 | q | NULL | NULL | NULL | NULL | NULL | NULL
--> 3 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 4 | 10 | r | NULL | NULL | NULL | NULL | NULL | NULL
SELECT * FROM (a JOIN b ON a.id = b.id)
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER
--> 1 | 10 | p | 1 | 1.50 | "p   "
--> 1 | 10 | p | 1 | 2.50 | "z   "
--> 3 | NULL | NULL | 3 | NULL | NULL
SELECT a.id FROM (a JOIN b ON a.id = b.id) LEFT JOIN c ON c.id = b.id
--> ID INTEGER
--> 1
--> 1
--> 3
SELECT * FROM (a)
--> error 42581
SELECT * FROM a RIGHT JOIN b ON a.id = b.id LEFT JOIN c ON b.id = c.id
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER | ID BIGINT | X INTEGER | Z DATE
--> 1 | 10 | p | 1 | 1.50 | "p   " | 1 | 10 | 2020-01-01
--> 1 | 10 | p | 1 | 2.50 | "z   " | 1 | 10 | 2020-01-01
--> 3 | NULL | NULL | 3 | NULL | NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | 5 | 5.00 | "q   " | 5 | 50 | NULL
--> NULL | NULL | NULL | NULL | 0.00 | "n   " | NULL | NULL | NULL
SELECT * FROM a LEFT JOIN b ON a.id = b.id RIGHT JOIN c ON b.id = c.id
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER | ID BIGINT | X INTEGER | Z DATE
--> 1 | 10 | p | 1 | 1.50 | "p   " | 1 | 10 | 2020-01-01
--> 1 | 10 | p | 1 | 2.50 | "z   " | 1 | 10 | 2020-01-01
--> NULL | NULL | NULL | NULL | NULL | NULL | 5 | 50 | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL | 6 | NULL | NULL
SELECT * FROM a FULL JOIN b ON a.id = b.id AND b.y > 2 WHERE a.id IS NULL
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER
--> NULL | NULL | NULL | 1 | 1.50 | "p   "
--> NULL | NULL | NULL | 3 | NULL | NULL
--> NULL | NULL | NULL | 5 | 5.00 | "q   "
--> NULL | NULL | NULL | NULL | 0.00 | "n   "
SELECT * FROM a FULL JOIN b ON FALSE
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER
--> 1 | 10 | p | NULL | NULL | NULL
--> 2 | 20 | q | NULL | NULL | NULL
--> 3 | NULL | NULL | NULL | NULL | NULL
--> 4 | 10 | r | NULL | NULL | NULL
--> NULL | NULL | NULL | 1 | 1.50 | "p   "
--> NULL | NULL | NULL | 1 | 2.50 | "z   "
--> NULL | NULL | NULL | 3 | NULL | NULL
--> NULL | NULL | NULL | 5 | 5.00 | "q   "
--> NULL | NULL | NULL | NULL | 0.00 | "n   "
SELECT * FROM a JOIN b ON a.id = c.id JOIN c ON TRUE
--> error 42501
SELECT * FROM a JOIN b ON 1
--> error 42568
SELECT * FROM a JOIN b ON NULL
--> error 42568
SELECT * FROM a JOIN b ON COUNT(*) = 1
--> error 42574
SELECT * FROM a, a
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | X INTEGER | S VARCHAR
--> 1 | 10 | p | 1 | 10 | p
--> 1 | 10 | p | 2 | 20 | q
--> 1 | 10 | p | 3 | NULL | NULL
--> 1 | 10 | p | 4 | 10 | r
--> 2 | 20 | q | 1 | 10 | p
--> 2 | 20 | q | 2 | 20 | q
--> 2 | 20 | q | 3 | NULL | NULL
--> 2 | 20 | q | 4 | 10 | r
--> 3 | NULL | NULL | 1 | 10 | p
--> 3 | NULL | NULL | 2 | 20 | q
--> 3 | NULL | NULL | 3 | NULL | NULL
--> 3 | NULL | NULL | 4 | 10 | r
--> 4 | 10 | r | 1 | 10 | p
--> 4 | 10 | r | 2 | 20 | q
--> 4 | 10 | r | 3 | NULL | NULL
--> 4 | 10 | r | 4 | 10 | r
SELECT a.id FROM a, a
--> ID INTEGER
--> 1
--> 1
--> 1
--> 1
--> 2
--> 2
--> 2
--> 2
--> 3
--> 3
--> 3
--> 3
--> 4
--> 4
--> 4
--> 4
SELECT * FROM a t, b t
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER
--> 1 | 10 | p | 1 | 1.50 | "p   "
--> 1 | 10 | p | 1 | 2.50 | "z   "
--> 1 | 10 | p | 3 | NULL | NULL
--> 1 | 10 | p | 5 | 5.00 | "q   "
--> 1 | 10 | p | NULL | 0.00 | "n   "
--> 2 | 20 | q | 1 | 1.50 | "p   "
--> 2 | 20 | q | 1 | 2.50 | "z   "
--> 2 | 20 | q | 3 | NULL | NULL
--> 2 | 20 | q | 5 | 5.00 | "q   "
--> 2 | 20 | q | NULL | 0.00 | "n   "
--> 3 | NULL | NULL | 1 | 1.50 | "p   "
--> 3 | NULL | NULL | 1 | 2.50 | "z   "
--> 3 | NULL | NULL | 3 | NULL | NULL
--> 3 | NULL | NULL | 5 | 5.00 | "q   "
--> 3 | NULL | NULL | NULL | 0.00 | "n   "
--> 4 | 10 | r | 1 | 1.50 | "p   "
--> 4 | 10 | r | 1 | 2.50 | "z   "
--> 4 | 10 | r | 3 | NULL | NULL
--> 4 | 10 | r | 5 | 5.00 | "q   "
--> 4 | 10 | r | NULL | 0.00 | "n   "
SELECT t.y FROM a t, b t WHERE t.x = 20
--> Y DECIMAL
--> 0.00
--> 1.50
--> 2.50
--> 5.00
--> NULL
SELECT id FROM a, b WHERE x = 20
--> ID INTEGER
--> 2
--> 2
--> 2
--> 2
--> 2
SELECT a.id FROM a t
--> error 42501
SELECT public.a.id, public.public.a.x FROM a
--> ID INTEGER | X INTEGER
--> 1 | 10
--> 2 | 20
--> 3 | NULL
--> 4 | 10
SELECT public.t.id FROM a t
--> error 42501
SELECT public.a.* FROM a
--> ID INTEGER | X INTEGER | S VARCHAR
--> 1 | 10 | p
--> 2 | 20 | q
--> 3 | NULL | NULL
--> 4 | 10 | r
SELECT other.a.id FROM a
--> error 42501
SELECT * FROM a t (p, q, r) WHERE p = 1
--> P INTEGER | Q INTEGER | R VARCHAR
--> 1 | 10 | p
SELECT id FROM a t (p, q, r)
--> error 42501
SELECT * FROM a t (p, q)
--> error 42593
SELECT * FROM a t (p, p, r)
--> error 42577
SELECT * FROM (SELECT id, id FROM a)
--> ID INTEGER | ID INTEGER
--> 1 | 1
--> 2 | 2
--> 3 | 3
--> 4 | 4
SELECT * FROM (SELECT id, id FROM a) t
--> ID INTEGER | ID INTEGER
--> 1 | 1
--> 2 | 2
--> 3 | 3
--> 4 | 4
SELECT id FROM (SELECT a.id, b.id FROM a, b WHERE a.id = 1) t
--> error 42501
SELECT * FROM (SELECT id + 1, x FROM a) t
--> C1 BIGINT | X INTEGER
--> 2 | 10
--> 3 | 20
--> 4 | NULL
--> 5 | 10
SELECT c1 FROM (SELECT id + 1, x FROM a) t
--> error 42501
SELECT t.c1 FROM (VALUES (1, 2)) t
--> C1 INTEGER
--> 1
SELECT *, id FROM a
--> error 42578
SELECT id, * FROM a
--> error 42578
SELECT a.*, 1 FROM a
--> ID INTEGER | X INTEGER | S VARCHAR | C4 INTEGER
--> 1 | 10 | p | 1
--> 2 | 20 | q | 1
--> 3 | NULL | NULL | 1
--> 4 | 10 | r | 1
SELECT * FROM a, LATERAL (SELECT y FROM b WHERE b.id = a.id) l
--> ID INTEGER | X INTEGER | S VARCHAR | Y DECIMAL
--> 1 | 10 | p | 1.50
--> 1 | 10 | p | 2.50
--> 3 | NULL | NULL | NULL
SELECT * FROM a LEFT JOIN LATERAL (SELECT MAX(y) m FROM b WHERE b.id = a.id) l ON m > 1
--> ID INTEGER | X INTEGER | S VARCHAR | M DECIMAL
--> 1 | 10 | p | 2.50
--> 2 | 20 | q | NULL
--> 3 | NULL | NULL | NULL
--> 4 | 10 | r | NULL
SELECT * FROM a, (SELECT y FROM b WHERE b.id = a.id) l
--> error 42501
SELECT * FROM a, LATERAL (SELECT y FROM b WHERE b.id = a.id ORDER BY y DESC LIMIT 1) l
--> ID INTEGER | X INTEGER | S VARCHAR | Y DECIMAL
--> 1 | 10 | p | 2.50
--> 3 | NULL | NULL | NULL
SELECT * FROM a, UNNEST(ARRAY[id, x]) WITH ORDINALITY u (v, n) WHERE id < 3
--> ID INTEGER | X INTEGER | S VARCHAR | V INTEGER | N INTEGER
--> 1 | 10 | p | 1 | 1
--> 1 | 10 | p | 10 | 2
--> 2 | 20 | q | 2 | 1
--> 2 | 20 | q | 20 | 2
SELECT * FROM UNNEST(ARRAY[1, 2], ARRAY['a']) WITH ORDINALITY
--> C1 INTEGER | C2 CHARACTER | C3 INTEGER
--> 1 | a | 1
--> 2 | NULL | 2
SELECT * FROM UNNEST(ARRAY[1, 2]) u (p, q)
--> error 42593
SELECT * FROM UNNEST(1)
--> error 42563
SELECT * FROM UNNEST(CAST(NULL AS INT ARRAY))
--> C1 INTEGER
SELECT * FROM UNNEST(SEQUENCE_ARRAY(1, 7, 3))
--> C1 INTEGER
--> 1
--> 4
--> 7
SELECT * FROM a WHERE id IN (UNNEST(ARRAY[1, 4]))
--> ID INTEGER | X INTEGER | S VARCHAR
--> 1 | 10 | p
--> 4 | 10 | r
SELECT (SELECT COUNT(*) FROM (SELECT * FROM b WHERE b.id = a.id)) FROM a
--> C1 BIGINT
--> 0
--> 0
--> 1
--> 2
SELECT * FROM a WHERE EXISTS (SELECT 1 FROM b JOIN c ON b.id = c.id AND c.x = a.x)
--> ID INTEGER | X INTEGER | S VARCHAR
--> 1 | 10 | p
--> 4 | 10 | r
SELECT * FROM a LEFT JOIN b ON b.id = (SELECT MIN(id) FROM c WHERE c.x = a.x)
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | Y DECIMAL | S CHARACTER
--> 1 | 10 | p | 1 | 1.50 | "p   "
--> 1 | 10 | p | 1 | 2.50 | "z   "
--> 2 | 20 | q | NULL | NULL | NULL
--> 3 | NULL | NULL | NULL | NULL | NULL
--> 4 | 10 | r | 1 | 1.50 | "p   "
--> 4 | 10 | r | 1 | 2.50 | "z   "
TABLE a
--> ID INTEGER | X INTEGER | S VARCHAR
--> 1 | 10 | p
--> 2 | 20 | q
--> 3 | NULL | NULL
--> 4 | 10 | r
TABLE a ORDER BY x DESC, id
--> ID INTEGER | X INTEGER | S VARCHAR
--> 3 | NULL | NULL
--> 2 | 20 | q
--> 1 | 10 | p
--> 4 | 10 | r
SELECT * FROM (TABLE c) t
--> ID BIGINT | X INTEGER | Z DATE
--> 1 | 10 | 2020-01-01
--> 5 | 50 | NULL
--> 6 | NULL | NULL
SELECT * FROM nowhere.a
--> error 42501
SELECT * FROM nothing.public.a
--> error 42501
SELECT a FROM a
--> error 42501
SELECT (id, x) FROM a
--> error 42564
SELECT ROW(id) FROM a
--> ID INTEGER
--> 1
--> 2
--> 3
--> 4
SELECT id AS "id", x "X y", s AS s2 FROM a WHERE id = 1
--> id INTEGER | X y INTEGER | S2 VARCHAR
--> 1 | 10 | p
SELECT id AS k FROM a WHERE k = 1
--> error 42501
SELECT id AS k, k + 1 FROM a
--> error 42501
SELECT -id, +id, (id), id + 0, CAST(id AS INT), COALESCE(id, 0), a.id FROM a WHERE id = 1
--> C1 INTEGER | ID INTEGER | ID INTEGER | C4 BIGINT | C5 INTEGER | C6 INTEGER | ID INTEGER
--> -1 | 1 | 1 | 1 | 1 | 1 | 1
SELECT NULL FROM a WHERE id = 1
--> C1 VARCHAR
--> NULL
SELECT NULL AS n, 1 FROM a WHERE id = 1
--> N VARCHAR | C2 INTEGER
--> NULL | 1
SELECT (SELECT x FROM a WHERE id = 1) FROM c
--> C1 INTEGER
--> 10
--> 10
--> 10
SELECT (SELECT x FROM a) FROM c
--> error 21000
SELECT (SELECT id, x FROM a WHERE id = 1) FROM c
--> error 42565
SELECT ALL x FROM a
--> X INTEGER
--> 10
--> 10
--> 20
--> NULL
SELECT 1
--> error 42590
SELECT * FROM a WHERE x
--> error 42568
SET DATABASE SQL REFERENCES TRUE
SELECT id FROM a, b
--> error 42580
SELECT id FROM a JOIN b USING (id)
--> ID INTEGER
--> 1
--> 1
--> 3
SELECT * FROM a, a
--> ID INTEGER | X INTEGER | S VARCHAR | ID INTEGER | X INTEGER | S VARCHAR
--> 1 | 10 | p | 1 | 10 | p
--> 1 | 10 | p | 2 | 20 | q
--> 1 | 10 | p | 3 | NULL | NULL
--> 1 | 10 | p | 4 | 10 | r
--> 2 | 20 | q | 1 | 10 | p
--> 2 | 20 | q | 2 | 20 | q
--> 2 | 20 | q | 3 | NULL | NULL
--> 2 | 20 | q | 4 | 10 | r
--> 3 | NULL | NULL | 1 | 10 | p
--> 3 | NULL | NULL | 2 | 20 | q
--> 3 | NULL | NULL | 3 | NULL | NULL
--> 3 | NULL | NULL | 4 | 10 | r
--> 4 | 10 | r | 1 | 10 | p
--> 4 | 10 | r | 2 | 20 | q
--> 4 | 10 | r | 3 | NULL | NULL
--> 4 | 10 | r | 4 | 10 | r
SELECT a.id FROM a, a
--> error 42580
SELECT a.id, b.id FROM a, b WHERE a.id = b.id ORDER BY id
--> error 42580
SELECT x FROM a WHERE EXISTS (SELECT 1 FROM b WHERE id = 5)
--> X INTEGER
--> 10
--> 10
--> 20
--> NULL
SELECT id FROM (SELECT a.id, b.id FROM a, b) t
--> error 42501
