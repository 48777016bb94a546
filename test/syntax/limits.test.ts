import { expect, it } from 'vitest';
import { MAX_CHAIN, MAX_NESTING } from '../../src-engine/syntax/limits.ts';
import { parseExpression, parseStatements } from '../../src-engine/syntax/parse.ts';

const nest = (open, core, close, depth) => open.repeat(depth) + core + close.repeat(depth);
const terms = (term, separator, count) => Array(count).fill(term).join(separator);

const NESTINGS = {
  brackets: (depth) => `CALL ${nest('(', '1', ')', depth)}`,
  calls: (depth) => `CALL ${nest('TRIM(JSON_ARRAY(', '1', '))', depth / 2)}`,
  cases: (depth) => `CALL ${nest('CASE WHEN a IN (', '1', ') THEN 1 END', depth / 2)}`,
  subqueries: (depth) => `CALL ${nest('(SELECT ', '1', ' FROM t)', depth / 2)}`,
  queries: (depth) => nest('(', 'VALUES 1', ')', depth),
  tables: (depth) => `SELECT * FROM ${nest('(SELECT * FROM ', 't', ')', depth / 2)}`,
  joins: (depth) => `SELECT * FROM ${nest('(t CROSS JOIN ', 't', ')', depth)}`,
  groupings: (depth) => `SELECT a FROM t GROUP BY ${nest('GROUPING SETS (', 'a', ')', depth)}`,
  blocks: (depth) => `CREATE PROCEDURE p() ${nest('BEGIN ATOMIC ', 'CALL 1', '; END', depth)}`,
  explanations: (depth) => `${'EXPLAIN PLAN FOR '.repeat(depth)}VALUES 1`,
};

it.each(Object.entries(NESTINGS))('nests %s up to the limit and no further', (_, make) => {
  expect(parseStatements(make(MAX_NESTING - 4))).toHaveLength(1);
  expect(() => parseStatements(make(100_000))).toThrow(`at most ${MAX_NESTING} levels`);
});

it.each([
  ['CALL ', '1', ' + '],
  ['', 'SELECT a + 1 FROM t', ' UNION ALL '],
  ['SELECT * FROM ', 't', ' CROSS JOIN '],
])('bounds the height of a chain of %s%s%s', (head, term, separator) => {
  expect(parseStatements(head + terms(term, separator, MAX_CHAIN))).toHaveLength(1);
  expect(() => parseStatements(head + terms(term, separator, MAX_CHAIN + 2))).toThrow(
    expect.objectContaining({ sqlState: '54001' }),
  );
});

it('adds up the heights of chains within chains', () => {
  const half = terms('1', '+', MAX_CHAIN / 2 + 2);
  expect(() => parseExpression(`(${half}) + ${half}`)).toThrow('operators or joins');
});

it('keeps long ORs and lists flat', () => {
  expect(parseExpression(terms('a + 1 = 2', ' OR ', 10_000))).toHaveProperty(
    'operands.length',
    10_000,
  );
  expect(parseExpression(`a IN (${terms('1 + 1', ',', 20_000)})`)).toHaveProperty(
    'items.length',
    20_000,
  );
});

it('reads literals of 25 MB', () => {
  expect(parseExpression(`'${'a'.repeat(25e6)}'''`)).toHaveProperty('value.length', 25e6 + 1);
  expect(parseExpression(`X'${'aB'.repeat(25e6)}'`)).toHaveProperty('value.24999999', 0xab);
}, 30_000);

it('refuses a statement of too many tokens', () => {
  expect(() => parseStatements(`VALUES ${'('.repeat(5_000_001)}`)).toThrow(
    expect.objectContaining({ sqlState: '54000' }),
  );
}, 30_000);
