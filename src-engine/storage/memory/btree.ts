import type { Row } from '../../types/value.ts';
import type { KeyOrder } from './key-order.ts';

const CAPACITY = 128;

/** A leaf, or with `children` a branch, whose entry n is the least of child n when it was made. */
export class TreeNode {
  readonly heads = new Float64Array(CAPACITY);
  readonly slots = new Int32Array(CAPACITY);
  readonly children: TreeNode[] | null;
  size = 0;
  previous: TreeNode | null = null;
  next: TreeNode | null = null;

  constructor(children: TreeNode[] | null) {
    this.children = children;
  }

  insertAt(index: number, head: number, slot: number): void {
    if (index < this.size) {
      this.heads.copyWithin(index + 1, index, this.size);
      this.slots.copyWithin(index + 1, index, this.size);
    }
    this.heads[index] = head;
    this.slots[index] = slot;
    this.size++;
  }

  /** Moves the entries from `index` on to a new right neighbour. */
  splitAt(index: number): TreeNode {
    const right = new TreeNode(this.children && this.children.splice(index));
    right.heads.set(this.heads.subarray(index, this.size));
    right.slots.set(this.slots.subarray(index, this.size));
    right.size = this.size - index;
    this.size = index;
    right.previous = this;
    right.next = this.next;
    if (this.next) this.next.previous = right;
    this.next = right;
    return right;
  }
}

/** The first entry from `low` on that is not below `head`, or with `past` is above it. */
function firstFrom({ heads, size }: TreeNode, low: number, head: number, past: boolean): number {
  let high = size;
  if (high === 0 || heads[high - 1] < head) return high;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (past ? heads[middle] <= head : heads[middle] < head) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * A B+tree of slots. Removal never merges nodes, and branches may name removed slots: the store
 * keeps those readable, and builds its trees anew when it compacts.
 */
export class BTree {
  readonly order: KeyOrder;
  #root = new TreeNode(null);
  #last = this.#root;

  /** `slots` are in key order, and `heads` is indexed by slot. */
  constructor(order: KeyOrder, slots: Int32Array, heads: Float64Array) {
    this.order = order;
    for (const slot of slots) {
      if (this.#last.size < CAPACITY - 1) this.#last.insertAt(this.#last.size, heads[slot], slot);
      else this.#insertFromRoot(heads[slot], slot);
    }
  }

  insert(slot: number): void {
    const head = this.order.headAt(slot);
    const last = this.#last;
    const { size } = last;
    if (size > 0 && size < CAPACITY - 1 && last.heads[size - 1] < head) {
      last.insertAt(size, head, slot);
    } else {
      this.#insertFromRoot(head, slot);
    }
  }

  remove(slot: number): void {
    const head = this.order.headAt(slot);
    let node = this.#root;
    while (node.children) node = node.children[this.#after(node, 1, head, slot) - 1];
    const index = this.#after(node, 0, head, slot) - 1;
    if (node.slots[index] !== slot) throw new Error('An index has lost a row');
    node.heads.copyWithin(index, index + 1, node.size);
    node.slots.copyWithin(index, index + 1, node.size);
    node.size--;
  }

  /** The leaf in which the keys that begin with `prefix` start, or with `past` end. */
  leafFor(head: number, prefix: Row, past: boolean): TreeNode {
    let node = this.#root;
    while (node.children) node = node.children[this.boundary(node, 1, head, prefix, past) - 1];
    return node;
  }

  /** The first entry from `low` on that is not before `prefix`, or with `past` is after it. */
  boundary(node: TreeNode, low: number, head: number, prefix: Row, past: boolean): number {
    let high = node.size;
    if (prefix.length === 0) return past ? high : low;
    if (this.order.isSettledBy(head, prefix)) return firstFrom(node, low, head, past);
    const { heads, slots } = node;
    while (low < high) {
      const middle = (low + high) >>> 1;
      let before = heads[middle] < head;
      if (heads[middle] === head) {
        const order = this.order.comparePrefix(head, slots[middle], prefix);
        before = order < 0 || (past && order === 0);
      }
      if (before) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The first entry from `low` on that comes after the given one. */
  #after({ heads, slots, size }: TreeNode, low: number, head: number, slot: number): number {
    let high = size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const other = heads[middle];
      if (other === head ? this.order.compareSlots(head, slots[middle], slot) <= 0 : other < head) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  #insertFromRoot(head: number, slot: number): void {
    const left = this.#root;
    const right = this.#insertUnder(left, head, slot);
    if (!right) return;
    this.#root = new TreeNode([left, right]);
    this.#root.insertAt(0, left.heads[0], left.slots[0]);
    this.#root.insertAt(1, right.heads[0], right.slots[0]);
    this.#last = this.#last.next ?? this.#last;
  }

  /** Gives the new right neighbour, if `node` had to split. */
  #insertUnder(node: TreeNode, head: number, slot: number): TreeNode | null {
    const index = this.#after(node, node.children ? 1 : 0, head, slot);
    if (node.children) {
      const added = this.#insertUnder(node.children[index - 1], head, slot);
      if (!added) return null;
      this.#last = this.#last.next ?? this.#last;
      node.insertAt(index, added.heads[0], added.slots[0]);
      node.children.splice(index, 0, added);
    } else {
      node.insertAt(index, head, slot);
    }
    if (node.size < CAPACITY) return null;
    // Ascending keys leave full nodes behind them.
    const ascending = node.next === null && index === CAPACITY - 1;
    return node.splitAt(ascending ? index : CAPACITY / 2);
  }
}
