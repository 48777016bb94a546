import { randomBytes } from 'node:crypto';
import { readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, it } from 'vitest';
import { connect, salvageDatabase } from '../../src-engine/index.ts';
import { engine } from '../support/engine.mjs';
import { CRASH, fingerprint, scratchFolder, visit } from '../support/scratch.mjs';

const TABLE = ['SET FILES LOB SCALE 1', 'CREATE TABLE t(id INT PRIMARY KEY, body CLOB)'];
const put = (id, size) => `INSERT INTO t VALUES (${id}, REPEAT('${id}', ${size}))`;
const COUNTS = 'SELECT lob_usage_count FROM system_lobs.lob_ids';

it('shares one object among rows, and frees it at the checkpoint after the last has gone', async () => {
  const place = join(scratchFolder(), 'db');
  const copy = 'INSERT INTO t SELECT 2, body FROM t';
  expect(await visit(engine, place, [...TABLE, put(1, 5000), copy, COUNTS])).toEqual([['2']]);
  expect(statSync(`${place}.lobs`).size).toBe(10 << 10);
  const steps = ['DELETE FROM t WHERE id = 1', 'CHECKPOINT', 'SELECT LENGTH(body) FROM t'];
  expect(await visit(engine, place, [...steps, 'DROP TABLE t'])).toEqual([['5000']]);
  expect(statSync(`${place}.lobs`).size).toBe(0);
});

it.each(['MEMORY', 'CACHED'])('keeps a long stream in a %s table', async (storage) => {
  const url = `jdbc:hsqldb:file:${join(scratchFolder(), 'db')};shutdown=true`;
  const bytes = randomBytes(5_000_000);
  for (const isNew of [true, false]) {
    const connection = await connect(url);
    if (isNew) {
      await connection.execute(`CREATE ${storage} TABLE t (body BLOB)`);
      await connection.execute('INSERT INTO t VALUES ?', [Readable.from([bytes])]);
    }
    const rows = await connection.query('TABLE t');
    await rows.next();
    expect(bytes.equals(rows.getBytes(1))).toBe(true);
    await connection.close();
  }
});

it('fills the room of freed objects, and keeps none that was rolled back', async () => {
  const place = join(scratchFolder(), 'db');
  const statements = [put(1, 2048), put(2, 100), 'DELETE FROM t WHERE id = 1', 'CHECKPOINT'];
  const undone = ['SET AUTOCOMMIT FALSE', put(9, 9000), 'ROLLBACK'];
  await visit(
    engine,
    place,
    [...TABLE, ...statements, put(3, 512), put(4, 1200), ...undone],
    CRASH,
  );
  expect(statSync(`${place}.lobs`).size).toBe(5 << 10);
  const lengths = `SELECT id, LENGTH(REPLACE(CAST(body AS VARCHAR(9999)), CAST(id AS CHAR))), LENGTH(body) FROM t`;
  expect(await visit(engine, place, [lengths])).toEqual([
    ['2', '0', '100'],
    ['3', '0', '512'],
    ['4', '0', '1200'],
  ]);
});

it('checks the counts that it finds before it frees anything', async () => {
  const place = join(scratchFolder(), 'db');
  await visit(engine, place, [...TABLE, put(1, 3)]);
  const script = readFileSync(`${place}.script`, 'latin1');
  writeFileSync(
    `${place}.script`,
    script.replace('LOB_IDS VALUES(1,3,1,', 'LOB_IDS VALUES(1,3,0,'),
  );
  expect(await visit(engine, place, [COUNTS, 'CHECKPOINT', COUNTS, 'TABLE t'])).toEqual([
    ['0'],
    ['1'],
    ['1', '111'],
  ]);
});

it('reads only the blocks that are asked for, names missing ones, and salvages the rest', async () => {
  const folder = scratchFolder();
  const place = join(folder, 'db');
  await visit(engine, place, [...TABLE, put(1, 10), put(2, 1_000_000)]);
  truncateSync(`${place}.lobs`, 3 << 10);
  const start = 'SELECT LENGTH(body), SUBSTRING(body FROM 1 FOR 3) FROM t';
  expect(await visit(engine, place, [start])).toEqual([
    ['10', '111'],
    ['1000000', '222'],
  ]);
  await expect(visit(engine, place, ['TABLE t'])).rejects.toThrow(
    /db\.lobs, large object 2: .*byte 3072/,
  );
  const { problems } = await salvageDatabase(place, join(folder, 'saved'));
  expect(problems).toEqual([expect.stringMatching(/Large object 2: Its length is now 1024/)]);
  expect(await visit(engine, join(folder, 'saved'), [start])).toEqual([
    ['10', '111'],
    ['1024', '222'],
  ]);
});

it('refuses an absurd length at once', async () => {
  const place = join(scratchFolder(), 'db');
  await visit(engine, place, [...TABLE, put(1, 3)]);
  const script = readFileSync(`${place}.script`, 'latin1');
  writeFileSync(
    `${place}.script`,
    script.replace('LOB_IDS VALUES(1,3,', `LOB_IDS VALUES(1,${2 ** 50},`),
  );
  await expect(visit(engine, place, ['TABLE t'])).rejects.toThrow(/blocks are missing/);
});

it('hides the content under a key, and keeps its layout while it has any', async () => {
  const base = join(scratchFolder(), 'db');
  const place = `${base};crypt_type=AES;crypt_key=${'1f'.repeat(16)}`;
  await visit(engine, place, ['CREATE TABLE t(b BLOB)', `INSERT INTO t VALUES X'5345435245540a'`]);
  expect(readFileSync(`${base}.lobs`).includes('SECRET')).toBe(false);
  await expect(visit(engine, `${place};crypt_lobs=false`, ['TABLE t'])).rejects.toThrow(
    /crypt_lobs/,
  );
  await expect(visit(engine, place, ['SET FILES LOB SCALE 2'])).rejects.toThrow(/cannot change/);
});

it('holds new objects in memory when the files are read-only', async () => {
  const folder = scratchFolder();
  await visit(engine, join(folder, 'db'), [...TABLE, put(1, 2)]);
  const before = fingerprint(folder);
  const rows = await visit(engine, join(folder, 'db;files_readonly=true'), [put(2, 2), 'TABLE t']);
  expect([rows, fingerprint(folder)]).toEqual([
    [
      ['1', '11'],
      ['2', '22'],
    ],
    before,
  ]);
});
