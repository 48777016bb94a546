// What case files cannot hold: limits, and answers where HSQLDB fails or is plainly wrong.
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { connect } from '../../src-engine/index.ts';
import { answerOf } from '../support/engine.mjs';

let connection: Awaited<ReturnType<typeof connect>>;

beforeAll(async () => {
  connection = await connect('jdbc:hsqldb:mem:function-differences;shutdown=true');
});
afterAll(() => connection.close());

/** The value, or the state of the error. */
async function evaluate(expression: string, parameters?: unknown[]) {
  const answer = await answerOf(connection, `SELECT ${expression} FROM (VALUES 0)`, parameters);
  return answer.state ?? answer.rows?.[0][0];
}

describe('refuses', () => {
  it.each([
    ["REPEAT('abc', 2000000000)", '22001'],
    ['SPACE(2000000000)', '22001'],
    ["LPAD('a', 2000000000)", '22001'],
    ["REPLACE(SPACE(100000), ' ', SPACE(100000))", '22001'],
    ["REGEXP_REPLACE(SPACE(100000), ' ', SPACE(100000))", '22001'],
    ['JSON_ARRAY(SPACE(20000000))', '22001'],
    ['SEQUENCE_ARRAY(1, 2000000000, 1)', '2202F'],
    ["REGEXP_MATCHES('a', REPEAT('(', 100000))", 'S1000'],
    ["REGEXP_MATCHES('a', REPEAT('[', 100000))", 'S1000'],
    ["LOAD_FILE('notes.txt')", '0A501'],
    ["TO_CHAR(DATE '2020-01-01', 'YYY')", '22007'],
    ["TO_DATE(REPEAT('9', 400), 'YYYY')", '22008'],
  ])('%s with %s', async (expression, state) => {
    expect(await evaluate(expression)).toBe(state);
  });
});

describe('evaluates', () => {
  it.each([
    ["SUBSTRING(CAST('hello' AS CLOB) FROM 2 FOR 3)", 'ell'],
    ["RIGHT(CAST('hello' AS CLOB), 9)", 'hello'],
    ["POSITION('l' IN CAST('hello' AS CLOB))", '3'],
    ["OVERLAY(CAST('hello' AS CLOB) PLACING 'XY' FROM 2)", 'hXYlo'],
    ["SUBSTRING(CAST(X'010203' AS BLOB) FROM 2)", '0203'],
    ["LOCATE(X'01', X'010201', 2)", '3'],
    ['ABS(-12.565) * 2', '25.130'],
    ['ROUND(1.5, -2000000000)', '0'],
    ['ROUND(1.5E0, 2000000000)', '1.5E0'],
    ["DATE_ADD(DATE '2020-01-01', 100)", '2020-04-10'],
    ["TIMESTAMPDIFF(DAY, DATE '2020-01-01', DATE '2020-03-01')", '60'],
    ["ROUND(DATE '2019-12-31', 'WW')", '2019-12-30'],
    ["TO_CHAR(DATE '2020-09-01', 'DD-MON')", '01-Sep'],
    ["TO_DATE('1 Sept 2020', 'DD MON YYYY')", '2020-09-01 00:00:00'],
    ["TO_TIMESTAMP('1.001234', 'SS.FF')", '1970-01-01 00:00:01.001234'],
    ["JSON_OBJECT('a': NULL)", '{"a":null}'],
    ["JSON_ARRAY(U&'\\\\\\000a\\0001')", String.raw`["\\\n\u0001"]`],
    ["JSON_OBJECTAGG('a': 1)", '{"a":1}'],
  ])('%s as %s', async (expression, value) => {
    expect(await evaluate(expression)).toBe(value);
  });
});

it('gives parameters the types that their places need', async () => {
  expect(await evaluate('SUBSTRING(? FROM ? FOR ?)', ['hello', 2, 3])).toBe('ell');
  expect(await evaluate("CONCAT(?, '-', ?)", ['a', 'b'])).toBe('a-b');
  expect(await evaluate('LENGTH(UPPER(?))', ['x'.repeat(40_000)])).toBe('40000');
  expect(await evaluate("DATEADD('day', ?, DATE '2020-01-01')", [31])).toBe('2020-02-01');
  expect(await evaluate('MOD(?, 4)', [7])).toBe('3');
});

it('follows a pattern that changes from row to row', async () => {
  const patterns = "(VALUES ('a+'), ('b+'), ('a+')) AS patterns (pattern)";
  const sql = `SELECT REGEXP_REPLACE('aabb', pattern, '<$0>') FROM ${patterns}`;
  expect((await answerOf(connection, sql)).rows).toEqual([['<aa>bb'], ['aa<bb>'], ['<aa>bb']]);
});
