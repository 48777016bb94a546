import type { Introspector } from '../../../../src-engine/drivers/introspection.ts';
import type { SchemaObject } from '../tasks/structure-api.ts';

/** All that a schema holds besides its tables and views. */
export async function schemaObjects(
  introspector: Introspector,
  schema: string,
): Promise<SchemaObject[]> {
  const sequences = await introspector.sequences(schema);
  const routines = await introspector.routines(schema);
  const triggers = await introspector.triggers(schema);
  const types = await introspector.types(schema);
  return [
    ...sequences.map(({ name, type }): SchemaObject => ({
      kind: 'sequence',
      schema,
      name,
      detail: type,
    })),
    ...routines.map(({ signature, ...routine }) => ({ ...routine, detail: signature })),
    ...triggers.map(({ event, ...trigger }): SchemaObject => ({
      ...trigger,
      kind: 'trigger',
      detail: `${event} ON ${trigger.table}`,
    })),
    ...types.map(({ base, ...type }) => ({ ...type, detail: base })),
  ];
}
