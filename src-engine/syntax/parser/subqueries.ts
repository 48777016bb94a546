import type { Expression } from '../tree/expression.ts';
import type { Query, QueryBody, SortKey, TableReference } from '../tree/query.ts';
import type { Parser } from './parser.ts';
import { phrases } from './phrases.ts';

const QUERY_STARTS = new Set(['SELECT', 'VALUES', 'TABLE', 'WITH']);
const QUERY_TAILS = new Set('UNION EXCEPT MINUS INTERSECT ORDER LIMIT OFFSET FETCH'.split(' '));
const NULL_PLACES = phrases<'FIRST' | 'LAST'>({ FIRST: 'FIRST', LAST: 'LAST' });

export function startsQuery(parser: Parser, distance = 0): boolean {
  return QUERY_STARTS.has(parser.peek(distance).key);
}

/** Whether a query in brackets goes on, as in `(SELECT ...) UNION ...`. */
export function continuesQuery(parser: Parser): boolean {
  return QUERY_TAILS.has(parser.token.key) && !parser.is('UNION', 'JOIN');
}

export function queryInBrackets(parser: Parser): Query {
  parser.expect('(');
  const query = parser.grammar.query(parser);
  parser.expect(')');
  return query;
}

/**
 * What follows an opening bracket. `((SELECT 1) ...` may still turn out to be either, so it is
 * read as an expression first and carried on as a query if a query's words come next.
 */
export function queryOrValues(parser: Parser, item = parser.grammar.value): Query | Expression[] {
  if (startsQuery(parser)) return parser.grammar.query(parser);
  const { start } = parser;
  const first = item(parser);
  if (first.kind === 'subquery' && continuesQuery(parser)) {
    return parser.grammar.query(parser, { query: first.query, start });
  }
  const items = [first];
  while (parser.accept(',')) items.push(item(parser));
  return items;
}

export function queryOf(body: QueryBody): Query {
  return { kind: 'query', body, start: body.start, end: body.end };
}

/** SELECT * FROM `table`. The star, which is not in the text, has an empty span. */
export function selectAll(table: TableReference, start = table.start): Query {
  const star = { kind: 'all-columns' as const, qualifier: [], start, end: start };
  const { end } = table;
  return queryOf({ kind: 'select', distinct: false, items: [star], from: [table], start, end });
}

export function unnest(parser: Parser): Extract<TableReference, { kind: 'unnest' }> {
  const { start } = parser.take();
  const arrays = parser.bracketedList(parser.grammar.value);
  const ordinality = parser.accept('WITH', 'ORDINALITY');
  return { kind: 'unnest', arrays, ordinality, ...parser.span(start) };
}

export function descends(parser: Parser): boolean {
  return !parser.accept('ASC') && parser.accept('DESC');
}

export function sortKey(parser: Parser): SortKey {
  const expression = parser.grammar.value(parser);
  const descending = descends(parser);
  const nulls = parser.accept('NULLS') ? parser.expectPhrase(NULL_PLACES) : undefined;
  return { expression, descending, nulls };
}

export function orderBy(parser: Parser): SortKey[] | undefined {
  return parser.clause('ORDER', 'BY') ? parser.list(sortKey) : undefined;
}

export function where(parser: Parser): Expression | undefined {
  return parser.accept('WHERE') ? parser.grammar.condition(parser) : undefined;
}

/** FILTER (WHERE condition). */
export function filterClause(parser: Parser): Expression | undefined {
  if (!parser.accept('FILTER', '(')) return undefined;
  parser.expect('WHERE');
  const condition = parser.grammar.condition(parser);
  parser.expect(')');
  return condition;
}
