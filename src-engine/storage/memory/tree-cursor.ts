import type { Row } from '../../types/value.ts';
import { FIRST_BATCH, type IndexCursor, type RowId, nextBatchSize } from '../store.ts';
import type { BTree, TreeNode } from './btree.ts';

/** Walks a range of a B+tree's leaves. */
export class TreeCursor implements IndexCursor {
  readonly ids: RowId[] = [0];
  readonly #source: { tree(): BTree };
  #tree: BTree;
  #leaf: TreeNode | null = null;
  #position = 0;
  #reverse = false;
  #end: Row = [];
  #endPast = false;
  #batch = FIRST_BATCH;

  constructor(source: { tree(): BTree }) {
    this.#source = source;
    this.#tree = source.tree();
  }

  seek(low: Row, lowOpen: boolean, high: Row, highOpen: boolean, reverse: boolean): void {
    const tree = (this.#tree = this.#source.tree());
    const lowPast = lowOpen && low.length > 0;
    const highPast = !highOpen || high.length === 0;
    const start = reverse ? high : low;
    const startPast = reverse ? highPast : lowPast;
    const head = this.#headOf(start);
    this.#leaf = tree.leafFor(head, start, startPast);
    this.#position = tree.boundary(this.#leaf, 0, head, start, startPast);
    this.#reverse = reverse;
    this.#end = reverse ? low : high;
    this.#endPast = reverse ? lowPast : highPast;
    this.#batch = FIRST_BATCH;
  }

  next(): number {
    let count = 0;
    while (this.#leaf && count < this.#batch) {
      count = this.#reverse ? this.#backward(this.#leaf, count) : this.#forward(this.#leaf, count);
    }
    this.#batch = nextBatchSize(this.#batch);
    return count;
  }

  #headOf(prefix: Row): number {
    return prefix.length > 0 ? this.#tree.order.headOf(prefix[0]) : 0;
  }

  #forward(leaf: TreeNode, count: number): number {
    const { ids } = this;
    let index = this.#position;
    const end = this.#tree.boundary(leaf, index, this.#headOf(this.#end), this.#end, this.#endPast);
    const stop = Math.min(end, index + this.#batch - count);
    while (index < stop) ids[count++] = leaf.slots[index++];
    this.#position = index === leaf.size ? 0 : index;
    if (index === end) this.#leaf = end < leaf.size ? null : leaf.next;
    return count;
  }

  #backward(leaf: TreeNode, count: number): number {
    const { ids } = this;
    let index = this.#position;
    const end = this.#tree.boundary(leaf, 0, this.#headOf(this.#end), this.#end, this.#endPast);
    const stop = Math.max(end, index - this.#batch + count);
    while (index > stop) ids[count++] = leaf.slots[--index];
    if (index <= end) this.#leaf = end > 0 ? null : leaf.previous;
    this.#position = index <= end ? (this.#leaf?.size ?? 0) : index;
    return count;
  }
}
