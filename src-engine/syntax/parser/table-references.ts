import type { Identifier } from '../tree/names.ts';
import type { Alias, Join, NamedTable, Query, SystemTime, TableReference } from '../tree/query.ts';
import { checkDistinct, isName, optionalColumnNames, simpleName, usedTable } from './names.ts';
import type { Parser } from './parser.ts';
import { phrases } from './phrases.ts';
import { isCount } from './slices.ts';
import { continuesQuery, queryInBrackets, selectAll, startsQuery, unnest } from './subqueries.ts';

const CONDITIONAL_JOINS: Record<string, Join['type']> = {
  JOIN: 'INNER',
  'INNER JOIN': 'INNER',
  'LEFT JOIN': 'LEFT',
  'LEFT OUTER JOIN': 'LEFT',
  'RIGHT JOIN': 'RIGHT',
  'RIGHT OUTER JOIN': 'RIGHT',
  'FULL JOIN': 'FULL',
  'FULL OUTER JOIN': 'FULL',
};
const NATURAL_JOINS = phrases(CONDITIONAL_JOINS);
const JOINS = phrases<Join['type']>({
  ...CONDITIONAL_JOINS,
  'CROSS JOIN': 'CROSS',
  'UNION JOIN': 'UNION',
});

/** HSQLDB lets an alias have a prefix, and drops it. */
function lastPart(parser: Parser): Identifier {
  let name = simpleName(parser);
  while (parser.accept('.')) name = simpleName(parser);
  return name;
}

/** A name after a table or a select item, with or without AS. */
export function aliasName(parser: Parser): Identifier | undefined {
  if (parser.accept('AS')) return lastPart(parser);
  const { key } = parser.token;
  if (!isName(parser.token)) return undefined;
  if ((key === 'LIMIT' || key === 'OFFSET') && isCount(parser.peek())) return undefined;
  return lastPart(parser);
}

function alias(parser: Parser): Alias | undefined {
  const name = parser.is('MINUS') ? undefined : aliasName(parser);
  return name && { name, columns: optionalColumnNames(parser) };
}

function systemTime(parser: Parser): SystemTime | undefined {
  const { start } = parser;
  if (!parser.accept('FOR', 'SYSTEM_TIME')) return undefined;
  const { operand } = parser.grammar;
  if (parser.clause('AS', 'OF'))
    return { form: 'AS OF', from: operand(parser), ...parser.span(start) };
  const form = parser.accept('BETWEEN') ? 'BETWEEN' : 'FROM';
  if (form === 'FROM') parser.expect('FROM');
  else parser.accept('ASYMMETRIC');
  const from = operand(parser);
  parser.expect(form === 'FROM' ? 'TO' : 'AND');
  return { form, from, to: operand(parser), ...parser.span(start) };
}

function namedTable(parser: Parser): NamedTable {
  const name = usedTable(parser);
  const time = systemTime(parser);
  const table: NamedTable = {
    kind: 'table',
    name,
    systemTime: time,
    alias: alias(parser),
    ...parser.span(name.start),
  };
  // SQL Server's table hints have no effect.
  if (parser.rules.syntaxMss && parser.accept('WITH', '(')) skipBracketed(parser);
  return table;
}

function skipBracketed(parser: Parser): void {
  for (let depth = 1; depth > 0;) {
    if (parser.atEnd || parser.token.type === 'malformed') parser.unexpected(')');
    const { key } = parser.take();
    if (key === '(') depth++;
    if (key === ')') depth--;
  }
}

/** A query or a join in brackets. A join with an alias becomes a query of all its columns. */
function bracketedTable(parser: Parser): TableReference {
  const open = parser.take();
  const { start } = parser;
  const isQuery = startsQuery(parser) && !parser.is('TABLE', '(');
  let inner = isQuery ? parser.grammar.query(parser) : tableReference(parser);
  if (inner.kind === 'derived' && !inner.alias && !inner.lateral) {
    const { query } = inner;
    inner = continuesQuery(parser) ? parser.grammar.query(parser, { query, start }) : query;
  }
  if (inner.kind !== 'query' && inner.kind !== 'join') parser.unexpected('a query or a join', open);
  parser.expect(')');
  const name = alias(parser);
  if (inner.kind === 'join' && !name) return inner;
  const query = inner.kind === 'join' ? selectAll(inner) : inner;
  return { kind: 'derived', query, lateral: false, alias: name, ...parser.span(open.start) };
}

export function tablePrimary(parser: Parser): TableReference {
  const { start } = parser;
  if (parser.is('(')) {
    parser.enter();
    return parser.leave(bracketedTable(parser));
  }
  if (parser.is('UNNEST', '('))
    return { ...unnest(parser), alias: alias(parser), ...parser.span(start) };
  if (parser.is('LATERAL', '(')) {
    parser.take();
    const query = queryInBrackets(parser);
    return { kind: 'derived', query, lateral: true, alias: alias(parser), ...parser.span(start) };
  }
  if (!parser.accept('TABLE')) return namedTable(parser);
  const expression = parser.bracketed(parser.grammar.value);
  return { kind: 'table-function', expression, alias: alias(parser), ...parser.span(start) };
}

function startsJoin(parser: Parser): boolean {
  const { key } = parser.token;
  return key === 'UNION' ? parser.is('UNION', 'JOIN') : key === 'NATURAL' || JOINS.next.has(key);
}

export function tableReference(parser: Parser): TableReference {
  const outer = parser.beginChain();
  const { start } = parser;
  let left = tablePrimary(parser);
  while (startsJoin(parser)) {
    const natural = parser.accept('NATURAL');
    const type = parser.expectPhrase(natural ? NATURAL_JOINS : JOINS, 'JOIN');
    const right = tablePrimary(parser);
    const condition = natural || type === 'CROSS' || type === 'UNION' ? {} : joinCondition(parser);
    parser.link();
    left = { kind: 'join', type, left, right, natural, ...condition, ...parser.span(start) };
  }
  parser.endChain(outer);
  return left;
}

function joinCondition(parser: Parser): Pick<Join, 'on' | 'using'> {
  if (parser.accept('USING')) {
    const using = parser.bracketedList(simpleName);
    checkDistinct(using, '42579');
    return { using };
  }
  if (!parser.accept('ON')) parser.unexpected('ON or USING');
  return { on: parser.grammar.condition(parser) };
}

/** A view may be defined as a bare join, `a JOIN b ON ...`. */
export function joinAsQuery(parser: Parser): Query | undefined {
  const { token } = parser;
  if (!isName(token)) return undefined;
  const join = tableReference(parser);
  return join.kind === 'join' ? selectAll(join) : parser.unexpected('SELECT', token);
}
