import type { Value } from '../../types/value.ts';
import type { Catalog } from '../catalog.ts';
import type { Column, Relation, Schema, SchemaObject, Table, UserType } from '../objects.ts';
import type { Routine, Trigger } from '../routines.ts';
import { Authority } from '../security/authority.ts';
import type { Sequence } from '../sequence.ts';
import type { SessionInfo } from '../session-info.ts';
import { INFORMATION_SCHEMA } from '../system-names.ts';
import type { Fields } from './system-view.ts';

export interface PlacedColumn {
  readonly relation: Relation;
  readonly column: Column;
  /** From 1. */
  readonly position: number;
}

/** Names that any collation could call equal fold alike. */
function fold(name: string): string {
  return name.trimEnd().toUpperCase();
}

/** The catalog as one user may see it. Its lists hold what the user has some right on. */
export class Viewer {
  readonly session: SessionInfo;
  readonly catalog: Catalog;
  readonly authority: Authority;
  readonly #hints: ReadonlyMap<string, Value> | undefined;

  constructor(session: SessionInfo, hints?: ReadonlyMap<string, Value>) {
    this.session = session;
    this.catalog = session.catalog;
    this.authority = new Authority(session.catalog, session.state.user);
    this.#hints = hints;
  }

  /** The fields `prefix`_CATALOG, `prefix`_SCHEMA and `prefix`_NAME. */
  named(prefix: string, schema: string, name: string): Fields {
    return {
      [`${prefix}_CATALOG`]: this.catalog.name,
      [`${prefix}_SCHEMA`]: schema,
      [`${prefix}_NAME`]: name,
    };
  }

  /** As `named`. Under the prefix SPECIFIC a routine goes by its specific name. */
  as(prefix: string, object: SchemaObject): Fields {
    const isSpecific = prefix === 'SPECIFIC' && 'specificName' in object;
    return this.named(prefix, object.schema.name, isSpecific ? object.specificName : object.name);
  }

  /** Definitions, and what they depend on, are shown only to their owner. */
  readonly owns = ({ schema }: SchemaObject): boolean => this.authority.owns(schema);

  schemas(): Schema[] {
    return [...this.catalog.schemas.values()];
  }

  /** A `prefix` says which columns name the relation, so that the reader's hints narrow the list. */
  relations(prefix?: string): Relation[] {
    const isSchema = this.#test(prefix, '_SCHEMA', '_SCHEM');
    const isName = this.#test(prefix, '_NAME');
    const found: Relation[] = [];
    for (const schema of this.schemas().filter(isSchema)) {
      for (const relation of schema.relations.values()) {
        if (isName(relation) && this.authority.sees(relation)) found.push(relation);
      }
    }
    return found;
  }

  /** False for a relation that the reader's hints rule out in the columns of `prefix`. */
  wanted(prefix: string): (relation: Relation) => boolean {
    return this.#test(prefix, '_NAME');
  }

  tables(prefix?: string): Table[] {
    return this.relations(prefix).filter((relation) => relation.kind === 'table');
  }

  columns(prefix?: string): PlacedColumn[] {
    return this.relations(prefix).flatMap((relation) =>
      relation.columns
        .map((column, index) => ({ relation, column, position: index + 1 }))
        .filter(({ column }) => this.authority.sees(relation, column)),
    );
  }

  seesAll(relation: Relation, columns: readonly Column[]): boolean {
    return columns.every((column) => this.authority.sees(relation, column));
  }

  triggers(): Trigger[] {
    return this.relations().flatMap((relation) =>
      'triggers' in relation ? relation.triggers : [],
    );
  }

  sequences(): Sequence[] {
    return this.list((schema) => schema.sequences.values());
  }

  routines(): Routine[] {
    return this.list((schema) => [...schema.routines.values()].flat());
  }

  types(kind: UserType['kind']): UserType[] {
    const types = this.list((schema) => schema.types.values());
    return types.filter((type) => type.kind === kind && (this.owns(type) || !isReserved(type)));
  }

  list<Listed extends SchemaObject>(of: (schema: Schema) => Iterable<Listed>): Listed[] {
    const all = this.schemas().flatMap((schema) => [...of(schema)]);
    return all.filter((object) => this.authority.sees(object));
  }

  #test(prefix: string | undefined, ...endings: string[]): (named: { name: string }) => boolean {
    // A language's collation may call more names equal than `fold` does.
    const hints = prefix && !this.catalog.rules.collation.locale ? this.#hints : undefined;
    const hint = endings.map((ending) => hints?.get(prefix + ending)).find(Boolean);
    if (typeof hint !== 'string') return () => true;
    const wanted = fold(hint);
    return ({ name }) => name === hint || fold(name) === wanted;
  }
}

/** The two system domains that no column has and that nobody is granted. */
export function isReserved({ schema, name }: SchemaObject): boolean {
  return schema.name === INFORMATION_SCHEMA && (name === 'NCNAME' || name === 'URI');
}
