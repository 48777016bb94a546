import type { RowId, StoreLayout } from '../../storage/store.ts';
import { type Comparator, nullsFirstComparator } from '../../types/compare.ts';
import type { Row, Value } from '../../types/value.ts';
import { IntegerKey } from './integer-key.ts';
import { LEFT, NONE, Nodes, RIGHT, type Side } from './nodes.ts';
import { NO_BACKING, PageCache } from './page-cache.ts';
import type { Records } from './records.ts';
import { type RowWalk, sortIds } from './sorted-ids.ts';
import { type OrderedRows, forEachRow } from './tree-cursor.ts';
import { Tree } from './tree.ts';

const SUBSTITUTE_CACHE = 16 << 20;

/**
 * Keeps a tree in the order of some columns, with equal keys by position. A tree that HSQLDB may
 * have ordered otherwise is in doubt: the first search checks it, and if need be builds a
 * substitute outside the file.
 */
export class FileIndex implements OrderedRows {
  readonly columns: readonly number[];
  /** The one in the file. Null if its rows have no node for this index. */
  readonly tree: Tree | null;
  isInDoubt = false;
  /** Why a change to the table was left half done. */
  fault: unknown;
  readonly #records: Records;
  readonly #comparators: readonly Comparator<Value>[];
  readonly #integerKey: IntegerKey | undefined;
  readonly #everyRow: () => Tree;
  #substitute: { readonly tree: Tree; readonly cache: PageCache } | undefined;

  constructor(
    records: Records,
    { types, rules }: StoreLayout,
    columns: readonly number[],
    tree: Tree | null,
    everyRow: () => Tree,
  ) {
    this.columns = columns;
    this.tree = tree;
    this.#records = records;
    this.#comparators = columns.map((column) => nullsFirstComparator(types[column], rules));
    this.#integerKey =
      columns.length > 0 ? IntegerKey.of(records, columns[0], types[columns[0]]) : undefined;
    this.#everyRow = everyRow;
  }

  /** Whether the file's tree may be out of order. */
  get isUnsure(): boolean {
    return this.isInDoubt || this.#substitute !== undefined;
  }

  treeFor(searchable: boolean): Tree {
    if (this.fault !== undefined) throw this.fault;
    if (this.#substitute) return this.#substitute.tree;
    const { tree } = this;
    if (tree && (!searchable || !this.isInDoubt || this.#isInOrder(tree))) {
      if (searchable) this.isInDoubt = false;
      return tree;
    }
    const cache = new PageCache(NO_BACKING, SUBSTITUTE_CACHE);
    const substitute = new Tree(new Nodes(this.#records, 0, cache));
    this.fill(substitute);
    this.#substitute = { tree: substitute, cache };
    return substitute;
  }

  compare(id: RowId, prefix: Row): number {
    let part = 0;
    if (this.#integerKey !== undefined && typeof prefix[0] === 'number') {
      const order = this.#integerKey.compare(id, prefix[0]);
      if (order === 0) part = 1;
      else if (!Number.isNaN(order)) return order;
    }
    for (; part < prefix.length; part++) {
      const value = this.#records.get(id, this.columns[part]);
      const order = this.#comparators[part](value, prefix[part]);
      if (order !== 0) return order;
    }
    return 0;
  }

  insert(id: RowId, row: Row): void {
    const key = this.columns.map((column) => row[column]);
    if (this.tree) this.#place(this.tree, id, key);
    if (this.#substitute) this.#place(this.#substitute.tree, id, key);
  }

  remove(id: RowId): void {
    this.tree?.remove(id);
    this.#substitute?.tree.remove(id);
  }

  /** Puts all the table's rows in an empty tree. */
  fill(tree: Tree, rows: RowWalk = (visit) => forEachRow(this.#everyRow(), visit)): void {
    const order = { records: this.#records, columns: this.columns, comparators: this.#comparators };
    const { count, next } = sortIds(order, rows);
    tree.build(count, next);
  }

  close(): void {
    this.#substitute?.cache.close();
  }

  #place(tree: Tree, id: RowId, key: Row): void {
    let parent = tree.last();
    let side: Side = RIGHT;
    if (parent !== NONE && (this.compare(parent, key) || parent - id) > 0) {
      for (let next = tree.root; next !== NONE; next = tree.nodes.child(parent, side)) {
        parent = next;
        side = (this.compare(parent, key) || parent - id) > 0 ? LEFT : RIGHT;
      }
    }
    tree.insert(id, parent, side);
  }

  #isInOrder(tree: Tree): boolean {
    let isInOrder = true;
    let last: Row | undefined;
    forEachRow(tree, (id) => {
      if (!isInOrder) return;
      isInOrder = !last || this.compare(id, last) >= 0;
      last = this.columns.map((column) => this.#records.get(id, column));
    });
    return isInOrder;
  }
}
