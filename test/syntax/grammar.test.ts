import { expect, it } from 'vitest';
import { expandJdbcEscapes } from '../../src-engine/syntax/jdbc-escapes.ts';
import { parseStatements } from '../../src-engine/syntax/parse.ts';
import { splitStatements } from '../../src-engine/syntax/splitter.ts';
import { SqlError } from '../../src-engine/types/errors.ts';
import { CORPUS } from './corpus.mjs';

function faultOf(sql, rules) {
  try {
    parseStatements(expandJdbcEscapes(sql), rules);
    return undefined;
  } catch (error) {
    return error;
  }
}

const accepted = CORPUS.filter(({ state }) => !state);

it('parses what HSQLDB accepts', () => {
  expect(accepted.length).toBeGreaterThan(200);
  expect(accepted.filter(({ sql, rules }) => faultOf(sql, rules))).toEqual([]);
});

it("refuses bad syntax with HSQLDB's SQLSTATE", () => {
  const refused = CORPUS.filter(({ state }) => state);
  expect(refused.length).toBeGreaterThan(200);
  const ours = refused.map(({ sql, rules }) => `${faultOf(sql, rules)?.sqlState} ${sql}`);
  expect(ours).toEqual(refused.map(({ sql, state }) => `${state} ${sql}`));
});

it('gives every node a span within its statement', () => {
  const strays: string[] = [];
  for (const { sql, rules } of accepted) {
    const text = expandJdbcEscapes(sql);
    for (const { statement } of parseStatements(text, rules)) {
      JSON.stringify(statement, (_, node) => {
        const isNode = typeof node?.start === 'number';
        const ordered = statement.start <= node?.start && node.start <= node.end;
        if (isNode && !(ordered && node.end <= statement.end)) strays.push(sql);
        return typeof node === 'bigint' ? 0 : node;
      });
    }
  }
  expect(strays).toEqual([]);
});

it('throws only an SqlError with a place, whatever is done to a statement', () => {
  let seed = 1;
  const below = (count) => (seed = (seed * 48_271) % 0x7fffffff) % count;
  const pieces = CORPUS.map(({ sql }) => sql.match(/'[^']*'|\w+|\S/g) ?? ['']);
  const vocabulary = [
    ...new Set(pieces.flat()),
    "'",
    '"',
    '/*',
    '{',
    '\0',
    '\ud800',
    '9'.repeat(400),
  ];
  const escapes: string[] = [];
  for (let round = 0; round < 15_000; round++) {
    const index = below(CORPUS.length);
    const words = [...pieces[index]];
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const inserted = below(3) === 0 ? [] : [vocabulary[below(vocabulary.length)]];
      words.splice(below(words.length + 1), below(8) === 0 ? Infinity : below(2), ...inserted);
    }
    const sql = words.join(below(20) === 0 ? '' : ' ');
    const fault = faultOf(sql, { ...CORPUS[index].rules, script: below(5) === 0 });
    if (fault && !(fault instanceof SqlError && fault.position)) escapes.push(sql);
    splitStatements(sql);
  }
  expect(escapes).toEqual([]);
}, 30_000);
