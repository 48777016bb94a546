import { findSchemaOf, notFound, spellName, schemaOf } from '../../catalog/lookup.ts';
import type { Column, Relation, Schema, SchemaObject, Table } from '../../catalog/objects.ts';
import { fullName } from '../../catalog/script/spelling.ts';
import { requireOwner } from '../../catalog/security/checks.ts';
import { isSystemSchema } from '../../catalog/system-names.ts';
import { avoidName, nextSystemName } from '../../catalog/generated-names.ts';
import type { Identifier, QualifiedName } from '../../syntax/tree/names.ts';
import { type Span, at, fail } from '../../types/errors.ts';
import type { Context } from '../context.ts';

export function alreadyExists(name: Identifier): never {
  return fail('42504', `The name ${name.name} is taken`, name);
}

export function refuseSystemSchema(name: string, position?: Span): void {
  if (isSystemSchema({ name }) || name === 'DEFINITION_SCHEMA')
    fail('42503', `The name ${name} belongs to the database itself`, position);
}

export function unknownSchema(name: string, position: Span): never {
  return fail('3F000', `There is no schema ${name}`, position);
}

export function stillUsed(object: string, user: SchemaObject, position?: Span): never {
  return fail('42502', `${fullName(user)} depends on ${object}`, position);
}

/** Fails unless the session may change what the schema holds. */
export function requireChangeable(context: Context, schema: Schema, position: Span): void {
  at(position, () => requireOwner(context, schema));
}

/** The schema in which a name lies, which the session must be allowed to change. */
export function schemaToChange(context: Context, name: QualifiedName): Schema {
  const schema = schemaOf(context, name);
  requireChangeable(context, schema, name);
  return schema;
}

/** Synonyms and local tables do not count: definitions name their objects directly. */
export function relationToChange(context: Context, name: QualifiedName): Relation {
  const relation = findSchemaOf(context, name)?.relations.get(name.name);
  if (!relation) return notFound(spellName(name), name);
  requireChangeable(context, relation.schema, name);
  return relation;
}

export function tableToChange(context: Context, name: QualifiedName): Table {
  const relation = relationToChange(context, name);
  if (relation.kind === 'table') return relation;
  return fail('42524', `${name.name} is a view, and only a table allows this`, name);
}

export function findColumn(relation: Pick<Relation, 'columns'>, name: string): Column | undefined {
  return relation.columns.find((column) => column.name === name);
}

export function columnOf(relation: Pick<Relation, 'columns'>, name: Identifier): Column {
  return findColumn(relation, name.name) ?? notFound(name.name, name);
}

/** Fails with `sqlState` at the first name that is there twice. */
export function requireDistinct(names: readonly Identifier[], sqlState: string): void {
  const seen = new Set<string>();
  for (const each of names) {
    if (seen.has(each.name)) fail(sqlState, `The column ${each.name} is named twice`, each);
    seen.add(each.name);
  }
}

export function columnsOf(relation: Pick<Relation, 'columns'>, names: Identifier[]): Column[] {
  requireDistinct(names, '42577');
  return names.map((name) => columnOf(relation, name));
}

/** The name of a part of an object, which may repeat the object's schema but no other. */
export function requireSameSchema(schema: Schema, name: QualifiedName): void {
  if (name.schema !== undefined && name.schema !== schema.name) {
    fail('42505', `${spellName(name)} must be in the schema ${schema.name}`, name);
  }
}

/** The written name of a new constraint, or else a generated one. */
export function constraintName(
  context: Context,
  schema: Schema,
  written: QualifiedName | undefined,
  stem: 'PK' | 'FK' | 'CT',
): string {
  const { catalog } = context;
  if (!written) return nextSystemName(catalog, stem);
  schemaOf(context, written);
  requireSameSchema(schema, written);
  avoidName(catalog, written.name);
  return written.name;
}
