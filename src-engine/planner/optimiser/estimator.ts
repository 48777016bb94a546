import type { Column, Table } from '../../catalog/objects.ts';
import { type RowId, type TableStore, roughSizeOf } from '../../storage/store.ts';
import { comparator, keyMaker } from '../../types/compare.ts';
import { isLob } from '../../types/sql-type.ts';
import { ValueSet } from '../../types/value-set.ts';
import type { Present, Value } from '../../types/value.ts';
import type { PlanningContext } from '../context.ts';
import type { Plan, Scan } from '../plan.ts';
import type { CallScalar, Field, Scalar, Subquery } from '../scalar.ts';
import { definedBy, fieldsIn, inputsOf } from '../traverse.ts';
import { type Restriction, restrictionOf } from './conditions.ts';

const SAMPLE_SIZE = 1024;
const LEAST_SAMPLED = 16;
const GUESS = { equal: 0.1, range: 0.3, other: 0.25, subquery: 0.5 } as const;

interface Sample {
  readonly values: readonly Value[];
  readonly distinct: number;
}

const samples = new WeakMap<TableStore, { size: number; columns: Map<number, Sample> }>();

function sampleIds(store: TableStore): RowId[] {
  if (store.sample) return store.sample(SAMPLE_SIZE);
  const ids: RowId[] = [];
  const cursor = store.scan(false);
  for (let count = cursor.next(); count > 0 && ids.length < 256; count = cursor.next()) {
    ids.push(...cursor.ids.slice(0, count));
  }
  return ids;
}

/** Haas and Stokes's estimate of a column's distinct values, from those seen just once. */
function estimateDistinct(keys: readonly unknown[], size: number): number {
  const counts = new Map<unknown, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const once = [...counts.values()].filter((count) => count === 1).length;
  const taken = Math.max(keys.length, 1);
  return Math.max(1, (taken * counts.size) / (taken - once + (once * taken) / size));
}

const HOLDS: Record<Restriction['operator'], (order: number) => boolean> = {
  '=': (order) => order === 0,
  same: (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** Guesses how many rows there are and how many pass, from sizes, keys and samples. */
export class Estimator {
  /** The sizes on which the plans rest. */
  readonly sizes = new Map<Table, number>();
  readonly #context: PlanningContext;
  readonly #origins = new Map<Field, { table: Table; column: number }>();
  readonly #rowsOf: (subquery: Subquery) => number;

  constructor(context: PlanningContext, rowsOf: (subquery: Subquery) => number) {
    this.#context = context;
    this.#rowsOf = rowsOf;
  }

  /** Of the values after IN. Undefined when that depends on the outer row. */
  sizeOfSet(set: Scalar): number | undefined {
    const known: unknown = set.kind === 'constant' ? set.value : null;
    if (known instanceof ValueSet) return known.size;
    let source = set.args.at(0);
    while (source?.kind === 'call') source = source.args.at(0);
    if (source?.kind === 'list') return source.args.length;
    if (source?.kind !== 'subquery' || fieldsIn(source).size > 0) return undefined;
    return Math.max(this.#rowsOf(source), 1);
  }

  /** Learns where a plan's fields come from. */
  survey(plan: Plan): void {
    if (plan.kind === 'scan') {
      plan.fields.forEach((field, column) =>
        this.#origins.set(field, { table: plan.table, column }),
      );
    }
    for (const input of inputsOf(plan)) this.survey(input);
  }

  sizeOf({ table, history }: Pick<Scan, 'table' | 'history'>): number {
    const size = roughSizeOf(this.#context.dataOf(table).store);
    this.sizes.set(table, size);
    return Math.max(1, history ? (table.history?.store.size ?? 0) : size);
  }

  /** Whether a column's values tell where most of its rows are: see `TableStore.guess`. */
  countsUp(table: Table, column: Column): boolean {
    const { store } = this.#context.dataOf(table);
    const position = table.columns.indexOf(column);
    const ids = store.sample?.(4) ?? [];
    const isFound = (id: RowId): boolean =>
      store.guess?.(position, store.column(position).get(id)) === id;
    return ids.length > 0 && ids.every(isFound);
  }

  /** Undefined when nothing is known. */
  distinctValues(scalar: Scalar): number | undefined {
    const origin = scalar.kind === 'field' ? this.#origins.get(scalar.field) : undefined;
    if (!origin) return undefined;
    const { table, column } = origin;
    const size = this.sizeOf({ table, history: false });
    const isAlone = ({ columns }: { columns: unknown[] }): boolean =>
      columns.length === 1 && columns[0] === table.columns[column];
    if (table.indexes.some((index) => index.unique && isAlone(index))) return size;
    return this.#sampleOf(scalar)?.distinct ?? Math.ceil(size / 3);
  }

  /** The share of `plan`'s rows that meet all the conditions. */
  selectivity(conditions: readonly Scalar[], plan: Plan): number {
    const own = definedBy(plan);
    const ranges = new Map<Field, Restriction[]>();
    let share = 1;
    let keyed = 1;
    let finest = 1;
    for (const condition of conditions) {
      const restriction = restrictionOf(condition, own);
      const { inner, outer, operator } = restriction ?? {};
      if (
        restriction &&
        inner?.kind === 'field' &&
        outer?.kind === 'constant' &&
        this.#sampleOf(inner) &&
        operator !== '='
      ) {
        ranges.set(inner.field, [...(ranges.get(inner.field) ?? []), restriction]);
      } else if (operator === '=' && outer && fieldsIn(outer).size > 0) {
        const one = this.#shareOf(condition);
        [keyed, finest] = [keyed * one, Math.min(finest, one)];
      } else {
        share *= this.#shareOf(condition);
      }
    }
    for (const restrictions of ranges.values()) share *= this.#sampledShare(restrictions);
    // The columns of a composite key are seldom independent.
    return share * Math.max(keyed, Math.min(finest, 1 / Math.max(plan.estimate ?? 1, 1)));
  }

  #shareOf(condition: Scalar): number {
    const { args } = condition;
    switch (condition.kind) {
      case 'and':
        return args.reduce((share, part) => share * this.#shareOf(part), 1);
      case 'or':
        return 1 - args.reduce((share, part) => share * (1 - this.#shareOf(part)), 1);
      case 'not':
        return Math.max(1 - this.#shareOf(args[0]), 0.05);
      case 'compare': {
        if (condition.operator === '<>') return 1 - GUESS.equal;
        if (condition.operator !== '=' && condition.operator !== 'same') return GUESS.range;
        const common = this.#shareOfCommonValue(condition);
        if (common) return common;
        const distinct = Math.max(...args.map((side) => this.distinctValues(side) ?? 0));
        return distinct > 0 ? 1 / distinct : GUESS.equal;
      }
      case 'member': {
        const size = this.sizeOfSet(args[1]);
        if (size === undefined) return GUESS.other;
        return Math.min(1, size / (this.distinctValues(args[0]) ?? 1 / GUESS.equal));
      }
      case 'call':
        return this.#shareOfLike(condition) ?? GUESS.other;
      case 'is-null':
        return this.#shareWhere(args[0], (value) => value === null) ?? GUESS.equal;
      case 'subquery':
        return GUESS.subquery;
      default:
        return GUESS.other;
    }
  }

  #shareWhere(column: Scalar, test: (value: Value) => boolean): number | undefined {
    const values = this.#sampleOf(column)?.values;
    return values && (values.filter(test).length + 0.5) / (values.length + 1);
  }

  #shareOfLike({ prefix, args, apply }: CallScalar): number | undefined {
    if (prefix === undefined) return undefined;
    return this.#shareWhere(args[0], (value) => value !== null && apply(value as never) === true);
  }

  /** For a value that the sample holds often enough to count. */
  #shareOfCommonValue({ args: [column, given] }: Scalar): number | undefined {
    if (given.kind !== 'constant') return undefined;
    const share = this.#shareWhere(column, (value) => value === given.value) ?? 0;
    return share * (this.#sampleOf(column)?.values.length ?? 0) > 4 ? share : undefined;
  }

  /** The share of a column's sample that meets comparisons with constants. */
  #sampledShare(restrictions: readonly Restriction[]): number {
    const values = this.#sampleOf(restrictions[0].inner)?.values ?? [];
    let passing = values.filter((value): value is Present => value !== null);
    for (const { condition, operator, outer } of restrictions) {
      const bound = outer.kind === 'constant' ? outer.value : null;
      const compare = comparator(condition.operandType, this.#context.rules);
      passing = passing.filter((value) => bound !== null && HOLDS[operator](compare(value, bound)));
    }
    return (passing.length + 0.5) / (values.length + 1);
  }

  #sampleOf(scalar: Scalar): Sample | undefined {
    const origin = scalar.kind === 'field' ? this.#origins.get(scalar.field) : undefined;
    if (!origin || isLob(scalar.type)) return undefined;
    const { store } = this.#context.dataOf(origin.table);
    const size = roughSizeOf(store);
    if (size < LEAST_SAMPLED) return undefined;
    let known = samples.get(store);
    if (!known || Math.abs(known.size - size) > known.size / 4) {
      samples.set(store, (known = { size, columns: new Map() }));
    }
    let sample = known.columns.get(origin.column);
    if (!sample) {
      const reader = store.column(origin.column);
      const values = sampleIds(store).map((id) => reader.get(id));
      const keyOf = keyMaker(scalar.type, this.#context.rules);
      const keys = values.map((value) => (value !== null && keyOf ? keyOf(value) : value));
      known.columns.set(
        origin.column,
        (sample = { values, distinct: estimateDistinct(keys, size) }),
      );
    }
    return sample;
  }
}
