import type { ObjectReference } from './definition.ts';
import type { Expression, Node } from './expression.ts';
import type { Identifier, QualifiedName } from './names.ts';

export interface Password {
  readonly text: string;
  /** PASSWORD DIGEST: `text` is already the hash. */
  readonly digest: boolean;
}

export type CreateUser = Node<
  'create-user',
  { name: Identifier; password: Password; admin: boolean }
>;
export type CreateRole = Node<'create-role', { name: Identifier; admin?: Identifier }>;

/** SET PASSWORD has no `user`; ALTER USER u SET PASSWORD has. */
export type SetPassword = Node<'set-password', { user?: Identifier; password: Password }>;
/** `schema` is absent for DEFAULT. */
export type SetInitialSchema = Node<
  'set-initial-schema',
  { user?: Identifier; schema?: QualifiedName }
>;
export type SetUserLocal = Node<'set-user-local', { user: Identifier; local: boolean }>;

export const TABLE_ACTIONS = [
  'SELECT',
  'INSERT',
  'UPDATE',
  'DELETE',
  'REFERENCES',
  'TRIGGER',
] as const;
/** In the order of a script. */
export const PRIVILEGE_ACTIONS = [...TABLE_ACTIONS, 'USAGE', 'EXECUTE'] as const;
export type PrivilegeAction = (typeof PRIVILEGE_ACTIONS)[number];

export interface Privilege {
  readonly action: PrivilegeAction;
  readonly columns?: Identifier[];
  /** FILTER (WHERE ...): the rows to which it applies. */
  readonly filter?: Expression;
}

/** A bare name is a TABLE. */
export type PrivilegeTarget =
  | { readonly kind: 'object'; readonly object: ObjectReference }
  | {
      readonly kind: 'all-in-schema';
      readonly type: 'TABLE' | 'SEQUENCE' | 'ROUTINE';
      readonly schema: QualifiedName;
    }
  /** ON CLASS "java.lang.Math", of 1.8. */
  | { readonly kind: 'class'; readonly name: string };

interface Grantees {
  /** PUBLIC is a name like any other. */
  grantees: Identifier[];
  /** GRANTED BY. It may be CURRENT_USER or CURRENT_ROLE, unquoted. */
  grantor?: Identifier;
}

interface Privileges extends Grantees {
  privileges: Privilege[] | 'ALL';
  target: PrivilegeTarget;
  /** WITH GRANT OPTION, or GRANT OPTION FOR. */
  grantOption: boolean;
}

interface Roles extends Grantees {
  roles: Identifier[];
  /** WITH ADMIN OPTION, or ADMIN OPTION FOR. */
  adminOption: boolean;
}

export type Grant = Node<'grant', Privileges>;
export type Revoke = Node<'revoke', Privileges & { cascade: boolean }>;
export type GrantRoles = Node<'grant-roles', Roles>;
export type RevokeRoles = Node<'revoke-roles', Roles & { cascade: boolean }>;

export type AccessStatement =
  | CreateUser
  | CreateRole
  | SetPassword
  | SetInitialSchema
  | SetUserLocal
  | Grant
  | Revoke
  | GrantRoles
  | RevokeRoles;
