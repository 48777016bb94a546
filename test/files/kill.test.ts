// KILL_ROUNDS=200 runs the long form. With KILL_JUDGE=true real HSQLDB reads each outcome too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { engine } from '../support/engine.mjs';
import { startJudge } from '../support/judge.mjs';
import { LEDGER, entriesIn } from '../support/ledger.mjs';
import { scratchFolder, visit } from '../support/scratch.mjs';

const ROUNDS = Number(process.env.KILL_ROUNDS ?? 4);
const COMMITTER = fileURLToPath(new URL('committer.mjs', import.meta.url));
const LIBRARY = fileURLToPath(new URL('../../dist/index.js', import.meta.url));
const SMALL = ';hsqldb.write_delay=false;hsqldb.lob_file_scale=1;hsqldb.cache_size=100';
/** Larger than the cache, so that changes which are never committed reach the data file. */
const BALLAST = [
  'CREATE CACHED TABLE ballast(id INT PRIMARY KEY, body VARCHAR(6000))',
  `INSERT INTO ballast SELECT n, REPEAT('x', 6000) FROM UNNEST(SEQUENCE_ARRAY(1, 100, 1)) AS s(n)`,
];

/** Kills the committer `delay` ms after its nth line, and gives the ids that it printed. */
async function commitUntilKilled(url, first, lines, delay) {
  const child = spawn(process.execPath, [COMMITTER, LIBRARY, url, String(first)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let [output, timer] = ['', undefined as unknown];
  child.stdout.on('data', (chunk) => {
    output += chunk;
    if (output.split('\n').length > lines) timer ??= setTimeout(() => child.kill('SIGKILL'), delay);
  });
  expect((await once(child, 'close'))[1]).toBe('SIGKILL');
  return output.split('\n').slice(1, -1).map(Number);
}

it(
  `loses no commit and shows no other row in ${ROUNDS} kills`,
  { timeout: ROUNDS * 30_000 },
  async () => {
    const [folder, copy] = [scratchFolder(), scratchFolder()];
    const url = `jdbc:hsqldb:file:${join(folder, 'db')}${SMALL}`;
    const judge = process.env.KILL_JUDGE ? startJudge() : null;
    onTestFinished(() => judge?.stop());
    await visit(engine, join(folder, 'db') + SMALL, [...LEDGER, ...BALLAST]);
    let known: Record<string, number[]> = { MEMORY: [], CACHED: [], TEXT: [] };
    for (let round = 0, first = 1; round < ROUNDS; round++) {
      // After one line the kill falls in the recovery from the round before.
      const lines = 1 + ((round + 1) % 4);
      const reported = await commitUntilKilled(
        url,
        first,
        lines,
        Math.random() * (lines > 1 ? 40 : 150),
      );
      const inDoubt = first + reported.length;
      rmSync(join(folder, 'db.lck'), { force: true });
      const connection = await engine.connect(`${url};readonly=true`);
      const found = await entriesIn(connection);
      const ballast = await connection.execute('SELECT SUM(id), SUM(LENGTH(body)) FROM ballast');
      expect(ballast.rows).toEqual([['5050', '600000']]);
      await connection.close();
      for (const [kind, ids] of Object.entries<number[]>(found)) {
        expect(ids.filter((id) => id !== inDoubt)).toEqual([...known[kind], ...reported]);
      }
      expect(found.CACHED).toEqual(found.MEMORY);
      [known, first] = [found, inDoubt + 1];
      if (!judge) continue;
      rmSync(copy, { recursive: true });
      cpSync(folder, copy, { recursive: true });
      const theirs = await judge.connect(`jdbc:hsqldb:file:${join(copy, 'db')}`);
      expect(await entriesIn(theirs)).toEqual(found);
      await theirs.execute('SHUTDOWN IMMEDIATELY');
    }
  },
);
