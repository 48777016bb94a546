// Asks real HSQLDB and our factories the same questions about every pair of sample types.
import { binaryOperation, intervalBetween } from '../../src-engine/types/arithmetic.ts';
import { converter } from '../../src-engine/types/cast.ts';
import { commonType } from '../../src-engine/types/combine.ts';
import { comparator, comparisonType } from '../../src-engine/types/compare.ts';
import { typeName } from '../../src-engine/types/describe.ts';
import { SqlError } from '../../src-engine/types/errors.ts';
import { formatLiteral, formatValue } from '../../src-engine/types/format.ts';
import { BOOLEAN, isDateTime, isLob } from '../../src-engine/types/sql-type.ts';
import { isKnownDifference } from './known-differences.mjs';
import { SAMPLES, stored, typeOf } from './samples.mjs';

const QUALIFIERS = ['YEAR(9)', 'MONTH(9)', 'DAY(9)', 'HOUR(3)', 'DAY(9) TO MINUTE', 'SECOND(12,2)'];

export function seeded(seed) {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

function shown(type, value) {
  return `${typeName(type)} ${value === null ? null : formatValue(value, type)}`;
}

export function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof SqlError) return error.sqlState;
    throw error;
  }
}

/** Each sample value goes in a table of its own row, so that HSQLDB folds no constants. */
async function load(connection, environment) {
  const columns = [];
  for (const [definition, inputs] of Object.entries(SAMPLES)) {
    const type = typeOf(definition, environment.rules);
    const table = `t${columns.length}`;
    await connection.execute(`CREATE TABLE ${table} (id INT PRIMARY KEY, v ${definition})`);
    const values = [];
    for (const [id, input] of inputs.entries()) {
      const value = attempt(() => ({ held: stored(input, type, environment) })).held;
      if (value === undefined) continue;
      const literal = formatLiteral(value, type);
      const { message } = await connection.execute(
        `INSERT INTO ${table} VALUES (${id}, ${literal})`,
      );
      if (message) throw new Error(`${definition} ${literal}: ${message}`);
      values.push({ definition, type, table, id, value, literal });
    }
    columns.push(values);
  }
  return columns;
}

function* questions(a, b, environment) {
  const { rules } = environment;
  const converting = (operand, to, mode) => {
    const convert = converter(operand.type, to, mode, environment);
    return () => (convert ? convert(operand.value) : operand.value);
  };
  const applied = ({ type, left, right, apply }) => {
    const [x, y] = [converting(a, left, 'widen'), converting(b, right, 'widen')].map((get) =>
      get(),
    );
    return shown(type, x === null || y === null ? null : apply(x, y));
  };
  const compared = (test) => {
    const type = comparisonType(a.type, b.type, rules);
    const apply = (x, y) => test(comparator(type, rules)(x, y));
    return applied({ type: BOOLEAN, left: type, right: type, apply });
  };
  const castType = b.definition.replace('_IGNORECASE', '');
  yield ['cast', `CAST(a.v AS ${castType})`, () => shown(b.type, converting(a, b.type, 'cast')())];
  yield ['assign', null, () => shown(b.type, converting(a, b.type, 'assign')())];
  for (const operator of ['+', '-', '*', '/', '||']) {
    const ours = () => applied(binaryOperation(operator, a.type, b.type, environment));
    yield [operator, `a.v ${operator} b.v`, ours];
  }
  yield ['=', 'a.v = b.v', () => compared((order) => order === 0)];
  if (!isLob(a.type) && !isLob(b.type) && a.type.kind !== 'ARRAY') {
    yield ['<', 'a.v < b.v', () => compared((order) => order < 0)];
  }
  const common = () => {
    const type = commonType(a.type, b.type, rules);
    return shown(type, converting(a, type, isDateTime(type) ? 'widen' : 'assign')());
  };
  yield ['common', 'CASE WHEN a.id >= 0 THEN a.v ELSE b.v END', common];
  for (const qualifier of isDateTime(a.type) && isDateTime(b.type) ? QUALIFIERS : []) {
    const type = typeOf(`INTERVAL ${qualifier}`);
    const ours = () => applied(intervalBetween(a.type, b.type, type, environment));
    yield ['between', `(a.v - b.v) ${qualifier}`, ours];
  }
}

async function askJar(connection, expression, a, b) {
  let sql = `SELECT ${expression} FROM ${a.table} a, ${b.table} b WHERE a.id = ${a.id} AND b.id = ${b.id}`;
  if (expression === null) {
    await connection.execute(`DELETE FROM ${b.table} WHERE id = -1`);
    const insert = `INSERT INTO ${b.table} SELECT -1, v FROM ${a.table} WHERE id = ${a.id}`;
    const { state } = await connection.execute(insert);
    if (state) return state;
    sql = `SELECT v FROM ${b.table} WHERE id = -1`;
  }
  const { state, types, rows } = await connection.execute(sql);
  return state ?? `${types[0]} ${rows[0][0]}`;
}

/** Tries about `perPair` pairs of values for each pair of types; a fraction samples the types. */
export async function findDifferences(connection, environment, { seed, perPair }) {
  const random = seeded(seed);
  const pick = (values) => values[Math.floor(random() * values.length)];
  const columns = await load(connection, environment);
  const differences = [];
  let asked = 0;
  for (const [lefts, rights] of columns.flatMap((left) => columns.map((right) => [left, right]))) {
    const tries = Math.min(perPair, lefts.length * rights.length);
    for (let done = random(); done < tries; done++) {
      const [a, b] = [pick(lefts), pick(rights)];
      for (const [kind, expression, work] of questions(a, b, environment)) {
        const theirs = await askJar(connection, expression, a, b);
        const ours = attempt(work);
        asked++;
        if (ours === theirs) continue;
        const literals = `${a.literal} ${b.literal}`;
        if (isKnownDifference({ kind, a: a.type, b: b.type, literals, ours, theirs })) continue;
        const question = `${a.definition} ${a.literal} | ${b.definition} ${b.literal} | ${String(expression)}`;
        differences.push({ kind, question, ours, theirs });
      }
    }
  }
  return { asked, differences };
}
