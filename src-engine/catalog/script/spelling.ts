import { spellDeclared, spellIdentifier } from '../../syntax/identifiers.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { typeDefinition } from '../../types/describe.ts';
import type { Column } from '../objects.ts';

export function qualified(schema: string, name: string): string {
  return `${spellIdentifier(schema)}.${spellIdentifier(name)}`;
}

/** SCHEMA.NAME, quoted where it must be. */
export function fullName(object: {
  schema: { name: string };
  name: string;
  quoted?: boolean;
}): string {
  return `${spellIdentifier(object.schema.name)}.${spellDeclared(object)}`;
}

export function columnList(columns: readonly Column[]): string {
  return `(${columns.map(spellDeclared).join(',')})`;
}

/** A type as a definition names it: by its domain or distinct type, or with its collation. */
export function spellType(type: SqlType): string {
  const { userType, collation, element } = type;
  if (userType) return qualified(userType.schema, userType.name);
  if (element?.userType) {
    return typeDefinition(type).replace(typeDefinition(element), () => spellType(element));
  }
  if (!collation) return typeDefinition(type);
  const name = qualified(collation.schema ?? 'INFORMATION_SCHEMA', collation.name);
  return `${typeDefinition(type)} COLLATE ${name}`;
}

/** Joins the clauses that are present. */
export function clauses(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
