import { schemaNamed } from '../../catalog/security/names.ts';
import { requireAdmin } from '../../catalog/security/checks.ts';
import type { User } from '../../catalog/security/grantees.ts';
import { digestOf } from '../../catalog/security/login.ts';
import { userDefinition } from '../../catalog/security/script.ts';
import { quoteText, spellIdentifier } from '../../syntax/identifiers.ts';
import type { Password } from '../../syntax/tree/access.ts';
import type { Identifier } from '../../syntax/tree/names.ts';
import { at } from '../../types/errors.ts';
import { type Commands, direct } from '../command.ts';
import type { Context } from '../context.ts';
import { checkPassword } from './password-check.ts';

function digestFor(context: Context, { text, digest }: Password): string {
  if (digest) return text;
  checkPassword(context, text);
  return digestOf(context.catalog, text);
}

/** The named user, whom only an administrator may change, or else the session's own. */
function userToAlter(context: Context, name: Identifier | undefined): User {
  const user = context.catalog.grantees.user(name?.name ?? context.state.user, name);
  if (name) requireAdmin(context);
  return user;
}

function alteration(user: User, setting: string): { log: string[] } {
  return { log: [`ALTER USER ${spellIdentifier(user.name)} SET ${setting}`] };
}

export const USER_COMMANDS: Commands = {
  'create-user': direct('definition', ({ name, password, admin }, context) => {
    requireAdmin(context);
    const { grantees } = context.catalog;
    const digest = digestFor(context, password);
    const user = at(name, () => grantees.addUser(name.name, digest));
    if (admin) user.roles.add(grantees.role('DBA'));
    return { log: [userDefinition(user) + (admin ? ' ADMIN' : '')] };
  }),

  'create-role': direct('definition', ({ name }, context) => {
    requireAdmin(context);
    at(name, () => context.catalog.grantees.addRole(name.name));
  }),

  'set-password': direct('definition', ({ user: name, password }, context) => {
    const user = userToAlter(context, name?.name === context.state.user ? undefined : name);
    user.digest = digestFor(context, password);
    return alteration(user, `PASSWORD DIGEST ${quoteText(user.digest)}`);
  }),

  'set-initial-schema': direct('definition', ({ user: name, schema }, context) => {
    if (name) context.catalog.grantees.user(name.name, name);
    const initial = schema && schemaNamed(context.catalog, schema.name, schema);
    const user = userToAlter(context, name);
    user.initialSchema = initial;
    return alteration(
      user,
      `INITIAL SCHEMA ${initial ? spellIdentifier(initial.name) : 'DEFAULT'}`,
    );
  }),

  'set-user-local': direct('definition', ({ user, local }, context) => {
    userToAlter(context, user).local = local;
  }),
};
