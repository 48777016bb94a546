import type { SqlType } from '../../src-engine/types/sql-type.ts';
import type { Cell, ResultSummary } from './api.ts';
import { type Extent, Spool } from './spool.ts';
import type { Page } from './worker/protocol.ts';

/** The rows of one query, kept in the host for the grid to read in windows. */
export class StoredResult {
  readonly types: readonly SqlType[];
  readonly #spool: Spool;
  readonly #pages: { readonly firstRow: number; readonly extent: Extent }[] = [];
  readonly #longValues = new Map<string, Extent>();
  #summary: ResultSummary;

  constructor(
    head: Omit<ResultSummary, 'rowCount' | 'complete'>,
    types: readonly SqlType[],
    spool = new Spool(),
  ) {
    this.types = types;
    this.#summary = { ...head, rowCount: 0, complete: false };
    this.#spool = spool;
  }

  get summary(): ResultSummary {
    return this.#summary;
  }

  async append({ rowCount, rows, longValues, lengths, last }: Page): Promise<void> {
    const firstRow = this.#summary.rowCount;
    for (const { row, column, bytes } of longValues) {
      this.#longValues.set(`${firstRow + row} ${column}`, await this.#spool.append(bytes));
    }
    if (rowCount > 0) this.#pages.push({ firstRow, extent: await this.#spool.append(rows) });
    // A number that is cut short would mislead, so its column grows.
    const columns = this.#summary.columns.map((column, place) =>
      column.numeric && lengths[place] > column.characters
        ? { ...column, characters: lengths[place] }
        : column,
    );
    this.#summary = { ...this.#summary, columns, rowCount: firstRow + rowCount, complete: last };
  }

  /** Those of the rows asked for that have arrived. */
  async rows(start: number, count: number): Promise<Cell[][]> {
    const rows: Cell[][] = [];
    const first = this.#pages.findLastIndex(({ firstRow }) => firstRow <= start);
    for (let index = first; rows.length < count && this.#pages[index]; index++) {
      const { firstRow, extent } = this.#pages[index];
      const page = await this.#read(extent);
      rows.push(...page.slice(Math.max(0, start - firstRow), start + count - firstRow));
    }
    return rows;
  }

  /** Every row that has arrived, a page at a time, with its long values whole. */
  async *wholeRows(): AsyncGenerator<(string | null)[][], undefined> {
    for (const { firstRow, extent } of this.#pages.slice()) {
      const page = await this.#read(extent);
      for (const [row, cells] of page.entries()) {
        for (const [column, cell] of cells.entries()) {
          if (cell === null || typeof cell === 'string') continue;
          cells[column] = await this.longValue(firstRow + row, column, 0, cell.length);
        }
      }
      yield page as (string | null)[][];
    }
  }

  async longValue(row: number, column: number, start: number, count: number): Promise<string> {
    const extent = this.#longValues.get(`${row} ${column}`);
    if (!extent) throw new Error('That cell holds no long value');
    return (await this.#spool.read(extent, start * 2, count * 2)).toString('utf16le');
  }

  close(): Promise<void> {
    return this.#spool.close();
  }

  async #read(extent: Extent): Promise<Cell[][]> {
    return JSON.parse((await this.#spool.read(extent)).toString()) as Cell[][];
  }
}
