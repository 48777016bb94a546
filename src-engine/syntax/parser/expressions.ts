import { fail } from '../../types/errors.ts';

import { words } from '../keywords.ts';
import type { ArithmeticOperator, Expression } from '../tree/expression.ts';
import { intervalType, startsIntervalType } from './interval-types.ts';
import { negativeNumber } from './literals.ts';
import { objectName } from './names.ts';
import type { Parser } from './parser.ts';
import { negation, predicate, truthTest } from './predicates.ts';
import { primary } from './primaries.ts';

const OPERATOR_KINDS = words('arithmetic at-zone collate interval');
const STANDARD_FUNCTIONS = words(`
  ABS CARDINALITY CEIL CEILING CHARACTER_LENGTH CHAR_LENGTH EXP EXTRACT FLOOR LN LOWER
  MAX_CARDINALITY MOD OCTET_LENGTH OVERLAY POSITION POWER SQRT SUBSTRING TRIM UPPER WIDTH_BUCKET
`);

export function value(parser: Parser): Expression {
  return disjunction(parser, false);
}

export function condition(parser: Parser): Expression {
  return disjunction(parser, true);
}

export function operand(parser: Parser): Expression {
  parser.enter();
  return parser.leave(arithmetic(parser, false));
}

/** OR and AND in one loop, which keeps the stack shallow. */
function disjunction(parser: Parser, isCondition: boolean): Expression {
  parser.enter();
  const { start } = parser;
  let next = booleanFactor(parser, isCondition);
  if (!parser.is('AND') && !parser.is('OR')) return parser.leave(next);
  const alternatives: Expression[] = [];
  for (let termStart = start; ; next = booleanFactor(parser, isCondition)) {
    const operands = [next];
    while (parser.accept('AND')) operands.push(booleanFactor(parser, isCondition));
    alternatives.push(junction(parser, 'and', operands, termStart));
    if (!parser.accept('OR')) return parser.leave(junction(parser, 'or', alternatives, start));
    termStart = parser.start;
  }
}

function junction(
  parser: Parser,
  kind: 'and' | 'or',
  operands: Expression[],
  start: number,
): Expression {
  return operands.length === 1 ? operands[0] : { kind, operands, start, end: parser.end };
}

/** HSQLDB refuses `SELECT a + 1 = 2`, and so could not load a view that we let say it. */
function needsBrackets(left: Expression, start: number, firstKey: string): boolean {
  if (firstKey === '+' || firstKey === '-') return true;
  if (left.start !== start) return false;
  if (left.kind === 'call') return STANDARD_FUNCTIONS.has(firstKey);

  return OPERATOR_KINDS.has(left.kind);
}

function booleanFactor(parser: Parser, isCondition: boolean): Expression {
  const outerStart = parser.start;
  const negated = parser.accept('NOT');
  const { start, key } = parser.token;
  let result = arithmetic(parser, isCondition);
  const test = predicate(parser, result, start);
  if (test && !isCondition && !parser.rules.script && needsBrackets(result, start, key)) {
    fail('42581', 'Outside WHERE, ON and WHEN, put this in brackets to test it', result);
  }
  result = truthTest(parser, test ?? result, start);
  return negated ? negation(parser, result, outerStart) : result;
}

/** Sums of products. `||` binds as `+` does. */
function arithmetic(parser: Parser, isCondition: boolean): Expression {
  const outer = parser.beginChain();
  const { start } = parser;
  let sum = product(parser, factor(parser, isCondition), start);
  for (
    let { key } = parser.token;
    key === '+' || key === '-' || key === '||';
    { key } = parser.token
  ) {
    parser.take();
    const termStart = parser.start;
    sum = combine(parser, key, sum, product(parser, factor(parser, false), termStart), start);
  }
  parser.endChain(outer);
  return sum;
}

function product(parser: Parser, first: Expression, start: number): Expression {
  let result = first;
  for (let { key } = parser.token; key === '*' || key === '/'; { key } = parser.token) {
    parser.take();
    result = combine(parser, key, result, factor(parser, false), start);
  }
  return result;
}

function combine(
  parser: Parser,
  operator: ArithmeticOperator,
  left: Expression,
  right: Expression,
  start: number,
): Expression {
  parser.link();
  return { kind: 'arithmetic', operator, left, right, start, end: parser.end };
}

/** A primary with its sign and its suffixes. */
export function factor(parser: Parser, isCondition = false): Expression {
  const { start, key } = parser.token;
  if (key === '-' && parser.peek().type === 'number') {
    return suffixed(parser, negativeNumber(parser), start);
  }
  if (key === '-' || key === '+') parser.take();
  const innerStart = parser.start;
  const inner = suffixed(parser, primary(parser, isCondition ? condition : value), innerStart);
  return key === '-' ? { kind: 'negate', operand: inner, start, end: parser.end } : inner;
}

function suffixed(parser: Parser, first: Expression, start: number): Expression {
  let result = first;
  while (parser.accept('[')) {
    const index = operand(parser);
    parser.expect(']');
    parser.link();
    result = { kind: 'element', array: result, index, ...parser.span(start) };
  }
  if (parser.token.type !== 'word') return result;
  if (parser.accept('AT')) {
    return { kind: 'at-zone', operand: result, zone: zone(parser), ...parser.span(start) };
  }
  if (parser.accept('COLLATE')) {
    return {
      kind: 'collate',
      operand: result,
      collation: objectName(parser),
      ...parser.span(start),
    };
  }
  return withQualifier(parser, result, start);
}

function withQualifier(parser: Parser, inner: Expression, start: number): Expression {
  if (!startsIntervalType(parser)) return inner;
  return {
    kind: 'interval',
    operand: inner,
    type: intervalType(parser, true),
    ...parser.span(start),
  };
}

function zone(parser: Parser): Expression | undefined {
  if (parser.accept('LOCAL')) return undefined;
  parser.expect('TIME', 'ZONE');
  const { start } = parser;
  return withQualifier(parser, primary(parser, value), start);
}
