import { fail } from '../../types/errors.ts';
import type { ComparisonOperator, Expression, PeriodOperator } from '../tree/expression.ts';
import type { Query } from '../tree/query.ts';
import { columnReference, isName } from './names.ts';
import type { Parser } from './parser.ts';
import { choices, phrases } from './phrases.ts';
import { queryInBrackets, queryOrValues, selectAll, unnest } from './subqueries.ts';

/** Reads the rest of a predicate, after its operator. */
type Tail = (parser: Parser, operand: Expression, start: number) => Expression;

const QUANTIFIERS = phrases<'ANY' | 'ALL'>({ 'ANY (': 'ANY', 'SOME (': 'ANY', 'ALL (': 'ALL' });
const MATCH_MODES = choices('SIMPLE', 'PARTIAL', 'FULL');
const TRUTHS = new Set(['TRUE', 'FALSE', 'UNKNOWN']);
export const PERIOD_OPERATORS: PeriodOperator[] = [
  'OVERLAPS',
  'EQUALS',
  'CONTAINS',
  'PRECEDES',
  'SUCCEEDS',
  'IMMEDIATELY PRECEDES',
  'IMMEDIATELY SUCCEEDS',
];

export function negation(parser: Parser, operand: Expression, start: number): Expression {
  return { kind: 'not', operand, start, end: parser.end };
}

/** What stands in the brackets after IN or a quantifier. The closing bracket is taken. */
function members(parser: Parser): Query | Expression[] {
  const inner = parser.is('UNNEST', '(') ? selectAll(unnest(parser)) : queryOrValues(parser);
  parser.expect(')');
  if (!Array.isArray(inner)) return inner;
  const [first] = inner;
  if (first.kind !== 'subquery') return inner;
  if (inner.length > 1) fail('42581', 'A list of values cannot begin with a subquery', first);
  return first.query;
}

function comparison(operator: ComparisonOperator): Tail {
  return (parser, left, start) => {
    const word = parser.token;
    const quantifier = parser.acceptPhrase(QUANTIFIERS);
    if (!quantifier) {
      const right = parser.grammar.operand(parser);
      return { kind: 'comparison', operator, left, right, start, end: parser.end };
    }
    const first = parser.token;
    const query = members(parser);
    if (!Array.isArray(query)) {
      return {
        kind: 'quantified',
        operator,
        quantifier,
        operand: left,
        query,
        ...parser.span(start),
      };
    }
    // Without a query, ANY and SOME are the aggregates of those names.
    if (quantifier === 'ALL' || query.length > 1) parser.unexpected('a query', first);
    const name = { name: word.text, quoted: false, start: word.start, end: word.end };
    const span = parser.span(word.start);
    const right: Expression = { kind: 'aggregate', name, args: query, distinct: false, ...span };
    return { kind: 'comparison', operator, left, right, ...parser.span(start) };
  };
}

function period(operator: PeriodOperator): Tail {
  return (parser, left, start) => {
    const named = parser.is('PERIOD') && isName(parser.peek()) && parser.accept('PERIOD');
    const right = named ? columnReference(parser) : parser.grammar.operand(parser);
    return { kind: 'period', operator, left, right, ...parser.span(start) };
  };
}

const membership: Tail = (parser, operand, start) => {
  parser.expect('(');
  const inner = members(parser);
  const span = parser.span(start);
  if (Array.isArray(inner)) return { kind: 'in-list', operand, items: inner, ...span };
  return { kind: 'quantified', operator: '=', quantifier: 'ANY', operand, query: inner, ...span };
};

const between: Tail = (parser, operand, start) => {
  const symmetric = !parser.accept('ASYMMETRIC') && parser.accept('SYMMETRIC');
  const low = parser.grammar.operand(parser);
  parser.expect('AND');
  const high = parser.grammar.operand(parser);
  return { kind: 'between', operand, low, high, symmetric, ...parser.span(start) };
};

const like: Tail = (parser, operand, start) => {
  const pattern = parser.grammar.operand(parser);
  const escape = parser.accept('ESCAPE') ? parser.grammar.operand(parser) : undefined;
  return { kind: 'like', operand, pattern, escape, ...parser.span(start) };
};

const match: Tail = (parser, operand, start) => {
  const unique = parser.accept('UNIQUE');
  const mode = parser.acceptPhrase(MATCH_MODES) ?? 'SIMPLE';
  const query = queryInBrackets(parser);
  return { kind: 'match', operand, unique, mode, query, ...parser.span(start) };
};

const nullOrDistinct: Tail = (parser, operand, start) => {
  const negated = parser.accept('NOT');
  if (parser.accept('NULL')) return { kind: 'is-null', operand, negated, ...parser.span(start) };
  if (!parser.clause('DISTINCT', 'FROM')) parser.unexpected('NULL, TRUE, FALSE or DISTINCT FROM');
  const right = parser.grammar.operand(parser);
  const test: Expression = { kind: 'is-distinct', left: operand, right, ...parser.span(start) };
  return negated ? negation(parser, test, start) : test;
};

const NEGATABLE = { IN: membership, BETWEEN: between, LIKE: like, MATCH: match };
const NEGATABLE_TAILS = phrases<Tail>(NEGATABLE);
const COMPARISONS: ComparisonOperator[] = ['=', '<>', '<', '<=', '>', '>='];

const TAILS = phrases<Tail>({
  ...NEGATABLE,
  ...Object.fromEntries(COMPARISONS.map((operator) => [operator, comparison(operator)])),
  ...Object.fromEntries(PERIOD_OPERATORS.map((operator) => [operator, period(operator)])),
  IS: nullOrDistinct,
  NOT: (parser, operand, start) =>
    negation(parser, parser.expectPhrase(NEGATABLE_TAILS)(parser, operand, start), start),
});

function startsTruthTest(parser: Parser): boolean {
  return parser.is('IS') && TRUTHS.has(parser.peek(parser.peek().key === 'NOT' ? 2 : 1).key);
}

/** The predicate about `operand`, if an operator follows. */
export function predicate(
  parser: Parser,
  operand: Expression,
  start: number,
): Expression | undefined {
  if (startsTruthTest(parser)) return undefined;
  return parser.acceptPhrase(TAILS)?.(parser, operand, start);
}

/** `operand`, with any IS [NOT] TRUE, FALSE or UNKNOWN that follows. */
export function truthTest(parser: Parser, operand: Expression, start: number): Expression {
  if (!startsTruthTest(parser)) return operand;
  parser.take();
  const negated = parser.accept('NOT');
  const { key } = parser.take();
  const truth = key === 'UNKNOWN' ? null : key === 'TRUE';
  const test: Expression = { kind: 'is-truth', operand, truth, ...parser.span(start) };
  return negated ? negation(parser, test, start) : test;
}

/** What follows WHEN in a CASE expression or statement, as a full predicate. */
export function whenCondition(parser: Parser, operand: Expression | undefined): Expression {
  if (!operand) return parser.grammar.condition(parser);
  const first = parser.start;
  const operands = parser.list((): Expression => {
    const { start } = parser;
    const test = predicate(parser, operand, start);
    if (test) return test;
    const right = parser.grammar.operand(parser);
    return { kind: 'comparison', operator: '=', left: operand, right, ...parser.span(start) };
  });
  return operands.length === 1 ? operands[0] : { kind: 'or', operands, ...parser.span(first) };
}
