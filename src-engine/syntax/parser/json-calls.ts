import type { Expression } from '../tree/expression.ts';
import type { QualifiedName } from '../tree/names.ts';
import type { SortKey } from '../tree/query.ts';
import type { Parser } from './parser.ts';
import { choices, phrases } from './phrases.ts';
import { Arguments } from './special-arguments.ts';
import { filterClause, orderBy, startsQuery } from './subqueries.ts';
import { typeName } from './type-names.ts';

type JsonCall = (parser: Parser, name: QualifiedName) => Expression;

const FORMAT = choices('FORMAT JSON');
const ON_NULL = choices('NULL ON NULL', 'ABSENT ON NULL');
const UNIQUENESS = phrases({
  'WITH UNIQUE': 'WITH UNIQUE KEYS',
  'WITH UNIQUE KEYS': 'WITH UNIQUE KEYS',
  'WITHOUT UNIQUE': 'WITHOUT UNIQUE KEYS',
  'WITHOUT UNIQUE KEYS': 'WITHOUT UNIQUE KEYS',
});

function hasItems(parser: Parser): boolean {
  return !(
    parser.is(')') ||
    parser.is('RETURNING') ||
    parser.peek().key === 'ON' ||
    parser.peek().key === 'UNIQUE'
  );
}

function isJson(value: Expression): boolean {
  if (value.kind === 'cast') return value.operand.start === value.start && isJson(value.operand);
  return (value.kind === 'call' || value.kind === 'aggregate') && JSON_CALLS.has(value.name.name);
}

/** What another JSON constructor makes is FORMAT JSON without saying so. */
function element(args: Arguments): void {
  const value = args.parser.grammar.value(args.parser);
  args.list.push(value);
  if (!args.choose(FORMAT) && isJson(value)) args.keyword('FORMAT JSON', args.parser.end);
}

function member(args: Arguments): void {
  const { parser } = args;
  const next = parser.peek().key;
  if (next !== ':' && next !== 'VALUE') parser.accept('KEY');
  args.operand();
  const { start } = parser;
  if (!parser.accept(':')) parser.expect('VALUE');
  args.keyword('VALUE', start);
  element(args);
}

function elements(args: Arguments): void {
  const { parser } = args;
  if (!startsQuery(parser)) {
    if (hasItems(parser)) parser.list(() => element(args));
    return;
  }
  const query = parser.grammar.query(parser);
  const { start, end } = query;
  args.list.push({ kind: 'keyword', word: 'QUERY', start, end: start });
  args.list.push({ kind: 'array-query', query, start, end });
  args.choose(FORMAT);
}

function members(args: Arguments): void {
  if (hasItems(args.parser)) args.parser.list(() => member(args));
}

function jsonCall(
  items: (args: Arguments) => void,
  { isObject = false, isAggregate = false },
): JsonCall {
  return (parser, name) => {
    const args = new Arguments(parser);
    items(args);
    const order = isAggregate && !isObject ? orderBy(parser) : undefined;
    args.choose(ON_NULL);
    if (isObject) args.choose(UNIQUENESS);
    const type = parser.accept('RETURNING') ? typeName(parser) : undefined;
    parser.expect(')');
    const operand: Expression = isAggregate
      ? aggregate(args, name, order)
      : { kind: 'call', name, args: args.list, ...parser.span(name.start) };
    return type
      ? { kind: 'cast', operand, type, strict: true, ...parser.span(name.start) }
      : operand;
  };
}

function aggregate(
  { parser, list }: Arguments,
  name: QualifiedName,
  order?: SortKey[],
): Expression {
  return {
    kind: 'aggregate',
    name,
    args: list.filter((item) => item.kind !== 'keyword'),
    options: list.flatMap((item) =>
      item.kind === 'keyword' && item.word !== 'VALUE' ? item.word : [],
    ),
    distinct: false,
    orderBy: order,
    filter: filterClause(parser),
    ...parser.span(name.start),
  };
}

/** Each reads from after the opening bracket. */
export const JSON_CALLS = new Map<string, JsonCall>([
  ['JSON_ARRAY', jsonCall(elements, {})],
  ['JSON_OBJECT', jsonCall(members, { isObject: true })],
  ['JSON_ARRAYAGG', jsonCall(element, { isAggregate: true })],
  ['JSON_OBJECTAGG', jsonCall(member, { isObject: true, isAggregate: true })],
]);
