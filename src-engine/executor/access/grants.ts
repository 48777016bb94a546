import { hasGeneratedName } from '../../catalog/generated-names.ts';
import { notFound } from '../../catalog/lookup.ts';
import type { Column, SchemaObject, StoredSql } from '../../catalog/objects.ts';
import { Authority, covers } from '../../catalog/security/authority.ts';
import {
  type Grantee,
  type Right,
  type Role,
  isBuiltIn,
  withRoles,
  SYSTEM_USER,
} from '../../catalog/security/grantees.ts';
import { actionsOn, addRight, removeRight } from '../../catalog/security/rights.ts';
import { Recorder } from '../../planner/recorder.ts';
import type {
  Grant,
  GrantRoles,
  Privilege,
  Revoke,
  RevokeRoles,
} from '../../syntax/tree/access.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import type { Identifier } from '../../syntax/tree/names.ts';
import { fail } from '../../types/errors.ts';
import { type Commands, type StatementResult, direct } from '../command.ts';
import { compileCondition } from '../compile.ts';
import type { Context } from '../context.ts';
import { targetsOf } from './grant-targets.ts';

function granteesOf(names: readonly Identifier[], { catalog }: Context): Grantee[] {
  return names.map((name) => {
    if (name.name === SYSTEM_USER) fail('28501', `There is no user or role ${name.name}`, name);
    if (name.name !== 'PUBLIC' && isBuiltIn(name.name)) {
      fail('28502', `The rights of ${name.name} are fixed`, name);
    }
    return catalog.grantees.grantee(name.name, name);
  });
}

function grantorOf(grantor: Identifier | undefined, { catalog, state }: Context): Authority {
  if (grantor?.name !== 'CURRENT_ROLE') return new Authority(catalog, state.user);
  return new Authority(catalog, state.role ?? fail('0P000', 'The session has no role', grantor));
}

function columnsOf(object: SchemaObject, names: readonly Identifier[]): Column[] {
  const columns = 'columns' in object ? (object.columns ?? []) : [];
  return names.map(
    (name) => columns.find((column) => column.name === name.name) ?? notFound(name.name, name),
  );
}

function filterOf(filter: Expression, on: SchemaObject, context: Context, sql: string): StoredSql {
  if (on.kind !== 'table') fail('0A501', 'Only the rows of a table can be filtered', filter);
  const recorder = new Recorder();
  compileCondition(filter, context, { row: on, recorder });
  return recorder.stored(sql, filter);
}

/** The rights that a statement gives or takes on one object, as far as the grantor is entitled. */
function rightsIn(
  statement: Grant | Revoke,
  object: SchemaObject,
  context: Context,
  source: string,
): Right[] {
  const authority = grantorOf(statement.grantor, context);
  const isOwner = authority.owns(object.schema);
  if (!authority.sees(object)) {
    if (statement.kind === 'revoke') notFound(object.name);
    fail('0L000', `${authority.name} has no right to ${object.name} to pass on`);
  }
  const privileges: readonly Privilege[] =
    statement.privileges === 'ALL'
      ? actionsOn(object).map((action) => ({ action }))
      : statement.privileges;
  const rights = privileges.map(({ action, columns, filter }) => ({
    grantor: isOwner ? object.schema.owner : authority.name,
    action,
    columns: columns && columnsOf(object, columns),
    grantable: statement.grantOption,
    filter: filter && filterOf(filter, object, context, source),
  }));
  if (isOwner) return rights;
  const options = authority.rightsOn(object).filter(({ grantable }) => grantable);
  if (options.length === 0 && statement.kind === 'revoke') {
    fail('42501', `${authority.name} may not take back rights to ${object.name}`);
  }
  return rights.filter(({ action, columns }) =>
    covers(
      options.filter((option) => option.action === action),
      columns,
    ),
  );
}

function changeRights(
  statement: Grant | Revoke,
  context: Context,
  source: string,
): StatementResult {
  const changes = targetsOf(statement.target, context).flatMap((object) =>
    rightsIn(statement, object, context, source).map((right) => ({ object, right })),
  );
  const grantees = granteesOf(statement.grantees, context);
  const user = grantees.find(({ kind }) => kind === 'user');
  if (user && changes.some(({ right }) => right.filter)) {
    fail('0P000', `A right with a FILTER goes to a role, and ${user.name} is a user`);
  }
  const change = statement.kind === 'grant' ? addRight : removeRight;
  for (const { object, right } of changes) {
    const others = grantees.filter(({ name }) => name !== right.grantor);
    for (const grantee of others) change(grantee, object, right);
  }
  // The log is replayed with all rights, which would give more than this grantor could.
  const isPlain = changes.every(({ object, right }) => right.grantor === object.schema.owner);
  const { start, end } = statement;
  const hasUnsureName =
    changes.some(({ object }) => 'specificName' in object) &&
    hasGeneratedName(source.slice(start, end));
  return isPlain && changes.length > 0 && !statement.grantor && !hasUnsureName
    ? {}
    : { log: 'checkpoint' };
}

function roleChanges(statement: GrantRoles | RevokeRoles, context: Context): [Grantee, Role][] {
  const grantees = granteesOf(statement.grantees, context);
  const grantor = grantorOf(statement.grantor, context);
  const roles = statement.roles.map((name) => {
    if (name.name === 'PUBLIC') fail('28502', 'Everyone has the role PUBLIC', name);
    return context.catalog.grantees.role(name.name, name);
  });
  if (!grantor.isAdmin) fail('0L000', 'Only a user who has the DBA role grants and revokes roles');
  return grantees.flatMap((grantee) => roles.map((role): [Grantee, Role] => [grantee, role]));
}

export const GRANT_COMMANDS: Commands = {
  grant: direct<Grant>('definition', changeRights),
  revoke: direct<Revoke>('definition', changeRights),

  'grant-roles': direct('definition', (statement, context) => {
    const changes = roleChanges(statement, context);
    for (const [grantee, role] of changes) {
      if (!withRoles([role]).has(grantee)) continue;
      fail('0P501', `Granting ${role.name} would give ${grantee.name} to itself`);
    }
    for (const [grantee, role] of changes) grantee.roles.add(role);
  }),

  'revoke-roles': direct('definition', (statement, context) => {
    const changes = roleChanges(statement, context);
    for (const [grantee, role] of changes) {
      if (!grantee.roles.has(role)) fail('0P503', `${grantee.name} was not granted ${role.name}`);
    }
    for (const [grantee, role] of changes) grantee.roles.delete(role);
  }),
};
