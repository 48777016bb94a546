import type { RowId, StoreLayout } from '../../storage/store.ts';
import { collationOf } from '../../types/collation.ts';
import type { SqlRules } from '../../types/environment.ts';
import { type SqlType, isText } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { attempt } from '../io/disk.ts';
import type { DataFile } from './data-file.ts';
import { FileIndex } from './file-index.ts';
import { IdSet } from './id-set.ts';
import { NONE, Nodes } from './nodes.ts';
import { NODE_BYTES, type RecordFormat, Records, SIZE_BYTES } from './records.ts';
import { forEachRow } from './tree-cursor.ts';
import { Tree } from './tree.ts';

const PROBES_FOR_SIZE = 32;
/** Its multiples spread evenly, and keep in step with no pattern in the data. */
const GOLDEN_RATIO = 0.618_033_988_749_895;

/** Java orders text by language in its own way, which we only come close to. */
export function isOrderedByLanguage(type: SqlType, rules: Readonly<SqlRules>): boolean {
  if (type.element) return isOrderedByLanguage(type.element, rules);
  return isText(type) && collationOf(type, rules).locale !== undefined;
}

export function hasIndexByLanguage({ indexes, types, rules }: StoreLayout): boolean {
  return indexes.flat().some((column) => isOrderedByLanguage(types[column], rules));
}

/** One table's rows in one file, with their indexes. */
export class StoredRows {
  readonly file: DataFile;
  readonly layout: StoreLayout;
  readonly records: Records;
  /** One for each node that a row has. The first holds the rows, in primary key order. */
  readonly trees: readonly Tree[];
  readonly indexes: readonly FileIndex[];
  /** Unknown until they are counted, for the rows of HSQLDB 1.x. */
  count: number | undefined = 0;
  /** Whether we chose the place of a row in a tree. */
  hasOurOrder = false;
  /** The database's collation when the indexes were set up. */
  readonly #collation: SqlRules['collation'];
  #guessedCount: number | undefined;

  static empty(
    file: DataFile,
    layout: StoreLayout,
    { table, codecs }: Pick<RecordFormat, 'table' | 'codecs'>,
  ): StoredRows {
    return new StoredRows(file, layout, { table, codecs, nodeCount: layout.indexes.length });
  }

  /** Only the first `matched` trees are known to be those of the layout's indexes. */
  constructor(
    file: DataFile,
    layout: StoreLayout,
    format: RecordFormat,
    matched = format.nodeCount,
  ) {
    this.file = file;
    this.layout = layout;
    this.#collation = layout.rules.collation;
    const records = (this.records = new Records(file, format));
    this.trees = Array.from(
      { length: format.nodeCount },
      (_, node) => new Tree(new Nodes(records, SIZE_BYTES + node * NODE_BYTES)),
    );
    this.indexes = layout.indexes.map(
      (columns, at) =>
        new FileIndex(
          records,
          layout,
          columns,
          at < matched ? this.trees[at] : null,
          () => this.trees[0],
        ),
    );
  }

  get isEmpty(): boolean {
    return this.trees[0].root === NONE;
  }

  /** False if the database's collation has changed under an index of text. */
  get hasPresentCollation(): boolean {
    const { rules, indexes, types } = this.layout;
    const [old, { locale, ignoreCase, padSpace }] = [this.#collation, rules.collation];
    const isSame =
      old.locale === locale && old.ignoreCase === ignoreCase && old.padSpace === padSpace;
    return isSame || !indexes.flat().some((at) => isText(types[at]));
  }

  /** Whether HSQLDB, given the roots, would find the trees as it expects them. */
  get isPortable(): boolean {
    if (!this.hasPresentCollation || this.trees.length !== this.indexes.length) return false;
    return !this.hasOurOrder || !hasIndexByLanguage(this.layout);
  }

  get size(): number {
    if (this.count !== undefined) return this.count;
    let count = 0;
    this.forEach(() => count++);
    return (this.count = count);
  }

  get roughSize(): number {
    if (this.count !== undefined || this.isEmpty) return this.count ?? 0;
    this.#guessedCount ??= Math.ceil(
      this.#probes(PROBES_FOR_SIZE).reduce((sum, { size }) => sum + size, 0) / PROBES_FOR_SIZE,
    );
    return this.#guessedCount;
  }

  forEach(visit: (id: RowId) => void): void {
    forEachRow(this.indexes[0].treeFor(false), visit);
  }

  ids(): IdSet {
    const ids = new IdSet();
    this.forEach((id) => ids.add(id));
    return ids;
  }

  sample(count: number): RowId[] {
    if (this.roughSize > count) return [...new Set(this.#probes(count).map(({ id }) => id))];
    const ids: RowId[] = [];
    this.forEach((id) => ids.push(id));
    return ids;
  }

  insert(row: Row): RowId {
    this.file.requireWritable();
    const id = this.records.add(row);
    this.hasOurOrder = true;
    try {
      for (const index of this.indexes) index.insert(id, row);
    } catch (error) {
      this.#spoil(error);
      throw error;
    }
    if (this.count !== undefined) this.count++;
    return id;
  }

  /** It never fails, since it ends a commit or a rollback: the next use of the table does. */
  remove(id: RowId): void {
    try {
      for (const index of this.indexes) index.remove(id);
      this.file.free(id, this.records.sizeOf(id));
    } catch (error) {
      this.#spoil(error);
    }
    if (this.count !== undefined) this.count--;
  }

  /** Frees the rows' room, unless damage hides where it is. */
  release(): void {
    const { file, records } = this;
    if (!this.isEmpty && !file.legacy) {
      file.cache.hasChanged = true;
      attempt(() => this.ids().forEach((id) => file.free(id, records.sizeOf(id))));
    }
    this.close();
  }

  close(): void {
    for (const index of this.indexes) index.close();
  }

  #spoil(error: unknown): void {
    this.file.spoil(error);
    for (const index of this.indexes) index.fault ??= error;
  }

  #probes(count: number): { id: RowId; size: number }[] {
    return Array.from({ length: count }, (_, at) => this.trees[0].probe((at * GOLDEN_RATIO) % 1));
  }
}
