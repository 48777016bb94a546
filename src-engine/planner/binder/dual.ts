// The table of one row that Oracle and DB2 have. It lies in no schema.
import { findRelation } from '../../catalog/lookup.ts';
import type { StoredSql } from '../../catalog/objects.ts';
import type { QualifiedName } from '../../syntax/tree/names.ts';
import type { BoundQuery, Scope } from './scope.ts';
import { storedQuery, storedScope } from './stored.ts';
import { SYSTEM_USER } from '../../catalog/security/grantees.ts';

const DUAL: StoredSql = {
  text: "SELECT CAST('X' AS VARCHAR(1)) AS DUMMY FROM (VALUES 0)",
  references: [],
};

/** A view or a routine keeps its DUAL when the mode is switched off. */
export function isDual(name: QualifiedName, { context, binder }: Scope): boolean {
  if (name.name !== 'DUAL' || name.schema !== undefined) return false;
  const { syntaxOra, syntaxDb2 } = context.rules;
  if (syntaxOra || syntaxDb2) return true;
  const isStored = binder.surroundings.trusted === true || context.state.user === SYSTEM_USER;
  return isStored && !findRelation(context, name);
}

export function bindDual(scope: Scope): BoundQuery {
  return storedScope(scope).bindQuery(storedQuery(DUAL, scope.context.rules));
}
