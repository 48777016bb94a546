CREATE TABLE ptree (pid INT, id INT)
INSERT INTO ptree VALUES (NULL, 1), (1, 2), (1, 3), (2, 4), (4, 5), (3, 6), (3, 7)
--> count 7
CREATE FUNCTION child_arr(p_pid INT) RETURNS INT ARRAY SPECIFIC child_arr_one READS SQL DATA SIGNAL SQLSTATE '45000'
CALL child_arr(1)
--> error 45000
ALTER SPECIFIC ROUTINE child_arr_one
  BEGIN ATOMIC
    DECLARE id_list INT ARRAY DEFAULT ARRAY[];
    for_loop: FOR SELECT id FROM ptree WHERE pid = p_pid DO
      SET id_list[CARDINALITY(id_list) + 1] = id;
      SET id_list = id_list || child_arr(id);
    END FOR for_loop;
    RETURN id_list;
  END
CALL child_arr(1)
--> @p0 INTEGER ARRAY
--> ARRAY[2,4,5,3,6,7]
SELECT * FROM TABLE(child_arr(2))
--> C1 INTEGER
--> 4
--> 5
CREATE FUNCTION child_table(p_pid INT) RETURNS TABLE(r_pid INT, r_id INT) SPECIFIC child_table_one READS SQL DATA SIGNAL SQLSTATE '45000'
ALTER SPECIFIC ROUTINE child_table_one
  BEGIN ATOMIC
    DECLARE TABLE child_tree (pid INT, id INT);
    for_loop: FOR SELECT pid, id FROM ptree WHERE pid = p_pid DO
      INSERT INTO child_tree VALUES pid, id;
      INSERT INTO child_tree SELECT r_pid, r_id FROM TABLE(child_table(id));
    END FOR for_loop;
    RETURN TABLE(SELECT * FROM child_tree);
  END
SELECT * FROM TABLE(child_table(1))
--> R_PID INTEGER | R_ID INTEGER
--> 1 | 2
--> 1 | 3
--> 2 | 4
--> 3 | 6
--> 3 | 7
--> 4 | 5
SELECT id, r_id FROM ptree, TABLE(child_table(id)) WHERE id > 1
--> ID INTEGER | R_ID INTEGER
--> 2 | 4
--> 2 | 5
--> 3 | 6
--> 3 | 7
--> 4 | 5
CREATE FUNCTION fib(n INT) RETURNS INT SPECIFIC fib_one RETURN 0
ALTER SPECIFIC ROUTINE fib_one IF n < 2 THEN RETURN n; ELSE RETURN fib(n - 1) + fib(n - 2); END IF
CALL fib(12)
--> @p0 INTEGER
--> 144
CREATE FUNCTION depth(n INT) RETURNS INT SPECIFIC depth_one RETURN 0
ALTER SPECIFIC ROUTINE depth_one RETURN CASE WHEN n = 0 THEN 0 ELSE depth(n - 1) + 1 END
CALL depth(256)
--> @p0 INTEGER
--> 256
CALL depth(257)
--> error S1000
CALL depth(-1)
--> error S1000
CREATE FUNCTION total(n INT) RETURNS INT SPECIFIC total_one READS SQL DATA RETURN 0
ALTER SPECIFIC ROUTINE total_one RETURN n + COALESCE((SELECT SUM(total(id)) FROM ptree WHERE pid = n), 0)
CALL total(1)
--> @p0 INTEGER
--> 28
CREATE PROCEDURE down(n INT, INOUT s VARCHAR(50)) SPECIFIC down_one SET s = s
ALTER SPECIFIC ROUTINE down_one
  BEGIN ATOMIC DECLARE v VARCHAR(50); IF n > 0 THEN SET v = s || n; CALL down(n - 1, v); SET s = v || n; END IF; END
DECLARE text VARCHAR(50) DEFAULT '';
CALL down(3, text)
VALUES text
--> C1 VARCHAR
--> 321123
CREATE FUNCTION local_rows(k INT) RETURNS TABLE(a INT, b VARCHAR(10))
  BEGIN ATOMIC
    DECLARE TABLE l (a INT, b VARCHAR(10));
    INSERT INTO l (b) VALUES 'x', 'y';
    INSERT INTO l (a) VALUES 20;
    UPDATE l SET b = 'z' WHERE l.b = 'y';
    DELETE FROM l WHERE b = 'x';
    RETURN TABLE(SELECT * FROM l);
  END
CALL local_rows(0)
--> A INTEGER | B VARCHAR
--> 20 | NULL
--> NULL | z
CALL local_rows(0)
--> A INTEGER | B VARCHAR
--> 20 | NULL
--> NULL | z
CREATE FUNCTION shadows() RETURNS INT
  BEGIN ATOMIC DECLARE TABLE ptree (a INT); RETURN (SELECT COUNT(*) FROM ptree); END
CALL shadows()
--> @p0 INTEGER
--> 0
CREATE FUNCTION in_loop() RETURNS INT
  BEGIN ATOMIC
    DECLARE i, n INT DEFAULT 0;
    WHILE i < 3 DO
      BEGIN ATOMIC DECLARE TABLE l (a INT); INSERT INTO l VALUES 1; SET n = n + (SELECT COUNT(*) FROM l); END;
      SET i = i + 1;
    END WHILE;
    RETURN n;
  END
CALL in_loop()
--> @p0 INTEGER
--> 6
CREATE FUNCTION converts() RETURNS TABLE(a DECIMAL(5,2), b VARCHAR(3)) RETURN TABLE(VALUES (1, 'a'), (2, 'b'))
CALL converts()
--> C1 INTEGER | C2 CHARACTER
--> 1 | a
--> 2 | b
VALUES converts()
--> error 42565
CREATE FUNCTION one_row() RETURNS TABLE(a INT) RETURN TABLE(VALUES 4)
VALUES one_row()
--> error 42565
CREATE FUNCTION passes_on() RETURNS TABLE(a INT) RETURN one_row()
--> error 42611
CALL passes_on()
--> error 42501
CREATE FUNCTION passes_on_2() RETURNS TABLE(a INT) RETURN TABLE(one_row())
--> error 42581
CALL passes_on_2()
--> error 42501
CREATE FUNCTION as_query() RETURNS TABLE(a INT) READS SQL DATA RETURN (SELECT id FROM ptree WHERE id < 3)
--> error 42611
CALL as_query()
--> error 42501
CREATE PROCEDURE results(n INT) READS SQL DATA DYNAMIC RESULT SETS 2
  BEGIN ATOMIC
    DECLARE k INT DEFAULT 0;
    DECLARE first_one CURSOR WITH RETURN FOR SELECT id FROM ptree WHERE id <= n FOR READ ONLY;
    DECLARE second_one CURSOR FOR SELECT COUNT(*) FROM ptree;
    SET k = 2;
    IF n = 1 THEN OPEN first_one; END IF;
    IF n > 0 THEN OPEN second_one; END IF;
    IF n = 3 THEN OPEN first_one; END IF;
    SET k = 3;
  END
CALL results(0)
CALL results(1)
CALL results(2)
CALL results(3)
CREATE PROCEDURE calls_results() READS SQL DATA DYNAMIC RESULT SETS 1 CALL results(1)
CALL calls_results()
CREATE PROCEDURE undeclared() READS SQL DATA BEGIN ATOMIC DECLARE c CURSOR WITH RETURN FOR VALUES 1; OPEN c; END
CALL undeclared()
--> error S1000
--@ reopen
CALL child_arr(1)
--> @p0 INTEGER ARRAY
--> ARRAY[2,4,5,3,6,7]
SELECT * FROM TABLE(child_table(3))
--> R_PID INTEGER | R_ID INTEGER
--> 3 | 6
--> 3 | 7
CALL fib(10)
--> @p0 INTEGER
--> 55
CALL local_rows(0)
--> A INTEGER | B VARCHAR
--> 20 | NULL
--> NULL | z
CALL results(1)
