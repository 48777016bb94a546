import { FIRST_BATCH, type IndexCursor, type RowId, nextBatchSize } from '../../storage/store.ts';
import type { Row } from '../../types/value.ts';
import { LEFT, NONE, type Nodes, RIGHT, type Side, otherSide } from './nodes.ts';
import type { Tree } from './tree.ts';

/** What a cursor needs of an index. */
export interface OrderedRows {
  /** A `searchable` tree is certainly in the order of `compare`. */
  treeFor(searchable: boolean): Tree;
  /** Compares a row's key with a prefix of one. */
  compare(id: RowId, prefix: Row): number;
}

const OPEN_END: Row = [];

/** Walks a range of a tree. It asks for the index at each seek, since rows may have moved. */
export class TreeCursor implements IndexCursor {
  readonly ids: RowId[] = [0];
  readonly #current: () => OrderedRows;
  #index: OrderedRows;
  #nodes: Nodes | undefined;
  /** Rows that are yet to come, the next one last. Their far subtrees follow each. */
  readonly #path: RowId[] = [];
  #depth = 0;
  /** The side on which the walk begins. */
  #near: Side = LEFT;
  #end = OPEN_END;
  #endOpen = false;
  #batch = FIRST_BATCH;

  constructor(current: () => OrderedRows) {
    this.#current = current;
    this.#index = current();
  }

  seek(low: Row, lowOpen: boolean, high: Row, highOpen: boolean, reverse: boolean): void {
    const index = (this.#index = this.#current());
    const tree = index.treeFor(true);
    const nodes = (this.#nodes = tree.nodes);
    const near = (this.#near = reverse ? RIGHT : LEFT);
    const start = reverse ? high : low;
    const isOpen = reverse ? highOpen : lowOpen;
    this.#end = reverse ? low : high;
    this.#endOpen = reverse ? lowOpen : highOpen;
    this.#batch = FIRST_BATCH;
    this.#depth = 0;
    if (tree.root === NONE) return;
    // Each key of a table that is loaded in order is looked for first, and lies beyond the last.
    if (low.length > 0 && index.compare(tree.last(), low) < 0) return;
    for (let id = tree.root; id !== NONE;) {
      const order = start.length === 0 ? 1 : this.#progress(id, start);
      const isWithin = order > 0 || (order === 0 && !isOpen);
      if (isWithin) this.#path[this.#depth++] = id;
      id = nodes.child(id, isWithin ? near : otherSide(near));
    }
  }

  next(): number {
    const { ids } = this;
    const nodes = this.#nodes;
    const path = this.#path;
    const near = this.#near;
    const far = otherSide(near);
    const isBounded = this.#end.length > 0;
    let depth = this.#depth;
    let count = 0;
    while (nodes && depth > 0 && count < this.#batch) {
      const id = path[--depth];
      if (isBounded && this.#isPastEnd(id)) {
        depth = 0;
        break;
      }
      ids[count++] = id;
      for (let next = nodes.child(id, far); next !== NONE; next = nodes.child(next, near)) {
        path[depth++] = next;
      }
    }
    this.#depth = depth;
    this.#batch = nextBatchSize(this.#batch);
    return count;
  }

  /** Positive for a row that the walk meets after `bound`. */
  #progress(id: RowId, bound: Row): number {
    const order = this.#index.compare(id, bound);
    return this.#near === LEFT ? order : -order;
  }

  #isPastEnd(id: RowId): boolean {
    const order = this.#progress(id, this.#end);
    return order > 0 || (order === 0 && this.#endOpen);
  }
}

export function cursorOver(tree: Tree): TreeCursor {
  const rows: OrderedRows = { treeFor: () => tree, compare: () => 0 };
  const cursor = new TreeCursor(() => rows);
  cursor.seek(OPEN_END, false, OPEN_END, false, false);
  return cursor;
}

export function forEachRow(tree: Tree, visit: (id: RowId) => void): void {
  const cursor = cursorOver(tree);
  for (let count = cursor.next(); count > 0; count = cursor.next()) {
    for (let index = 0; index < count; index++) visit(cursor.ids[index]);
  }
}
