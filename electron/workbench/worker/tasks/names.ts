import { z } from 'zod';
import { nothing, tableName, text } from '../../shapes.ts';
import { task } from '../task.ts';
import type { NamedSchema, NamedTable, Reference, TableOutline } from './names-api.ts';

/** The user's next statement waits behind the search for references. */
const SEARCH_MILLISECONDS = 1000;
const onSchema = z.object({ schema: text });

export const nameTasks = {
  schemaNames: task(nothing, async (_, { session }): Promise<NamedSchema[]> =>
    (await session.introspector.schemas()).map(({ name, current, system }) => ({
      name,
      current,
      system,
      spelled: session.connection.dialect.spellName(name),
    })),
  ),

  tableNames: task(onSchema, async ({ schema }, { session }): Promise<NamedTable[]> =>
    (await session.introspector.tables(schema)).map(({ name, kind }) => ({
      name,
      kind,
      spelled: session.connection.dialect.spellName(name),
    })),
  ),

  tableOutline: task(tableName, async (table, { session }): Promise<TableOutline> => {
    const { dialect } = session.connection;
    const { columns, keys, foreignKeys } = await session.introspector.structure(table);
    return {
      spelled: dialect.spellName(table.name),
      qualified: dialect.spellTable(table),
      foreignKeys,
      columns: columns.map(({ name, type, generated }) => ({
        name,
        type,
        spelled: dialect.spellName(name),
        isKey: keys[0]?.columns.includes(name) ?? false,
        isGenerated: generated !== null,
      })),
    };
  }),

  /** As many as can be found quickly. */
  tableReferences: task(onSchema, async ({ schema }, { session: { introspector } }) => {
    const deadline = performance.now() + SEARCH_MILLISECONDS;
    const references: Reference[] = [];
    for (const { name, kind } of await introspector.tables(schema)) {
      if (performance.now() > deadline) break;
      if (kind !== 'table') continue;
      const { foreignKeys } = await introspector.structure({ schema, name });
      references.push(...foreignKeys.map(({ target }) => ({ from: { schema, name }, to: target })));
    }
    return references;
  }),

  /** Null for a database whose functions we have no list of. */
  functionNames: task(nothing, async (_, { session }) => {
    if (session.connection.dialect.name !== 'hsqldb') return null;
    return (await import('../../../../src-engine/functions/registry.ts')).builtInNames();
  }),
};
