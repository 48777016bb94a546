import type { Column, Constraint, ForeignKey, Index, Table } from '../../catalog/objects.ts';
import { positionsOf } from '../../catalog/table-layout.ts';
import {
  type Judge,
  allChildren,
  anyChildren,
  findByKey,
  parents,
  rivals,
  seenChildren,
} from '../../storage/key-search.ts';
import type { RowId } from '../../storage/store.ts';
import type { TableData } from '../../storage/table-data.ts';
import { converter } from '../../types/cast.ts';
import { comparator } from '../../types/compare.ts';
import { fail } from '../../types/errors.ts';
import { formatLiteral } from '../../types/format.ts';
import type { Present, Row, Value } from '../../types/value.ts';
import type { Context } from '../context.ts';

const NONE: readonly RowId[] = [];

function pick(row: Row, positions: readonly number[]): Row {
  const key: Row = [];
  for (const position of positions) key.push(row[position]);
  return key;
}

function spellKey(columns: readonly Column[], key: Row): string {
  const values = columns.map(({ type }, index) => formatLiteral(key[index], type).slice(0, 100));
  return `(${columns.map(({ name }) => name).join(', ')}) = (${values.join(', ')})`;
}

/** Rows with a key of one index, as constraints see them. It may stop once it has `enough`. */
type Finder = (data: TableData, key: Row, judge: Judge, enough: number) => readonly RowId[];

function finderOf({ transaction }: Context, table: Table, index: Index): Finder {
  const number = table.indexes.indexOf(index);
  return (data, key, judge, enough) =>
    findByKey(transaction, data, data.finder(number), key, judge, enough);
}

export class UniqueKey {
  readonly #context: Context;
  readonly #table: Table;
  readonly #index: Index;
  readonly #positions: readonly number[];
  readonly #finder: Finder;

  constructor(context: Context, table: Table, index: Index) {
    this.#context = context;
    this.#table = table;
    this.#index = index;
    this.#positions = positionsOf(table, index.columns);
    this.#finder = finderOf(context, table, index);
  }

  /** Absent for a unique index. */
  get constraint(): Constraint | undefined {
    return this.#table.constraints.find(
      (each) => each.kind !== 'foreign-key' && 'index' in each && each.index === this.#index,
    );
  }

  /** The rows that have this row's key. It may stop at `limit`. */
  twins(data: TableData, row: Row, limit: number): readonly RowId[] {
    if (this.#index === this.#table.indexes[0] && data.store.isBeyond?.(row)) return NONE;
    const key = pick(row, this.#positions);
    const isExempt =
      key.includes(null) &&
      (this.#context.rules.uniqueNulls || key.every((value) => value === null));
    return isExempt ? NONE : this.#finder(data, key, rivals, limit);
  }

  /** Fails if more than `allowed` rows have this row's key. */
  require(data: TableData, row: Row, allowed: number): void {
    if (this.twins(data, row, allowed + 1).length <= allowed) return;
    const { name } = this.#table;
    const key = spellKey(this.#index.columns, pick(row, this.#positions));
    fail(
      '23505',
      `${name} already has a row with ${key}, which ${(this.constraint ?? this.#index).name} forbids`,
    );
  }
}

export function uniqueKeysOf(context: Context, table: Table): UniqueKey[] {
  return table.indexes
    .filter(({ unique, columns }) => unique && columns.length > 0)
    .map((index) => new UniqueKey(context, table, index));
}

/** Spells a key in other columns' types. Gives null if no row there could equal it. */
function translator(
  context: Context,
  from: readonly Column[],
  to: readonly Column[],
): (key: Row) => Row | null {
  const steps = from.map(({ type }, index) => {
    const forth = converter(type, to[index].type, 'widen', context);
    if (!forth) return null;
    const back = converter(to[index].type, type, 'widen', context);
    const compare = comparator(type, context.rules);
    return (value: Present): Value => {
      const there = forth(value) as Present;
      return compare(back ? (back(there) as Present) : there, value) === 0 ? there : null;
    };
  });
  if (steps.every((step) => !step)) return (key) => key;
  return (key) => {
    const other = key.map((value, index) =>
      steps[index] ? steps[index](value as Present) : value,
    );
    return other.includes(null) ? null : other;
  };
}

/** A foreign key, ready to be followed either way. */
export class Link {
  readonly key: ForeignKey;
  readonly childPositions: readonly number[];
  readonly parentPositions: readonly number[];
  readonly #context: Context;
  readonly #parents: Finder;
  readonly #children: Finder;
  readonly #toParent: (key: Row) => Row | null;
  readonly #toChild: (key: Row) => Row | null;

  constructor(context: Context, key: ForeignKey) {
    this.key = key;
    this.childPositions = positionsOf(key.table, key.columns);
    this.parentPositions = positionsOf(key.parent, key.key.columns);
    this.#context = context;
    this.#parents = finderOf(context, key.parent, key.key.index);
    this.#children = finderOf(context, key.table, key.index);
    this.#toParent = translator(context, key.columns, key.key.columns);
    this.#toChild = translator(context, key.key.columns, key.columns);
  }

  hasParent(child: Row): boolean {
    const key = pick(child, this.childPositions);
    if (key.includes(null))
      return this.key.match !== 'FULL' || key.every((value) => value === null);
    const translated = this.#toParent(key);
    if (!translated) return false;
    const data = this.#read(this.key.parent);
    if (translated.length === 1 && data.guess(this.parentPositions[0], translated[0]) >= 0)
      return true;
    return this.#parents(data, translated, parents, 1).length > 0;
  }

  requireParent(child: Row): void {
    if (this.hasParent(child)) return;
    const { name, parent, key, columns } = this.key;
    const wanted = key.columns.map((column, index) => ({ ...column, type: columns[index].type }));
    fail(
      '23503',
      `${parent.name} has no row with ${spellKey(wanted, pick(child, this.childPositions))}, which ${name} requires`,
    );
  }

  childrenOf(parent: Row): readonly RowId[] {
    this.#read(this.key.table);
    return this.#findChildren(parent, allChildren, Infinity);
  }

  /** Fails if rows refer to the key that `parent` had, and no row has that key now. */
  requireNoOrphans(parent: Row, action: ForeignKey['onUpdate']): void {
    if (this.#findChildren(parent, anyChildren, 1).length === 0) return;
    const key = pick(parent, this.parentPositions);
    const mayMove = action !== 'RESTRICT';
    if (mayMove && this.#parents(this.#read(this.key.parent), key, parents, 1).length > 0) return;
    this.#failReferred(key);
  }

  /** Fails if this transaction sees rows that refer to `parent`. It never waits. */
  requireNoneSeen(parent: Row): void {
    if (this.#findChildren(parent, seenChildren, 1).length === 0) return;
    this.#failReferred(pick(parent, this.parentPositions));
  }

  #findChildren(parent: Row, judge: Judge, enough: number): readonly RowId[] {
    const key = pick(parent, this.parentPositions);
    const translated = key.includes(null) ? null : this.#toChild(key);
    const data = this.#context.dataOf(this.key.table);
    return translated ? this.#children(data, translated, judge, enough) : NONE;
  }

  #failReferred(key: Row): never {
    const { name, table, onDelete } = this.key;
    return fail(
      // HSQLDB chooses the state by the rule for deletes, even for an update.
      onDelete === 'NO ACTION' ? '23504' : '23001',
      `Rows of ${table.name} still refer to ${spellKey(this.key.key.columns, key)} through ${name}`,
    );
  }

  #read(table: Table): TableData {
    const data = this.#context.dataOf(table);
    this.#context.transaction.lockForRead(data);
    return data;
  }
}

export function linksOf(context: Context, table: Table): Link[] {
  return table.constraints.flatMap((key) =>
    key.kind === 'foreign-key' ? [new Link(context, key)] : [],
  );
}
