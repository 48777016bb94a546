import type { PrivilegeAction } from '../../syntax/tree/access.ts';
import { type Span, fail } from '../../types/errors.ts';
import type { Column, Schema, SchemaObject, StoredSql } from '../objects.ts';
import type { Routine } from '../routines.ts';

/** Owns the system schemas and has every right. Nobody can log in as it; files are loaded as it. */
export const SYSTEM_USER = '_SYSTEM';

const BUILT_IN_ROLES = [
  'PUBLIC',
  'DBA',
  'CREATE_SCHEMA',
  'CHANGE_AUTHORIZATION',
  'SCRIPT_OPS',
] as const;
export type BuiltInRole = (typeof BUILT_IN_ROLES)[number];

/** One action on one object, from one grantor. */
export interface Right {
  readonly grantor: string;
  readonly action: PrivilegeAction;
  /** Absent for the whole object, with the columns that it gains later. */
  readonly columns?: readonly Column[];
  readonly grantable: boolean;
  /** Limits the right to the rows that meet this condition. */
  readonly filter?: StoredSql;
}

interface Holder {
  readonly name: string;
  /** Those granted directly. Everyone has PUBLIC besides. */
  readonly roles: Set<Role>;
  readonly rights: Map<SchemaObject, Right[]>;
}

export interface Role extends Holder {
  readonly kind: 'role';
}

export interface User extends Holder {
  readonly kind: 'user';
  /** The password's hash, in hexadecimal. */
  digest: string;
  /** Logs in by password even when the database has an authentication function. */
  local: boolean;
  initialSchema?: Schema;
}

export type Grantee = User | Role;

export function isBuiltIn(name: string): boolean {
  return name === SYSTEM_USER || (BUILT_IN_ROLES as readonly string[]).includes(name);
}

/** A database's users and roles, which share one set of names. */
export class Grantees {
  /** In the order of their creation. */
  readonly #all = new Map<string, Grantee>();
  readonly everyone: Role;
  /** Vets each new password. */
  passwordCheck?: Routine;
  /** The external name of the Java method that admits the users who are not local. */
  authentication?: string;

  constructor() {
    [this.everyone] = BUILT_IN_ROLES.map((name) => this.addRole(name));
  }

  get all(): Grantee[] {
    return [...this.#all.values()];
  }

  get users(): User[] {
    return this.all.filter((grantee) => grantee.kind === 'user');
  }

  get roles(): Role[] {
    return this.all.filter((grantee) => grantee.kind === 'role');
  }

  find(name: string): Grantee | undefined {
    return this.#all.get(name);
  }

  grantee(name: string, position?: Span): Grantee {
    return this.find(name) ?? fail('28501', `There is no user or role ${name}`, position);
  }

  user(name: string, position?: Span): User {
    const found = this.find(name);
    return found?.kind === 'user' ? found : fail('28501', `There is no user ${name}`, position);
  }

  role(name: string, position?: Span): Role {
    const found = this.find(name);
    return found?.kind === 'role' ? found : fail('0P000', `There is no role ${name}`, position);
  }

  addUser(name: string, digest: string): User {
    const holder = this.#newHolder(name);
    return this.#add({ ...holder, kind: 'user', digest, local: false });
  }

  addRole(name: string): Role {
    return this.#add({ ...this.#newHolder(name), kind: 'role' });
  }

  remove(grantee: Grantee): void {
    this.#all.delete(grantee.name);
    if (grantee.kind === 'role')
      for (const other of this.#all.values()) other.roles.delete(grantee);
  }

  /** The grantee, PUBLIC, and every role that these have, at any depth. */
  reach(name: string): Set<Grantee> {
    const grantee = this.find(name);
    return withRoles(grantee ? [grantee, this.everyone] : []);
  }

  #newHolder(name: string): Holder {
    if (name === SYSTEM_USER) fail('28502', `The name ${name} belongs to the database itself`);
    if (this.#all.has(name)) fail('28503', `There is already a user or role ${name}`);
    return { name, roles: new Set(), rights: new Map() };
  }

  #add<Added extends Grantee>(grantee: Added): Added {
    this.#all.set(grantee.name, grantee);
    return grantee;
  }
}

export function withRoles(grantees: Iterable<Grantee>): Set<Grantee> {
  const reached = new Set(grantees);
  for (const grantee of reached) for (const role of grantee.roles) reached.add(role);
  return reached;
}
