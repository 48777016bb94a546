import { describe, expect, it } from 'vitest';
import { engine } from '../support/engine.mjs';

const SET_UP = [
  'CREATE TABLE parent (id INT PRIMARY KEY, n INT UNIQUE, s VARCHAR(2))',
  `CREATE TABLE child (id INT PRIMARY KEY, p INT CHECK (p < 50)
    REFERENCES parent ON DELETE CASCADE ON UPDATE CASCADE)`,
  'CREATE TABLE keeper (c INT REFERENCES child)',
  'CREATE TABLE audit (n INT CHECK (n <> 13))',
  `CREATE TRIGGER audited AFTER UPDATE ON parent REFERENCING NEW ROW r FOR EACH ROW
    INSERT INTO audit VALUES r.n`,
  'CREATE VIEW small AS SELECT * FROM parent WHERE n < 5 WITH CHECK OPTION',
  `CREATE PROCEDURE half() MODIFIES SQL DATA BEGIN ATOMIC
    DELETE FROM keeper; DELETE FROM parent; SIGNAL SQLSTATE '45000'; END`,
  `INSERT INTO parent VALUES (1, 1, 'a'), (2, 2, 'b'), (3, 3, 'cc')`,
  'INSERT INTO child VALUES (1, 1), (2, 2), (3, 3)',
  'SET AUTOCOMMIT FALSE',
  'INSERT INTO keeper VALUES 3',
];

/** Each fails only at its last row, or after all of its rows. */
const FAILURES = [
  ['23505', `INSERT INTO parent VALUES (4, 4, 'd'), (5, 1, 'e')`],
  ['22001', `INSERT INTO parent SELECT id + 10, n + 10, s || 'x' FROM parent`],
  ['23503', 'INSERT INTO child VALUES (4, 1), (5, 9)'],
  ['22012', 'UPDATE parent SET n = 60 / (3 - n)'],
  ['23513', 'UPDATE parent SET id = id * 20'],
  ['23513', 'UPDATE parent SET n = n + 10'],
  ['44000', 'UPDATE small SET n = n + 2'],
  ['23504', 'DELETE FROM parent'],
  [
    '23505',
    `MERGE INTO parent USING (VALUES (1), (9)) v (k) ON id = k WHEN MATCHED THEN UPDATE SET s = 'm'
      WHEN NOT MATCHED THEN INSERT VALUES (k, 2, 'n')`,
  ],
  ['45000', 'CALL half()'],
];

describe.each(['locks', 'mvcc'])('under %s', (mode) => {
  it.each(FAILURES)('fails with %s and changes nothing: %s', async (state, sql) => {
    const db = await engine.connect(`jdbc:hsqldb:mem:failed;shutdown=true;hsqldb.tx=${mode}`);
    const contents = async () => {
      const tables = [];
      for (const from of [
        'parent',
        'parent WHERE n > 0',
        'child',
        'child WHERE p > 0',
        'keeper',
        'audit',
      ]) {
        tables.push((await db.execute(`SELECT * FROM ${from} ORDER BY 1`)).rows);
      }
      return tables;
    };
    try {
      for (const each of SET_UP) expect(await db.execute(each)).not.toHaveProperty('state');
      const before = await contents();
      expect((await db.execute(sql)).state).toBe(state);
      expect(await contents()).toEqual(before);
    } finally {
      await db.close();
    }
  });
});
