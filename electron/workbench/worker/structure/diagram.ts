import type { TableName } from '../../../../src-engine/drivers/introspection.ts';
import type { TaskContext } from '../task.ts';
import type { Diagram, DiagramTable } from '../tasks/pictures-api.ts';
import { referringTables } from './catalog-queries.ts';

/** More cannot be read on one screen, and take long to lay out. */
const MOST_TABLES = 200;

async function namesFor(
  { session }: TaskContext,
  schema: string,
  around: string | null,
): Promise<TableName[]> {
  const { introspector, connection } = session;
  if (around === null)
    return (await introspector.tables(schema)).filter(({ kind }) => kind === 'table');
  const table = { schema, name: around };
  const parents = (await introspector.structure(table)).foreignKeys.map(({ target }) => target);
  const all = [table, ...parents, ...(await referringTables(connection, table))];
  return [...new Map(all.map((each) => [JSON.stringify([each.schema, each.name]), each])).values()];
}

/** A schema's tables, or one table with its parents and its children. */
export async function diagramOf(
  context: TaskContext,
  home: string,
  around: string | null,
): Promise<Diagram> {
  const names = await namesFor(context, home, around);
  const tables: DiagramTable[] = [];
  for (const { schema, name } of names.slice(0, MOST_TABLES)) {
    context.throwIfCancelled();
    const { columns, keys, foreignKeys } = await context.session.introspector.structure({
      schema,
      name,
    });
    tables.push({
      schema,
      name,
      columns: columns.map((column) => ({
        name: column.name,
        type: column.type,
        nullable: column.nullable,
      })),
      primary: keys.find(({ kind }) => kind === 'primary')?.columns ?? [],
      unique: keys.map((key) => key.columns),
      foreignKeys,
    });
  }
  return {
    tables: tables.filter(({ columns }) => columns.length > 0),
    omitted: names.length - tables.length,
  };
}
