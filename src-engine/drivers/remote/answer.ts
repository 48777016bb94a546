import type { Row } from '../../types/value.ts';
import type { ColumnDescription, DriverResult, RowReader, SqlWarning } from '../driver.ts';
import { Spool } from './spool.ts';

const BLOCK_ROWS = 1000;
const BLOCK_BYTES = 2 ** 20;
const BLOCKS_AHEAD = 3;
const MOST_WARNINGS = 1000;

/**
 * What a statement answers, between the wire that fills it and the caller that reads it. The wire
 * is held up while a few blocks wait, so a result of any size takes little memory.
 */
export class Answer implements RowReader {
  columns: readonly ColumnDescription[] = [];
  updateCount = 0;
  generatedKeys: RowReader | undefined;
  /** True once nobody wants more rows. */
  unwanted = false;
  /** Called when that happens while rows may still come. */
  onUnwanted: (() => void) | undefined;

  readonly #warnings: SqlWarning[] = [];
  #hasRows = false;
  #block: Row[] = [];
  #bytes = 0;
  #blocks: Row[][] = [];
  #mustHurry = false;
  #spool: Spool | undefined;
  #ended = false;
  #failure: { error: unknown } | undefined;
  #waiting: (() => void)[] = [];

  /** Rows that are already at hand. */
  static of(columns: readonly ColumnDescription[], rows: readonly Row[]): Answer {
    const answer = new Answer();
    answer.describe(columns);
    for (const row of rows) answer.add(row, 0);
    answer.end();
    return answer;
  }

  get hasRows(): boolean {
    return this.#hasRows;
  }

  describe(columns: readonly ColumnDescription[]): void {
    this.columns = columns;
    this.#hasRows = true;
  }

  warn(sqlState: string, message: string): void {
    if (this.#warnings.length < MOST_WARNINGS) this.#warnings.push({ sqlState, message });
  }

  /** False asks the wire to add no more than it must until `room`. */
  add(row: Row, bytes: number): boolean {
    if (this.unwanted) return true;
    this.#bytes += bytes;
    if (this.#block.push(row) < BLOCK_ROWS && this.#bytes < BLOCK_BYTES) return true;
    this.#flush();
    return this.#hasRoom();
  }

  room(): Promise<void> {
    return this.#until(() => this.#hasRoom());
  }

  /** The database has finished with the statement, or has refused it. */
  end(failure?: { error: unknown }): void {
    this.#flush();
    this.#failure ??= failure;
    this.#ended = true;
    this.#wake();
  }

  /** Another statement needs the wire, so the remaining rows go to disk. */
  hurry(): void {
    this.#mustHurry = true;
    this.#wake();
  }

  /** The reader gets `error` in place of the remaining rows. */
  abandon(error: unknown): void {
    this.#failure ??= { error };
    this.#discard();
  }

  /** Waits for the first block, so that most faults are thrown by the statement itself. */
  async result(): Promise<DriverResult> {
    await this.#until(() => this.#ended || this.#blocks.length > 0);
    if (this.#ended && this.#failure && this.#blocks.length <= 1) throw this.#failure.error;
    const warnings = this.#warnings.length > 0 ? this.#warnings : undefined;
    if (this.#hasRows) return { rows: this, updateCount: -1, warnings };
    return {
      rows: null,
      updateCount: this.updateCount,
      generatedKeys: this.generatedKeys,
      warnings,
    };
  }

  async read(): Promise<Row[] | null> {
    for (;;) {
      const block = this.#blocks.shift() ?? this.#spool?.take();
      if (block) {
        this.#wake();
        return block;
      }
      if (this.#ended) break;
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    this.#discard();
    if (this.#failure) throw this.#failure.error;
    return null;
  }

  async close(): Promise<void> {
    this.#discard();
    await this.#until(() => this.#ended);
  }

  #hasRoom(): boolean {
    return this.#mustHurry || this.#blocks.length < BLOCKS_AHEAD;
  }

  #flush(): void {
    if (this.#block.length === 0) return;
    try {
      if (this.#spool || (this.#mustHurry && this.#blocks.length >= BLOCKS_AHEAD)) {
        (this.#spool ??= new Spool()).put(this.#block);
      } else {
        this.#blocks.push(this.#block);
      }
    } catch (error) {
      this.abandon(error);
    }
    this.#block = [];
    this.#bytes = 0;
    this.#wake();
  }

  #discard(): void {
    if (this.unwanted) return;
    this.unwanted = true;
    this.#block = [];
    this.#blocks = [];
    this.#spool?.close();
    this.#spool = undefined;
    if (!this.#ended) this.onUnwanted?.();
    this.#wake();
  }

  async #until(isMet: () => boolean): Promise<void> {
    while (!isMet()) await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}

/** Runs a statement for the driver's own purposes, and gives all of its rows. */
export async function allRows(run: (answer: Answer) => Promise<unknown>): Promise<Row[]> {
  const answer = new Answer();
  answer.hurry();
  await run(answer);
  answer.end();
  const rows: Row[] = [];
  for (let block; (block = await answer.read());) rows.push(...block);
  return rows;
}
