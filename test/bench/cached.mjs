// CACHED tables: a large file against a small one, and scans and lookups beside HSQLDB.
//   node test/bench/cached.mjs [--megabytes 2048] [--rows 1000000] [--only size|changes|hsqldb]
// The files are in the system's cache. Each job of the first two parts is a process with a
// heap of 256 MB, and its time is that of the CPU.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { CONTENDERS } from './queries/contenders.mjs';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values: options } = parseArgs({
  options: { megabytes: text('2048'), rows: text('1000000'), only: text('') },
});
const JOB = fileURLToPath(new URL('cached/job.mjs', import.meta.url));
const ROW_BYTES = 512;
const SMALL_MEGABYTES = 20;
const ROUNDS = 5;
const folder = mkdtempSync(join(tmpdir(), 'hyperdesk-bench-'));
const urlOf = (name) => `jdbc:hsqldb:file:${join(folder, name, 'db')};shutdown=true`;
const rowsIn = (megabytes) => Math.round((megabytes * 2 ** 20) / ROW_BYTES);
const round = (number) => Number(number.toPrecision(3));

function job(action, name, ...rest) {
  const words = ['--max-old-space-size=256', JOB, action, urlOf(name), ...rest.map(String)];
  return JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' }));
}

function sizes() {
  const large = Number(options.megabytes);
  const lines = [SMALL_MEGABYTES, large / 4, large].map((megabytes) => {
    const [name, rows] = [`size ${megabytes}`, rowsIn(megabytes)];
    const load = job('load', name, rows, 5);
    const opens = Array.from({ length: ROUNDS }, () => job('first', name).ms).sort((a, b) => a - b);
    const scan = job('read', name);
    assert.equal(scan.count, rows);
    const { size } = statSync(join(folder, name, 'db.data'));
    rmSync(join(folder, name), { recursive: true });
    return {
      'file MB': Math.round(size / 2 ** 20),
      'load µs/row': round((load.ms * 1000) / rows),
      'load peak MB': round(load.megabytes),
      'open + 100 rows, ms': round(opens[ROUNDS >> 1]),
      'scan µs/row': round((scan.ms * 1000) / rows),
      'scan peak MB': round(scan.megabytes),
    };
  });
  console.table(lines);
  const ratio = (column, base) => round(lines[2][column] / lines[base][column]);
  console.log(
    `Opening the largest takes ${ratio('open + 100 rows, ms', 0)} times as long as the smallest (target: under 2).`,
  );
  console.log(`Its full scan peaks at ${lines[2]['scan peak MB']} MB (target: under 400).`);
  console.log(
    `A row of it takes ${ratio('load µs/row', 1)} times as long to load as one of a quarter the size.`,
  );
}

function changes() {
  const statements = {
    'UPDATE of every row': 'UPDATE parcel SET weight = weight + 1',
    'CHECKPOINT DEFRAG': 'CHECKPOINT DEFRAG',
    'ADD COLUMN': 'ALTER TABLE parcel ADD COLUMN paid BOOLEAN DEFAULT FALSE',
    'DELETE of half': 'DELETE FROM parcel WHERE MOD(id, 2) = 0',
    'INSERT from itself':
      'INSERT INTO parcel SELECT -id, -customer, weight, sent, code, note, paid FROM parcel',
    'CREATE INDEX, scattered keys': 'CREATE INDEX by_code ON parcel(code)',
  };
  const lines = {};
  for (const megabytes of [16, 4].map((part) => Number(options.megabytes) / part)) {
    const [name, rows] = [`changes ${megabytes}`, rowsIn(megabytes)];
    job('load', name, rows, 5);
    for (const [title, sql] of Object.entries(statements)) {
      const outcome = job('run', name, sql);
      lines[title] = {
        ...lines[title],
        [`µs/row of ${megabytes} MB`]: round((outcome.ms * 1000) / rows),
        [`peak MB at ${megabytes}`]: round(outcome.megabytes),
      };
    }
    rmSync(join(folder, name), { recursive: true });
  }
  console.table(lines);
}

async function besideHsqldb() {
  const rows = Number(options.rows);
  const scattered = (limit) => `MOD(CAST(? AS INT) * 7919, ${limit})`;
  const cases = [
    ['sum of a column', 'SELECT SUM(weight) FROM parcel', 1],
    ['filter on the last column', `SELECT COUNT(*) FROM parcel WHERE note LIKE '%77'`, 1],
    ['GROUP BY', 'SELECT sent, COUNT(*) FROM parcel GROUP BY sent ORDER BY sent', 1],
    ['every row and value', 'SELECT * FROM parcel', 1],
    [
      'range of an index',
      `SELECT MAX(code) FROM parcel WHERE customer BETWEEN 5000 AND ${5000 + rows / 100}`,
      1,
    ],
    ['lookups in key order', 'SELECT * FROM parcel WHERE id = ?', Math.ceil(rows / 20)],
    [
      'scattered lookups by key',
      `SELECT * FROM parcel WHERE id = ${scattered(rows)}`,
      Math.ceil(rows / 20),
    ],
    [
      'scattered lookups by index',
      `SELECT id, weight FROM parcel WHERE customer = ${scattered(rows / 10)}`,
      Math.ceil(rows / 200),
    ],
    [
      'scattered updates by key',
      `UPDATE parcel SET weight = weight + 1 WHERE id = ${scattered(rows)}`,
      Math.ceil(rows / 200),
    ],
  ];
  job('load', 'hyperdesk', rows, 1);
  cpSync(join(folder, 'hyperdesk'), join(folder, 'hsqldb'), { recursive: true });
  const contenders = await Promise.all(
    ['hyperdesk', 'hsqldb'].map((name) => CONTENDERS[name](urlOf(name))),
  );
  const lines = [];
  for (const [title, sql, times] of cases) {
    const [best, counts] = [[Infinity, Infinity], []];
    for (let run = 0; run < ROUNDS * 2; run++) {
      const { ms, count } = await contenders[run % 2].time(sql, times);
      best[run % 2] = Math.min(best[run % 2], ms);
      counts.push(count);
    }
    assert.equal(new Set(counts).size, 1, title);
    if (counts[0] < 1000 && times === 1)
      assert.deepEqual(await contenders[0].rows(sql), await contenders[1].rows(sql));
    const [ours, theirs] = best;
    lines.push([
      title,
      { 'HyperDesk ms': round(ours), 'HSQLDB ms': round(theirs), ratio: round(theirs / ours) },
    ]);
  }
  for (const contender of contenders) await contender.close();
  console.log(
    `${rows} rows, each engine with its default cache, best of ${ROUNDS} (target: ratios of 1 or more)`,
  );
  console.table(Object.fromEntries(lines));
}

try {
  for (const [name, part] of Object.entries({ size: sizes, changes, hsqldb: besideHsqldb })) {
    if (name.includes(options.only)) await part();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
