import { fail } from '../../types/errors.ts';
import type { Expression } from '../tree/expression.ts';
import type { CommonTable, Query, QueryBody, SetOperation, Values } from '../tree/query.ts';
import { text } from './constants.ts';
import { columnNames, optionalColumnNames, simpleName, tableName } from './names.ts';
import type { Parser } from './parser.ts';
import { choices, phrases } from './phrases.ts';
import { itemsOf, select } from './selects.ts';
import { trailingSlice } from './slices.ts';
import { orderBy, queryInBrackets, selectAll, sortKey } from './subqueries.ts';

const LOW_OPERATORS = phrases<SetOperation['operator']>({
  UNION: 'UNION',
  EXCEPT: 'EXCEPT',
  MINUS: 'EXCEPT',
});
const SEARCH_ORDERS = choices('DEPTH FIRST BY', 'BREADTH FIRST BY');
const DB2_ISOLATIONS = choices('WITH CS', 'WITH RR', 'WITH RS', 'WITH UR');
const DB2_LOCKS = choices('EXCLUSIVE', 'SHARE', 'UPDATE');

export function query(parser: Parser, first?: { query: Query; start: number }): Query {
  parser.enter();
  const { inAssignment } = parser;
  parser.inAssignment = false;
  const start = first?.start ?? parser.start;
  const common = !first && parser.accept('WITH') ? withClause(parser) : undefined;
  const body = unions(parser, first?.start ?? parser.start, first?.query);
  const order = orderBy(parser);
  const sliceStart = parser.start;
  const slice = trailingSlice(parser);
  if (order && slice) parser.accept('USING', 'INDEX');
  parser.inAssignment = inAssignment;
  const span = parser.span(start);
  if (body.kind !== 'query' || !body.slice || body.with) {
    return parser.leave({ kind: 'query', with: common, body, orderBy: order, slice, ...span });
  }
  // As with TOP, a limit in brackets applies after an ORDER BY that follows them.
  if (slice) fail('42549', 'This query already has a limit', parser.span(sliceStart));
  const keys = order ? [...(body.orderBy ?? []), ...order] : body.orderBy;
  return parser.leave({ ...body, with: common, orderBy: keys, ...span });
}

/** A query as a statement or a cursor, which may say how its rows will be used. */
export function cursorQuery(parser: Parser): Query {
  const result = query(parser);
  const forUpdate = parser.is('FOR', 'UPDATE');
  if (parser.accept('FOR', 'UPDATE')) {
    if (parser.accept('OF')) parser.list(simpleName);
    if (parser.rules.syntaxOra) parser.accept('NOWAIT');
  } else if (parser.accept('FOR')) {
    if (!parser.accept('FETCH')) parser.expect('READ');
    parser.expect('ONLY');
  }
  if (
    parser.rules.syntaxDb2 &&
    parser.acceptPhrase(DB2_ISOLATIONS) &&
    parser.clause('USE', 'AND', 'KEEP')
  ) {
    parser.expectPhrase(DB2_LOCKS);
    parser.expect('LOCKS');
  }
  return parser.end === result.end ? result : { ...result, forUpdate, end: parser.end };
}

function withClause(parser: Parser): Query['with'] {
  // From here on, a table's name may be one that this clause defines.
  parser.progress = undefined;
  const recursive = parser.accept('RECURSIVE');
  const tables = parser.list(() => {
    const table = commonTable(parser);
    if (recursive) skipSearchAndCycle(parser);
    return table;
  });
  return { recursive, tables };
}

/** HSQLDB reads these clauses and gives them no effect. */
function skipSearchAndCycle(parser: Parser): void {
  if (parser.accept('SEARCH')) {
    parser.expectPhrase(SEARCH_ORDERS);
    parser.list(sortKey);
    parser.expect('SET');
    simpleName(parser);
  }
  if (!parser.accept('CYCLE')) return;
  parser.list(simpleName);
  parser.expect('SET');
  simpleName(parser);
  for (const word of ['TO', 'DEFAULT']) {
    parser.expect(word);
    text(parser);
  }
  if (parser.accept('USING')) simpleName(parser);
}

function commonTable(parser: Parser): CommonTable {
  const name = simpleName(parser);
  const columns = optionalColumnNames(parser);
  parser.expect('AS');
  return { name, columns, query: queryInBrackets(parser) };
}

function unions(parser: Parser, start: number, first?: Query): QueryBody {
  const outer = parser.beginChain();
  // The height of `first` was counted before this chain began.
  if (first) parser.endChain(outer);
  let left = intersections(parser, start, first ?? queryPrimary(parser));
  for (let operator; (operator = parser.acceptPhrase(LOW_OPERATORS));) {
    const options = setOptions(parser);
    const right = intersections(parser, parser.start, queryPrimary(parser));
    left = { kind: 'set-operation', operator, ...options, left, right, ...parser.span(start) };
  }
  parser.endChain(outer);
  return left;
}

function intersections(parser: Parser, start: number, first: QueryBody): QueryBody {
  let left = first;
  while (parser.accept('INTERSECT')) {
    const options = setOptions(parser);
    const right = queryPrimary(parser);
    left = {
      kind: 'set-operation',
      operator: 'INTERSECT',
      ...options,
      left,
      right,
      ...parser.span(start),
    };
  }
  return left;
}

function setOptions(parser: Parser): Pick<SetOperation, 'all' | 'corresponding'> {
  parser.link();
  const all = !parser.accept('DISTINCT') && parser.accept('ALL');
  if (!parser.accept('CORRESPONDING')) return { all };
  return { all, corresponding: parser.accept('BY') ? columnNames(parser) : [] };
}

function queryPrimary(parser: Parser): QueryBody {
  const { start } = parser;
  if (parser.is('SELECT')) return select(parser);
  if (parser.is('(', 'WITH')) parser.unexpected('SELECT', parser.peek());
  if (parser.is('(')) return queryInBrackets(parser);
  if (parser.accept('VALUES')) return valuesOf(parser, parser.list(valuesRow), start);
  if (!parser.accept('TABLE')) parser.unexpected('SELECT');
  const name = tableName(parser);
  return selectAll({ kind: 'table', name, ...parser.span(name.start) }, start).body;
}

/** All the brackets that open a row are the row's. Without any, the whole list is one row. */
function valuesRow(parser: Parser): Expression[] {
  if (parser.is('ROW', '(')) return itemsOf(parser.grammar.value(parser));
  let brackets = 0;
  while (parser.accept('(')) brackets++;
  const items = parser.list(parser.grammar.value);
  // HSQLDB does not miss a closing bracket here, and its guide leaves one out.
  while (brackets > 0 && parser.accept(')')) brackets--;
  return items;
}

export function valuesOf(parser: Parser, rows: Expression[][], start: number): Values {
  const odd = rows.find((row) => row.length !== rows[0].length);
  if (odd) {
    const span = { start: odd[0].start, end: odd[odd.length - 1].end };
    fail('42564', `This row has ${odd.length} values and the first has ${rows[0].length}`, span);
  }
  return { kind: 'values', rows, start, end: parser.end };
}
