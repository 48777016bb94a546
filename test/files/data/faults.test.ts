// A table larger than its cache, so that faults meet pages that are written in mid-transaction.
// EVERY_FAULT=true fails every operation. With FAULT_JUDGE=true real HSQLDB reads each outcome too.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { engine } from '../../support/engine.mjs';
import { startJudge } from '../../support/judge.mjs';
import { CRASH, scratchFolder, visit } from '../../support/scratch.mjs';
import { FAULTS, breakDisk } from '../faulty-disk.mjs';
import { checkTrees } from './trees.mjs';
import { SMALL_CACHE, numbers } from './twins.mjs';

const STRIDE = process.env.EVERY_FAULT ? 1 : 47;
const OPTIONS = `${SMALL_CACHE};hsqldb.write_delay=false`;
const SPILL = ['UPDATE t SET id = -id', 'ROLLBACK'];
/** Each commit adds its own power of two to some rows. */
const add = (bit) => `UPDATE t SET bits = bits + ${bit} WHERE MOD(id, 8) = 0`;
const STEPS = [...SPILL, 2, 'CHECKPOINT', 'CREATE INDEX late ON t(bits)', 4, 'SHUTDOWN'];
const READ = [
  'SELECT COUNT(*), SUM(id), SUM(LENGTH(body)) FROM t',
  'SELECT DISTINCT bits FROM t WHERE MOD(id, 8) = 0',
];

async function work(place) {
  const outcome = { committed: 1, firstFailed: 0 };
  const connection = await engine.connect(`jdbc:hsqldb:file:${place}`).catch(() => undefined);
  if (!connection) return outcome;
  await connection.execute('SET AUTOCOMMIT FALSE');
  for (const step of STEPS) {
    const { state } = await connection.execute(
      typeof step === 'number' ? `${add(step)}; COMMIT` : step,
    );
    if (state) await connection.execute('ROLLBACK');
    if (typeof step !== 'number') continue;
    if (state) outcome.firstFailed ||= step;
    else outcome.committed += step;
  }
  await connection.close().catch((error) => expect(error.sqlState).toBe('S1000'));
  return outcome;
}

it.each(FAULTS)(
  'loses no commit when the pages of a table meet: %s',
  { timeout: 120_000 + 1_800_000 / STRIDE },
  async (fault) => {
    const [model, folder, copy] = [scratchFolder(), scratchFolder(), scratchFolder()];
    const place = join(folder, 'db');
    const judge = process.env.FAULT_JUDGE ? startJudge() : null;
    onTestFinished(() => judge?.stop());
    await visit(
      engine,
      join(model, 'db') + OPTIONS,
      [
        'CREATE CACHED TABLE t(id INT PRIMARY KEY, bits INT, body VARCHAR(20000))',
        `INSERT INTO t SELECT n, 0, REPEAT('x', 20000) FROM ${numbers(1, 16)}`,
        'CHECKPOINT',
        add(1),
        'SET AUTOCOMMIT FALSE',
        ...SPILL,
      ],
      CRASH,
    );
    let rounds = 0;
    for (let failAt = (FAULTS.indexOf(fault) * 11) % STRIDE; ; failAt += STRIDE, rounds++) {
      cpSync(model, folder, { recursive: true });
      const { operations, repair } = breakDisk(fault, failAt);
      const { committed, firstFailed } = await work(place + OPTIONS).finally(repair);
      if (failAt >= operations.length) break;
      const healthy = breakDisk('error', Infinity);
      try {
        if (judge) cpSync(folder, copy, { recursive: true });
        const rows = await visit(engine, place + OPTIONS, READ);
        // A disk that has stopped cannot take back the commit that it was saving.
        const inDoubt = fault === 'crash' || fault === 'power' ? firstFailed : 0;
        expect(rows).toEqual([
          ['16', '136', '320000'],
          [expect.toBeOneOf([`${committed}`, `${committed + inDoubt}`])],
        ]);
        checkTrees(place);
        if (judge)
          expect(await visit(judge, join(copy, 'db') + OPTIONS, READ, CRASH)).toEqual(rows);
      } catch (error) {
        throw new Error(`After operation ${failAt} (${operations[failAt]}): ${String(error)}`, {
          cause: error,
        });
      } finally {
        healthy.repair();
      }
      for (const each of [folder, copy]) rmSync(each, { recursive: true, force: true });
    }
    expect(rounds).toBeGreaterThan(1);
  },
);
