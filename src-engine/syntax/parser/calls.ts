import { words } from '../keywords.ts';
import type { AggregateCall, Expression } from '../tree/expression.ts';
import type { QualifiedName } from '../tree/names.ts';
import { text } from './constants.ts';
import { JSON_CALLS } from './json-calls.ts';
import type { Parser } from './parser.ts';
import { SPECIAL_ARGUMENTS } from './special-arguments.ts';
import { filterClause, orderBy } from './subqueries.ts';

const ORDERED_AGGREGATES = words('ARRAY_AGG GROUP_CONCAT STRING_AGG');
const AGGREGATES = words(`
  ANY AVG COUNT EVERY MAX MEDIAN MIN SOME STDDEV_POP STDDEV_SAMP SUM VAR_POP VAR_SAMP
  ${[...ORDERED_AGGREGATES].join(' ')}
`);
/** Their first argument is read as a WHERE clause is. */
const CONDITIONALS = words('CASEWHEN IF');

/** Reads the brackets after a function's name. `key` is the name if it is one bare word. */
export function call(parser: Parser, name: QualifiedName, key: string): Expression {
  parser.take();
  const { start } = name;
  const json = JSON_CALLS.get(key);
  if (json) return json(parser, name);
  const special = SPECIAL_ARGUMENTS.get(key);
  if (special) {
    const args = special(parser);
    parser.expect(')');
    return { kind: 'call', name, args, start, end: parser.end };
  }
  if (AGGREGATES.has(key) || parser.is('DISTINCT') || parser.is('ALL')) {
    return aggregate(parser, name, key);
  }
  const args: Expression[] = [];
  if (!parser.is(')')) {
    args.push(
      CONDITIONALS.has(key) ? parser.grammar.condition(parser) : parser.grammar.value(parser),
    );
    while (parser.accept(',')) args.push(parser.grammar.value(parser));
  }
  parser.expect(')');
  const filter = filterClause(parser);
  if (filter)
    return { kind: 'aggregate', name, args, distinct: false, filter, ...parser.span(start) };
  return { kind: 'call', name, args, start, end: parser.end };
}

function aggregate(parser: Parser, name: QualifiedName, key: string): AggregateCall {
  const star = key === 'COUNT' && parser.accept('*');
  const distinct = !star && !parser.accept('ALL') && parser.accept('DISTINCT');
  const args = star ? [] : [parser.grammar.value(parser)];
  while (key === 'COUNT' && !star && parser.accept(',')) args.push(parser.grammar.value(parser));
  let separator: string | undefined;
  if (key === 'STRING_AGG') {
    parser.expect(',');
    separator = text(parser);
  }
  const order = ORDERED_AGGREGATES.has(key) ? orderBy(parser) : undefined;
  if (key === 'GROUP_CONCAT' && parser.accept('SEPARATOR')) separator = text(parser);
  parser.expect(')');
  const filter = filterClause(parser);
  return {
    kind: 'aggregate',
    name,
    args,
    distinct,
    orderBy: order,
    separator,
    filter,
    ...parser.span(name.start),
  };
}
