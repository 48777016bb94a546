import type { Row, Value } from '../types/value.ts';
import { Stamps } from './stamps.ts';
import type { IndexCursor, IndexStore, RowCursor, RowId, TableStore } from './store.ts';

/** What a reader sees: its own changes, and the commits up to `snapshot`. */
export interface ReadView {
  /** The stamp of its transaction's changes: a negative number. */
  readonly stamp: number;
  readonly snapshot: number;
}

/** Sees what is committed and nothing else. */
export const COMMITTED: ReadView = { stamp: -Infinity, snapshot: Infinity };

/** The table whose rows these are, as the log names it. */
export interface DataOwner {
  readonly schema: { readonly name: string };
  readonly name: string;
}

/** A result that is still reading tables. */
export interface OpenRead {
  /** Reads all that is left, because a table is about to change. */
  finish(): void;
  /** Stops reading, because its session has ended. */
  abandon(): void;
}

/**
 * A table's rows with their versions. A row's `created` and `deleted` stamps are each 0 when every
 * reader agrees, a commit's number, or the negative stamp of an open transaction.
 */
export class TableData {
  readonly store: TableStore;
  /** Null for temporary rows, which are neither logged nor locked. */
  readonly owner: DataOwner | null;
  readonly openReads = new Set<OpenRead>();
  created = new Stamps();
  deleted = new Stamps();
  readonly #finders: ({ index: IndexStore; cursor: IndexCursor } | undefined)[] = [];

  constructor(store: TableStore, owner: DataOwner | null) {
    this.store = store;
    this.owner = owner;
  }

  get hasVersions(): boolean {
    return this.created.size + this.deleted.size > 0;
  }

  isVisible(id: RowId, { stamp, snapshot }: ReadView): boolean {
    const created = this.created.get(id);
    if (created < 0 ? created !== stamp : created > snapshot) return false;
    const deleted = this.deleted.get(id);
    return deleted === 0 || (deleted < 0 ? deleted !== stamp : deleted > snapshot);
  }

  /** Loads the cursor's next visible ids, and gives their number: 0 at the end. */
  next(cursor: RowCursor, view: ReadView): number {
    if (!this.hasVersions) return cursor.next();
    const { ids } = cursor;
    for (let count = cursor.next(); count > 0; count = cursor.next()) {
      let kept = 0;
      for (let index = 0; index < count; index++) {
        if (this.isVisible(ids[index], view)) ids[kept++] = ids[index];
      }
      if (kept > 0) return kept;
    }
    return 0;
  }

  /** A cursor of an index, for a search that ends before any other begins. */
  finder(number: number): IndexCursor {
    const index = this.store.indexes[number];
    let finder = this.#finders[number];
    if (finder?.index !== index) this.#finders[number] = finder = { index, cursor: index.cursor() };
    return finder.cursor;
  }

  /** A row that every reader sees and whose column holds the value, if one is at hand, else -1. */
  guess(column: number, value: Value): RowId {
    const id = this.store.guess?.(column, value) ?? -1;
    const isSettled =
      id < 0 || !this.hasVersions || (this.created.get(id) === 0 && this.deleted.get(id) === 0);
    return isSettled ? id : -1;
  }

  /** The first visible row with this key, or -1. */
  findOne(index: number, key: Row, view: ReadView): RowId {
    const cursor = this.finder(index);
    cursor.seek(key, false, key, false, false);
    return this.next(cursor, view) > 0 ? cursor.ids[0] : -1;
  }

  /** The visible rows' ids, in primary key order. */
  *ids(view: ReadView): Generator<RowId> {
    const cursor = this.store.scan(true);
    for (let count = this.next(cursor, view); count > 0; count = this.next(cursor, view)) {
      for (let index = 0; index < count; index++) yield cursor.ids[index];
    }
  }

  *rows(view: ReadView): Generator<Row> {
    for (const id of this.ids(view)) yield this.store.read(id);
  }

  count(view: ReadView): number {
    if (!this.hasVersions) return this.store.size;
    const cursor = this.store.scan(false);
    let total = 0;
    for (let count = this.next(cursor, view); count > 0; count = this.next(cursor, view)) {
      total += count;
    }
    return total;
  }

  /** Must precede any change to the store or the stamps. */
  finishReads(): void {
    if (this.openReads.size > 0) for (const read of this.openReads) read.finish();
  }
}
