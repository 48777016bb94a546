// A round is a random schema and some random statements, answered by HSQLDB and by our engine.
import { dice } from '../../support/dice.mjs';
import { spellAnswer } from '../../support/sql-cases.mjs';
import { randomTables } from './schema.mjs';
import { statements } from './statements.mjs';

export const QUERIES_PER_ROUND = 100;

export function roundOf(seed) {
  const throws = dice(seed);
  const tables = randomTables(throws);
  const { query, change } = statements(throws, tables);
  const queries = Array.from({ length: QUERIES_PER_ROUND }, query);
  const changes = throws.several(5, 5, change).flat();
  return { setUp: tables.flatMap((table) => table.statements), queries, changes };
}

const PADDING = { DECIMAL: /\.0*$|(\.\d*?)0+$/, NUMERIC: /\.0*$|(\.\d*?)0+$/, CHARACTER: /() +$/ };

/** In a set operation HSQLDB leaves some values at the scale or the length of their own side. */
function unpadded({ rows, ...answer }, sql) {
  const trim = (cell, index) => {
    const padding = PADDING[answer.types[index]];
    return cell && padding ? cell.replace(padding, '$1') : cell;
  };
  const combines = / (UNION|EXCEPT|INTERSECT) /.test(sql);
  return { ...answer, rows: combines ? rows?.map((row) => row.map(trim)) : rows };
}

/** Gives the statements on which the two differ. */
export async function playRound(seed, judge, engine) {
  const url = `jdbc:hsqldb:mem:round${seed};shutdown=true`;
  const sides = [await judge.connect(url), await engine.connect(url)];
  const { setUp, queries, changes } = roundOf(seed);
  const differences = [];
  for (const sql of [...setUp, ...queries, ...changes]) {
    const answers = await Promise.all(sides.map((side) => side.execute(sql)));
    // S1000 is HSQLDB failing inside itself.
    if (answers[0].state === 'S1000') continue;
    const [theirs, ours] = answers.map((answer) => spellAnswer(unpadded(answer, sql), sql));
    if (theirs.join() !== ours.join()) differences.push({ seed, sql, theirs, ours, answers });
  }
  for (const side of sides) await side.close();
  return differences;
}
