CREATE TABLE ptree (pid INT, id INT)
INSERT INTO ptree VALUES (NULL, 1), (1, 2), (1, 3), (2, 4), (4, 5), (3, 6), (3, 7)
CREATE FUNCTION child_arr(p_pid INT) RETURNS INT ARRAY SPECIFIC child_arr_one READS SQL DATA SIGNAL SQLSTATE '45000'
CALL child_arr(1)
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
SELECT * FROM TABLE(child_arr(2))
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
SELECT id, r_id FROM ptree, TABLE(child_table(id)) WHERE id > 1
CREATE FUNCTION fib(n INT) RETURNS INT SPECIFIC fib_one RETURN 0
ALTER SPECIFIC ROUTINE fib_one IF n < 2 THEN RETURN n; ELSE RETURN fib(n - 1) + fib(n - 2); END IF
CALL fib(12)
CREATE FUNCTION depth(n INT) RETURNS INT SPECIFIC depth_one RETURN 0
ALTER SPECIFIC ROUTINE depth_one RETURN CASE WHEN n = 0 THEN 0 ELSE depth(n - 1) + 1 END
CALL depth(256)
CALL depth(257)
CALL depth(-1)
CREATE FUNCTION total(n INT) RETURNS INT SPECIFIC total_one READS SQL DATA RETURN 0
ALTER SPECIFIC ROUTINE total_one RETURN n + COALESCE((SELECT SUM(total(id)) FROM ptree WHERE pid = n), 0)
CALL total(1)
CREATE PROCEDURE down(n INT, INOUT s VARCHAR(50)) SPECIFIC down_one SET s = s
ALTER SPECIFIC ROUTINE down_one
  BEGIN ATOMIC DECLARE v VARCHAR(50); IF n > 0 THEN SET v = s || n; CALL down(n - 1, v); SET s = v || n; END IF; END
DECLARE text VARCHAR(50) DEFAULT '';
CALL down(3, text)
VALUES text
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
CALL local_rows(0)
CREATE FUNCTION shadows() RETURNS INT
  BEGIN ATOMIC DECLARE TABLE ptree (a INT); RETURN (SELECT COUNT(*) FROM ptree); END
CALL shadows()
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
CREATE FUNCTION converts() RETURNS TABLE(a DECIMAL(5,2), b VARCHAR(3)) RETURN TABLE(VALUES (1, 'a'), (2, 'b'))
CALL converts()
VALUES converts()
CREATE FUNCTION one_row() RETURNS TABLE(a INT) RETURN TABLE(VALUES 4)
VALUES one_row()
CREATE FUNCTION passes_on() RETURNS TABLE(a INT) RETURN one_row()
CALL passes_on()
CREATE FUNCTION passes_on_2() RETURNS TABLE(a INT) RETURN TABLE(one_row())
CALL passes_on_2()
CREATE FUNCTION as_query() RETURNS TABLE(a INT) READS SQL DATA RETURN (SELECT id FROM ptree WHERE id < 3)
CALL as_query()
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
--@ reopen
CALL child_arr(1)
SELECT * FROM TABLE(child_table(3))
CALL fib(10)
CALL local_rows(0)
CALL results(1)
