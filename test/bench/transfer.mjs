// Times `hyperdesk transfer` into PostgreSQL beside `psql \copy` of the same rows, and takes its peak memory.
//   node test/bench/transfer.mjs [--rows 1000000,10000000] [--from hsqldb,postgres,sqlite]
// Both end with the same table and primary key. The transfer's time includes its start, the reading
// of the source, and the reading back that verifies it; psql gets a finished text file.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';
import {
  hasPostgres,
  NEEDS_POSTGRES,
  programPath,
  startPostgres,
} from '../support/other-servers.mjs';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const TABLE = `CREATE TABLE sale (id integer NOT NULL, customer integer, amount numeric(12,2), sold timestamp(0), note varchar(60))`;
const KEY = 'ALTER TABLE sale ADD PRIMARY KEY (id)';
const rowsOf = (
  count,
) => `INSERT INTO sale SELECT n, (n::bigint * 7919) % 100003, (n % 1000000) / 100.0,
  timestamp '2020-01-01' + n * interval '7 seconds', CASE WHEN n % 10 > 0 THEN 'note ' || left(md5(n::text), 20) END
  FROM generate_series(1, ${count}) n`;
const USAGE = `data:text/javascript,import { writeFileSync } from 'node:fs';
  process.on('exit', () => writeFileSync(process.env.USAGE_FILE, JSON.stringify(process.resourceUsage())));`;

const { values: flags } = parseArgs({
  options: {
    rows: { type: 'string', default: '1000000,10000000' },
    from: { type: 'string', default: 'hsqldb,postgres' },
  },
});
if (!hasPostgres) throw new Error(`This needs ${NEEDS_POSTGRES}`);
const run = promisify(execFile);
const folder = mkdtempSync(join(tmpdir(), 'hyperdesk-bench-'));
const server = await startPostgres();

function psql(url, ...commands) {
  return run(programPath('psql'), [
    '-X',
    '-v',
    'ON_ERROR_STOP=1',
    url.replace('jdbc:', ''),
    ...commands.flatMap((sql) => ['-c', sql]),
  ]);
}

async function transfer(...words) {
  const env = { ...process.env, USAGE_FILE: join(folder, 'usage') };
  await run(process.execPath, ['--import', USAGE, CLI, 'transfer', ...words], { env });
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(readFileSync(env.USAGE_FILE, 'utf8'));
  return { megabytes: Math.round(maxRSS / 1024), cpu: (userCPUTime + systemCPUTime) / 1e6 };
}

/** Gives `work` an empty database, and drops its table afterwards. */
async function timed(work) {
  const url = await server.newDatabase();
  await psql(url, 'CHECKPOINT');
  const start = performance.now();
  const result = await work(url);
  const seconds = (performance.now() - start) / 1000;
  await psql(url, 'DROP TABLE sale');
  return { ...result, seconds };
}

try {
  for (const count of flags.rows.split(',').map(Number)) {
    const [origin, text] = [await server.newDatabase(), join(folder, 'rows.txt')];
    await psql(origin, TABLE, rowsOf(count), KEY, 'VACUUM sale', `\\copy sale TO '${text}'`);
    for (const kind of flags.from.split(',')) {
      const source =
        kind === 'postgres'
          ? origin
          : join(folder, `${count}.${kind === 'sqlite' ? 'sqlite' : 'script'}`);
      if (kind !== 'postgres')
        await transfer('--from', origin, '--to', source, '--cached', '--no-verify');
      const copy = await timed((url) => psql(url, TABLE, `\\copy sale FROM '${text}'`, KEY));
      const ours = await timed((url) => transfer('--from', source, '--to', url));
      console.log(
        `${count.toLocaleString('en')} rows from ${kind}: ${ours.seconds.toFixed(1)} s (${ours.cpu.toFixed(1)} s of its own CPU), ` +
          `psql ${copy.seconds.toFixed(1)} s, ratio ${(ours.seconds / copy.seconds).toFixed(2)}, peak ${ours.megabytes} MB`,
      );
    }
    await psql(origin, 'DROP TABLE sale');
  }
} finally {
  await server.stop();
  rmSync(folder, { recursive: true, force: true });
}
