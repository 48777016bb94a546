import type { SqlRules } from '../../types/environment.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import {
  FIRST_BATCH,
  type RowCursor,
  type RowId,
  type StoreLayout,
  type TableStore,
  nextBatchSize,
} from '../store.ts';
import { type MemoryColumn, columnFor } from './columns.ts';
import { KeyOrder } from './key-order.ts';
import { MemoryIndex } from './memory-index.ts';

const LEAST_GARBAGE = 1024;

class SlotCursor implements RowCursor {
  readonly ids: RowId[] = [0];
  readonly #end: number;
  readonly #removed: Uint8Array | null;
  #slot = 0;
  #batch = FIRST_BATCH;

  constructor(end: number, removed: Uint8Array | null) {
    this.#end = end;
    this.#removed = removed;
  }

  next(): number {
    const { ids } = this;
    const removed = this.#removed;
    let slot = this.#slot;
    let count = 0;
    while (count === 0 && slot < this.#end) {
      const end = Math.min(this.#end, slot + this.#batch);
      if (removed === null) while (slot < end) ids[count++] = slot++;
      else for (; slot < end; slot++) if (removed[slot] === 0) ids[count++] = slot;
    }
    this.#slot = slot;
    this.#batch = nextBatchSize(this.#batch);
    return count;
  }
}

/** Rows by slot, in typed columns. Slots are handed out in order and come back by compaction. */
export class MemoryStore implements TableStore {
  readonly types: readonly SqlType[];
  indexes: MemoryIndex[] = [];
  size = 0;
  slotCount = 0;
  readonly #rules: Readonly<SqlRules>;
  #columns: MemoryColumn[];
  #removed = new Uint8Array(16);
  /** Slots below this are known to be in primary key order; -1 once some are known not to be. */
  #orderedUpTo = 1;

  constructor({ types, indexes, rules }: StoreLayout) {
    this.types = types;
    this.#rules = rules;
    this.#columns = types.map(columnFor);
    this.setIndexes(indexes);
  }

  column(index: number): MemoryColumn {
    return this.#columns[index];
  }

  read(slot: RowId): Row {
    return this.#columns.map((column) => column.get(slot));
  }

  scan(ordered: boolean): RowCursor {
    if (!ordered || this.#isInKeyOrder()) {
      return new SlotCursor(this.slotCount, this.size < this.slotCount ? this.#removed : null);
    }
    const cursor = this.indexes[0].cursor();
    cursor.seek([], false, [], false, false);
    return cursor;
  }

  insert(row: Row): RowId {
    const slot = this.slotCount;
    if (slot === this.#removed.length) {
      const removed = new Uint8Array(slot * 2);
      removed.set(this.#removed);
      this.#removed = removed;
    }
    const columns = this.#columns;
    for (let index = 0; index < columns.length; index++) columns[index].set(slot, row[index]);
    for (const index of this.indexes) index.insert(slot);
    this.slotCount++;
    this.size++;
    return slot;
  }

  remove(slot: RowId): void {
    for (const index of this.indexes) index.remove(slot);
    this.#removed[slot] = 1;
    this.size--;
  }

  /** Keys often count up with the slots. */
  guess(position: number, value: Value): RowId {
    if (typeof value !== 'number' || this.slotCount === 0) return -1;
    const column = this.#columns[position];
    const first = column.get(0);
    const slot = typeof first === 'number' ? value - first : -1;
    const isStored = slot >>> 0 === slot && slot < this.slotCount;
    if (!isStored || (this.size < this.slotCount && this.#removed[slot] !== 0)) return -1;
    return Object.is(column.get(slot), value) ? slot : -1;
  }

  isBeyond(row: Row): boolean {
    const { slotCount } = this;
    return slotCount === 0 || (this.#isInKeyOrder() && this.indexes[0].isBelow(slotCount - 1, row));
  }

  sample(count: number): RowId[] {
    // Steps of the golden ratio spread evenly, and keep in step with no pattern in the data.
    const slots = Array.from({ length: Math.min(count, this.slotCount) }, (_, step) =>
      count >= this.slotCount
        ? step
        : Math.floor(((step * 0.618_033_988_749_895) % 1) * this.slotCount),
    );
    return [...new Set(slots)].filter((slot) => slot < this.slotCount && !this.#removed[slot]);
  }

  overwrite(slot: RowId, column: number, value: Value): void {
    this.#columns[column].set(slot, value);
  }

  setIndexes(indexes: StoreLayout['indexes']): void {
    const existing = new Map(this.indexes.map((index) => [index.columns.join(), index]));
    this.indexes = indexes.map((columns) => {
      const kept = existing.get(columns.join());
      existing.delete(columns.join());
      return kept ?? new MemoryIndex(columns, this.#orderOf(columns), this);
    });
  }

  compact(): ((slot: RowId) => RowId) | undefined {
    if (this.slotCount - this.size < Math.max(this.size, LEAST_GARBAGE)) return undefined;
    const moved = new Int32Array(this.slotCount);
    const columns = this.types.map(columnFor);
    for (let slot = 0, next = 0; slot < this.slotCount; slot++) {
      if (this.#removed[slot]) continue;
      for (let index = 0; index < columns.length; index++) {
        columns[index].set(next, this.#columns[index].get(slot));
      }
      moved[slot] = next++;
    }
    const indexes = this.indexes.map((index) => index.columns);
    this.#columns = columns;
    this.#removed = new Uint8Array(this.size + 16);
    this.slotCount = this.size;
    this.#orderedUpTo = 1;
    this.indexes = [];
    this.setIndexes(indexes);
    return (slot) => moved[slot];
  }

  #orderOf(columns: readonly number[]): KeyOrder | null {
    if (columns.length === 0) return null;
    const readers = columns.map((column) => this.#columns[column]);
    const types = columns.map((column) => this.types[column]);
    return new KeyOrder(readers, types, this.#rules);
  }

  #isInKeyOrder(): boolean {
    const primary = this.indexes[0];
    if (primary.columns.length === 0) return true;
    let slot = this.#orderedUpTo;
    if (slot < 0) return false;
    while (slot < this.slotCount && primary.precedes(slot - 1, slot)) slot++;
    this.#orderedUpTo = slot < this.slotCount ? -1 : slot;
    return this.#orderedUpTo >= 0;
  }
}
