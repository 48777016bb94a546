import type {
  ColumnReader,
  IndexStore,
  RowCursor,
  RowId,
  StoreLayout,
  TableStore,
} from '../../storage/store.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { copyRows } from './copy-rows.ts';
import type { DataFile } from './data-file.ts';
import { StoredRows } from './stored-rows.ts';
import { TreeCursor, cursorOver } from './tree-cursor.ts';

/** Each row of a sample may cost a read from the disk. */
const LARGEST_SAMPLE = 128;

/** A CACHED table. Its readers and cursors stay valid when its rows move. */
export class CachedStore implements TableStore {
  readonly types: readonly SqlType[];
  readonly isOnDisk = true;
  indexes: readonly IndexStore[];
  rows: StoredRows;
  readonly #fileFor: (layout: StoreLayout) => DataFile;

  constructor(rows: StoredRows, fileFor: (layout: StoreLayout) => DataFile) {
    this.types = rows.layout.types;
    this.rows = rows;
    this.#fileFor = fileFor;
    this.indexes = this.#indexStores();
  }

  get size(): number {
    return this.rows.size;
  }

  get roughSize(): number {
    return this.rows.roughSize;
  }

  column(index: number): ColumnReader {
    return { get: (id) => this.rows.records.get(id, index) };
  }

  read(id: RowId): Row {
    return this.rows.records.read(id);
  }

  scan(): RowCursor {
    return cursorOver(this.rows.indexes[0].treeFor(false));
  }

  sample(count: number): RowId[] {
    return this.rows.sample(Math.min(count, LARGEST_SAMPLE));
  }

  insert(row: Row): RowId {
    // The first row settles the file and the collation, which may have changed since CREATE TABLE.
    if (this.rows.isEmpty && !this.rows.hasOurOrder) {
      const { layout, records } = this.rows;
      this.adopt(StoredRows.empty(this.#fileFor(layout), layout, records.format));
    }
    return this.rows.insert(row);
  }

  remove(id: RowId): void {
    this.rows.remove(id);
  }

  setIndexes(indexes: StoreLayout['indexes']): void {
    const old = this.rows;
    const layout = { ...old.layout, indexes };
    this.rows = old.isEmpty
      ? StoredRows.empty(old.file, layout, old.records.format)
      : copyRows(old, this.#fileFor(layout), layout);
    this.indexes = this.#indexStores();
    old.release();
  }

  /** Takes other rows that have the same indexes. The room of the present ones is not freed. */
  adopt(rows: StoredRows): void {
    this.rows.close();
    this.rows = rows;
  }

  release(): void {
    this.rows.release();
  }

  #indexStores(): IndexStore[] {
    return this.rows.indexes.map(({ columns }, at) => ({
      columns,
      cursor: () => new TreeCursor(() => this.rows.indexes[at]),
    }));
  }
}
