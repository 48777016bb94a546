import type { Table } from '../../catalog/objects.ts';
import { positionsOf } from '../../catalog/table-layout.ts';
import type { ColumnReader, RowId, TableStore } from '../../storage/store.ts';
import { spellIdentifier } from '../../syntax/identifiers.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { escapeText } from './escapes.ts';
import { type FieldWriter, type LineWriter, fieldWriterFor } from './line-writer.ts';

const [CLOSE, COMMA, EQUALS] = Buffer.from('),=');

function bytesOf(text: string): Buffer {
  return Buffer.from(escapeText(text), 'latin1');
}

/** The columns by which a log's DELETE names a row: the primary key's, or without one all. */
export function identifyingColumns(table: Table): number[] {
  const key = table.indexes[0].columns;
  return positionsOf(table, key.length > 0 ? key : table.columns);
}

/** Writes the INSERT and DELETE lines of one table, until its definition changes. */
export class RowLines {
  readonly table: Table;
  readonly #types: readonly SqlType[];
  readonly #writers: readonly FieldWriter[];
  readonly #insert: Buffer;
  readonly #conditions: readonly { readonly column: number; readonly prefix: Buffer }[];

  constructor(table: Table, namesColumns = false) {
    const name = spellIdentifier(table.name);
    const columns = table.columns.map((column) => spellIdentifier(column.name));
    this.table = table;
    this.#types = table.columns.map(({ type }) => type);
    this.#writers = this.#types.map(fieldWriterFor);
    this.#insert = bytesOf(
      `INSERT INTO ${name}${namesColumns ? `(${columns.join()})` : ''} VALUES(`,
    );
    this.#conditions = identifyingColumns(table).map((column, index) => ({
      column,
      prefix: bytesOf(`${index === 0 ? `DELETE FROM ${name} WHERE` : ' AND'} ${columns[column]}`),
    }));
  }

  /** The readers that `insert` takes. They last until the store next changes. */
  readersOf(store: TableStore): ColumnReader[] {
    return this.#types.map((_, column) => store.column(column));
  }

  insert(writer: LineWriter, readers: readonly ColumnReader[], id: RowId): void {
    const types = this.#types;
    const writers = this.#writers;
    writer.raw(this.#insert);
    for (let column = 0; column < types.length; column++) {
      if (column > 0) writer.byte(COMMA);
      writer.value(readers[column].get(id), types[column], writers[column]);
    }
    writer.byte(CLOSE);
    writer.endLine();
  }

  delete(writer: LineWriter, row: Row): void {
    for (const { column, prefix } of this.#conditions) {
      writer.raw(prefix);
      if (row[column] === null) writer.ascii(' IS ');
      else writer.byte(EQUALS);
      writer.value(row[column], this.#types[column], this.#writers[column]);
    }
    writer.endLine();
  }
}
