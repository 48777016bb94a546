import { fail } from '../../types/errors.ts';
import { INTEGER } from '../../types/sql-type.ts';
import type { Token } from '../lexer.ts';
import type { Expression } from '../tree/expression.ts';
import type { Slice } from '../tree/query.ts';
import { literal } from './literals.ts';
import { columnReference, isName } from './names.ts';
import type { Parser } from './parser.ts';
import { parameter } from './primaries.ts';

/** Whether the token shows that a LIMIT, OFFSET or TOP before it is not a name. */
export function isCount({ type, key }: Token): boolean {
  return type === 'number' || type === 'text' || key === '?' || key === ':';
}

/** A literal, a parameter or a variable. */
export function simpleValue(parser: Parser): Expression {
  if (parser.is('?') || parser.is(':')) return parameter(parser, parser.start);
  if (parser.is('-')) fail('42563', 'A number of rows cannot be negative', parser.token);
  const value = literal(parser);
  if (value) return value;
  return isName(parser.token) ? columnReference(parser) : parser.unexpected('a number');
}

function rowsWord(parser: Parser): boolean {
  return parser.accept('ROWS') || parser.accept('ROW');
}

/** TOP n or LIMIT m n, straight after SELECT. */
export function leadingSlice(parser: Parser): Slice | undefined {
  if (!(parser.is('TOP') || parser.is('LIMIT')) || !isCount(parser.peek())) return undefined;
  if (parser.take().key === 'TOP') return { count: simpleValue(parser), zeroMeans: 'all' };
  const offset = simpleValue(parser);
  parser.accept(',');
  return { offset, count: simpleValue(parser), zeroMeans: 'all' };
}

/** OFFSET, LIMIT and FETCH, at the end of a query. */
export function trailingSlice(parser: Parser): Slice | undefined {
  let offset: Expression | undefined;
  if (parser.accept('OFFSET')) {
    offset = simpleValue(parser);
    rowsWord(parser);
  }
  if (parser.is('LIMIT')) return limit(parser, offset);
  if (!parser.accept('FETCH')) return offset && { offset };
  if (!parser.accept('FIRST')) parser.accept('NEXT');
  const { start } = parser;
  const implied = parser.is('ROW') || parser.is('ROWS');
  const count: Expression = implied
    ? { kind: 'literal', type: INTEGER, value: 1, start, end: start }
    : simpleValue(parser);
  rowsWord(parser);
  parser.expect('ONLY');
  return { offset, count };
}

function limit(parser: Parser, earlierOffset: Expression | undefined): Slice {
  parser.take();
  let offset = earlierOffset;
  let count = simpleValue(parser);
  if (!offset && parser.accept(',')) [offset, count] = [count, simpleValue(parser)];
  else if (!offset && parser.accept('OFFSET')) offset = simpleValue(parser);

  const { syntaxPgs, syntaxMys } = parser.rules;
  return { offset, count, zeroMeans: syntaxPgs || syntaxMys ? 'none' : 'all' };
}
