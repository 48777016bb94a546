import type { ComputedTable, Table } from '../catalog/objects.ts';
import type { Routine } from '../catalog/routines.ts';
import type { ResolvedAggregate } from '../functions/definition.ts';
import type { Field, Scalar } from './scalar.ts';

type Of<Kind extends string, Fields = unknown> = {
  readonly kind: Kind;
  /** Set by the optimiser: the rows expected from one run. */
  readonly estimate?: number;
} & Readonly<Fields>;

export interface Binding {
  readonly field: Field;
  readonly value: Scalar;
}

export interface Ordering {
  readonly field: Field;
  readonly descending: boolean;
  readonly nullsLast: boolean;
}

export interface Bound {
  readonly value: Scalar;
  readonly open: boolean;
}

/** Equal values for the first columns of an index, then perhaps bounds on the next. */
export interface IndexRange {
  readonly index: number;
  /** NULL matches only where `matchesNull` is set. */
  readonly equal: readonly { readonly value: Scalar; readonly matchesNull: boolean }[];
  readonly low?: Bound;
  readonly high?: Bound;
  readonly reverse: boolean;
  /** `equal` is a whole unique key, so at most one row matches. */
  readonly single: boolean;
}

export type Scan = Of<
  'scan',
  {
    table: Table;
    /** Reads the past rows of a system-versioned table. */
    history: boolean;
    /** One for each column. */
    fields: readonly Field[];
    rowId: Field;
    /** `ordered` is by primary key. */
    access: 'ordered' | 'any' | IndexRange | { readonly id: Scalar };
  }
>;

export interface Aggregate {
  readonly field: Field;
  readonly name: string;
  /** Null for COUNT(*). */
  readonly argument: Scalar | null;
  readonly definition: ResolvedAggregate | Routine;
  readonly distinct: boolean;
  readonly filter: Scalar | null;
  readonly order: readonly (Omit<Ordering, 'field'> & { readonly value: Scalar })[];
}

export type Join = Of<
  'join',
  /** `right` runs for each row of `left`, whose fields it may read. Conditions are filters in it. */
  { outer: boolean; left: Plan; right: Plan }
>;

export type Grouping = Of<
  'group',
  {
    input: Plan;
    /** Without keys there is always one row. Groups come in the order of their first rows. */
    keys: readonly Field[];
    /** Fields that the keys determine. */
    carried: readonly Field[];
    aggregates: readonly Aggregate[];
  }
>;

export type Sort = Of<
  'sort',
  {
    input: Plan;
    order: readonly Ordering[];
    /** Nobody asked for this order: it is HSQLDB's habit, and is dropped where it can't be seen. */
    habitual?: boolean;
    /** How many of the first rows are wanted. */
    top?: Scalar;
  }
>;

/** A query of a WITH clause. It is worked out once if it is used more than once. */
export interface SharedQuery {
  readonly plan: Plan;
  readonly fields: readonly Field[];
  /** Holds its rows. */
  readonly rows: Field;
  uses: number;
}

export type Plan =
  | Scan
  /** One row without columns. */
  | Of<'unit'>
  /** The rows of an array. */
  | Of<'rows', { rows: Scalar; fields: readonly Field[] }>
  /** `hints` are equalities that the table may use to work out fewer rows. */
  | Of<'computed', { table: ComputedTable; fields: readonly Field[]; hints: readonly Binding[] }>
  | Of<'count', { table: Table; field: Field }>
  | Of<'filter', { input: Plan; conditions: readonly Scalar[] }>
  | Of<'compute', { input: Plan; bindings: readonly Binding[] }>
  | Join
  /** The rows of `input`, hashed once, whose `keys` equal `probes`. Without keys, all of them. */
  | Of<'lookup', { input: Plan; matches: readonly HashMatch[] }>
  | Grouping
  | Sort
  | Of<'slice', { input: Plan; offset: Scalar | null; count: Scalar | null }>
  /** Numbers from 1 the rows that meet `conditions`, which may read the number. */
  | Of<'number', { input: Plan; field: Field; conditions: readonly Scalar[] }>
  /** Each branch defines `fields`. */
  | Of<'concatenate', { branches: readonly Plan[]; fields: readonly Field[] }>
  | Of<'with', { query: SharedQuery; input: Plan }>
  | Of<'shared', { query: SharedQuery; fields: readonly Field[] }>;

export interface HashMatch {
  readonly key: Scalar;
  readonly probe: Scalar;
  readonly type: Field['type'];
}

export const UNIT: Plan = { kind: 'unit' };

export function filter(input: Plan, conditions: readonly Scalar[]): Plan {
  return conditions.length > 0 ? { kind: 'filter', input, conditions } : input;
}

export function compute(input: Plan, bindings: readonly Binding[]): Plan {
  return bindings.length > 0 ? { kind: 'compute', input, bindings } : input;
}

export function join(left: Plan, right: Plan, outer = false): Join {
  return { kind: 'join', outer, left, right };
}
