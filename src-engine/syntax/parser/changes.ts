import { fail } from '../../types/errors.ts';
import type {
  Assignment,
  Change,
  Insert,
  MergeAction,
  Overriding,
  Portion,
} from '../tree/change.ts';
import type { ColumnReference, Expression } from '../tree/expression.ts';
import type { NamedTable, Query } from '../tree/query.ts';
import { checkDistinct, columnReference, simpleName, usedTable } from './names.ts';
import type { Parser, Rule } from './parser.ts';
import { phrases } from './phrases.ts';
import { valuesOf } from './queries.ts';
import { itemsOf } from './selects.ts';
import { trailingSlice } from './slices.ts';
import { queryOf, startsQuery, where } from './subqueries.ts';
import { aliasName, tablePrimary } from './table-references.ts';

const OVERRIDINGS = phrases<Overriding>({ 'SYSTEM VALUE': 'SYSTEM', 'USER VALUE': 'USER' });

/** An expression in which DEFAULT may stand. */
function assignedValue(parser: Parser): Expression {
  parser.inAssignment = true;
  const value = parser.grammar.value(parser);
  parser.inAssignment = false;
  return value;
}

export function assignmentTarget(parser: Parser): Assignment['targets'][number] {
  const column = columnReference(parser);
  if (!parser.accept('[')) return { column };
  const index = parser.grammar.operand(parser);
  parser.expect(']');
  return { column, index };
}

function bareSubquery(parser: Parser): Expression {
  const query = parser.grammar.query(parser);
  return { kind: 'subquery', query, start: query.start, end: query.end };
}

function assignment(parser: Parser): Assignment {
  const isRow = parser.is('(');
  const targets = isRow ? parser.bracketedList(assignmentTarget) : [assignmentTarget(parser)];
  parser.expect('=');
  if (targets.length > 1 && !parser.is('(')) parser.unexpected('(');
  const value = parser.is('SELECT') ? bareSubquery(parser) : assignedValue(parser);
  if (isRow && value.kind !== 'subquery' && itemsOf(value).length !== targets.length) {
    fail('42546', `${targets.length} columns need as many values`, value);
  }
  return { targets, value };
}

export function assignments(parser: Parser): Assignment[] {
  return parser.list(assignment);
}

function checkAssignedOnce(columns: ColumnReference[]): void {
  checkDistinct(
    columns.map(({ parts }) => parts[parts.length - 1]),
    '42579',
  );
}

function columnAssignments(parser: Parser): Assignment[] {
  const list = assignments(parser);
  const wholes = list.flatMap(({ targets }) => targets).filter(({ index }) => !index);
  checkAssignedOnce(wholes.map(({ column }) => column));
  return list;
}

function insertColumns(parser: Parser): ColumnReference[] | undefined {
  if (!parser.is('(') || startsQuery(parser, 1) || parser.peek().key === '(') return undefined;
  const columns = parser.bracketedList(columnReference);
  const qualified = parser.rules.syntaxOra
    ? undefined
    : columns.find(({ parts }) => parts.length > 1);
  if (qualified) fail('42551', 'Name the column without its table here', qualified);
  checkAssignedOnce(columns);
  return columns;
}

function overriding(parser: Parser): Overriding | undefined {
  return parser.accept('OVERRIDING') ? parser.expectPhrase(OVERRIDINGS) : undefined;
}

function insertSource(parser: Parser, columns: ColumnReference[] | undefined): Query {
  const { start } = parser;
  if (!parser.accept('VALUES') && !(parser.rules.syntaxMys && parser.accept('VALUE'))) {
    return parser.grammar.query(parser);
  }
  const bracketed = parser.is('(') || parser.is('ROW', '(');
  let items = parser.list(assignedValue);
  // All the rows may stand in one more pair of brackets.
  if (items.length === 1 && itemsOf(items[0]).every(({ kind }) => kind === 'row'))
    items = itemsOf(items[0]);
  const isRows = items[0].kind === 'row' || (columns ? columns.length === 1 : bracketed);
  return queryOf(valuesOf(parser, isRows ? items.map(itemsOf) : [items], start));
}

function insert(parser: Parser, start: number, stated?: 'ignore' | 'replace'): Insert {
  if (parser.rules.syntaxMys) parser.accept('INTO');
  else parser.expect('INTO');
  const table = usedTable(parser);
  // An alias is allowed here, though nothing can refer to it.
  if (!parser.is('OVERRIDING') && !parser.is('VALUE')) aliasName(parser);
  if (parser.clause('DEFAULT', 'VALUES')) {
    return { kind: 'insert', table, onDuplicate: stated, ...parser.span(start) };
  }
  const columnsAt = parser.end;
  const columns = insertColumns(parser);
  const overrides = overriding(parser);
  const source = insertSource(parser, columns);
  const updates =
    !stated && parser.rules.syntaxMys && parser.clause('ON', 'DUPLICATE', 'KEY', 'UPDATE');
  const onDuplicate = updates ? columnAssignments(parser) : stated;
  return {
    kind: 'insert',
    table,
    columns,
    columnsAt,
    overriding: overrides,
    source,
    onDuplicate,
    start,
    end: parser.end,
  };
}

function portion(parser: Parser): Portion | undefined {
  if (!parser.clause('FOR', 'PORTION', 'OF')) return undefined;
  const period = simpleName(parser);
  parser.expect('FROM');
  const from = parser.grammar.operand(parser);
  parser.expect('TO');
  return { period, from, to: parser.grammar.operand(parser) };
}

function target(parser: Parser): { table: NamedTable; portion?: Portion } {
  const name = usedTable(parser);
  const part = portion(parser);
  const alias = aliasName(parser);
  const table: NamedTable = {
    kind: 'table',
    name,
    alias: alias && { name: alias },
    ...parser.span(name.start),
  };
  return { table, portion: part };
}

function search(parser: Parser): { where?: Expression; slice?: Query['slice'] } {
  return { where: where(parser), slice: parser.is('LIMIT') ? trailingSlice(parser) : undefined };
}

function update(parser: Parser, start: number): Change {
  const changed = target(parser);
  parser.expect('SET');
  const list = columnAssignments(parser);
  return {
    kind: 'update',
    ...changed,
    assignments: list,
    ...search(parser),
    ...parser.span(start),
  };
}

function deletion(parser: Parser, start: number): Change {
  if (parser.rules.syntaxOra) parser.accept('FROM');
  else parser.expect('FROM');
  return { kind: 'delete', ...target(parser), ...search(parser), ...parser.span(start) };
}

function mergeAction(parser: Parser): MergeAction {
  parser.expect('WHEN');
  const matched = !parser.accept('NOT');
  parser.expect('MATCHED');
  const condition = parser.accept('AND') ? parser.grammar.condition(parser) : undefined;
  parser.expect('THEN');
  if (matched) {
    if (parser.accept('DELETE')) return { kind: 'delete', condition };
    parser.expect('UPDATE', 'SET');
    return { kind: 'update', condition, assignments: columnAssignments(parser) };
  }
  parser.expect('INSERT');
  const columnsAt = parser.end;
  const columns = insertColumns(parser);
  const overrides = overriding(parser);
  parser.expect('VALUES');
  const bracketed = parser.is('(');
  const items = parser.list(assignedValue);
  if (bracketed && items.length > 1) fail('21000', 'MERGE inserts one row at a time', items[1]);
  return {
    kind: 'insert',
    condition,
    columns,
    columnsAt,
    overriding: overrides,
    values: items.flatMap(itemsOf),
  };
}

function merge(parser: Parser, start: number): Change {
  parser.expect('INTO');
  const { table } = target(parser);
  parser.expect('USING');
  const source = tablePrimary(parser);
  parser.expect('ON');
  const on = parser.grammar.condition(parser);
  const actions: MergeAction[] = [];
  do {
    const actionStart = parser.start;
    const action = mergeAction(parser);
    if (actions.some(({ kind }) => kind === action.kind)) {
      const message = `A MERGE may have only one ${action.kind.toUpperCase()} clause`;
      fail(action.kind === 'insert' ? '42548' : '42547', message, parser.span(actionStart));
    }
    actions.push(action);
  } while (parser.is('WHEN'));
  return { kind: 'merge', table, source, on, actions, ...parser.span(start) };
}

export const CHANGES: Record<string, Rule<Change>> = {
  INSERT: (parser, start) =>
    insert(parser, start, parser.rules.syntaxMys && parser.accept('IGNORE') ? 'ignore' : undefined),
  REPLACE: (parser, start) => {
    if (!parser.rules.syntaxMys) fail('42581', 'REPLACE needs sql.syntax_mys', parser.span(start));
    return insert(parser, start, 'replace');
  },
  UPDATE: update,
  DELETE: deletion,
  MERGE: merge,
};
