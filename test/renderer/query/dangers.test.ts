import { expect, it } from 'vitest';
import { dangersOf } from '../../../renderer/query/dangers.ts';

it.each([
  ['hsqldb', 'update t set a = 1', 'changes every row'],
  ['hsqldb', 'DELETE FROM t -- WHERE id = 1', 'deletes every row'],
  ['hsqldb', "UPDATE t SET a = (SELECT 1 FROM u WHERE b = 2), c = 'WHERE'", 'changes every row'],
  ['hsqldb', 'UPDATE t SET a = 1\nUPDATE t SET b = 1 WHERE id = 2', 'changes every row'],
  ['hsqldb', 'SELECT * FROM t WHERE a = 1\nDELETE FROM t', 'deletes every row'],
  ['hsqldb', '/* tidy */ DROP VIEW v', 'dropped'],
  ['hsqldb', 'ALTER TABLE t DROP COLUMN a', 'dropped'],
  ['mysql', 'TRUNCATE t', 'deletes every row'],
  [
    'postgres',
    'WITH gone AS (DELETE FROM t RETURNING a) SELECT * FROM gone WHERE a > 1',
    'deletes',
  ],
  ['postgres', 'EXPLAIN ANALYZE DELETE FROM t', 'deletes every row'],
])('in %s, asks before %s', (dialect, sql, reason) => {
  expect(dangersOf(sql, dialect)).toMatchObject([{ reason: expect.stringContaining(reason) }]);
});

it.each([
  ['hsqldb', 'UPDATE t SET a = 1\n\nWHERE id = 2'],
  ['hsqldb', "INSERT INTO t VALUES 'DROP TABLE t'"],
  ['hsqldb', 'ALTER TABLE t ALTER COLUMN a DROP DEFAULT'],
  ['hsqldb', 'MERGE INTO t USING u ON t.a = u.a WHEN MATCHED THEN UPDATE SET b = 1'],
  ['hsqldb', 'CREATE PROCEDURE p() MODIFIES SQL DATA DELETE FROM t'],
  ['postgres', 'WITH a AS (SELECT 1) SELECT * FROM t FOR UPDATE'],
  ['postgres', 'EXPLAIN DELETE FROM t'],
  ['mysql', 'INSERT INTO t VALUES (1) ON DUPLICATE KEY UPDATE a = 2'],
])('in %s, does not ask before %s', (dialect, sql) => {
  expect(dangersOf(sql, dialect)).toEqual([]);
});
