import { expect, it } from 'vitest';
import { effectsOf } from '../../src-engine/syntax/statement-effect.ts';

it.each([
  ['hsqldb', "/* DELETE */ SELECT 'DROP TABLE t', INSERT(a, 1, 1, b) FROM t FOR UPDATE", 'read'],
  ['hsqldb', 'VALUES NEXT VALUE FOR s', 'call'],
  ['hsqldb', 'SCRIPT', 'read'],
  ['hsqldb', 'SET SCHEMA s', 'session'],
  ['hsqldb', 'SET TABLE t READ ONLY', 'definition'],
  ['hsqldb', 'ROLLBACK TO SAVEPOINT a', 'session'],
  ['hsqldb', 'COMMIT AND CHAIN', 'begin'],
  ['postgres', 'WITH gone AS (DELETE FROM t RETURNING *) SELECT * FROM gone', 'write'],
  ['postgres', 'EXPLAIN DELETE FROM t', 'read'],
  ['postgres', 'EXPLAIN ANALYZE DELETE FROM t', 'write'],
  ['sqlite', 'BEGIN IMMEDIATE', 'begin'],
  ['mysql', 'REPLACE INTO t VALUES (1)', 'write'],
])('in %s, takes %s for a %s', (dialect, sql, effect) => {
  expect(effectsOf(sql, dialect)).toEqual([effect]);
});

it("sees each change among HSQLDB's statements that have no semicolon between them", () => {
  const sql = 'SELECT * FROM t\nUPDATE t SET a = 1\nCOMMIT\nALTER TABLE t DROP a\nDROP TABLE t';
  expect(effectsOf(sql, 'hsqldb')).toEqual(['read', 'write', 'end', 'definition', 'definition']);
});

it.each([
  'CREATE TRIGGER g AFTER UPDATE ON t FOR EACH ROW DELETE FROM u',
  'ALTER TABLE t ADD FOREIGN KEY (a) REFERENCES u ON UPDATE CASCADE',
  'ALTER TABLE t ALTER COLUMN a DROP DEFAULT',
  'CREATE TEMPORARY TABLE t (a INT) ON COMMIT DELETE ROWS',
  'GRANT SELECT, UPDATE ON t TO u',
])('leaves %s whole', (sql) => {
  expect(effectsOf(sql, 'hsqldb')).toEqual(['definition']);
});
