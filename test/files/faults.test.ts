// The kinds of fault share the operations among them. With EVERY_FAULT=true each meets them all.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { engine } from '../support/engine.mjs';
import { LEDGER, entriesIn, entry } from '../support/ledger.mjs';
import { CRASH, scratchFolder, visit } from '../support/scratch.mjs';
import { FAULTS, breakDisk } from './faulty-disk.mjs';

/** A number commits that entry. The visit begins by recovering entry 1 from a log. */
const STEPS = [2, 'CHECKPOINT DEFRAG', 'CREATE TABLE later(a INT)', 3, 'SHUTDOWN'];
const STRIDE = process.env.EVERY_FAULT ? 1 : FAULTS.length;
const OPTIONS =
  ';hsqldb.write_delay=false;hsqldb.lock_file=false;hsqldb.lob_file_scale=1;hsqldb.cache_size=100';

function expectFileError(error): void {
  expect(error.sqlState).toBe('S1000');
}

/** Gives the entries that were reported as committed, and those that were reported as failed. */
async function work(url) {
  const outcome = { committed: [1], failed: [] as number[], hasTable: false };
  const connection = await engine.connect(url).catch(expectFileError);
  if (!connection) return outcome;
  await connection.execute('SET AUTOCOMMIT FALSE');
  for (const step of STEPS) {
    const isEntry = typeof step === 'number';
    const { state } = await connection.execute(
      isEntry ? [...entry(step), 'COMMIT'].join(';') : step,
    );
    if (state) await connection.execute('ROLLBACK');
    if (isEntry) outcome[state ? 'failed' : 'committed'].push(step);
    else if (step.startsWith('CREATE')) outcome.hasTable = !state;
  }
  await connection.close().catch(expectFileError);
  return outcome;
}

it.each(FAULTS)(
  'loses no commit when each operation on the disk in turn meets: %s',
  { timeout: 600_000 / STRIDE },
  async (fault) => {
    const [model, folder] = [scratchFolder(), scratchFolder()];
    await visit(engine, join(model, 'db') + OPTIONS, [...LEDGER, 'CHECKPOINT', ...entry(1)], CRASH);
    const url = `jdbc:hsqldb:file:${join(folder, 'db')}${OPTIONS}`;
    const kinds = new Set();
    for (let failAt = FAULTS.indexOf(fault) % STRIDE; ; failAt += STRIDE) {
      rmSync(folder, { recursive: true });
      cpSync(model, folder, { recursive: true });
      const { operations, repair } = breakDisk(fault, failAt);
      const { committed, failed, hasTable } = await work(url).finally(repair);
      if (failAt >= operations.length) break;
      kinds.add(operations[failAt]);
      const place = `operation ${failAt} (${operations.slice(Math.max(0, failAt - 3), failAt + 1).join()})`;
      const healthy = breakDisk('error', Infinity);
      try {
        const connection = await engine.connect(url);
        const found = await entriesIn(connection);
        // A disk that has stopped cannot take back the commit that it was saving.
        const inDoubt = fault === 'crash' || fault === 'power' ? failed.slice(0, 1) : [];
        for (const ids of Object.values<number[]>(found)) {
          expect(ids.filter((id) => !inDoubt.includes(id))).toEqual(committed);
        }
        expect(found.CACHED).toEqual(found.MEMORY);
        if (hasTable) expect(await connection.execute('TABLE later')).toHaveProperty('rows');
        await connection.close();
      } catch (error) {
        throw new Error(`After ${place}: ${String(error)}`, { cause: error });
      } finally {
        healthy.repair();
      }
    }
    expect([...kinds]).toEqual(expect.arrayContaining(['write', 'sync', 'rename']));
  },
);
