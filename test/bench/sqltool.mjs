// `hyperdesk sql` as a whole process: its start beside a JVM's, and its memory as a script grows.
//   node test/bench/sqltool.mjs [--rounds 15] [--megabytes 50,500]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { javaArguments } from '../support/judge.mjs';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values: options } = parseArgs({
  options: { rounds: text('15'), megabytes: text('50,500') },
});
const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'hyperdesk-bench-'));
const sql = (url, ...words) => [
  beside('../../dist/cli.js'),
  'sql',
  `--inlineRc=url=${url},user=SA,password=`,
  ...words,
];

/** `answered` is the time to the first output, in milliseconds. */
async function run(program, words) {
  const start = performance.now();
  const child = spawn(program, words, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  let [output, answered] = ['', 0];
  child.stdout.on('data', (more) => {
    answered ||= performance.now() - start;
    output += more;
  });
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(`${program} ended with ${status}`);
  return { output: output.trim(), answered, ended: performance.now() - start };
}

async function measureStart(rounds) {
  const filling = `CREATE TABLE item (id INT PRIMARY KEY, name VARCHAR(40), price DECIMAL(8, 2));
    INSERT INTO item SELECT n, 'Item ' || n, n * 0.25 FROM UNNEST(SEQUENCE_ARRAY(1, 1000, 1)) AS s(n);
    COMMIT;`;
  await run(process.execPath, sql('jdbc:hsqldb:file:original/shop', `--sql=${filling}`));
  const url = 'jdbc:hsqldb:file:copy/shop;shutdown=true';
  const query = 'SELECT SUM(price) FROM item WHERE id > 500';
  const tuned = [...javaArguments(beside('sqltool/OneStatement.java')), url, query];
  const contenders = [
    ['hyperdesk sql', process.execPath, sql(url, `--sql=${query};`)],
    ['JVM', 'java', tuned.filter((word) => !word.startsWith('-XX'))],
    ['JVM tuned for start-up', 'java', tuned],
    ['Node alone', process.execPath, ['-p', '"93812.50"']],
  ].map(([name, program, words]) => ({ name, program, words, runs: [] }));
  for (let round = 0; round <= rounds; round++) {
    for (const { name, program, words, runs } of contenders) {
      rmSync(join(folder, 'copy'), { recursive: true, force: true });
      cpSync(join(folder, 'original'), join(folder, 'copy'), { recursive: true });
      const result = await run(program, words);
      if (result.output !== '93812.50')
        throw new Error(`${String(name)} answered ${result.output}`);
      if (round > 0) runs.push(result);
    }
  }
  const median = (runs, key) => runs.map((each) => each[key]).sort((a, b) => a - b)[rounds >> 1];
  const ours = median(contenders[0].runs, 'answered');
  console.log(
    `One query on a file database of 1,000 rows; the median of ${rounds} after a first run`,
  );
  console.table(
    contenders.map(({ name, runs }) => ({
      name,
      'to the answer, ms': Math.round(median(runs, 'answered')),
      'over ours': Number((median(runs, 'answered') / ours).toFixed(2)),
      'to the end, ms': Math.round(median(runs, 'ended')),
    })),
  );
}

/** Inserts that all differ, into a table that is emptied now and then. Gives their number. */
function writeScript(path, bytes) {
  writeFileSync(path, 'CREATE TABLE note (id INT PRIMARY KEY, body VARCHAR(400));\n* total = 0\n');
  let count = 0;
  for (let size = 0; size < bytes;) {
    let piece = `-- From ${count}\n`;
    for (let left = 2000; left > 0; left--, count++) {
      piece += `INSERT INTO note\n  VALUES (${count}, '${`it''s no. ${count}; `.repeat(14)}');\n`;
    }
    piece += '* rows _\nDELETE FROM note;\nCOMMIT;\n* ((total += rows))\n';
    appendFileSync(path, piece);
    size += piece.length;
  }
  appendFileSync(path, '\\p *{total}\n');
  return count;
}

async function measureMemory(sizes) {
  writeFileSync(
    join(folder, 'peak.cjs'),
    "process.on('exit', () => console.log(process.resourceUsage().maxRSS));",
  );
  const rows = [];
  for (const megabytes of sizes) {
    const inserts = writeScript(join(folder, 'long.sql'), megabytes * 1e6);
    const { output, ended } = await run(process.execPath, [
      '-r',
      './peak.cjs',
      ...sql('jdbc:hsqldb:mem:x', 'long.sql'),
    ]);
    const [total, kilobytes] = output.split(/\s+/).map(Number);
    if (total !== inserts) throw new Error(`${total} rows came of ${inserts} inserts`);
    rows.push({
      'script, MB': megabytes,
      inserts,
      seconds: Number((ended / 1000).toFixed(1)),
      'peak memory, MB': Math.round(kilobytes / 1024),
    });
  }
  console.table(rows);
}

try {
  if (Number(options.rounds) > 0) await measureStart(Number(options.rounds));
  if (options.megabytes) await measureMemory(options.megabytes.split(',').map(Number));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
