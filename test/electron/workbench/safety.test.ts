import { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { makeDatabase, makeOlderDatabase } from '../../support/database-files.mjs';
import { connectToWebApp, makeHome, startWebApp } from '../../support/web-app.mjs';

const home = makeHome();
const ITEMS = `CREATE TABLE item (id INT); INSERT INTO item VALUES 41;
  CREATE PROCEDURE wipe() MODIFIES SQL DATA DELETE FROM item`;
let app, client, api;

beforeAll(async () => {
  app = await startWebApp(home, ['web']);
  client = await connectToWebApp(app.address);
  api = client.api;
});
afterAll(async () => {
  await app.stop();
  rmSync(home, { recursive: true });
});

const summaryOf = async (id) => (await api.start()).connections.find((each) => each.id === id);
const filesOf = (path) =>
  readdirSync(dirname(path)).map((name) => [name, readFileSync(join(dirname(path), name), 'hex')]);

it('refuses every change on a read-only connection, and none on the one beside it', async () => {
  const target = { kind: 'url', url: 'jdbc:hsqldb:mem:guarded' };
  const { id } = (await api.connect({ target, readOnly: true })).connection;
  const writer = await client.open(target);
  expect((await client.run(writer, ITEMS)).status).toBe('done');
  for (const sql of [
    'DELETE FROM item',
    'DROP TABLE item',
    'CALL wipe()',
    'VALUES 1 DELETE FROM item',
  ]) {
    expect((await client.run(id, sql)).failure?.sqlState, sql).toBe('25006');
  }
  expect((await client.run(id, 'SELECT * FROM item')).rows).toEqual([['41']]);
});

it('knows whether a transaction holds work, however it is begun and ended', async () => {
  const id = await client.open({ kind: 'url', url: 'jdbc:hsqldb:mem:pending' });
  for (const [sql, autoCommit, inTransaction] of [
    [ITEMS, true, false],
    ['SET AUTOCOMMIT FALSE; SELECT * FROM item', false, false],
    ['SAVEPOINT a; CALL wipe(); ROLLBACK TO SAVEPOINT a', false, true],
    ['CREATE TABLE other (n INT)', false, false],
    ['INSERT INTO item VALUES 1; SET AUTOCOMMIT TRUE', true, false],
    ['START TRANSACTION READ WRITE; INSERT INTO item VALUES 2', true, false],
  ]) {
    expect((await client.run(id, sql)).failure).toBeNull();
    expect(await summaryOf(id), sql).toMatchObject({ autoCommit, inTransaction });
  }
});

it('tests a connection without making, changing or locking a file', async () => {
  const path = await makeDatabase(home, 'tested/shop', ITEMS);
  const before = filesOf(path);
  expect(await api.testConnection({ target: { kind: 'file', path } })).toMatchObject({
    kind: 'reached',
  });
  const absent = { kind: 'url', url: 'jdbc:hsqldb:file:tested/typo' };
  await expect(api.testConnection({ target: absent })).rejects.toBeDefined();
  expect(filesOf(path)).toEqual(before);
});

it('leaves the files of an older 2.x as they are, until the user agrees', async () => {
  const path = await makeOlderDatabase(home, 'older/shop', ITEMS);
  const before = filesOf(path);
  const attempt = async (agreed) => {
    const connectionId = await client.open({ kind: 'file', path });
    const running = client.run(connectionId, 'SELECT * FROM item; INSERT INTO item VALUES 2');
    await vi.waitUntil(async () => (await summaryOf(connectionId)).awaitsUpgrade, {
      timeout: 60_000,
    });
    await api.answerUpgrade({ connectionId, agreed });
    const { status } = await running;
    await api.disconnect({ connectionId });
    return status;
  };
  expect(await attempt(false)).toBe('failed');
  expect(filesOf(path)).toEqual(before);
  expect(await attempt(true)).toBe('done');
  expect(readFileSync(`${path}.properties`, 'utf8')).toContain('version=2.7');
});

it('asks before it opens older files whose log would be written into them', async () => {
  const path = await makeOlderDatabase(
    home,
    'logged/shop',
    ITEMS,
    'INSERT INTO ITEM VALUES(7)\nCOMMIT\n',
  );
  const target = { kind: 'file', path };
  expect(await api.connect({ target })).toMatchObject({ kind: 'older', version: '2.3.4' });
  const { id } = (await api.connect({ target, readOnly: true })).connection;
  expect((await client.run(id, 'SELECT COUNT(*) FROM item')).rows).toEqual([['2']]);
  expect(existsSync(`${path}.log`)).toBe(true);
});

it('names the place of a bad line, and offers salvage', async () => {
  const path = await makeDatabase(home, 'damaged/shop', ITEMS);
  writeFileSync(`${path}.script`, 'INSERT INTO ITEM VALUES(((\n', { flag: 'a' });
  expect(await api.connect({ target: { kind: 'file', path } })).toMatchObject({
    kind: 'damaged',
    message: expect.stringMatching(/shop\.script.*line \d+/),
  });
});

it('has a commit in the log when it reports it, whatever the write delay', async () => {
  const path = await makeDatabase(home, 'slow/shop', `${ITEMS}; SET FILES WRITE DELAY 10`);
  const url = `jdbc:hsqldb:file:${path};sync_commits=false`;
  await client.run(await client.open({ kind: 'url', url }), 'INSERT INTO item VALUES 4242');
  expect(readFileSync(`${path}.log`, 'utf8')).toMatch(/4242\)\s+COMMIT/);
});
