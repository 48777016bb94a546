import { readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { salvageDatabase } from '../../../src-engine/index.ts';
import { engine } from '../../support/engine.mjs';
import { CRASH, fingerprint, scratchFolder, visit } from '../../support/scratch.mjs';
import { checkTrees, rootsIn } from './trees.mjs';
import { SMALL_CACHE, numbers } from './twins.mjs';

const [LEFT, RIGHT, PARENT, VALUES] = [8, 12, 16, 20];
const TABLE = [
  'CREATE CACHED TABLE t(id INT PRIMARY KEY, name VARCHAR(400))',
  `INSERT INTO t SELECT n, 'row ' || n FROM ${numbers(1, 1000)}`,
];

async function database(statements = TABLE) {
  const folder = scratchFolder();
  const place = join(folder, 'db');
  await visit(engine, place + SMALL_CACHE, statements);
  return { folder, place, rows: checkTrees(place)['PUBLIC.T'] };
}

function patch(path, change) {
  const bytes = readFileSync(path);
  change(bytes);
  writeFileSync(path, bytes);
}

async function salvaged(place, table = 't') {
  const copy = join(scratchFolder(), 'copy');
  const { problems } = await salvageDatabase(place, copy);
  const ids = (await visit(engine, copy, [`SELECT id FROM ${table} ORDER BY id`])).map(Number);
  return { problems: problems.join('\n'), ids };
}

const idsTo = (last) => Array.from({ length: last }, (_, at) => at + 1);

it.each([
  ['an absurd size', 0, () => 2 ** 31 - 1, /claims 2147483647 bytes/, 999],
  ['an absurd length of text', VALUES + 6, () => 2 ** 31 - 1, /cannot be read/, 999],
  ['a link to itself', LEFT, (own) => own, /is not linked/, 1000],
  ['a link to the root', RIGHT, (_, root) => root, /is not linked/, 1000],
  ['a link out of the file', RIGHT, () => 2 ** 30, /leads nowhere/, 1000],
  ['a wrong parent', PARENT, (own) => own + 2, /is not linked/, 1000],
])('names the place of %s, and salvages the rest', async (_, offset, valueOf, problem, count) => {
  const { folder, place, rows } = await database();
  const { position } = rows[255];
  patch(`${place}.data`, (bytes) =>
    bytes.writeInt32BE(valueOf(position / 32, rootsIn(place)[0].roots[0]), position + offset),
  );
  const before = fingerprint(folder);
  const reading = visit(engine, `${place};readonly=true`, ['SELECT * FROM t']);
  await expect(reading).rejects.toThrow(/S1000 .*db\.data, byte \d+: A row of T /);
  await expect(reading).rejects.toThrow(problem);
  const { problems, ids } = await salvaged(place);
  expect(problems).toMatch(/db\.data, byte \d+/);
  expect(ids).toEqual(idsTo(1000).filter((id) => count === 1000 || id !== 256));
  expect(fingerprint(folder)).toEqual(before);
});

it('refuses a file that is cut short, and salvages each whole row though the root is gone', async () => {
  const { place, rows } = await database();
  const end = rows[300].position + 9;
  truncateSync(`${place}.data`, end);
  await expect(visit(engine, place, [])).rejects.toThrow(
    `db.data, byte ${end}: The file is cut short`,
  );
  const { problems, ids } = await salvaged(place);
  expect(ids).toEqual(idsTo(300));
  expect(problems).toContain('T should have 1000 rows, and 300 were saved');
});

it('names a data file that is missing', async () => {
  const { place } = await database();
  rmSync(`${place}.data`);
  await expect(visit(engine, place, [])).rejects.toThrow(/db\.data.*missing/);
  expect((await salvaged(place)).ids).toEqual([]);
});

it('salvages around a wiped block, and revives no deleted row and none of another table', async () => {
  const { place, rows } = await database([
    ...TABLE,
    ...TABLE.map((sql) => sql.replace(' t', ' twin')),
    ...TABLE.map((sql) => sql.replace(' t', ' gone')),
    'UPDATE twin SET id = -id',
    'DELETE FROM t WHERE MOD(id, 3) = 0',
    'DROP TABLE gone',
  ]);
  const [start, end] = [rows[300].position, rows[400].position];
  patch(`${place}.data`, (bytes) => bytes.fill(0, start, end));
  const kept = idsTo(1000)
    .filter((id) => id % 3 !== 0)
    .toSpliced(300, 100);
  expect((await salvaged(place)).ids).toEqual(kept);
  expect((await salvaged(place, 'twin')).ids).toHaveLength(1000);
});

it('salvages the commits in the log too, and notices a backup that is missing', async () => {
  const { place } = await database([...TABLE, `UPDATE t SET name = REPEAT('x', 400)`]);
  await visit(
    engine,
    place + SMALL_CACHE,
    [
      'DELETE FROM t WHERE id > 900',
      'SET AUTOCOMMIT FALSE',
      'UPDATE t SET id = -id',
      'UPDATE t SET id = id * 2',
    ],
    CRASH,
  );
  expect(await salvaged(place)).toEqual({ problems: '', ids: idsTo(900) });
  rmSync(`${place}.backup`);
  await expect(visit(engine, place, [])).rejects.toThrow(/db\.backup: It is missing/);
});

it('saves nothing over a table in which a change met damage', async () => {
  const { place, rows } = await database();
  patch(`${place}.data`, (bytes) => bytes.writeInt32BE(1, rows[254].position + PARENT));
  const before = readFileSync(`${place}.data`);
  const connection = await engine.connect(`jdbc:hsqldb:file:${place}`);
  await connection.execute('DELETE FROM t WHERE id = 257; DELETE FROM t WHERE id = 255');
  expect((await connection.execute('SELECT COUNT(name) FROM t')).message).toMatch(/db\.data, byte/);
  expect((await connection.execute('CHECKPOINT DEFRAG')).message).toMatch(/db\.data, byte/);
  await connection.execute('SHUTDOWN IMMEDIATELY');
  expect(readFileSync(`${place}.data`).equals(before)).toBe(true);
});
