import type { QualifiedName } from '../syntax/tree/names.ts';
import { type Span, fail } from '../types/errors.ts';
import type { Catalog } from './catalog.ts';
import type { Relation, Schema, SchemaObject, Table } from './objects.ts';
import type { Routine, Trigger } from './routines.ts';
import type { Sequence } from './sequence.ts';
import type { SessionInfo } from './session-info.ts';
import { isSystemSchema } from './system-names.ts';

/** HSQLDB gives one answer for an object that is missing and for one that is forbidden. */
export function notFoundMessage(name: string): string {
  return `${name} does not exist, or you have no right to use it`;
}

export function notFound(name: string, position?: Span): never {
  return fail('42501', notFoundMessage(name), position);
}

export function spellName({ schema, name }: QualifiedName): string {
  return schema === undefined ? name : `${schema}.${name}`;
}

/** The schema in which a name lies, if it exists. */
export function findSchemaOf(session: SessionInfo, name: QualifiedName): Schema | undefined {
  if (name.catalog !== undefined && name.catalog !== session.catalog.name) {
    notFound(name.catalog, name);
  }
  if (name.schema === undefined) return session.state.schema;
  return session.catalog.schemas.get(name.schema);
}

/** As `findSchemaOf`, for the statements in which a missing schema is a fault of its own. */
export function schemaOf(session: SessionInfo, name: QualifiedName): Schema {
  return findSchemaOf(session, name) ?? fail('3F000', `There is no schema ${name.schema}`, name);
}

/** Looks in one of a schema's lists, directly or through a synonym. */
function findIn<Found>(
  session: SessionInfo,
  name: QualifiedName,
  listOf: (schema: Schema) => ReadonlyMap<string, Found>,
): Found | undefined {
  const schema = findSchemaOf(session, name);
  const found = schema && listOf(schema).get(name.name);
  const target =
    found || name.schema !== undefined ? null : schema?.synonyms.get(name.name)?.target;
  if (!target) return found;
  const home = session.catalog.schemas.get(target.schema);
  return home && listOf(home).get(target.name);
}

export function findRelation(session: SessionInfo, name: QualifiedName): Relation | undefined {
  const local = session.state.localTables.get(name.name);
  if (local && (name.schema === undefined || ['MODULE', 'SESSION'].includes(name.schema))) {
    return local;
  }
  return findIn(session, name, (schema) => schema.relations);
}

export function findSequence(session: SessionInfo, name: QualifiedName): Sequence | undefined {
  return findIn(session, name, (schema) => schema.sequences);
}

export function findRoutines(session: SessionInfo, name: QualifiedName): Routine[] {
  return findIn(session, name, (schema) => schema.routines) ?? [];
}

export function userSchemas(catalog: Catalog): Schema[] {
  return [...catalog.schemas.values()].filter((schema) => !isSystemSchema(schema));
}

/** A schema's base tables, oldest first. */
export function tablesOf(schema: Schema): Table[] {
  return [...schema.relations.values()].filter((relation) => relation.kind === 'table');
}

export function routinesOf(schema: Schema): Routine[] {
  return [...schema.routines.values()].flat();
}

export function triggersOf(schema: Schema): Trigger[] {
  return [...schema.relations.values()].flatMap((relation) =>
    relation.kind === 'computed' ? [] : relation.triggers,
  );
}

export function objectsOf(schema: Schema): SchemaObject[] {
  return [
    ...schema.characterSets.values(),
    ...schema.collations.values(),
    ...schema.types.values(),
    ...schema.sequences.values(),
    ...schema.relations.values(),
    ...routinesOf(schema),
    ...schema.synonyms.values(),
    ...triggersOf(schema),
  ];
}

/** What a synonym with this target stands for: a relation, a sequence, or a routine's overloads. */
export function synonymTargets(schema: Schema | undefined, name: string): SchemaObject[] {
  const single = schema?.relations.get(name) ?? schema?.sequences.get(name);
  return single ? [single] : (schema?.routines.get(name) ?? []);
}
