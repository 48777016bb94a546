import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { sampleDataScript } from '../../../renderer/templates/sample-data.ts';
import { describeOn, newDatabase } from '../../drivers/databases.mjs';
import { connectToWebApp, makeHome, startWebApp } from '../../support/web-app.mjs';

const home = makeHome();
const CROSSED = 'demo_item a, demo_item b, demo_item c, demo_item d, demo_item e';
const ROUTINES = {
  hsql: 'CREATE FUNCTION f() RETURNS INT BEGIN ATOMIC DECLARE a INT; SET a = 7; RETURN a; END; VALUES f()',
  postgres:
    'CREATE FUNCTION f() RETURNS int AS $$ BEGIN PERFORM 1; RETURN 7; END $$ LANGUAGE plpgsql; SELECT f()',
  mysql:
    'DELIMITER //\nCREATE FUNCTION f() RETURNS INT BEGIN DECLARE a INT; SET a = 7; RETURN a; END//\nDELIMITER ;\nSELECT f()',
  sqlite: 'CREATE TRIGGER g AFTER DELETE ON demo_product BEGIN SELECT 1; SELECT 2; END; SELECT 7',
};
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

describeOn(['hsql', 'postgres', 'mysql', 'sqlite'], 'the workbench', (kind) => {
  let target, connectionId;
  const run = (sql) => client.run(connectionId, sql);
  const task = (name, request) => api.task({ connectionId, jobId: 'job', name, request });
  const state = async () => (await api.start()).connections.find(({ id }) => id === connectionId);
  const items = async () => Number((await run('SELECT COUNT(*) FROM demo_item')).rows[0][0]);

  beforeAll(async () => {
    target = { kind: 'url', url: await newDatabase(kind) };
    connectionId = await client.open(target);
    expect((await run(sampleDataScript())).failure).toBeNull();
  });
  afterAll(() => api.disconnect({ connectionId }));

  it('gives completion the columns and foreign keys of the current schema', async () => {
    const { name: schema } = (await task('schemaNames')).find(({ current }) => current);
    const { name } = (await task('tableNames', { schema })).find((table) =>
      /item/i.test(table.name),
    );
    const { columns, foreignKeys } = await task('tableOutline', { schema, name });
    expect(columns.map(({ isKey }) => isKey)).toEqual([true, true, false]);
    expect(foreignKeys).toHaveLength(2);
  });

  it("runs a routine's body as one statement", async () => {
    expect(await run(ROUTINES[kind])).toMatchObject({
      failure: null,
      statementCount: 2,
      rows: [['7']],
    });
  });

  it('binds typed text to numbers, dates and limits', async () => {
    const sql = `SELECT customer_id FROM demo_invoice WHERE issued > ? GROUP BY customer_id
      HAVING COUNT(*) > ? ORDER BY 1 LIMIT ?`;
    const parameters = [['2025-01-01', '1', '3']];
    expect(await api.run({ connectionId, runId: `bound ${kind}`, sql, parameters })).toMatchObject({
      failure: null,
      results: [{ rowCount: 3 }],
    });
  });

  it('shows a transaction from its first change until it ends', async () => {
    await task('setAutoCommit', false);
    const before = await items();
    expect(await state()).toMatchObject({ autoCommit: false, inTransaction: false });
    for (const [ending, left] of [
      ['rollback', before],
      ['commit', before - 3],
    ]) {
      await run('DELETE FROM demo_item WHERE invoice_id = 1');
      expect((await state()).inTransaction).toBe(true);
      await task(ending);
      expect([await items(), (await state()).inTransaction]).toEqual([left, false]);
    }
    await task('setAutoCommit', true);
  });

  it.runIf(kind === 'postgres')(
    'does not call it a commit when a failed transaction is rolled back',
    async () => {
      await run('BEGIN; DELETE FROM demo_item; SELECT 1 / 0');
      expect(await state()).toMatchObject({ autoCommit: true, inTransaction: true });
      await expect(task('commit')).rejects.toMatchObject({
        message: expect.stringContaining('rolled back'),
      });
      expect((await state()).inTransaction).toBe(false);
    },
  );

  it('cancels a statement, and goes on', async () => {
    const runId = `long ${kind}`;
    const sum = 'a.quantity * b.quantity + c.quantity * d.quantity * e.quantity';
    const running = api.run({ connectionId, runId, sql: `SELECT SUM(${sum}) FROM ${CROSSED}` });
    const ticks = () => client.events.filter(({ detail }) => detail?.runId === runId).length;
    await vi.waitUntil(() => ticks() > 1, { timeout: 60_000 });
    await api.cancelRun({ runId });
    expect((await running).status).toBe('cancelled');
    expect(await items()).toBeGreaterThan(0);
  });

  it('saves a result as statements that the same database runs', async () => {
    const { runId, rows } = await run('SELECT * FROM demo_item WHERE invoice_id = 2 ORDER BY 2');
    const path = join(home, `${kind}.sql`);
    await api.saveResult({ connectionId, jobId: 'job', runId, statement: 1, path, format: 'sql' });
    const again = `DELETE FROM demo_item WHERE invoice_id = 2; ${readFileSync(path, 'utf8')}
      SELECT * FROM demo_item WHERE invoice_id = 2 ORDER BY 2`;
    expect(await run(again)).toMatchObject({ failure: null, rows });
  });

  it('runs a script from its file, and names the line that fails', async () => {
    const path = join(home, `${kind}-file.sql`);
    const rows = async () => (await run('SELECT n FROM filed ORDER BY n')).rows.flat();
    writeFileSync(
      path,
      'CREATE TABLE filed (n INT);\nINSERT INTO filed VALUES (1), (2); SELECT * FROM filed',
    );
    expect(await task('runScriptFile', { path, commitsOnce: true })).toEqual({
      statements: 3,
      rowsChanged: 2,
    });
    writeFileSync(path, 'INSERT INTO filed VALUES (3);\n\nINSERT INTO absent VALUES (4);');
    for (const [commitsOnce, left] of [
      [true, ['1', '2']],
      [false, ['1', '2', '3']],
    ]) {
      await expect(task('runScriptFile', { path, commitsOnce })).rejects.toMatchObject({
        message: expect.stringMatching(/^Line 3: .*absent/i),
      });
      expect(await rows()).toEqual(left);
      expect(await state()).toMatchObject({ autoCommit: true, inTransaction: false });
    }
  });

  it('refuses changes on a read-only connection', async () => {
    const { id } = (await api.connect({ target, readOnly: true })).connection;
    expect((await client.run(id, 'DELETE FROM demo_item')).failure.sqlState).toBe('25006');
    expect((await client.run(id, 'SELECT COUNT(*) FROM demo_product')).rows).toEqual([['30']]);
    await api.disconnect({ connectionId: id });
  });

  it.runIf(kind === 'postgres' || kind === 'mysql')(
    'says when the link is lost, and reconnects on request',
    async () => {
      await run(
        kind === 'mysql' ? 'KILL CONNECTION_ID()' : 'SELECT pg_terminate_backend(pg_backend_pid())',
      );
      await vi.waitUntil(async () => (await state()).lost, { timeout: 30_000 });
      await api.reconnect({ connectionId });
      expect(await items()).toBeGreaterThan(0);
    },
  );

  it('tells the page no password', async () => {
    const told = [client.events, await api.recentConnections(), await api.start()];
    expect(JSON.stringify(told)).not.toMatch(/se(:|%3A)cr/);
  });
});
