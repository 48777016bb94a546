import { fail } from '../../types/errors.ts';
import { BARE_FUNCTIONS, OPTIONALLY_BARE_FUNCTIONS, words } from '../keywords.ts';
import type { Expression } from '../tree/expression.ts';
import type { Identifier } from '../tree/names.ts';
import { call } from './calls.ts';
import { literal } from './literals.ts';
import {
  columnOf,
  columnReference,
  identifier,
  isIdentifier,
  isName,
  nameParts,
  qualify,
} from './names.ts';
import type { Form, Parser } from './parser.ts';
import { PERIOD_OPERATORS, whenCondition } from './predicates.ts';
import { SEQUENCE_FORMS, sequencePseudoColumn } from './sequence-values.ts';
import { queryInBrackets, queryOrValues } from './subqueries.ts';
import { typeName } from './type-names.ts';

const RESERVED_FUNCTIONS = words('ANY COALESCE EVERY LEFT NULLIF RIGHT SOME SUM');
const AFTER_PERIOD_NAME = words(`. ${PERIOD_OPERATORS.join(' ')}`);

function caseExpression(parser: Parser, start: number): Expression {
  parser.take();
  const operand = parser.is('WHEN') ? undefined : parser.grammar.operand(parser);
  const branches = [];
  do {
    parser.expect('WHEN');
    const when = whenCondition(parser, operand);
    parser.expect('THEN');
    branches.push({ when, result: parser.grammar.value(parser) });
  } while (parser.is('WHEN'));
  const otherwise = parser.accept('ELSE') ? parser.grammar.value(parser) : undefined;
  parser.expect('END');
  parser.accept('CASE');
  return { kind: 'case', branches, otherwise, ...parser.span(start) };
}

function cast(parser: Parser, start: number): Expression {
  parser.expect('CAST', '(');
  const operand = parser.grammar.value(parser);
  parser.expect('AS');
  const type = typeName(parser);
  parser.expect(')');
  return { kind: 'cast', operand, type, ...parser.span(start) };
}

function convert(parser: Parser, start: number): Expression {
  parser.expect('CONVERT', '(');
  const leading = parser.rules.syntaxMss ? typeName(parser) : undefined;
  if (leading) parser.expect(',');
  const operand = parser.grammar.value(parser);
  // SQL Server's third argument, a style, has no effect.
  if (!leading) parser.expect(',');
  else if (parser.accept(',')) parser.grammar.operand(parser);
  const type = leading ?? typeName(parser, { jdbcNames: true });
  parser.expect(')');
  return { kind: 'cast', operand, type, ...parser.span(start) };
}

function array(parser: Parser, start: number): Expression {
  if (parser.is('ARRAY', '(')) {
    parser.take();
    return { kind: 'array-query', query: queryInBrackets(parser), ...parser.span(start) };
  }
  parser.expect('ARRAY', '[');
  const items = parser.is(']') ? [] : parser.list(parser.grammar.value);
  parser.expect(']');
  return { kind: 'array', items, ...parser.span(start) };
}

function row(parser: Parser, start: number): Expression {
  parser.take();
  const items = parser.bracketedList(parser.grammar.value);
  return items.length === 1 ? items[0] : { kind: 'row', items, ...parser.span(start) };
}

function period(parser: Parser, start: number): Expression | undefined {
  if (parser.is('PERIOD', '(')) return row(parser, start);
  if (!isName(parser.peek()) || !AFTER_PERIOD_NAME.has(parser.peek(2).key)) return undefined;
  parser.take();
  return columnReference(parser);
}

function ofQuery(kind: 'exists' | 'unique' | 'subquery'): Form {
  return (parser, start) => {
    parser.take();
    return { kind, query: queryInBrackets(parser), ...parser.span(start) };
  };
}

/** `?`, or a named or numbered marker, which is bound by its place all the same. */
export function parameter(parser: Parser, start: number): Expression {
  if (parser.take().key === ':') {
    if (parser.token.type !== 'number' && !isIdentifier(parser.token)) parser.unexpected('a name');
    parser.take();
  }
  return { kind: 'parameter', index: parser.parameterCount++, start, end: parser.end };
}

function rowNumber(parser: Parser, start: number): Expression | undefined {
  const { syntaxOra, syntaxDb2 } = parser.rules;
  if (parser.accept('ROW_NUMBER', '(')) parser.expect(')', 'OVER', '(', ')');
  else if (parser.accept('ROWNUM', '(')) parser.expect(')');
  else if (!((syntaxOra || syntaxDb2) && parser.accept('ROWNUM'))) return undefined;
  return { kind: 'row-number', ...parser.span(start) };
}

function grouping(parser: Parser, start: number): Expression {
  parser.take();
  return {
    kind: 'grouping',
    args: parser.bracketedList(parser.grammar.value),
    ...parser.span(start),
  };
}

/** MySQL's VALUES(column), in ON DUPLICATE KEY UPDATE. */
function insertedValue(parser: Parser, start: number): Expression {
  if (!parser.rules.syntaxMys) parser.unexpected('a value');
  const name = identifier(parser);
  return { kind: 'call', name, args: [parser.bracketed(columnReference)], ...parser.span(start) };
}

function defaultValue(parser: Parser, start: number): Expression | undefined {
  if (!parser.inAssignment) return undefined;
  return { kind: 'default', start, end: parser.take().end };
}

function collationFor(parser: Parser): undefined {
  if (parser.is('COLLATION', 'FOR', '('))
    fail('0A000', 'COLLATION FOR is not supported', parser.token);
}

function domainValue(parser: Parser, start: number): Expression | undefined {
  if (!parser.inDomain) return undefined;
  return { kind: 'domain-value', start, end: parser.take().end };
}

const FORMS = new Map<string, Form>(
  Object.entries({
    '?': parameter,
    ':': parameter,
    ARRAY: array,
    CASE: caseExpression,
    CAST: cast,
    COLLATION: collationFor,
    CONVERT: convert,
    DEFAULT: defaultValue,
    EXISTS: ofQuery('exists'),
    GROUPING: grouping,
    PERIOD: period,
    ROW: row,
    ROWNUM: rowNumber,
    ROW_NUMBER: rowNumber,
    TABLE: ofQuery('subquery'),
    UNIQUE: ofQuery('unique'),
    VALUE: domainValue,
    VALUES: insertedValue,
    ...SEQUENCE_FORMS,
  }),
);

/** `item` reads what stands in brackets. */
export function primary(parser: Parser, item: (parser: Parser) => Expression): Expression {
  const { start, key } = parser.token;
  if (key !== '(') return literal(parser) ?? FORMS.get(key)?.(parser, start) ?? named(parser);
  parser.take();
  const inner = queryOrValues(parser, item);
  parser.expect(')');
  if (!Array.isArray(inner)) return { kind: 'subquery', query: inner, start, end: parser.end };
  return inner.length === 1 ? inner[0] : { kind: 'row', items: inner, start, end: parser.end };
}

function named(parser: Parser): Expression {
  const { token } = parser;
  const { key } = token;
  if (!isName(token) && !(RESERVED_FUNCTIONS.has(key) && parser.peek().key === '(')) {
    parser.unexpected('a value');
  }
  const parts = nameParts(parser);
  if (BARE_FUNCTIONS.has(key)) return bareCall(parts[0]);
  if (parser.is('(')) return call(parser, qualify(parts), key);
  if (OPTIONALLY_BARE_FUNCTIONS.has(key)) return bareCall(parts[0]);
  return sequencePseudoColumn(parser, parts) ?? columnOf(parts);
}

function bareCall(name: Identifier): Expression {
  return { kind: 'call', name, args: [], start: name.start, end: name.end };
}
