import { schemaObjects } from '../structure/objects.ts';
import type { TaskContext } from '../task.ts';
import type { DefinedObject, SchemaSnapshot } from '../tasks/structure-api.ts';

const TABLES_PER_REPORT = 50;

/** Its progress is the share of the tables that has been read. */
export async function snapshotOf(
  { session, throwIfCancelled, progress }: TaskContext,
  schema: string,
): Promise<SchemaSnapshot> {
  const {
    introspector,
    connection: { dialect },
  } = session;
  const names = (await introspector.tables(schema)).filter(({ kind }) => kind === 'table');
  const tables = [];
  for (const { name } of names) {
    throwIfCancelled();
    if (tables.length % TABLES_PER_REPORT === 0) progress(tables.length / names.length);
    tables.push({ name, structure: await introspector.structure({ schema, name }) });
  }
  const objects: DefinedObject[] = [];
  for (const { name } of await introspector.views(schema)) {
    const view = { kind: 'view', schema, name } as const;
    objects.push({ ...view, definition: await introspector.definition(view) });
  }
  for (const { detail, ...object } of await schemaObjects(introspector, schema)) {
    throwIfCancelled();
    if (object.kind === 'sequence') continue;
    const isRoutine = object.kind === 'function' || object.kind === 'procedure';
    objects.push({
      ...object,
      signature: isRoutine ? detail : object.table,
      definition: await introspector.definition(object),
    });
  }
  return {
    dialect: dialect.name,
    schema,
    tables,
    sequences: await introspector.sequences(schema),
    objects,
  };
}
