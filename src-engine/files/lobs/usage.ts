// Counts the rows that hold each large object. HSQLDB frees one whose count is 0.
import type { Catalog } from '../../catalog/catalog.ts';
import { tablesOf, userSchemas } from '../../catalog/lookup.ts';
import type { Table } from '../../catalog/objects.ts';
import { Stamps } from '../../storage/stamps.ts';
import type { TableStore } from '../../storage/store.ts';
import { COMMITTED, type TableData } from '../../storage/table-data.ts';
import { type Change, idAt } from '../../storage/transaction.ts';
import { isLob } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { LobIds } from '../script/literal-reader.ts';
import { StoredLob } from './stored-lob.ts';

export function tablesWithLobs(catalog: Catalog): Table[] {
  return userSchemas(catalog)
    .flatMap(tablesOf)
    .filter(
      ({ storage, columns }) => storage !== 'TEMPORARY' && columns.some(({ type }) => isLob(type)),
    );
}

export function dataWithLobs(catalog: Catalog): TableData[] {
  return tablesWithLobs(catalog).flatMap(({ data, history }) => (history ? [data, history] : data));
}

export class Usage {
  /** By id. */
  readonly counts = new Map<number, number>();
  readonly #lobs: LobIds;

  constructor(lobs: LobIds) {
    this.#lobs = lobs;
  }

  addAll(data: TableData): void {
    for (const id of data.ids(COMMITTED)) this.#addStored(data.store, id);
  }

  /** Adds the rows as a transaction leaves them, less the rows as it found them. */
  addChanges(changes: readonly Change[]): void {
    const seen = new Map<TableData, Stamps | null>();
    for (const change of changes) {
      const { kind, data, count, before } = change;
      const { store, owner, deleted } = data;
      if (!seen.has(data)) seen.set(data, owner && store.types.some(isLob) ? new Stamps() : null);
      const ids = seen.get(data);
      for (let offset = 0; ids && offset < count; offset++) {
        const id = idAt(change, offset);
        if (ids.get(id) !== 0) continue;
        ids.set(id, 1);
        if (kind !== 'insert') this.#subtract(store, before ?? store.read(id));
        if (deleted.get(id) === 0) this.#addStored(store, id);
      }
    }
  }

  /** A row in memory gives up the content too, and keeps only the number. */
  #addStored(store: TableStore, row: number): void {
    store.types.forEach((type, column) => {
      const value = isLob(type) ? store.column(column).get(row) : null;
      if (value === null) return;
      const id = Number(this.#lobs.idOf(value, type));
      if (!(value instanceof StoredLob && value.owner === (this.#lobs as unknown))) {
        store.overwrite?.(row, column, this.#lobs.lobOf(id, type));
      }
      this.#add(id, 1);
    });
  }

  #subtract({ types }: TableStore, row: Row): void {
    row.forEach((value, column) => {
      if (value === null || !isLob(types[column])) return;
      this.#add(Number(this.#lobs.idOf(value, types[column])), -1);
    });
  }

  #add(id: number, change: number): void {
    this.counts.set(id, (this.counts.get(id) ?? 0) + change);
  }
}
