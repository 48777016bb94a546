import type { PrivilegeAction } from '../../syntax/tree/access.ts';
import type { Catalog } from '../catalog.ts';
import type { Column, Schema, SchemaObject } from '../objects.ts';
import { INFORMATION_SCHEMA } from '../system-names.ts';
import { type BuiltInRole, type Grantee, type Right, SYSTEM_USER } from './grantees.ts';

const OPEN_TO_ALL: readonly PrivilegeAction[] = ['SELECT', 'USAGE'];

/** What one user or role may do, as of now. */
export class Authority {
  readonly name: string;
  readonly isAdmin: boolean;
  readonly grantees: readonly Grantee[];
  readonly #catalog: Catalog;

  constructor(catalog: Catalog, name: string) {
    this.#catalog = catalog;
    this.name = name;
    this.grantees = [...catalog.grantees.reach(name)];
    this.isAdmin = name === SYSTEM_USER || this.includes('DBA');
  }

  /** Whether this is that user or role, or has been granted that role. */
  includes(name: string): boolean {
    return this.grantees.some((grantee) => grantee.name === name);
  }

  hasRole(role: BuiltInRole): boolean {
    return this.isAdmin || this.includes(role);
  }

  owns(schema: Schema): boolean {
    return this.isAdmin || this.includes(schema.owner);
  }

  /** Whether it needs no grant for the object. A session's own tables lie in no real schema. */
  controls({ schema }: SchemaObject): boolean {
    return this.owns(schema) || this.#catalog.schemas.get(schema.name) !== schema;
  }

  rightsOn(object: SchemaObject, action?: PrivilegeAction): Right[] {
    const rights = this.grantees.flatMap((grantee) => grantee.rights.get(object) ?? []);
    return action ? rights.filter((right) => right.action === action) : rights;
  }

  /** With `columns` a right on each of them is enough, and with an empty list a right on any. */
  may(action: PrivilegeAction, object: SchemaObject, columns?: readonly Column[]): boolean {
    if (object.schema.name === INFORMATION_SCHEMA) return OPEN_TO_ALL.includes(action);
    return this.controls(object) || covers(this.rightsOn(object, action), columns);
  }

  /** Whether it has any right on the object, or on that column of it. */
  sees(object: SchemaObject, column?: Column): boolean {
    if (this.isAdmin || object.schema.name === INFORMATION_SCHEMA) return true;
    if (this.controls(object)) return true;
    const rights = this.rightsOn(object);
    if (!column) return rights.length > 0;
    return covers(
      rights.filter(({ action }) => action !== 'DELETE' && action !== 'TRIGGER'),
      [column],
    );
  }
}

export function covers(rights: readonly Right[], columns?: readonly Column[]): boolean {
  if (rights.some((right) => !right.columns)) return true;
  if (!columns || rights.length === 0) return false;
  return columns.every((column) => rights.some((right) => right.columns?.includes(column)));
}
