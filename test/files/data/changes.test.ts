import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { engine } from '../../support/engine.mjs';
import { CRASH, fingerprint, rowsFrom, scratchFolder, visit } from '../../support/scratch.mjs';
import { checkTrees } from './trees.mjs';
import { QUESTIONS, SMALL_CACHE, createTwin, numbers, outcomes, randomChanges } from './twins.mjs';

const SEEDS = Number(process.env.CACHED_SEEDS ?? 2);
const STOPS = ['', 'IMMEDIATELY', 'COMPACT', 'IMMEDIATELY', 'SCRIPT', ''];
const TABLE = 'CREATE CACHED TABLE t(id INT PRIMARY KEY, body VARCHAR(300))';
const fill = (last, table = 't') =>
  `INSERT INTO ${table} SELECT n, REPEAT('x', MOD(n, 200)) FROM ${numbers(1, last)}`;
const sizeOf = (place) => statSync(`${place}.data`).size;
const open = (place, options = '') =>
  engine.connect(`jdbc:hsqldb:file:${place}${SMALL_CACHE}${options}`);

it.each(Array.from({ length: SEEDS }, (_, at) => at + 1))(
  'answers as a MEMORY table does through changes, stops and crashes (seed %i)',
  async (seed) => {
    const folder = scratchFolder();
    const place = join(folder, 'db');
    const model = await engine.connect(`jdbc:hsqldb:mem:twin${seed};shutdown=true`);
    await rowsFrom(model, ...createTwin('MEMORY', 't'));
    await visit(
      engine,
      `${place}${SMALL_CACHE};hsqldb.tx=${seed % 2 ? 'locks' : 'mvcc'}`,
      createTwin('CACHED', 't'),
    );
    for (const [round, stop] of STOPS.entries()) {
      const statements = [...randomChanges(seed * 100 + round, 8), ...QUESTIONS];
      const expected = await outcomes(model, 't', statements);
      const writer = await open(place);
      expect(await outcomes(writer, 't', statements)).toEqual(expected);
      await outcomes(writer, 't', [
        'SET AUTOCOMMIT FALSE',
        `UPDATE t SET body = 'never committed'`,
      ]);
      await rowsFrom(await open(place), `SHUTDOWN ${stop}`);
      if (stop !== 'IMMEDIATELY') checkTrees(place);
      const before = fingerprint(folder);
      const reader = await open(place, ';readonly=true');
      expect(await outcomes(reader, 't', QUESTIONS)).toEqual(expected.slice(-QUESTIONS.length));
      await reader.close();
      expect(fingerprint(folder)).toEqual(before);
    }
    await model.close();
  },
);

it('uses the room of deleted, truncated and dropped rows again', async () => {
  const place = join(scratchFolder(), 'db');
  await visit(engine, place, [TABLE, fill(2000)]);
  const size = sizeOf(place);
  const cycles = [['DELETE FROM t'], ['TRUNCATE TABLE t AND COMMIT'], ['DROP TABLE t', TABLE]];
  await visit(
    engine,
    place,
    cycles.flatMap((cycle) => [...cycle, fill(2000)]),
  );
  expect(sizeOf(place)).toBe(size);
  const churn = Array.from(
    { length: 30 },
    (_, step) =>
      `UPDATE t SET body = REPEAT('y', MOD(id * ${step + 1}, 200)) WHERE MOD(id, 10) = ${step % 10}`,
  );
  await visit(engine, place, churn);
  expect(sizeOf(place)).toBeLessThan(size * 1.4);
  checkTrees(place);
});

it.each([
  [['CHECKPOINT DEFRAG'], 'SHUTDOWN'],
  [[], 'SHUTDOWN COMPACT'],
  [['SET FILES DEFRAG 50', 'CHECKPOINT'], 'SHUTDOWN IMMEDIATELY'],
])('gives lost room back by %j and %s', async (statements, stop) => {
  const place = join(scratchFolder(), 'db');
  const lost =
    'SELECT file_lost_bytes * 100 / file_free_pos FROM information_schema.system_cacheinfo';
  expect(
    await visit(engine, place, [TABLE, fill(2000), 'DELETE FROM t WHERE MOD(id, 200) >= 2', lost]),
  ).toEqual([['99']]);
  await visit(engine, place, statements, { stop });
  expect(sizeOf(place)).toBe(64 + 20 * 32);
  expect(await visit(engine, place, ['SELECT COUNT(*) FROM t', lost])).toEqual([['20'], ['0']]);
});

it('lays a clustered table out by its index, at a new scale', async () => {
  const place = join(scratchFolder(), 'db');
  await visit(engine, place, [
    'CREATE CACHED TABLE t(id INT PRIMARY KEY, k INT UNIQUE)',
    `INSERT INTO t SELECT n, -n FROM ${numbers(1, 100)}`,
    'SET TABLE t CLUSTERED ON (k)',
    'SET FILES SCALE 128',
    'CHECKPOINT DEFRAG',
  ]);
  const positions = checkTrees(place)['PUBLIC.T'].map(({ position }) => position);
  expect(positions).toEqual(Array.from({ length: 100 }, (_, at) => (100 - at) * 128));
});

it('moves rows between the script and the data file as their table changes type', async () => {
  const place = join(scratchFolder(), 'db');
  const scripted = () =>
    readFileSync(`${place}.script`, 'utf8').match(/^INSERT INTO T /gm)?.length ?? 0;
  await visit(engine, place, [
    'SET DATABASE DEFAULT TABLE TYPE CACHED',
    TABLE.replace('CACHED', ''),
    fill(50),
  ]);
  expect([scripted(), checkTrees(place)['PUBLIC.T'].length]).toEqual([0, 50]);
  await visit(engine, place, ['SET TABLE t TYPE MEMORY']);
  expect([scripted(), checkTrees(place)]).toEqual([50, {}]);
  await visit(engine, place, ['SET TABLE t TYPE CACHED'], CRASH);
  await visit(engine, place, [], { stop: 'SHUTDOWN SCRIPT' });
  expect([scripted(), existsSync(`${place}.data`)]).toEqual([50, false]);
  await visit(engine, place, []);
  expect([scripted(), checkTrees(place)['PUBLIC.T'].length]).toEqual([0, 50]);
});

it('shows a snapshot its rows while another session changes them', async () => {
  const place = join(scratchFolder(), 'db');
  const [reader, writer] = [await open(place, ';hsqldb.tx=mvcc'), await open(place)];
  const sum = 'SELECT COUNT(*), SUM(id) FROM t';
  await rowsFrom(writer, TABLE, fill(100));
  const before = await rowsFrom(
    reader,
    'SET AUTOCOMMIT FALSE',
    'START TRANSACTION ISOLATION LEVEL SERIALIZABLE',
    sum,
  );
  await rowsFrom(
    writer,
    'UPDATE t SET id = id + 1000 WHERE MOD(id, 3) = 0',
    'DELETE FROM t WHERE id < 50',
    `INSERT INTO t VALUES (1, 'again')`,
  );
  expect(await rowsFrom(reader, sum)).toEqual(before);
  expect(await rowsFrom(reader, 'COMMIT', sum)).toEqual(await rowsFrom(writer, sum, 'SHUTDOWN'));
  expect(checkTrees(place)['PUBLIC.T']).toHaveLength(68);
});
