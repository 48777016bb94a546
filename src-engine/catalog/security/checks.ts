import type { PrivilegeAction } from '../../syntax/tree/access.ts';
import { SqlError, fail } from '../../types/errors.ts';
import { notFound, notFoundMessage } from '../lookup.ts';
import type { Column, Schema, SchemaObject, StoredSql, Table } from '../objects.ts';
import type { SessionInfo } from '../session-info.ts';
import { isSystemSchema } from '../system-names.ts';
import { Authority } from './authority.ts';
import { type BuiltInRole, SYSTEM_USER } from './grantees.ts';

export { SYSTEM_USER };

type Asker = Pick<SessionInfo, 'catalog' | 'state'>;

/** The refusal of an object that exists. */
export class Denial extends SqlError {}

export function authorityOf({ catalog, state }: Asker): Authority {
  return new Authority(catalog, state.user);
}

/** With `columns` a right on each of them is enough, and with an empty list a right on any. */
export function requirePrivilege(
  session: Asker,
  action: PrivilegeAction,
  object: SchemaObject,
  columns?: readonly Column[],
): void {
  const authority = authorityOf(session);
  if (authority.may(action, object, columns)) return;
  const column = authority.may(action, object, [])
    ? columns?.find((each) => !authority.may(action, object, [each]))
    : undefined;
  throw new Denial(
    '42501',
    notFoundMessage(column ? `${object.name}.${column.name}` : object.name),
  );
}

/** The conditions of which a row must meet one for the user to touch it; null for all rows. */
export function rowFiltersOf(
  session: Asker,
  action: PrivilegeAction,
  table: Table,
): readonly StoredSql[] | null {
  const authority = authorityOf(session);
  if (authority.controls(table)) return null;
  const filters = authority.rightsOn(table, action).flatMap(({ filter }) => filter ?? []);
  return filters.length > 0 ? filters : null;
}

export function isAdmin(session: Asker): boolean {
  return authorityOf(session).isAdmin;
}

export function requireAdmin(session: Asker): void {
  if (!isAdmin(session)) fail('42507', 'This needs a user who has the DBA role');
}

/** An administrator has every built-in role. */
export function requireRole(session: Asker, role: BuiltInRole): void {
  if (authorityOf(session).hasRole(role)) return;
  fail(role === 'CREATE_SCHEMA' ? '0L501' : '42507', `This needs the ${role} role`);
}

/** Fails unless the user may create, change and drop the schema's objects. */
export function requireOwner(session: Asker, schema: Schema): void {
  if (isSystemSchema(schema) && session.state.user !== SYSTEM_USER) {
    fail('42503', `${schema.name} belongs to the database itself, and can't be changed`);
  }
  if (!authorityOf(session).owns(schema)) notFound(schema.name);
}
