// Plays the case files with their statements mutated, and reports what is not an SQL error.
import { readFileSync, readdirSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { SqlError, connect } from '../../../dist/index.js';
import { dice } from '../../support/dice.mjs';
import { mutate } from '../../support/fuzz.mjs';
import { parseCases } from '../../support/sql-cases.mjs';

const { inputs, firstSeed, cancelFlag } = workerData;
const TOKEN = /'(?:[^']|'')*'|"[^"]*"|\d[\d.]*|\w+|\|\||[<>]=|<>|\S/g;
/** These write files, or end the session. */
const LEAVES = /\b(SCRIPT|BACKUP|PERFORM|SOURCE|SHUTDOWN|DISCONNECT|CONNECT)\b/i;
const EDGES =
  `NULL 0 -1 1.5 1E308 2147483648 9223372036854775807 99999999999999999999999999999 '' 'x'
  X'' TRUE ? * DEFAULT ARRAY[] ARRAY[NULL] (1,2) CURRENT_DATE (VALUES(1)) COUNT(*)`.split(/\s+/);
const MOST_ROWS = 1000;

const root = new URL('..', import.meta.url);
const scripts = readdirSync(root, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.sql'))
  .toSorted((a, b) => a.localeCompare(b, 'en'))
  .map((name) => parseCases(readFileSync(new URL(name, root), 'utf8')))
  .map((steps) => steps.filter(({ isSql, text }) => isSql && !LEAVES.test(text)))
  .map((steps) => steps.map(({ text }) => text));
const sortOf = (token) => /^['"]/.exec(token)?.[0] ?? (/^\d/.test(token) ? '0' : /^\w/.test(token));

async function attempt(connection, sql) {
  parentPort.postMessage({ starts: sql });
  try {
    const { resultSet } = await connection.execute(sql);
    for (let rows = 0; rows < MOST_ROWS && (await resultSet?.next()); rows++) {
      resultSet.columns.forEach((_, index) => resultSet.getString(index + 1));
    }
    await resultSet?.close();
  } catch (error) {
    // Any RangeError is reported as a lack of memory, so only those about a size are believed.
    const isHidden = /too much memory \((?!.*(length|size|big|allocation))/i.test(error.message);
    if (isHidden || !(error instanceof SqlError))
      parentPort.postMessage({ fault: `${sql}\n${error.stack}` });
  }
  cancelFlag[0] = 0;
}

for (let tried = 0, seed = firstSeed; tried < inputs; seed++) {
  const throws = dice(seed);
  const script = throws.pick(scripts);
  const tokens = script.flatMap((sql) => sql.match(TOKEN));
  const alike = (token) => {
    const some = throws.several(20, 20, () => throws.pick(tokens));
    return some.find((other) => sortOf(other) === sortOf(token)) ?? token;
  };
  const other = (token) => (throws.chance(0.5) ? throws.pick(EDGES) : alike(token));
  const url = `jdbc:hsqldb:mem:fuzz${seed};shutdown=true`;
  const connection = await connect(url, { cancelFlag });
  for (const sql of script) {
    for (let count = 0; count < 4 && tried < inputs; count++, tried++) {
      const own = sql.match(TOKEN);
      const values = [...own.keys()].filter((at) => /^['\d]|^NULL$/.test(own[at]));
      // A changed value alone keeps the syntax, and so reaches the planner and the executor.
      const at = count > 1 ? throws.pick(values) : undefined;
      const changed = at ? own.with(at, other(own[at])) : mutate(throws, own, other);
      await attempt(connection, changed.join(' '));
    }
    if (!/^(SELECT|VALUES)/i.test(sql)) await attempt(connection, sql);
  }
  await connection.close();
}
