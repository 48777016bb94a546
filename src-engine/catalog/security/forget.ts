import { type Span, fail } from '../../types/errors.ts';
import type { Catalog } from '../catalog.ts';
import type { Column, Schema, SchemaObject } from '../objects.ts';
import type { SessionInfo } from '../session-info.ts';
import { requireAdmin } from './checks.ts';
import { type Grantee, type Right, isBuiltIn } from './grantees.ts';

/** Replaces a grantee's rights on an object. A right that has no column left is dropped. */
export function setRights(grantee: Grantee, object: SchemaObject, rights: readonly Right[]): void {
  const kept = rights.filter(({ columns }) => columns?.length !== 0);
  if (kept.length > 0) grantee.rights.set(object, kept);
  else grantee.rights.delete(object);
}

/** Removes the rights on something that has been dropped. */
export function forgetObject(catalog: Catalog, object: SchemaObject | Schema): void {
  for (const grantee of catalog.grantees.all) {
    if (object.kind !== 'schema') grantee.rights.delete(object);
    else if (grantee.kind === 'user' && grantee.initialSchema === object) {
      grantee.initialSchema = undefined;
    }
  }
}

/** Removes the rights on a dropped column, and those whose filter reads it. */
export function forgetColumn(catalog: Catalog, table: SchemaObject, column: Column): void {
  for (const grantee of catalog.grantees.all) {
    const rights = (grantee.rights.get(table) ?? [])
      .filter(({ filter }) => !filter?.references.some((used) => used.column === column))
      .map((right) => ({ ...right, columns: right.columns?.filter((each) => each !== column) }));
    setRights(grantee, table, rights);
  }
}

/**
 * DROP USER and DROP ROLE. The schemas that the grantee owns go to `dropSchemas` under CASCADE;
 * without that function they are an obstacle.
 */
export function dropGrantee(
  session: SessionInfo,
  type: 'USER' | 'ROLE',
  name: Span & { readonly name: string },
  dropSchemas?: (schemas: Schema[]) => void,
): void {
  requireAdmin(session);
  const { grantees, schemas } = session.catalog;
  const grantee = type === 'USER' ? grantees.user(name.name, name) : grantees.role(name.name, name);
  for (const { state } of session.database.sessions) {
    if (state.login === grantee.name || state.user === grantee.name) {
      fail('42539', `${grantee.name} is connected, and can't be dropped`, name);
    }
  }
  const owned = [...schemas.values()].filter(({ owner }) => owner === grantee.name);
  if (owned.length > 0 && !dropSchemas) {
    fail('42502', `${grantee.name} owns the schema ${owned[0].name}`, name);
  }
  if (isBuiltIn(grantee.name)) fail('42507', `${grantee.name} is built in`, name);
  if (owned.length > 0) dropSchemas?.(owned);
  grantees.remove(grantee);
  for (const { state } of session.database.sessions) {
    if (state.role === grantee.name) state.role = null;
  }
}
