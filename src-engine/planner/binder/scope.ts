import type { Column, Relation, SchemaObject, Table, View } from '../../catalog/objects.ts';
import type { Sequence } from '../../catalog/sequence.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import type { Query, QueryBody } from '../../syntax/tree/query.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { PlanningContext, Surroundings } from '../context.ts';
import type { Aggregate, Plan, Scan, SharedQuery } from '../plan.ts';
import type { Field, Scalar, Varies } from '../scalar.ts';

/** What some SQL does besides computing from its inputs. */
export interface Traits {
  readsData: boolean;
  /** The relations that it names. */
  readonly uses: Set<SchemaObject>;
  varies: false | Varies;
  usesSequence: boolean;
  callsRoutine: boolean;
}

/** The state of resolving one statement, or one view within it. */
export interface Binder {
  readonly context: PlanningContext;
  readonly surroundings: Surroundings;
  readonly traits: Traits;
  /** How many views deep this is. */
  readonly depth: number;
  expression(node: Expression, scope: Scope): Scalar;
  /** `hints` give types to output columns that have none: parameters and NULL. */
  query(node: QueryBody, scope: Scope, hints?: Hints): BoundQuery;
}

export type Hints = readonly (SqlType | undefined)[];

export interface BoundColumn {
  readonly name: string;
  /** False for an expression without an alias, whose name is only a label. */
  readonly named: boolean;
  /** The name was declared in quotes. */
  readonly quoted?: boolean;
  readonly field: Field;
  readonly nullable: boolean;
  readonly origin?: { readonly relation: Relation; readonly column: Column };
  /** Checks the user's right to read it, and notes the dependency. */
  readonly use?: () => void;
}

/** The one table whose rows a query's rows are, when it can be updated through the query. */
export interface Updatable {
  readonly scan: Scan;
  /** The outermost view on the way to the table that has a CHECK OPTION. */
  readonly checked?: View;
}

export interface BoundQuery {
  readonly plan: Plan;
  readonly columns: readonly BoundColumn[];
  readonly updatable?: Updatable;
}

/** A table of a FROM clause. */
export interface Range {
  readonly name: string | null;
  /** Set when `name` is the relation's own, and so may be written with its schema. */
  readonly relation?: Relation;
  readonly table?: Table;
  readonly columns: readonly BoundColumn[];
  /** Columns merged by USING or NATURAL, which `name.*` leaves out. */
  readonly merged?: Set<BoundColumn>;
}

export interface BoundFrom extends BoundQuery {
  readonly ranges: readonly Range[];
}

export type CommonTableSource =
  | {
      readonly kind: 'shared';
      readonly query: SharedQuery;
      readonly columns: readonly BoundColumn[];
    }
  /** The last round's rows, within a recursive query. */
  | {
      readonly kind: 'working';
      readonly rows: Field;
      readonly columns: readonly BoundColumn[];
      used: boolean;
    };

/** What a SELECT learns about itself while its expressions are resolved. */
export class Collector {
  readonly aggregates: Aggregate[] = [];
  readonly groupings: { readonly field: Field; readonly args: readonly Scalar[] }[] = [];
  /** Set while resolving a clause that may not hold aggregates: the SQLSTATE for one. */
  refusal: string | null = null;
  rowNumber: Field | null = null;
}

/** The names that an expression can see. */
export class Scope {
  readonly binder: Binder;
  readonly parent: Scope | null;
  ranges: readonly Range[] = [];
  /** What an unqualified name and `*` see. */
  columns: readonly BoundColumn[] = [];
  /** Output columns, which ORDER BY sees before `columns`. */
  aliases: ReadonlyMap<string, Scalar> | null = null;
  /** What MySQL's VALUES(column) reads, in ON DUPLICATE KEY UPDATE. */
  proposed: ((column: Expression) => Scalar) | null = null;
  commonTables: Map<string, CommonTableSource> | null = null;
  collector: Collector | null = null;
  /** The sequences that this row has advanced: a second NEXT VALUE gives the same value. */
  advanced: Sequence[] = [];

  constructor(binder: Binder, parent: Scope | null) {
    this.binder = binder;
    this.parent = parent;
  }

  get context(): PlanningContext {
    return this.binder.context;
  }

  child(from?: Pick<BoundFrom, 'ranges' | 'columns'>): Scope {
    const scope = new Scope(this.binder, this);
    if (from) [scope.ranges, scope.columns] = [from.ranges, from.columns];
    return scope;
  }

  bind(node: Expression): Scalar {
    return this.binder.expression(node, this);
  }

  bindQuery(node: Query, hints?: Hints): BoundQuery {
    return this.binder.query(node, this, hints);
  }

  /** This scope and those around it, from the inside out. */
  *chain(): Generator<Scope> {
    yield this;
    for (let scope = this.parent; scope; scope = scope.parent) yield scope;
  }
}

export function fieldsOf({ columns }: Pick<BoundQuery, 'columns'>): Field[] {
  return columns.map(({ field }) => field);
}

export function noteVariation({ traits }: Binder, varies: Varies | undefined): void {
  if (varies && traits.varies !== 'always') traits.varies = varies;
}
