import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { ConnectionManager } from '../../../electron/workbench/connection-manager.ts';
import { WorkerPool } from '../../../electron/workbench/database-worker.ts';
import { Run } from '../../../electron/workbench/run.ts';
import { ROOT } from '../../support/web-app.mjs';

vi.mock('../../../electron/workbench/locations.ts', async (original) => ({
  ...(await original()),
  appFile: (path) => join(ROOT, 'dist', path),
}));

it('says so when a worker dies, and reconnects under the same id', async () => {
  const pool = new WorkerPool();
  const manager = new ConnectionManager(pool, () => {});
  const destination = { name: 'a', settings: { url: 'jdbc:hsqldb:mem:a' } };
  const { id } = (await manager.connect(destination, false)).connection;
  const run = () => new Run('run').perform(manager.sessionOf(id), 'VALUES 1', () => {});

  await pool.close();
  expect(manager.summaries).toMatchObject([{ id, lost: 'The database stopped unexpectedly' }]);
  expect(run).toThrow('Reconnect');

  await manager.reconnect(id);
  expect(await run()).toMatchObject({ status: 'done', results: [{ rowCount: 1 }] });
  await pool.close();
});
