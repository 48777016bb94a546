// A round is a random schema and some random statements, answered by HSQLDB and by our engine.
import { dice } from '../../support/dice.mjs';
import { spellAnswer } from '../../support/sql-cases.mjs';
import { randomTables } from './schema.mjs';
import { statements } from './statements.mjs';

export const QUERIES_PER_ROUND = 100;

export function roundOf(seed) {
  const throws = dice(seed);
  const tables = randomTables(throws);
  const random = statements(throws, tables);
  const queries = Array.from({ length: QUERIES_PER_ROUND }, () => random.query());
  const changes = throws.several(5, 5, () => random.change()).flat();
  return { setUp: tables.flatMap((table) => table.statements), queries, changes };
}

const ZEROS = /\.0*$|(\.\d*?)0+$/;
const SPACES = /() +$/;
const PADDING = { DECIMAL: ZEROS, NUMERIC: ZEROS, CHARACTER: SPACES, VARCHAR: SPACES };

/**
 * Values that differ only in padding are equal, so either may be the one that is kept or put first.
 * In a set operation HSQLDB also leaves some at the scale or the length of their own side.
 */
function unpadded({ rows, ...answer }, sql) {
  const combines = / (UNION|EXCEPT|INTERSECT) /.test(sql);
  const chooses = /(ORDER|GROUP) BY|SELECT DISTINCT|(MIN|MAX)\(/.test(sql);
  const trim = (cell, index) => {
    const padding = PADDING[answer.types[index]];
    const mayDiffer = padding && (combines || (chooses && padding === SPACES));
    return cell && mayDiffer ? cell.replace(padding, '$1') : cell;
  };
  return { ...answer, rows: rows?.map((row) => row.map(trim)) };
}

/** HSQLDB fails on some valid queries. docs/differences.md lists them. */
function failsInside({ state, message }) {
  if (state === '42574') return / LIKE /.test(message);
  return state === 'S1000' || (state === '42561' && /to java\.lang\./.test(message));
}

/** HSQLDB can lose the rows of a common table that is read several times, so it gets copies. */
function withCommonTableInline(sql) {
  if (!sql.startsWith('WITH w AS (')) return sql;
  let end = sql.indexOf('(');
  for (let depth = 1; depth > 0;) depth += { '(': 1, ')': -1 }[sql[++end]] ?? 0;
  const definition = sql.slice(sql.indexOf('('), end + 1);
  return sql.slice(end + 2).replaceAll(' w r', ` ${definition} r`);
}

function withoutIndexes(setUp) {
  const kept = setUp.filter((sql) => !sql.startsWith('CREATE INDEX'));
  return kept.map((sql) => sql.replace(', PRIMARY KEY (id)', ''));
}

/**
 * Gives the statements on which the two differ. An index makes HSQLDB answer some statements
 * wrongly, so it also gets the same rows without indexes: for a second opinion, and for changes.
 */
export async function playRound(seed, judge, engine) {
  const open = (side, name) => side.connect(`jdbc:hsqldb:mem:${name}${seed};shutdown=true`);
  const [indexed, plain] = [await open(judge, 'indexed'), await open(judge, 'plain')];
  const ourSide = await open(engine, 'round');
  const { setUp, queries, changes } = roundOf(seed);
  const differences = [];

  /** False if HSQLDB gave no answer to compare with. */
  async function compare(sql, theirSide) {
    const answers = await Promise.all([theirSide.execute(sql), ourSide.execute(sql)]);
    if (failsInside(answers[0])) return false;
    const spell = (answer) => spellAnswer(unpadded(answer, sql), sql);
    const [theirs, ours] = answers.map(spell);
    const agrees = (answer) => spell(answer).join() === ours.join();
    const isQuery = /^(SELECT|WITH)/.test(sql);
    if (agrees(answers[0])) return true;
    if (isQuery && agrees(await plain.execute(withCommonTableInline(sql)))) return true;
    differences.push({ seed, sql, theirs, ours, answers });
    return true;
  }

  for (const sql of withoutIndexes(setUp)) await plain.execute(sql);
  for (const sql of [...setUp, ...queries]) await compare(sql, indexed);
  for (const sql of changes) if (!(await compare(sql, plain))) break;
  for (const side of [indexed, plain, ourSide]) await side.close();
  return differences;
}
