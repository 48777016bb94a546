import type { Awaitable, RowReader } from '../drivers/driver.ts';
import { fail } from '../types/errors.ts';
import type { Row } from '../types/value.ts';
import { Lifetime } from './lifetime.ts';
import { Cursor } from './results/cursor.ts';
import { ResultSetMetaData } from './results/metadata.ts';
import type { RowEditor } from './results/row-editor.ts';
import { type ColumnKey, RowValues } from './results/row-values.ts';

const ON_ROW = Promise.resolve(true);
const OFF_ROWS = Promise.resolve(false);

/**
 * The rows of a query. It is read forward, unless the statement asked for `scrollable`.
 *
 * ```ts
 * await using rows = await connection.query('SELECT id, name FROM item');
 * for await (const row of rows) console.log(row.getInt('id'), row.getString(2));
 * ```
 */
export class ResultSet extends RowValues {
  readonly #cursor: Cursor;
  readonly #lifetime: Lifetime;
  readonly #editor: RowEditor | undefined;
  /** New values by column index, until `updateRow` or `insertRow`. */
  #changes: Map<number, unknown> | null = null;
  #inserting = false;

  constructor(reader: RowReader, owner?: Lifetime, scrollable = false, editor?: RowEditor) {
    super(reader.columns);
    this.#cursor = new Cursor(reader, scrollable);
    this.#lifetime = new Lifetime('result set', '24501', owner);
    this.#editor = editor;
  }

  get scrollable(): boolean {
    return this.#cursor.scrollable;
  }

  /** True when the statement asked for it and each row is one row of one table. */
  get updatable(): boolean {
    return this.#editor !== undefined;
  }

  isClosed(): boolean {
    return this.#lifetime.ended;
  }

  getMetaData(): ResultSetMetaData {
    this.#lifetime.require();
    return new ResultSetMetaData(this.columns);
  }

  /** Moves to the next row. False after the last. */
  next(): Promise<boolean> {
    try {
      const moved = this.#moveTo(this.#cursor.position + 1);
      return moved instanceof Promise ? moved : moved ? ON_ROW : OFF_ROWS;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  previous(): Promise<boolean> {
    return this.relative(-1);
  }

  first(): Promise<boolean> {
    return this.absolute(1);
  }

  last(): Promise<boolean> {
    return this.absolute(-1);
  }

  async beforeFirst(): Promise<void> {
    await this.absolute(0);
  }

  async afterLast(): Promise<void> {
    await this.absolute(Infinity);
  }

  /** Moves to a row by its number. -1 is the last. */
  async absolute(row: number): Promise<boolean> {
    this.#requireScrollable(row);
    return this.#moveTo(row < 0 ? (await this.#cursor.count()) + row + 1 : row);
  }

  async relative(rows: number): Promise<boolean> {
    this.#requireScrollable(rows);
    return this.#moveTo(this.#cursor.position + rows);
  }

  /** The number of the present row, from 1, or 0 when there is none. */
  getRow(): number {
    this.#lifetime.require();
    return this.#cursor.row ? this.#cursor.position : 0;
  }

  /** False for a result without rows, as is `isAfterLast`. */
  async isBeforeFirst(): Promise<boolean> {
    this.#lifetime.require();
    return this.#cursor.position === 0 && this.#cursor.has(1);
  }

  isAfterLast(): boolean {
    return this.getRow() === 0 && this.#cursor.position > 1;
  }

  isFirst(): boolean {
    return this.getRow() === 1;
  }

  async isLast(): Promise<boolean> {
    return this.getRow() > 0 && !(await this.#cursor.has(this.#cursor.position + 1));
  }

  /** Gives this result once for each remaining row. A forward-only one is closed afterwards. */
  async *[Symbol.asyncIterator](): AsyncGenerator<this> {
    try {
      while (await this.next()) yield this;
    } finally {
      if (!this.scrollable) await this.close();
    }
  }

  /** Stages a value for `updateRow` or `insertRow`. It is converted as a parameter is. */
  updateObject(column: ColumnKey, value: unknown): void {
    const editor = this.#requireEditor();
    const index = this.indexOf(column);
    if (!this.#inserting) this.presentRow();
    editor.requireWritable(index);
    (this.#changes ??= new Map()).set(index, value);
  }

  updateNull(column: ColumnKey): void {
    this.updateObject(column, null);
  }

  cancelRowUpdates(): void {
    this.#requireEditor();
    this.#changes = null;
  }

  /** Writes the staged values. The getters then give the row as it was stored. */
  async updateRow(): Promise<void> {
    const editor = this.#requireEditor();
    const row = this.presentRow();
    if (this.#changes) this.#cursor.replaceRow(await editor.update(row, this.#changes));
    this.#changes = null;
  }

  /** The row keeps its place in the result. */
  async deleteRow(): Promise<void> {
    await this.#requireEditor().delete(this.presentRow());
    this.#changes = null;
  }

  /** Reads the present row from its table again. */
  async refreshRow(): Promise<void> {
    this.#cursor.replaceRow(await this.#requireEditor().reread(this.presentRow()));
    this.#changes = null;
  }

  rowUpdated(): boolean {
    return this.#requireEditor().wasUpdated(this.presentRow());
  }

  rowDeleted(): boolean {
    return this.#requireEditor().wasDeleted(this.presentRow());
  }

  /** Begins a new row. Columns that get no value take their defaults. */
  moveToInsertRow(): void {
    this.cancelRowUpdates();
    this.#inserting = true;
  }

  /** Adds the new row to the table, but not to this result. */
  async insertRow(): Promise<void> {
    const editor = this.#requireEditor();
    if (!this.#inserting) fail('24504', 'Call moveToInsertRow() first');
    await editor.insert(this.#changes ?? fail('24515', 'The new row has no values'));
    this.#changes = null;
  }

  moveToCurrentRow(): void {
    this.cancelRowUpdates();
    this.#inserting = false;
  }

  async close(): Promise<void> {
    if (this.#lifetime.end()) await this.#cursor.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  protected presentRow(): Row {
    this.#lifetime.require();
    if (this.#inserting) fail('24504', 'The result set is on the insert row');
    return this.#cursor.row ?? fail('24504', 'The result set is not on a row');
  }

  #moveTo(position: number): Awaitable<boolean> {
    this.#lifetime.require();
    this.#changes = null;
    this.#inserting = false;
    return this.#cursor.moveTo(position);
  }

  #requireScrollable(rows: number): void {
    this.#lifetime.require();
    if (!this.scrollable) fail('0A000', 'The result set is forward-only: ask for `scrollable`');
    if (Math.trunc(rows) !== rows) fail('S1000', `${rows} is not a number of rows`);
  }

  #requireEditor(): RowEditor {
    this.#lifetime.require();
    return this.#editor ?? fail('24000', 'The result set is not updatable');
  }
}
