import { findSchemaOf, notFound, routinesOf, spellName, triggersOf } from '../../catalog/lookup.ts';
import type { Schema, SchemaObject } from '../../catalog/objects.ts';
import type { Routine } from '../../catalog/routines.ts';
import { resolveTypeName } from '../../planner/binder/type-names.ts';
import type { ObjectReference } from '../../syntax/tree/definition.ts';
import type { Context } from '../context.ts';

function namedRoutines(context: Context, schema: Schema, reference: ObjectReference): Routine[] {
  const { type, name, specific, signature } = reference;
  const named = specific
    ? routinesOf(schema).filter(({ specificName }) => specificName === name.name)
    : (schema.routines.get(name.name) ?? []);
  const kinds = signature?.map((each) => resolveTypeName(each, context).type.kind).join();
  return named.filter(
    ({ kind, parameters }) =>
      (specific || type === 'ROUTINE' || kind === type.toLowerCase()) &&
      (kinds === undefined || parameters.map((each) => each.type.kind).join() === kinds),
  );
}

function findSingle(schema: Schema, { type, name }: ObjectReference): SchemaObject | undefined {
  switch (type) {
    case 'TABLE':
    case 'VIEW':
    case 'COLUMN':
      return schema.relations.get(name.name);
    case 'SEQUENCE':
      return schema.sequences.get(name.name);
    case 'DOMAIN':
    case 'TYPE':
      return schema.types.get(name.name);
    case 'COLLATION':
      return schema.collations.get(name.name);
    case 'CHARACTER SET':
      return schema.characterSets.get(name.name);
    case 'SYNONYM':
      return schema.synonyms.get(name.name);
    case 'TRIGGER':
      return triggersOf(schema).find((trigger) => trigger.name === name.name);
    default:
      return undefined;
  }
}

/** What a statement names: one object, a routine's overloads, or nothing. */
export function findTargets(context: Context, reference: ObjectReference): SchemaObject[] {
  const schema = findSchemaOf(context, reference.name);
  if (!schema) return [];
  if (['FUNCTION', 'PROCEDURE', 'ROUTINE'].includes(reference.type)) {
    return namedRoutines(context, schema, reference);
  }
  const found = findSingle(schema, reference);
  return found ? [found] : [];
}

export function targetsOf(context: Context, reference: ObjectReference): SchemaObject[] {
  const targets = findTargets(context, reference);
  return targets.length > 0 ? targets : notFound(spellName(reference.name), reference.name);
}
