import type { Awaitable, RowReader } from '../../drivers/driver.ts';
import type { Row } from '../../types/value.ts';

const NO_ROWS: readonly Row[] = [];

/** A position in a reader's rows. Rows are fetched only when a move needs them. */
export class Cursor {
  /** 0 is before the first row, and one more than the count is after the last. */
  position = 0;
  row: Row | null = null;
  readonly #reader: RowReader;
  /** Every row fetched so far, if the cursor can go back. */
  readonly #kept: Row[] | null;
  #rows = NO_ROWS;
  /** How many rows came before `#rows`. */
  #passed = 0;
  #exhausted = false;

  constructor(reader: RowReader, scrollable: boolean) {
    this.#reader = reader;
    this.#kept = scrollable ? [] : null;
  }

  get scrollable(): boolean {
    return this.#kept !== null;
  }

  get #fetched(): number {
    return this.#passed + this.#rows.length;
  }

  /** Whether there is a row with this number. The present row stays as it is. */
  has(position: number): Awaitable<boolean> {
    while (position > this.#fetched && !this.#exhausted) {
      const block = this.#reader.read();
      if (block instanceof Promise) {
        return block.then((rows) => (this.#take(rows), this.has(position)));
      }
      this.#take(block);
    }
    return position >= 1 && position <= this.#fetched;
  }

  /** Stops just outside the rows if there is none with this number. */
  moveTo(position: number): Awaitable<boolean> {
    const found = this.has(position);
    if (found instanceof Promise) return found.then(() => this.moveTo(position));
    this.position = found ? position : Math.max(0, Math.min(position, this.#fetched + 1));
    this.row = found ? this.#rows[position - this.#passed - 1] : null;
    return found;
  }

  async count(): Promise<number> {
    await this.has(Infinity);
    return this.#fetched;
  }

  replaceRow(row: Row): void {
    this.row = row;
    if (this.#kept) this.#kept[this.position - 1] = row;
  }

  close(): Awaitable<void> {
    this.row = null;
    this.#rows = NO_ROWS;
    this.#kept?.splice(0);
    return this.#reader.close();
  }

  #take(block: readonly Row[] | null): void {
    if (!block) {
      this.#exhausted = true;
    } else if (this.#kept) {
      for (const row of block) this.#kept.push(row);
      this.#rows = this.#kept;
    } else {
      this.#passed = this.#fetched;
      this.#rows = block;
    }
  }
}
