import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readdirSync, readlinkSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, it, vi } from 'vitest';
import { connect, describeDatabase } from '../../src-engine/index.ts';
import { answerOf, engine } from '../support/engine.mjs';
import { CRASH, fingerprint, rowsFrom, scratchFolder, visit } from '../support/scratch.mjs';

const LIBRARY = pathToFileURL(join(import.meta.dirname, '../../dist/index.js'));
const MAKE = [
  'CREATE CACHED TABLE t(id INT PRIMARY KEY, body CLOB)',
  `INSERT INTO t VALUES (1, 'one')`,
];
/** A query takes numbers from the series of generated names, and no replay repeats it. */
const SHIFT = 'SELECT 1 FROM (VALUES 0)';
/** So this tells whether the database has stayed loaded. */
const KEY_NAME = `SELECT pk_name FROM information_schema.system_primarykeys WHERE table_name = 'T'`;
const plain = {
  async connect(url, login) {
    const connection = await connect(url, login);
    return { execute: (sql) => answerOf(connection, sql), close: () => connection.close() };
  },
};
const pass = (place, statements, login = {}) =>
  visit(plain, place, statements, { stop: null, ...login });

function inAnotherProcess(place, sql) {
  const program = `const { connect } = await import(${JSON.stringify(LIBRARY)});
    const connection = await connect('jdbc:hsqldb:file:' + process.argv[1]);
    await connection.execute(process.argv[2]);
    await connection.close();`;
  execFileSync(process.execPath, ['--input-type=module', '-e', program, place, sql]);
}

async function made(...more) {
  const folder = scratchFolder();
  const place = join(folder, 'db');
  const rows = await pass(place, [SHIFT, ...MAKE, ...more, KEY_NAME]);
  return { folder, place, keyName: rows.at(-1) };
}

afterEach(() => void vi.useRealTimers());

it('continues the database and its log with the next connection', async () => {
  const { folder, place, keyName } = await made();
  const next = await pass(place, [`INSERT INTO t VALUES (2, 'two')`, KEY_NAME]);
  expect(next).toEqual([keyName]);
  await pass(place, ['CHECKPOINT', `UPDATE t SET body = 'eins' WHERE id = 1`]);
  await pass(place, [`INSERT INTO t VALUES (3, 'three')`]);
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  const rows = await visit(engine, join(copy, 'db'), ['TABLE t']);
  expect(rows.join(' ')).toBe('1,eins 2,two 3,three');
});

it('holds no lock and no file between connections', async () => {
  const { folder, place } = await made('CHECKPOINT', `INSERT INTO t VALUES (2, 'two')`, 'TABLE t');
  expect(describeDatabase(place)?.isLocked).toBe(false);
  const descriptors = existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd') : [];
  const paths = descriptors
    .map((name) => `/proc/self/fd/${name}`)
    .filter((link) => existsSync(link))
    .map((link) => readlinkSync(link));
  expect(paths.filter((path) => path.startsWith(folder))).toEqual([]);
});

it('sees what another process has changed meanwhile, which ends with a checkpoint', async () => {
  const { folder, place } = await made();
  inAnotherProcess(place, `UPDATE t SET body = 'uno'`);
  expect(readdirSync(folder)).not.toContain('db.log');
  expect(await pass(place, ['TABLE t'])).toEqual([['1', 'uno']]);
});

it('reads a TEXT source again if it was edited meanwhile', async () => {
  const text = ['CREATE TEXT TABLE n(i INT)', `SET TABLE n SOURCE 'n.csv'`];
  const { folder, place } = await made(...text, 'INSERT INTO n VALUES 1');
  appendFileSync(join(folder, 'n.csv'), '2\n');
  expect(await pass(place, ['TABLE n'])).toEqual([['1'], ['2']]);
});

it('begins afresh if the files were deleted meanwhile', async () => {
  const { folder, place } = await made();
  rmSync(folder, { recursive: true });
  await expect(pass(place, ['TABLE t'])).rejects.toThrow(/42501/);
});

it('asks the next connection for the password and the key', async () => {
  const place = join(scratchFolder(), 'db');
  const keyed = `${place};crypt_type=AES;crypt_key=${'5e'.repeat(16)}`;
  const login = { password: 'tiger' };
  await pass(keyed, MAKE, login);
  await expect(pass(place, [], login)).rejects.toThrow(/crypt_key/);
  await pass(keyed, [], login);
  await expect(pass(keyed, [], { password: 'lion' })).rejects.toMatchObject({ sqlState: '28000' });
  expect(await pass(keyed, ['TABLE t'], login)).toEqual([['1', 'one']]);
});

it('forgets the database after a minute, and writes nothing then', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const { folder, place, keyName } = await made();
  const before = fingerprint(folder);
  vi.advanceTimersByTime(60_000);
  expect(fingerprint(folder)).toEqual(before);
  const [row, next] = await pass(place, ['TABLE t', KEY_NAME]);
  expect(row).toEqual(['1', 'one']);
  expect(next).not.toEqual(keyName);
});

it('saves what was kept out of the log', async () => {
  const { place } = await made('SET FILES LOG FALSE', `INSERT INTO t VALUES (2, 'two')`);
  expect(await visit(engine, `${place};readonly=true`, ['SELECT id FROM t'])).toEqual([
    ['1'],
    ['2'],
  ]);
});

it.each([
  ['ALTER SPECIFIC ROUTINE NAME BODY RETURN 7', 'VALUES f()', '7'],
  ['DROP SPECIFIC FUNCTION NAME', 'SELECT COUNT(*) FROM ROUTINES', '0'],
  ['GRANT EXECUTE ON SPECIFIC ROUTINE NAME TO r', 'SELECT COUNT(*) FROM GRANTS', '1'],
])('recovers %s, though a replay generates other names', async (change, question, answer) => {
  const place = join(scratchFolder(), 'db');
  const spell = (sql) =>
    sql
      .replace('ROUTINES', `information_schema.routines WHERE routine_name = 'F'`)
      .replace('GRANTS', `information_schema.routine_privileges WHERE grantee = 'R'`);
  const connection = await engine.connect(`jdbc:hsqldb:file:${place}`);
  const make = ['CREATE ROLE r', SHIFT, 'CREATE FUNCTION f() RETURNS INT RETURN 1'];
  const [, [name]] = await rowsFrom(
    connection,
    ...make,
    spell('SELECT specific_name FROM ROUTINES'),
  );
  await rowsFrom(connection, change.replace('NAME', name), CRASH.stop);
  expect(await visit(engine, place, [spell(question)])).toEqual([[answer]]);
});
