import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { connect, exportData } from '../../../dist/index.js';
import { makeDatabase } from '../../support/database-files.mjs';
import { connectToWebApp, makeHome, startWebApp } from '../../support/web-app.mjs';

const home = makeHome();
const DIGITS = 'CREATE TABLE d (n INT); INSERT INTO d VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9';
const TRILLION_ROWS = 'FROM d a, d b, d c, d e, d f, d g, d h, d i, d j, d k, d l, d m';
const PATIENTLY = { timeout: 60_000 };
let app, client, api, memory;

beforeAll(async () => {
  app = await startWebApp(home, ['web']);
  client = await connectToWebApp(app.address);
  api = client.api;
  memory = await client.open({ kind: 'url', url: 'jdbc:hsqldb:mem:shared' });
  await client.run(memory, DIGITS);
});
afterAll(async () => {
  await app.stop();
  rmSync(home, { recursive: true });
});

it('stops a script at its first failure, and places that in the whole text', async () => {
  const sql =
    'CREATE TABLE s (n INT); INSERT INTO s VALUES 1, 2;\nSELECT gone FROM s; DROP TABLE s';
  const { failure, ...report } = await client.run(memory, sql);
  expect(report).toMatchObject({
    status: 'failed',
    statementCount: 4,
    completed: 2,
    rowsChanged: 2,
  });
  expect([failure.sqlState, sql.slice(failure.position.start, failure.position.end)]).toEqual([
    '42501',
    'gone',
  ]);
  expect((await client.run(memory, 'SELECT COUNT(*) FROM s')).rows).toEqual([['2']]);
});

it('tells of a change to the schema after DDL only', async () => {
  const told = () => client.events.filter(({ name }) => name === 'schemaChanged').length;
  const before = told();
  await client.run(memory, '-- A comment\nSELECT * FROM d; UPDATE d SET n = n');
  expect(told()).toBe(before);
  await client.run(memory, '/* A comment */ create table made (n INT)');
  expect(told()).toBe(before + 1);
});

it('gives the first rows of an endless result at once, and keeps them when it is cancelled', async () => {
  const running = api.run({
    connectionId: memory,
    runId: 'endless',
    sql: `SELECT a.n ${TRILLION_ROWS}`,
  });
  await vi.waitUntil(
    () =>
      client.events.some(
        ({ detail }) => detail.runId === 'endless' && detail.results[0]?.rowCount >= 50,
      ),
    PATIENTLY,
  );
  expect(
    (await api.task({ connectionId: memory, jobId: 'j', name: 'schemas' })).length,
  ).toBeGreaterThan(0);
  await api.cancelRun({ runId: 'endless' });
  expect(await running).toMatchObject({ status: 'cancelled', results: [{ complete: false }] });
  const window = { runId: 'endless', statement: 1, start: 0, count: 50 };
  expect(await api.readRows(window)).toHaveLength(50);
  await api.releaseRun({ runId: 'endless' });
  await expect(api.readRows(window)).rejects.toMatchObject({
    message: 'That result is no longer kept',
  });
});

it('answers for one database while another is busy, and can disconnect the busy one', async () => {
  const busy = await client.open({ kind: 'url', url: 'jdbc:hsqldb:mem:busy' });
  await client.run(busy, DIGITS);
  const running = client.run(busy, `SELECT SUM(a.n + m.n) ${TRILLION_ROWS}`);
  expect((await client.run(memory, 'VALUES 1')).rows).toEqual([['1']]);
  await api.disconnect({ connectionId: busy });
  expect((await running).status).toBe('cancelled');
});

it('sends only the start of a long value, and the rest on request', async () => {
  const text = `x${'😀'.repeat(400)}end`;
  const { runId, rows } = await client.run(memory, `VALUES '${text}'`);
  expect(rows).toMatchObject([[{ preview: text.slice(0, 511), length: 804 }]]);
  expect(
    await api.readValue({ runId, statement: 1, row: 0, column: 0, start: 0, count: 9999 }),
  ).toBe(text);
});

it('saves a result from the rows that it holds, exactly as an export of the query would', async () => {
  const sql = `SELECT 9007199254740993 a, 12345678901234567890123456.7890 b, 1.5E-7 c, TRUE d, X'00ff' e,
    DATE '0001-01-01' f, TIME '01:02:03.5+05:30' g, TIMESTAMP '2024-03-10 02:30:00.25' h,
    TIMESTAMP '2024-03-10 02:30:00-08:00' i, INTERVAL '1 02:03' DAY TO MINUTE j, CAST(NULL AS INT) k,
    '=1+1' l, CAST(REPEAT('é"', 400) AS CLOB) m, CAST(X'0a' AS BLOB) n, B'101' o,
    CAST('123e4567-e89b-12d3-a456-426614174000' AS UUID) p, ARRAY[1, NULL] q, ARRAY['it''s', ','] r FROM (VALUES 0)`;
  const { runId } = await client.run(memory, sql);
  const direct = await connect('jdbc:hsqldb:mem:direct');
  for (const format of ['csv', 'json', 'sql']) {
    const [path, exported] = [join(home, `saved.${format}`), join(home, `exported.${format}`)];
    await api.saveResult({ connectionId: memory, jobId: 'j', runId, statement: 1, path, format });
    await exportData(direct, { kind: 'query', sql }, exported, { format });
    expect(readFileSync(path, 'utf8')).toBe(readFileSync(exported, 'utf8'));
  }
});

it('knows a file by any of its names, and unlocks it on disconnect', async () => {
  const path = await makeDatabase(home, 'one/shop', DIGITS);
  const connectionId = await client.open({
    kind: 'url',
    url: 'jdbc:hsqldb:file:one/shop;shutdown=false',
  });
  for (const name of ['one/shop.script', '~/one/shop.properties', 'one']) {
    expect(await client.open({ kind: 'file', path: name })).toBe(connectionId);
  }
  expect(existsSync(`${path}.lck`)).toBe(true);
  await api.disconnect({ connectionId });
  expect(existsSync(`${path}.lck`)).toBe(false);
});

it('leaves no lock after a refused password', async () => {
  const path = await makeDatabase(home, 'guarded', DIGITS, { password: 'tiger' });
  expect(await api.connect({ target: { kind: 'file', path } })).toEqual({
    kind: 'refused',
    name: 'guarded',
    user: 'SA',
  });
  expect(existsSync(`${path}.lck`)).toBe(false);
});

it('makes nothing of a path that is no database', async () => {
  writeFileSync(join(home, 'notes.txt'), '');
  await expect(client.open({ kind: 'file', path: 'notes.txt' })).rejects.toMatchObject({
    message: expect.stringContaining('is not a database'),
  });
  await expect(client.open({ kind: 'file', path: 'typo.script' })).rejects.toMatchObject({
    message: expect.stringContaining('There is no database'),
  });
  expect(existsSync(join(home, 'typo.properties'))).toBe(false);
});

it('keeps saved passwords from the page', async () => {
  writeFileSync(
    join(home, 'dbmanager.rc'),
    'urlid a\nurl jdbc:hsqldb:mem:a;password=tiger\npassword lion',
  );
  const told = [
    await api.savedConnections(),
    await api.connect({ target: { kind: 'saved', id: 'a' } }),
  ];
  expect(told[1].connection.address).toBe('jdbc:hsqldb:mem:a;password=***');
  expect(JSON.stringify([told, client.events])).not.toMatch(/tiger|lion/);
});

it('starts with damaged settings, and sets them aside', async () => {
  await api.saveSettings({ theme: 'dark' });
  writeFileSync(join(home, '.data/settings.json'), '{"theme');
  expect((await api.start()).settings).toEqual({ theme: 'system', options: {} });
  expect(readFileSync(join(home, '.data/settings.json.unreadable'), 'utf8')).toBe('{"theme');
});

it('closes its databases cleanly when it is told to stop', async () => {
  const other = await startWebApp(home, ['web']);
  const page = await connectToWebApp(other.address);
  await page.run(await page.open({ kind: 'file', path: 'made', create: true }), DIGITS);
  expect(await other.stop()).toBe(0);
  expect(existsSync(join(home, 'made.lck'))).toBe(false);
  expect(readFileSync(join(home, 'made.script'), 'utf8')).toContain('INSERT INTO D VALUES(9)');
});
