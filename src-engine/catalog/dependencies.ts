import type { SqlType } from '../types/sql-type.ts';
import type { Catalog } from './catalog.ts';
import { objectsOf, synonymTargets, userSchemas } from './lookup.ts';
import type {
  Check,
  Column,
  Reference,
  SchemaObject,
  StoredSql,
  Table,
  UserType,
} from './objects.ts';

/** `user` needs `object`, or its `column`. Foreign keys are not uses: see `Table.referencedBy`. */
export interface Use extends Reference {
  readonly user: SchemaObject;
  /** The part of `user` that has the need, where the rest could stand without it. */
  readonly check?: Check;
  readonly holder?: Column;
}

export function userTypeOf(catalog: Catalog, { userType }: SqlType): UserType | undefined {
  return userType && catalog.schemas.get(userType.schema)?.types.get(userType.name);
}

function inType(catalog: Catalog, type: SqlType | undefined): Reference[] {
  if (!type) return [];
  const { collation, element } = type;
  const object =
    userTypeOf(catalog, type) ??
    (collation?.schema === undefined
      ? undefined
      : catalog.schemas.get(collation.schema)?.collations.get(collation.name));
  return object ? [{ object }] : inType(catalog, element);
}

function inSql(...texts: (StoredSql | undefined)[]): Reference[] {
  return texts.flatMap((sql) => sql?.references ?? []);
}

function columnUses(catalog: Catalog, user: Table, holder: Column): Use[] {
  const { generation } = holder;
  const expression = generation?.kind === 'expression' ? generation.expression : undefined;
  const uses = [...inType(catalog, holder.type), ...inSql(holder.default, expression)].map(
    (reference): Use => ({ ...reference, user, holder }),
  );
  if (generation?.kind === 'sequence') uses.push({ user, object: generation.sequence });
  return uses;
}

function checkUses(user: Table | UserType, check: Check): Use[] {
  return check.condition.references.map((reference) => ({ ...reference, user, check }));
}

function ofWhole(catalog: Catalog, object: SchemaObject): Reference[] {
  switch (object.kind) {
    case 'view':
      return inSql(object.query);
    case 'domain':
    case 'distinct-type':
      return [
        ...inType(catalog, { ...object.type, userType: undefined }),
        ...inSql(object.default),
      ];
    case 'function':
    case 'procedure': {
      const typed = [...object.parameters, ...(object.returnsTable ?? [])];
      const types = [object.returns, ...typed.map(({ type }) => type)];
      return [...types.flatMap((type) => inType(catalog, type)), ...inSql(object.body)];
    }
    case 'trigger': {
      const watched = (object.columns ?? []).map((column) => ({ object: object.relation, column }));
      return [...watched, ...inSql(object.when, object.body)];
    }
    case 'synonym': {
      const { schema, name } = object.target;
      return synonymTargets(catalog.schemas.get(schema), name).map((each) => ({ object: each }));
    }
    case 'collation':
      return madeByUsers(object.source, object.characterSet);
    case 'character-set':
      return madeByUsers(object.source);
    default:
      return [];
  }
}

function madeByUsers(...sources: (string | SchemaObject)[]): Reference[] {
  return sources.flatMap((object) => (typeof object === 'string' ? [] : [{ object }]));
}

/** What an object needs. A table's checks and generated columns use the table itself. */
export function usesBy(catalog: Catalog, user: SchemaObject): Use[] {
  if (user.kind === 'table') {
    return [
      ...user.columns.flatMap((column) => columnUses(catalog, user, column)),
      ...user.constraints.flatMap((each) => (each.kind === 'check' ? checkUses(user, each) : [])),
    ];
  }
  const uses = ofWhole(catalog, user).map((reference): Use => ({ ...reference, user }));
  if (user.kind !== 'domain') return uses;
  return [...uses, ...user.checks.flatMap((check) => checkUses(user, check))];
}

/** Whether `user` is the object itself or one of its triggers, and so goes wherever it goes. */
export function belongsTo(user: SchemaObject, object: SchemaObject): boolean {
  return user === object || (user.kind === 'trigger' && user.relation === object);
}

/** Who uses what, as the catalog stood when this was made. */
export class Dependencies {
  readonly #uses = new Map<SchemaObject, Use[]>();

  constructor(catalog: Catalog) {
    for (const user of userSchemas(catalog).flatMap(objectsOf)) {
      for (const use of usesBy(catalog, user)) {
        const known = this.#uses.get(use.object);
        if (known) known.push(use);
        else this.#uses.set(use.object, [use]);
      }
    }
  }

  usesOf(object: SchemaObject): readonly Use[] {
    return this.#uses.get(object) ?? [];
  }

  /** The uses by anything that does not belong to the object. */
  outsideUsesOf(object: SchemaObject): Use[] {
    return this.usesOf(object).filter(({ user }) => !belongsTo(user, object));
  }

  /** Everything that needs the object, directly or not, nearest first. */
  allUsersOf(object: SchemaObject): Set<SchemaObject> {
    const found = new Set([object]);
    for (const each of found) for (const { user } of this.usesOf(each)) found.add(user);
    found.delete(object);
    return found;
  }
}
