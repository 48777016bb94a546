import { findRelation, notFound, spellName } from '../../catalog/lookup.ts';
import type { Relation, Table, View } from '../../catalog/objects.ts';
import type { PrivilegeAction } from '../../syntax/tree/access.ts';
import type { QualifiedName } from '../../syntax/tree/names.ts';
import type { SystemTime } from '../../syntax/tree/query.ts';
import { at, fail } from '../../types/errors.ts';
import { BIGINT } from '../../types/sql-type.ts';
import { type Plan, type Scan, compute, filter } from '../plan.ts';
import { type Field, type Scalar, or, read } from '../scalar.ts';
import { bindValue } from './calls.ts';
import { compare } from './comparisons.ts';
import { convert } from './conversion.ts';
import { settleColumns } from './output.ts';
import { requireForward } from './periods.ts';
import { bindCondition } from './predicates.ts';
import type { BoundColumn, BoundQuery, Scope } from './scope.ts';
import { placeless, storedExpression, storedQuery, storedScope } from './stored.ts';

const DEEPEST_VIEW = 100;

/** Finds a relation, and notes the dependency on it. */
export function resolveRelation(name: QualifiedName, { binder }: Scope): Relation {
  const { context, surroundings } = binder;
  const own = name.schema === undefined ? surroundings.findRelation?.(name.name) : undefined;
  if (own) return own;
  const relation = findRelation(context, name) ?? notFound(spellName(name), name);
  surroundings.recorder?.refer(relation, name);
  binder.traits.readsData = true;
  binder.traits.uses.add(relation);
  return relation;
}

/** Whether the user's rights on a relation count here. A routine's own tables have no rights. */
export function isGuarded(relation: Relation, { binder }: Scope): boolean {
  const { trusted, findRelation: findOwn } = binder.surroundings;
  return !trusted && findOwn?.(relation.name) !== relation;
}

function fieldsFor(relation: Relation): Field[] {
  return relation.columns.map(({ name, type }) => ({ name, type }));
}

function columnsOf(relation: Relation, fields: readonly Field[], scope: Scope): BoundColumn[] {
  const guarded = isGuarded(relation, scope);
  const { recorder, findRelation: findOwn } = scope.binder.surroundings;
  return relation.columns.map((column, index) => ({
    name: column.name,
    named: true,
    quoted: column.quoted,
    field: fields[index],
    nullable: column.nullable,
    origin: { relation, column },
    use(): void {
      if (guarded) scope.context.authorize('SELECT', relation, [column]);
      if (findOwn?.(relation.name) !== relation) recorder?.referToColumn(relation, column);
    },
  }));
}

export function scanOf(table: Table): Scan {
  const rowId = { name: 'row', type: BIGINT };
  return {
    kind: 'scan',
    table,
    history: false,
    fields: fieldsFor(table),
    rowId,
    access: 'ordered',
  };
}

/** The condition that row-level grants put on a table's rows, if any. */
function rowFilter(
  table: Table,
  columns: BoundColumn[],
  action: PrivilegeAction,
  scope: Scope,
): Scalar[] {
  const filters = isGuarded(table, scope) ? scope.context.rowFilters(action, table) : null;
  if (!filters) return [];
  const free = columns.map((column) => ({ ...column, use: undefined }));
  const inner = storedScope(scope).child({
    ranges: [{ name: table.name, relation: table, columns: free }],
    columns: free,
  });
  const { rules } = scope.context;
  return [
    or(filters.map((sql) => placeless(() => bindCondition(storedExpression(sql, rules), inner)))),
  ];
}

function atSystemTime(scan: Scan, time: SystemTime, scope: Scope): Plan {
  const { table, fields } = scan;
  const period = table.systemPeriod;
  if (!period || !table.history) fail('42581', `${table.name} is not system-versioned`, time);
  const [start, end] = [period.from, period.to].map((column) =>
    read(fields[table.columns.indexOf(column)]),
  );
  const from = bindValue(time.from, scope);
  const to = time.to ? bindValue(time.to, scope) : from;
  const branches = [{ ...scan, history: true }, scan];
  const conditions = at(time, () => [
    ...(time.form === 'FROM' ? [requireForward([from, to], scope)] : []),
    compare(time.form === 'FROM' ? '<' : '<=', start, to, scope),
    compare('>', end, from, scope),
  ]);
  return filter({ kind: 'concatenate', branches, fields }, conditions);
}

function bindView(view: View, scope: Scope): BoundQuery {
  if (scope.binder.depth > DEEPEST_VIEW) fail('54001', `Views nest more than ${DEEPEST_VIEW} deep`);
  const { unfiltered } = scope.binder.surroundings;
  const inner = storedScope(scope, { unfiltered });
  const whole = storedQuery(view.query, scope.context.rules);
  const { body } = whole;
  const isCut = unfiltered?.has(view) && body.kind === 'select';
  const tree = isCut ? { ...whole, body: { ...body, where: undefined } } : whole;
  const query = settleColumns(placeless(() => inner.bindQuery(tree)));
  // A column of a base table may have changed its type since the view was made.
  const bindings = view.columns.map(({ name, type }, index) => {
    const value = read(query.columns[index].field);
    return { field: { name, type }, value: convert(value, type, 'widen', scope) };
  });
  const fields = bindings.map(({ field, value }) => (value.kind === 'field' ? value.field : field));
  const updatable =
    query.updatable && view.checkOption ? { ...query.updatable, checked: view } : query.updatable;
  const plan = compute(
    query.plan,
    bindings.filter(({ value }) => value.kind !== 'field'),
  );
  return { plan, columns: columnsOf(view, fields, scope), updatable };
}

/** A relation's rows, as far as the user may reach them for `action`. */
export function bindRelation(
  relation: Relation,
  action: PrivilegeAction,
  scope: Scope,
  time?: SystemTime,
): BoundQuery {
  if (relation.kind === 'table') {
    const scan = scanOf(relation);
    const columns = columnsOf(relation, scan.fields, scope);
    const rows = time ? atSystemTime(scan, time, scope) : scan;
    // Rows that the user may not see are out of reach of changes too.
    const actions = new Set([action, action === 'INSERT' ? action : 'SELECT'] as const);
    const plan = filter(
      rows,
      [...actions].flatMap((each) => rowFilter(relation, columns, each, scope)),
    );
    return { plan, columns, updatable: time ? undefined : { scan } };
  }
  if (time) fail('42581', `${relation.name} is not system-versioned`, time);
  if (relation.kind === 'view') return bindView(relation, scope);
  const fields = fieldsFor(relation);
  const plan: Plan = { kind: 'computed', table: relation, fields, hints: [] };
  return { plan, columns: columnsOf(relation, fields, scope) };
}
