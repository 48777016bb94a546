import { isDeepStrictEqual } from 'node:util';
import type { Column, Relation, StoredSql, View } from '../../catalog/objects.ts';
import { outermostScope } from '../../planner/binder/query.ts';
import { bindRelation } from '../../planner/binder/relations.ts';
import type { Plan, Scan } from '../../planner/plan.ts';
import { Recorder } from '../../planner/recorder.ts';
import type { Scalar } from '../../planner/scalar.ts';
import { inputsOf } from '../../planner/traverse.ts';
import { parseQuery } from '../../syntax/parse.ts';
import type { AlterView, CreateView } from '../../syntax/tree/definition.ts';
import { fail } from '../../types/errors.ts';
import { compileQuery } from '../compile.ts';
import { columnsOfQuery } from './columns.ts';
import type { Edit } from './edit.ts';
import { alreadyExists, findColumn, relationToChange, schemaToChange, stillUsed } from './names.ts';

type Written = AlterView | CreateView;

function resolve(edit: Edit, written: Written): [Column[], StoredSql] {
  const { context } = edit;
  const recorder = new Recorder();
  const results = compileQuery(written.query, context, { recorder }).columns;
  const query = recorder.stored(edit.source, written.query);
  if (
    query.references.some(({ object }) => context.state.localTables.get(object.name) === object)
  ) {
    fail('42501', 'A view cannot use a local temporary table', written.query);
  }
  const columns = columnsOfQuery(context, results, written.name, written.columns);
  columns.forEach((column, position) => (column.nullable = results[position].nullable));
  return [columns, query];
}

/** Whether a subquery reads the table that a change through the view would write. */
function readsItsTableAgain(plan: Plan, scan: Scan | undefined): boolean {
  if (plan.kind === 'scan') return plan !== scan && plan.table === scan?.table;
  const inScalar = (scalar: Scalar): boolean =>
    scalar.kind === 'subquery' ? readsItsTableAgain(scalar.plan, scan) : scalar.args.some(inScalar);
  const conditions = plan.kind === 'filter' ? plan.conditions : [];
  return (
    conditions.some(inScalar) || inputsOf(plan).some((input) => readsItsTableAgain(input, scan))
  );
}

function noteUpdatability(edit: Edit, view: View): void {
  const scope = outermostScope(edit.context, { trusted: true });
  const { plan, updatable, columns } = bindRelation(view, 'UPDATE', scope);
  const stored = columns.filter(({ field }) => updatable?.scan.fields.includes(field));
  const changes =
    new Set(stored.map(({ field }) => field)).size === columns.length
      ? 'insert and update'
      : 'update';
  const isPlain =
    stored.length > 0 &&
    !scope.binder.traits.usesSequence &&
    !readsItsTableAgain(plan, updatable?.scan);
  edit.set(view, 'allows', isPlain ? changes : undefined);
  if (updatable || !view.checkOption) return;
  fail('42537', `No row can be changed through ${view.name}, so it cannot have a CHECK OPTION`);
}

export function createView(edit: Edit, statement: CreateView): void {
  const { name, checkOption } = statement;
  const schema = schemaToChange(edit.context, name);
  const existing = schema.relations.get(name.name);
  if (existing?.kind === 'view' && statement.orReplace) return redefine(edit, existing, statement);
  const [columns, query] = resolve(edit, statement);
  if (existing) return statement.ifNotExists ? undefined : alreadyExists(name);
  const view: View = {
    kind: 'view',
    schema,
    name: name.name,
    quoted: name.quoted,
    columns,
    query,
    checkOption,
    triggers: [],
  };
  edit.put(schema.relations, view.name, view);
  noteUpdatability(edit, view);
}

export function alterView(edit: Edit, statement: AlterView): void {
  const { name } = statement;
  schemaToChange(edit.context, name);
  const view = relationToChange(edit.context, name);
  if (view.kind !== 'view') return fail('42501', `${name.name} is not a view`, name);
  redefine(edit, view, statement);
}

/** Columns that keep their names keep their rights, comments and users. */
function redefine(edit: Edit, view: View, statement: Written): void {
  const users = edit.dependencies.allUsersOf(view);
  const [fresh, query] = resolve(edit, statement);
  if (query.references.some(({ object }) => object === view || users.has(object))) {
    fail('42502', `The view ${view.name} cannot depend on itself`, statement.query);
  }
  const columns = fresh.map((column) => {
    const kept = findColumn(view, column.name);
    if (kept) follow(edit, kept, column);
    return kept ?? column;
  });
  for (const { user, column } of edit.dependencies.usesOf(view)) {
    if (column && !columns.includes(column)) stillUsed(`the column ${column.name}`, user);
  }
  edit.set(view, 'columns', columns);
  edit.set(view, 'query', query);
  edit.set(view, 'checkOption', statement.checkOption);
  noteUpdatability(edit, view);
  refreshViews(edit, view);
}

/** True if the type is new. */
function follow(edit: Edit, column: Column, model: Column): boolean {
  if (isDeepStrictEqual(column.type, model.type)) return false;
  edit.set(column, 'type', model.type);
  edit.set(column, 'domain', model.domain);
  return true;
}

/** After a relation's columns have changed, its views must still compile, and take their types. */
export function refreshViews(edit: Edit, relation: Relation): void {
  const { context } = edit;
  const users = new Set(edit.dependencies.usesOf(relation).map(({ user }) => user));
  for (const view of users) {
    if (view.kind !== 'view' || view.schema.relations.get(view.name) !== view) continue;
    const query = parseQuery(view.query.text, context.rules);
    const { columns } = compileQuery(query, context, { trusted: true });
    const names = view.columns.map(({ name }) => ({ name, quoted: true, start: 0, end: 0 }));
    const changes = columnsOfQuery(context, columns, names[0], names).map((model, position) =>
      follow(edit, view.columns[position], model),
    );
    if (changes.includes(true)) refreshViews(edit, view);
  }
}
