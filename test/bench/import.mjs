// Imports CSV files of two sizes into a new CACHED table, each in a process of its own.
//   node test/bench/import.mjs [--rows 1000000,10000000]
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CLI } from '../support/web-app.mjs';

const { values } = parseArgs({
  options: { rows: { type: 'string', default: '1000000,10000000' } },
});
const BLOCK = 10_000;
const REPORT =
  "data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))";
const lineOf = (n) =>
  `${n},${(n * 7919) % 100_003},${n % 9000}.25,2024-0${1 + (n % 9)}-15,note ${n}\n`;

function measure(rows) {
  const folder = mkdtempSync(join(tmpdir(), 'hyperdesk-bench-'));
  const path = join(folder, 'sale.csv');
  try {
    appendFileSync(path, 'id,customer,amount,sold,note\n');
    for (let from = 0; from < rows; from += BLOCK) {
      appendFileSync(path, Array.from({ length: BLOCK }, (_, at) => lineOf(from + at)).join(''));
    }
    const words = [CLI, 'import', path, '--into', `jdbc:hsqldb:file:${folder}/db`, '--cached'];
    const started = performance.now();
    const output = execFileSync(process.execPath, ['--import', REPORT, ...words], {
      encoding: 'utf8',
    });
    const seconds = (performance.now() - started) / 1000;
    return { rows, seconds, megabytes: Number(output.trim().split('\n').at(-1)) >> 10 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const figures = values.rows.split(',').map(Number).map(measure);
const [first] = figures;
for (const { rows, seconds, megabytes } of figures) {
  const time = (seconds / rows / (first.seconds / first.rows)).toFixed(2);
  const memory = (megabytes / first.megabytes).toFixed(2);
  console.log(
    `${rows} rows: ${seconds.toFixed(1)} s (${time}x a row), ${megabytes} MB (${memory}x)`,
  );
}
