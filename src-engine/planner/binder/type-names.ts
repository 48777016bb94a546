import { findSchemaOf, notFound, spellName } from '../../catalog/lookup.ts';
import type { UserType } from '../../catalog/objects.ts';
import type { QualifiedName, TypeName } from '../../syntax/tree/names.ts';
import { builtInCollation } from '../../types/collation.ts';
import { fail } from '../../types/errors.ts';
import { type Collation, type SqlType, arrayOf, isText } from '../../types/sql-type.ts';
import type { PlanningContext, Surroundings } from '../context.ts';

export interface ResolvedType {
  readonly type: SqlType;
  readonly userType?: UserType;
}

export function resolveCollation(
  name: QualifiedName,
  context: PlanningContext,
  { recorder }: Surroundings = {},
): Collation {
  const own = findSchemaOf(context, name)?.collations.get(name.name);
  if (own) recorder?.refer(own, name);
  return own?.collation ?? builtInCollation(name.name) ?? notFound(spellName(name), name);
}

export function resolveTypeName(
  name: TypeName,
  context: PlanningContext,
  surroundings: Surroundings = {},
): ResolvedType {
  if (name.kind === 'array') {
    const { type } = resolveTypeName(name.element, context, surroundings);
    return { type: arrayOf(type, name.capacity) };
  }
  if (name.kind === 'built-in') {
    if (!name.collation) return { type: name.type };
    if (!isText(name.type)) fail('42581', 'Only text has a collation', name.collation);
    const collation = resolveCollation(name.collation, context, surroundings);
    return { type: { ...name.type, collation } };
  }
  const userType = findSchemaOf(context, name.name)?.types.get(name.name.name);
  if (!userType) fail('42509', `There is no type ${spellName(name.name)}`, name);
  surroundings.recorder?.refer(userType, name.name);
  const declared = { schema: userType.schema.name, name: userType.name };
  return { type: { ...userType.type, userType: declared }, userType };
}
