import type { ColumnDescription, RowReader } from '../drivers/driver.ts';
import { fail } from '../types/errors.ts';
import { formatValue } from '../types/format.ts';
import { toJavaScript } from '../types/javascript.ts';
import type { Row, Value } from '../types/value.ts';

/** The rows of a query. Columns are numbered from 1, or named by label in any letter case. */
export class ResultSet {
  readonly columns: readonly ColumnDescription[];
  #reader: RowReader | null;
  #block: readonly Row[] = [];
  #next = 0;
  #row: Row | null = null;

  constructor(reader: RowReader) {
    this.#reader = reader;
    this.columns = reader.columns;
  }

  /** Moves to the next row. False after the last. */
  async next(): Promise<boolean> {
    if (this.#next >= this.#block.length) {
      const pending = this.#open().read();
      const block = pending instanceof Promise ? await pending : pending;
      this.#row = null;
      if (!block) return false;
      this.#block = block;
      this.#next = 0;
    }
    this.#row = this.#block[this.#next++];
    return true;
  }

  /** The value as HSQLDB's driver spells it; binary values as lower-case hex. */
  getString(column: number | string): string | null {
    const index = this.#indexOf(column);
    const value = this.#valueAt(index);
    return value === null ? null : formatValue(value, this.columns[index].type);
  }

  /** The value in the closest JavaScript form that is exact. */
  getObject(column: number | string): unknown {
    const index = this.#indexOf(column);
    return toJavaScript(this.#valueAt(index), this.columns[index].type);
  }

  async close(): Promise<void> {
    const reader = this.#reader;
    this.#reader = this.#row = null;
    this.#block = [];
    await reader?.close();
  }

  #open(): RowReader {
    return this.#reader ?? fail('24501', 'The result set is closed');
  }

  #valueAt(index: number): Value {
    if (this.#row) return this.#row[index];
    this.#open();
    return fail('24504', 'The result set is not on a row: call next() first');
  }

  #indexOf(column: number | string): number {
    const index =
      typeof column === 'number'
        ? column - 1
        : this.columns.findIndex(({ label }) => label.toUpperCase() === column.toUpperCase());
    return this.columns[index] ? index : fail('S0022', `The result has no column ${column}`);
  }
}
