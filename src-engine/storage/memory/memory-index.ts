import type { Row } from '../../types/value.ts';
import type { IndexCursor, IndexStore, RowCursor } from '../store.ts';
import { BTree } from './btree.ts';
import type { KeyOrder } from './key-order.ts';
import { sortByNumber } from './radix-sort.ts';
import { TreeCursor } from './tree-cursor.ts';

export interface SlotSource {
  readonly size: number;
  readonly slotCount: number;
  scan(ordered: false): RowCursor;
}

/** An index whose tree is built when it is first read, so loading a table pays for none. */
export class MemoryIndex implements IndexStore {
  readonly columns: readonly number[];
  readonly #source: SlotSource;
  /** Null for the primary index of a table without a key. */
  readonly #order: KeyOrder | null;
  #tree: BTree | null = null;

  constructor(columns: readonly number[], order: KeyOrder | null, source: SlotSource) {
    this.columns = columns;
    this.#order = order;
    this.#source = source;
  }

  cursor(): IndexCursor {
    return new TreeCursor(this);
  }

  insert(slot: number): void {
    this.#tree?.insert(slot);
  }

  remove(slot: number): void {
    this.#tree?.remove(slot);
  }

  /** Whether one slot's key is below another's. */
  precedes(a: number, b: number): boolean {
    const order = this.#order;
    if (!order) return a < b;
    const headA = order.headAt(a);
    const headB = order.headAt(b);
    return headA === headB ? order.compareSlots(headA, a, b) < 0 : headA < headB;
  }

  isBelow(slot: number, row: Row): boolean {
    return this.#order?.isBelow(slot, row, this.columns) ?? true;
  }

  tree(): BTree {
    return (this.#tree ??= this.#build());
  }

  #build(): BTree {
    const order = this.#order;
    if (!order) throw new Error('An index without columns cannot be searched');
    const heads = new Float64Array(this.#source.slotCount);
    let slots: Int32Array = new Int32Array(this.#source.size);
    const cursor = this.#source.scan(false);
    for (let filled = 0, count = cursor.next(); count > 0; count = cursor.next()) {
      for (let index = 0; index < count; index++) {
        const slot = cursor.ids[index];
        slots[filled++] = slot;
        heads[slot] = order.headAt(slot);
      }
    }
    slots = sortByNumber(slots, heads);
    for (let start = 0, end = 1; start < slots.length; start = end++) {
      const head = heads[slots[start]];
      let sorted = true;
      for (; end < slots.length && heads[slots[end]] === head; end++) {
        sorted &&= order.compareSlots(head, slots[end - 1], slots[end]) < 0;
      }
      if (sorted) continue;
      const run = Array.from(slots.subarray(start, end));
      slots.set(
        run.toSorted((a, b) => order.compareSlots(head, a, b)),
        start,
      );
    }
    return new BTree(order, slots, heads);
  }
}
