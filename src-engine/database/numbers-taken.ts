// HSQLDB names the work tables of queries from the series that names constraints and routines. Taking
// as many numbers lets a script that mentions SYS_CT_10097 or F_10102 mean the same object here. The
// indexes that HSQLDB's planner makes on work tables take numbers too, and are not counted.
import type { Catalog } from '../catalog/catalog.ts';
import { findRelation, findRoutines } from '../catalog/lookup.ts';
import type { StoredSql } from '../catalog/objects.ts';
import type { SessionInfo } from '../catalog/session-info.ts';
import { parseQuery } from '../syntax/parse.ts';
import type { Expression } from '../syntax/tree/expression.ts';
import type { DeclareTable } from '../syntax/tree/procedural.ts';
import type { NamedTable, Select, TableReference } from '../syntax/tree/query.ts';
import type { Statement } from '../syntax/tree/statement.ts';

type Part = DeclareTable | Expression | Select | Statement | TableReference;

/** Views over views can double the count at each level. */
const MOST_FOR_A_VIEW = 1000;
const numbersOfViews = new WeakMap<StoredSql, number>();
/** The columns of system views that HSQLDB has indexed by now, each as VIEW.COLUMN. */
const indexedColumns = new WeakMap<Catalog, Set<string>>();

function partsOf(tree: object): Set<Part> {
  const parts = new Set([tree as Part]);
  for (const part of parts) {
    for (const child of Object.values(part) as (Part | null)[]) {
      if (typeof child === 'object' && child !== null && child.kind !== 'literal') parts.add(child);
    }
  }
  return parts;
}

/** A view is compiled afresh wherever it is named. */
function numbersOfTable({ name }: NamedTable, session: SessionInfo): number {
  const view = findRelation(session, name);
  if (view?.kind !== 'view') return 0;
  const { query } = view;
  if (!numbersOfViews.has(query)) {
    const inner = numbersIn(partsOf(parseQuery(query.text, session.catalog.rules)), session);
    numbersOfViews.set(query, Math.min(MOST_FOR_A_VIEW, inner + 1));
  }
  return numbersOfViews.get(query) ?? 0;
}

/** One for each result, and one for each table that holds a subquery's rows or a list. */
function ownNumbers(part: Part, session: SessionInfo): number {
  switch (part.kind) {
    case 'select':
    case 'in-list':
    case 'subquery':
    case 'quantified':
    case 'exists':
    case 'unique':
    case 'match':
    case 'array-query':
    case 'derived':
    case 'table-function':
    case 'unnest':
    case 'declare-table':
      return 1;
    case 'query':
      return part.with?.tables.length ?? 0;
    case 'create-routine':
      return part.returnsTable ? 1 : 0;
    case 'table':
      return numbersOfTable(part, session);
    case 'call-statement': {
      const { expression } = part;
      const called = expression.kind === 'call' ? findRoutines(session, expression.name) : [];
      return called.some(({ returnsTable }) => returnsTable) ? 1 : 0;
    }
    default:
      return 'table' in part && (part.kind as string) === 'return' && part.table ? 1 : 0;
  }
}

function numbersIn(parts: ReadonlySet<Part>, session: SessionInfo): number {
  let count = 0;
  for (const part of parts) count += ownNumbers(part, session);
  return count;
}

/**
 * HSQLDB indexes a system view by the first column that is compared, unless one of them has an index.
 * Most views begin with one on their first column.
 */
function indexSystemView({ from: [table], where }: Select, session: SessionInfo): void {
  if (table?.kind !== 'table' || !where) return;
  const view = findRelation(session, table.name);
  if (view?.kind !== 'computed') return;
  const compared = (where.kind === 'and' ? where.operands : [where]).flatMap((condition) =>
    condition.kind === 'comparison' && condition.left.kind === 'column'
      ? `${view.name}.${condition.left.parts.at(-1)?.name}`
      : [],
  );
  const { catalog } = session;
  const indexed = indexedColumns.get(catalog) ?? new Set();
  indexed.add(`${view.name}.${view.columns[0].name}`);
  if (compared.length === 0 || compared.some((column) => indexed.has(column))) return;
  indexedColumns.set(catalog, indexed.add(compared[0]));
  catalog.lastSystemNumber++;
}

/**
 * Takes the numbers for compiling a statement, besides those of the names that it makes. Gives how
 * many each further compilation takes.
 */
export function takeNumbers(statement: Statement, session: SessionInfo): number {
  if (statement.kind === 'insert' && statement.source?.body.kind === 'values') return 0;
  const parts = partsOf(statement);
  for (const part of parts) if (part.kind === 'select') indexSystemView(part, session);
  const own = numbersIn(parts, session);
  // A view's query is compiled twice, and the view has a table of its own.
  const isView = statement.kind === 'create-view' || statement.kind === 'alter-view';
  const count = isView ? 2 * own + 1 : own;
  session.catalog.lastSystemNumber += count;
  return count;
}
