import { findRelation, findSchemaOf, notFound, spellName, schemaOf } from '../../catalog/lookup.ts';
import type { Schema, SchemaObject } from '../../catalog/objects.ts';
import { SYSTEM_USER } from '../../catalog/security/grantees.ts';
import { schemaNamed } from '../../catalog/security/names.ts';
import { INFORMATION_SCHEMA } from '../../catalog/system-names.ts';
import type { PrivilegeTarget } from '../../syntax/tree/access.ts';
import type { ObjectReference } from '../../syntax/tree/definition.ts';
import type { Context } from '../context.ts';

const BUILT_IN_KINDS = new Set(['COLLATION', 'CHARACTER SET']);

/** The objects that a GRANT or a REVOKE names. */
export function targetsOf(target: PrivilegeTarget, context: Context): SchemaObject[] {
  // Files hold grants on HSQLDB's own Java classes and system objects, which everyone has anyway.
  const isLoading = context.state.user === SYSTEM_USER;
  if (target.kind === 'class') return isLoading ? [] : notFound(target.name);
  if (target.kind === 'all-in-schema') {
    const schema = schemaNamed(context.catalog, target.schema.name, target.schema);
    if (schema.name === INFORMATION_SCHEMA) return [];
    if (target.type === 'ROUTINE') return [...schema.routines.values()].flat();
    return [...(target.type === 'TABLE' ? schema.relations : schema.sequences).values()];
  }
  const { name, type } = target.object;
  const schema = isLoading ? findSchemaOf(context, name) : schemaOf(context, name);
  const isSystem = schema?.name === INFORMATION_SCHEMA;
  const isOpenToAll = type === 'DOMAIN' ? schema?.types.has(name.name) : BUILT_IN_KINDS.has(type);
  if (isSystem && (isLoading || isOpenToAll)) return [];
  const found = schema && !isSystem ? objectsNamed(target.object, schema, context) : [];
  if (found.length > 0 || (isLoading && name.name.startsWith('SYSTEM_'))) return found;
  return notFound(spellName(name), name);
}

function objectsNamed(
  reference: ObjectReference,
  schema: Schema,
  context: Context,
): SchemaObject[] {
  const { type, name, specific } = reference;
  if (type === 'FUNCTION' || type === 'PROCEDURE' || type === 'ROUTINE') {
    const routines = specific
      ? [...schema.routines.values()].flat().filter((each) => each.specificName === name.name)
      : (schema.routines.get(name.name) ?? []);
    return routines.filter(({ kind }) => type === 'ROUTINE' || kind.toUpperCase() === type);
  }
  const lists: Partial<Record<typeof type, ReadonlyMap<string, SchemaObject>>> = {
    SEQUENCE: schema.sequences,
    DOMAIN: schema.types,
    TYPE: schema.types,
    COLLATION: schema.collations,
    'CHARACTER SET': schema.characterSets,
  };
  const found = lists[type] ? lists[type].get(name.name) : findRelation(context, name);
  return found?.schema === schema ? [found] : [];
}
