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
  const destination = { name: 'a', settings: { url: 'jdbc:hsqldb:mem:a' }, readOnly: false };
  const { id } = await manager.connect(destination, null);

  await pool.close();
  await vi.waitUntil(() => manager.summaries[0].warnings.length > 0, { timeout: 60_000 });
  expect(manager.summaries).toMatchObject([{ id, lost: null }]);
  expect(manager.summaries[0].warnings[0]).toMatch(/stopped unexpectedly.*reconnected.*empty now/);

  const script = { sql: 'VALUES 1', parameters: [] };
  expect(await new Run('run').perform(manager.sessionOf(id), script, () => {})).toMatchObject({
    status: 'done',
    results: [{ rowCount: 1 }],
  });
  await manager.close();
  await pool.close();
});
