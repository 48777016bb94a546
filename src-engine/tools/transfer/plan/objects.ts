// What a schema holds besides tables.
import type { Connection } from '../../../client/connection.ts';
import type { Sequence, TableName } from '../../../drivers/introspection.ts';
import type { Remarks } from '../options.ts';
import { refuse } from '../sql/tokens.ts';
import { translate } from '../sql/translate.ts';
import { type Context, ifPortable } from './columns.ts';
import { isSameName, keyOf, type Renamed, type Step } from './model.ts';
import type { Selection } from './selection.ts';

/** All of a schema's when it is moved whole, and otherwise those that the tables use. */
export async function chosenSequences(
  source: Connection,
  { schemas, relations, isWhole }: Selection,
): Promise<Sequence[]> {
  const used = new Set(
    relations.flatMap(({ structure }) =>
      structure.columns.flatMap(({ sequence }) => (sequence ? keyOf(sequence) : [])),
    ),
  );
  const found: Sequence[] = [];
  for (const schema of schemas) found.push(...(await source.introspector.sequences(schema)));
  return found.filter((sequence) => isWhole || used.has(keyOf(sequence)));
}

/** Each comes after the views that it reads. */
export async function planViews(
  source: Connection,
  views: readonly Renamed[],
  context: Context,
): Promise<Map<Renamed, Step>> {
  const queries = new Map<string, string>();
  for (const schema of new Set(views.map(({ from }) => from.schema))) {
    for (const view of await source.introspector.views(schema))
      queries.set(keyOf(view), view.query);
  }
  const steps = new Map<Renamed, Step>();
  const seen = new Set<Renamed>();
  const visit = (view: Renamed): void => {
    if (seen.has(view)) return;
    seen.add(view);
    const object = `view ${view.label}`;
    ifPortable(context, object, 'The view', () => {
      const { sql, uses } = translate(
        queries.get(keyOf(view.from)) || refuse('its query is hidden from this user'),
        view,
        context,
      );
      for (const other of uses.filter((each) => views.includes(each))) {
        visit(other);
        if (!steps.has(other)) refuse(`it reads ${other.label}, which is left out`);
      }
      const { to } = context;
      const name: TableName = view.to;
      const statements = [to.ddl.createView(name, [...view.columnNames.values()], sql)];
      // SQLite looks into a view only when it is used.
      if (to.name === 'sqlite') statements.push(`SELECT * FROM ${to.spellTable(name)} LIMIT 0`);
      const needs = uses.filter(({ kind }) => kind === 'table').map((table) => table.to);
      const undo = [to.ddl.drop({ ...name, kind: 'view' })];
      steps.set(view, { object, statements, attempts: 'The view', needs, undo });
      if (view.structure.comment) context.omissions.push({ object, message: 'Its comment' });
    });
  };
  views.forEach(visit);
  return steps;
}

export async function listWhatStays(
  source: Connection,
  { schemas, relations, isWhole }: Selection,
  { omissions }: Remarks,
): Promise<void> {
  const { introspector } = source;
  for (const schema of schemas) {
    const omitFrom = (name: string | null, message: string): void => {
      const owner =
        name === null
          ? undefined
          : relations.find(({ from }) => isSameName(from, { schema, name }));
      if (owner) omissions.push({ object: `${owner.kind} ${owner.label}`, message });
      else if (name === null && isWhole) omissions.push({ object: `schema ${schema}`, message });
    };
    for (const { table, name } of await introspector.triggers(schema))
      omitFrom(table, `The trigger ${name}`);
    for (const { kind, name } of await introspector.routines(schema))
      omitFrom(null, `The ${kind} ${name}`);
    for (const { kind, name } of await introspector.types(schema))
      omitFrom(null, `The ${kind} ${name}`);
    for (const { table, description } of await introspector.peculiarities(schema)) {
      omitFrom(table, description[0].toUpperCase() + description.slice(1));
    }
  }
  if (isWhole && source.dialect.name !== 'sqlite')
    omissions.push({ object: 'database', message: 'Users, roles and their privileges' });
}
