CREATE TABLE t (id INT PRIMARY KEY, a INT, secret INT DEFAULT 0)
CREATE TABLE hidden (id INT PRIMARY KEY)
CREATE VIEW v AS SELECT id, secret FROM t
CREATE SEQUENCE s
CREATE DOMAIN d AS INT
CREATE TYPE ty AS INT
CREATE FUNCTION f() RETURNS INT READS SQL DATA RETURN (SELECT COUNT(*) FROM hidden)
CREATE PROCEDURE p() MODIFIES SQL DATA INSERT INTO hidden VALUES 9
CREATE SYNONYM syn FOR hidden
INSERT INTO t VALUES (1, 1, 1), (2, 2, 2)
--> count 2
CREATE USER u PASSWORD 'u'
CREATE USER w PASSWORD 'w'
CREATE SCHEMA own AUTHORIZATION u
GRANT CHANGE_AUTHORIZATION TO u, w
GRANT SELECT (id, a), UPDATE (a), INSERT (id, a) ON t TO u
GRANT SELECT (nope) ON t TO u
--> error 42501
GRANT DELETE (a) ON t TO u
--> error 42581
GRANT SELECT ON t TO nobody
--> error 28501
GRANT SELECT ON nothing TO u
--> error 42501
CONNECT USER u PASSWORD 'u'
VALUES (USER, CURRENT_USER, SESSION_USER, SYSTEM_USER, CURRENT_SCHEMA, CURRENT_ROLE)
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 VARCHAR | C6 VARCHAR
--> U | U | U | U | PUBLIC | NULL
SELECT id, a FROM t
--> ID INTEGER | A INTEGER
--> 1 | 1
--> 2 | 2
SELECT * FROM t
--> error 42501
SELECT COUNT(*) FROM t
--> C1 BIGINT
--> 2
SELECT 1 FROM t
--> C1 INTEGER
--> 1
--> 1
SELECT id FROM t WHERE secret = 1
--> error 42501
SELECT id FROM t ORDER BY secret
--> error 42501
SELECT COUNT(*) FROM t GROUP BY secret
--> error 42501
SELECT MAX(secret) FROM t
--> error 42501
SELECT t.id FROM t JOIN t x USING (secret)
--> error 42501
SELECT t.id FROM t NATURAL JOIN t x
--> error 42501
SELECT id FROM (SELECT * FROM t)
--> error 42501
SELECT id FROM t x (id, b, c) WHERE c = 1
--> error 42501
SELECT id FROM t WHERE EXISTS (SELECT * FROM t)
--> error 42501
SELECT id FROM t WHERE EXISTS (SELECT 1 FROM hidden)
--> error 42501
WITH k AS (SELECT secret FROM t) SELECT COUNT(*) FROM k
--> error 42501
TABLE t
--> error 42501
VALUES (SELECT MAX(secret) FROM t)
--> error 42581
CALL (SELECT MAX(secret) FROM t)
--> error 42501
SELECT * FROM v
--> error 42501
SELECT * FROM syn
--> error 42501
EXPLAIN PLAN FOR SELECT * FROM nothing
--> error 42501
INSERT INTO t (id, a) VALUES (3, 3)
--> count 1
INSERT INTO t VALUES (4, 4, DEFAULT)
--> error 42501
INSERT INTO t (id) SELECT secret + 10 FROM t
--> error 42501
UPDATE t SET a = a + 1 WHERE id = 1
--> count 1
UPDATE t SET a = secret
--> error 42501
UPDATE t SET a = 1 WHERE secret = 1
--> error 42501
UPDATE t SET secret = 1
--> error 42501
DELETE FROM t
--> error 42501
TRUNCATE TABLE t
--> error 42501
TRUNCATE TABLE t AND COMMIT
--> error 42501
MERGE INTO t USING (VALUES 1) y (k) ON secret = k WHEN MATCHED THEN UPDATE SET a = 5
--> error 42501
MERGE INTO t USING hidden ON t.id = hidden.id WHEN MATCHED THEN UPDATE SET a = 5
--> error 42501
VALUES NEXT VALUE FOR s
--> error 42501
VALUES CURRENT VALUE FOR s
--> error 42501
VALUES CAST(1 AS d)
--> C1 INTEGER
--> 1
VALUES CAST(1 AS ty)
--> C1 INTEGER
--> 1
VALUES f()
--> error 42501
CALL p()
--> error 42501
LOCK TABLE t WRITE
CREATE TABLE mine (a INT)
--> error 42501
CREATE TABLE own.a (a public.d)
CREATE TABLE own.b (a public.ty)
CREATE TABLE own.c (a INT REFERENCES public.t)
--> error 42501
CREATE TABLE own.e AS (SELECT * FROM t) WITH DATA
--> error 42501
CREATE TABLE own.f AS (SELECT id FROM t) WITH DATA
CREATE VIEW own.v1 AS SELECT secret FROM public.t
--> error 42501
CREATE VIEW own.v2 AS SELECT id FROM public.t
CREATE FUNCTION own.f1() RETURNS INT READS SQL DATA RETURN (SELECT MAX(secret) FROM public.t)
--> error 42501
CREATE PROCEDURE own.p1() MODIFIES SQL DATA DELETE FROM public.t
--> error 42501
CREATE TRIGGER own.t1 AFTER INSERT ON own.f DELETE FROM public.t
--> error 42501
CREATE TRIGGER t2 AFTER INSERT ON t DELETE FROM own.f
--> error 42501
CREATE SYNONYM own.s1 FOR public.hidden
--> error 42501
CREATE INDEX i ON t (a)
--> error 42501
ALTER TABLE t ADD z INT
--> error 42501
DROP TABLE t
--> error 42501
DROP TABLE hidden IF EXISTS
--> error 42501
DROP VIEW v
--> error 42501
DROP SEQUENCE s
--> error 42501
DROP FUNCTION f
--> error 42501
ALTER SEQUENCE s RESTART
--> error 42501
ALTER TABLE t RENAME TO t9
--> error 42501
COMMENT ON TABLE t IS 'x'
--> error 42501
SET TABLE t READ ONLY
--> error 42501
CREATE SCHEMA more
--> error 0L501
DROP SCHEMA public CASCADE
--> error 42501
CREATE USER x PASSWORD 'x'
--> error 42507
CREATE ROLE x
--> error 42507
DROP USER w
--> error 42507
ALTER USER u SET PASSWORD 'u'
SET PASSWORD 'u'
GRANT SELECT (id) ON t TO w
GRANT SELECT ON hidden TO w
--> error 0L000
GRANT DBA TO u
--> error 0L000
GRANT SELECT ON own.f TO w WITH GRANT OPTION
GRANT SELECT ON own.v2 TO w
REVOKE SELECT ON t FROM u RESTRICT
--> error 42501
SCRIPT
--> error 42507
CHECKPOINT
--> error 42507
SET DATABASE SQL NAMES TRUE
--> error 42507
SET FILES LOG SIZE 1
--> error 42507
SET DATABASE REFERENTIAL INTEGRITY FALSE
--> error 42507
SHUTDOWN
--> error 42507
SELECT * FROM system_lobs.lob_ids
--> error 42501
DECLARE LOCAL TEMPORARY TABLE tmp (a INT)
SELECT table_schema, table_name FROM information_schema.tables WHERE table_schema <> 'INFORMATION_SCHEMA'
--> TABLE_SCHEMA VARCHAR | TABLE_NAME VARCHAR
--> OWN | A
--> OWN | B
--> OWN | F
--> OWN | V2
--> PUBLIC | T
SELECT table_name, column_name FROM information_schema.columns WHERE table_schema = 'PUBLIC'
--> TABLE_NAME VARCHAR | COLUMN_NAME VARCHAR
--> T | A
--> T | ID
SELECT table_name, column_name FROM information_schema.system_columns WHERE table_schem = 'PUBLIC'
--> TABLE_NAME VARCHAR | COLUMN_NAME VARCHAR
--> T | A
--> T | ID
SELECT grantor, grantee, table_name, column_name, privilege_type, is_grantable FROM information_schema.column_privileges WHERE table_schema = 'PUBLIC'
--> GRANTOR VARCHAR | GRANTEE VARCHAR | TABLE_NAME VARCHAR | COLUMN_NAME VARCHAR | PRIVILEGE_TYPE VARCHAR | IS_GRANTABLE VARCHAR
--> DBA | U | T | A | INSERT | NO
--> DBA | U | T | A | SELECT | NO
--> DBA | U | T | A | UPDATE | NO
--> DBA | U | T | ID | INSERT | NO
--> DBA | U | T | ID | SELECT | NO
SELECT grantor, grantee, table_name, privilege_type, is_grantable FROM information_schema.table_privileges WHERE table_schema = 'PUBLIC'
--> GRANTOR VARCHAR | GRANTEE VARCHAR | TABLE_NAME VARCHAR | PRIVILEGE_TYPE VARCHAR | IS_GRANTABLE VARCHAR
--> DBA | U | T | INSERT | NO
--> DBA | U | T | SELECT | NO
--> DBA | U | T | UPDATE | NO
SELECT schema_name FROM information_schema.schemata
--> SCHEMA_NAME VARCHAR
--> OWN
SELECT table_schem FROM information_schema.system_schemas
--> TABLE_SCHEM VARCHAR
--> OWN
SELECT user_name, admin FROM information_schema.system_users
--> USER_NAME VARCHAR | ADMIN BOOLEAN
--> U | FALSE
SELECT routine_name FROM information_schema.routines
--> ROUTINE_NAME VARCHAR
SELECT sequence_name FROM information_schema.sequences
--> SEQUENCE_NAME VARCHAR
CONNECT USER w PASSWORD 'wrong'
--> error 28000
CONNECT USER nobody PASSWORD 'w'
--> error 28501
CONNECT USER w PASSWORD 'w'
SELECT * FROM own.f
--> ID INTEGER
--> 1
--> 2
--> 3
SELECT * FROM own.v2
--> ID INTEGER
--> 1
--> 2
--> 3
GRANT SELECT ON own.f TO PUBLIC
GRANT INSERT ON own.f TO PUBLIC
CONNECT USER sa PASSWORD ''
GRANT SELECT, DELETE ON v TO u
GRANT USAGE ON SEQUENCE s TO u
GRANT USAGE ON DOMAIN d TO u
GRANT EXECUTE ON FUNCTION f TO u
GRANT EXECUTE ON ROUTINE p TO PUBLIC
GRANT REFERENCES (id) ON t TO u
GRANT UPDATE ON hidden TO w
GRANT DELETE ON t TO w
SET SESSION AUTHORIZATION 'U'
SELECT * FROM v
--> ID INTEGER | SECRET INTEGER
--> 1 | 1
--> 2 | 2
--> 3 | 0
DELETE FROM v WHERE id = 3
--> count 1
UPDATE v SET secret = 1
--> error 42501
VALUES (NEXT VALUE FOR s, CAST(1 AS d), f())
--> C1 INTEGER | C2 INTEGER | C3 INTEGER
--> 0 | 1 | 0
CALL p()
CREATE TABLE own.c2 (a INT REFERENCES public.t)
CREATE VIEW own.v3 AS SELECT * FROM public.v
SET SESSION AUTHORIZATION 'W'
UPDATE hidden SET id = 1
--> count 1
UPDATE hidden SET id = id + 1
--> error 42501
UPDATE hidden SET id = 1 WHERE id = 5
--> error 42501
DELETE FROM t WHERE id = 77
--> error 42501
DELETE FROM t WHERE FALSE
SET SESSION AUTHORIZATION 'SA'
--> error 28000
CONNECT USER sa PASSWORD ''
REVOKE SELECT ON v FROM u RESTRICT
REVOKE SELECT (a) ON t FROM u CASCADE
REVOKE ALL PRIVILEGES ON hidden FROM w CASCADE
REVOKE SELECT ON hidden FROM w CASCADE
REVOKE SELECT ON own.f FROM w CASCADE
SELECT grantor, grantee, table_name, column_name, privilege_type FROM information_schema.column_privileges WHERE grantee IN ('U', 'W') AND table_schema = 'PUBLIC'
--> GRANTOR VARCHAR | GRANTEE VARCHAR | TABLE_NAME VARCHAR | COLUMN_NAME VARCHAR | PRIVILEGE_TYPE VARCHAR
--> DBA | U | T | A | INSERT
--> DBA | U | T | A | UPDATE
--> DBA | U | T | ID | INSERT
--> DBA | U | T | ID | REFERENCES
--> DBA | U | T | ID | SELECT
SELECT grantee, object_name, object_type FROM information_schema.usage_privileges WHERE object_schema = 'PUBLIC'
--> GRANTEE VARCHAR | OBJECT_NAME VARCHAR | OBJECT_TYPE VARCHAR
--> DBA | D | DOMAIN
--> DBA | S | SEQUENCE
--> DBA | TY | TYPE
--> U | D | DOMAIN
--> U | S | SEQUENCE
SELECT grantee, routine_name FROM information_schema.routine_privileges
--> GRANTEE VARCHAR | ROUTINE_NAME VARCHAR
--> DBA | F
--> DBA | P
--> PUBLIC | P
--> U | F
--@ reopen
CONNECT USER u PASSWORD 'u'
SELECT id FROM t
--> ID INTEGER
--> 1
--> 2
SELECT a FROM t
--> error 42501
SELECT * FROM own.v3
--> ID INTEGER | SECRET INTEGER
--> 1 | 1
--> 2 | 2
CONNECT USER sa PASSWORD ''
DROP USER u
--> error 42502
DROP USER u CASCADE
SELECT schema_name FROM information_schema.schemata
--> SCHEMA_NAME VARCHAR
--> INFORMATION_SCHEMA
--> PUBLIC
--> SYSTEM_LOBS
