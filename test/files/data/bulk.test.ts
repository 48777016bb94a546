// Statements and transactions with more rows than the engine keeps in memory.
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { connect } from '../../../src-engine/index.ts';
import { engine } from '../../support/engine.mjs';
import { CRASH, scratchFolder, visit } from '../../support/scratch.mjs';
import { checkTrees } from './trees.mjs';
import { SMALL_CACHE, numbers, outcomes } from './twins.mjs';

const ROWS = 10_000;
const tables = (kind) => [
  `CREATE ${kind} TABLE parent(id INT PRIMARY KEY, big BIGINT, tag VARBINARY(2), twice INT GENERATED ALWAYS AS (id * 2))`,
  `CREATE ${kind} TABLE child(id INT PRIMARY KEY, parent INT REFERENCES parent ON DELETE CASCADE)`,
  `INSERT INTO parent(id, big, tag) SELECT n, 9007199254740993 + n, X'01ff' FROM ${numbers(1, ROWS)}`,
  'INSERT INTO child SELECT id, id FROM parent',
];
const TOTALS = [
  'SELECT COUNT(*), SUM(big), MAX(tag), SUM(twice) FROM parent',
  'SELECT COUNT(*), SUM(id), SUM(parent) FROM child',
];

it('judges keys by their final state, and undoes a failed statement whole', async () => {
  const statements = [
    'UPDATE child SET id = id + 1',
    `UPDATE child SET id = LEAST(id, ${ROWS})`,
    'UPDATE child SET parent = parent + 1',
    `UPDATE parent SET big = big + (SELECT MIN(id) FROM child), tag = tag`,
    `INSERT INTO parent(id, big, tag) SELECT -id, big, tag FROM parent`,
    `CREATE TABLE keeper(parent INT REFERENCES parent); INSERT INTO keeper VALUES (${ROWS - 1})`,
    'DELETE FROM parent WHERE id > 0',
    `DELETE FROM parent WHERE id BETWEEN -9 AND ${ROWS - 2}`,
  ].flatMap((sql) => [sql, ...TOTALS]);
  const place = join(scratchFolder(), 'db');
  const model = await engine.connect('jdbc:hsqldb:mem:bulk;shutdown=true');
  const cached = await engine.connect(`jdbc:hsqldb:file:${place}${SMALL_CACHE}`);
  const expected = (await outcomes(model, '', [...tables('MEMORY'), ...statements])).slice(4);
  expect(expected.join()).toMatch(/23505.*23503.*23504/);
  expect((await outcomes(cached, '', [...tables('CACHED'), ...statements])).slice(4)).toEqual(
    expected,
  );
  await Promise.all([model.close(), cached.execute('SHUTDOWN')]);
  checkTrees(place);
});

it('keeps the rest of an open result when its table is emptied and defragmented', async () => {
  const connection = await connect(`jdbc:hsqldb:file:${join(scratchFolder(), 'db')}`);
  await connection.execute(
    `CREATE CACHED TABLE t(id INT PRIMARY KEY); INSERT INTO t SELECT n FROM ${numbers(1, ROWS * 2)}`,
  );
  const other = await connection.prepare('SELECT id FROM t');
  const { resultSet } = await other.execute([]);
  await connection.execute('TRUNCATE TABLE t AND COMMIT; CHECKPOINT DEFRAG');
  let count = 0;
  while ((await resultSet?.next()) && resultSet?.getObject(1) === count + 1) count++;
  expect(count).toBe(ROWS * 2);
  await connection.close();
});

it('takes back a long transaction whose COMMIT did not reach the log', async () => {
  const place = join(scratchFolder(), 'db');
  const read = 'SELECT COUNT(*), SUM(a) FROM t';
  const made = [
    'CREATE CACHED TABLE t(a INT)',
    `INSERT INTO t SELECT MOD(n, 3000) FROM ${numbers(1, ROWS)}`,
    'CHECKPOINT',
  ];
  const [before, after] = await visit(
    engine,
    place,
    [...made, read, 'UPDATE t SET a = a + 1', read],
    CRASH,
  );
  expect(await visit(engine, `${place};readonly=true`, [read])).toEqual([after]);
  truncateSync(`${place}.log`, readFileSync(`${place}.log`).lastIndexOf('COMMIT'));
  expect(await visit(engine, place, [read])).toEqual([before]);
  checkTrees(place);
});
