import type { SqlRules } from '../types/environment.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Row, Value } from '../types/value.ts';

/** Names a stored row: a slot in memory, or a position in a file. Never negative. */
export type RowId = number;

/** Gives row ids in batches. It is not used again after its table has changed. */
export interface RowCursor {
  /** The current batch, from element 0. The array stays the same, and callers may reorder it. */
  readonly ids: RowId[];
  /** Loads the next batch and gives its size: 0 at the end. Early batches are small. */
  next(): number;
}

export interface IndexCursor extends RowCursor {
  /**
   * Restarts on the rows between two bounds. A bound is a prefix of the index's key, in the
   * columns' own types; an empty one is no bound. NULL sorts first. The cursor may keep the arrays.
   */
  seek(low: Row, lowOpen: boolean, high: Row, highOpen: boolean, reverse: boolean): void;
}

/** Orders rows by some columns. It admits equal keys: uniqueness is decided above the store. */
export interface IndexStore {
  readonly columns: readonly number[];
  cursor(): IndexCursor;
}

export interface ColumnReader {
  get(id: RowId): Value;
}

export interface StoreLayout {
  readonly types: readonly SqlType[];
  /** Each index's columns. The first is the primary key, which is empty when there is none. */
  readonly indexes: readonly (readonly number[])[];
  readonly rules: Readonly<SqlRules>;
}

/** The physical rows of one table, of every transaction. It knows nothing of visibility. */
export interface TableStore {
  readonly types: readonly SqlType[];
  /** In the order of the layout. */
  readonly indexes: readonly IndexStore[];
  readonly size: number;
  /** For estimates, where `size` may have to count the rows first. */
  readonly roughSize?: number;
  /** The rows are in a file: there may be more than memory holds, and their ids have gaps. */
  readonly isOnDisk?: boolean;
  column(index: number): ColumnReader;
  /** A row that the caller may change. */
  read(id: RowId): Row;
  /** All rows: by primary key (without one, by age) if `ordered`, else in the quickest order. */
  scan(ordered: boolean): RowCursor;
  /** Adds a row to the table and its indexes. The store does not keep the array. */
  insert(row: Row): RowId;
  remove(id: RowId): void;
  /** Changes the secondary indexes. Ids may change; there is no open transaction on the table. */
  setIndexes(indexes: StoreLayout['indexes']): void;
  /** About `count` rows from all over the table, for estimates. */
  sample?(count: number): RowId[];
  /** A row whose column holds the value, if the store can tell at a glance where one is, else -1. */
  guess?(column: number, value: Value): RowId;
  /** True if the store can tell at a glance that the row's primary key is above all that it has. */
  isBeyond?(row: Row): boolean;
  /** Changes a value that no index holds. */
  overwrite?(id: RowId, column: number, value: Value): void;
  /** Reclaims the room of removed rows if that is due, and then gives each old id's new one. */
  compact?(): ((id: RowId) => RowId) | undefined;
  /** Frees what the store holds, after its table was dropped or rebuilt. */
  release?(): void;
}

export function roughSizeOf(store: TableStore): number {
  return store.roughSize ?? store.size;
}

export const FIRST_BATCH = 16;

/** Batches grow, so that a query which wants one row reads few. */
export function nextBatchSize(size: number): number {
  return Math.min(size * 4, 1024);
}
