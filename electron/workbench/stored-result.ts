import type { Cell, ResultSummary } from './api.ts';
import { type Extent, Spool } from './spool.ts';
import type { Page } from './worker/protocol.ts';

/** The rows of one query, kept in the host for the grid to read in windows. */
export class StoredResult {
  readonly #spool: Spool;
  readonly #pages: { readonly firstRow: number; readonly extent: Extent }[] = [];
  readonly #longValues = new Map<string, Extent>();
  #summary: ResultSummary;

  constructor(head: Omit<ResultSummary, 'rowCount' | 'complete'>, spool = new Spool()) {
    this.#summary = { ...head, rowCount: 0, complete: false };
    this.#spool = spool;
  }

  get summary(): ResultSummary {
    return this.#summary;
  }

  async append({ rowCount, rows, longValues, last }: Page): Promise<void> {
    const firstRow = this.#summary.rowCount;
    for (const { row, column, bytes } of longValues) {
      this.#longValues.set(`${firstRow + row} ${column}`, await this.#spool.append(bytes));
    }
    if (rowCount > 0) this.#pages.push({ firstRow, extent: await this.#spool.append(rows) });
    this.#summary = { ...this.#summary, rowCount: firstRow + rowCount, complete: last };
  }

  /** Those of the rows asked for that have arrived. */
  async rows(start: number, count: number): Promise<Cell[][]> {
    const rows: Cell[][] = [];
    const first = this.#pages.findLastIndex(({ firstRow }) => firstRow <= start);
    for (let index = first; rows.length < count && this.#pages[index]; index++) {
      const { firstRow, extent } = this.#pages[index];
      const page = JSON.parse((await this.#spool.read(extent)).toString()) as Cell[][];
      rows.push(...page.slice(Math.max(0, start - firstRow), start + count - firstRow));
    }
    return rows;
  }

  async longValue(row: number, column: number, start: number, count: number): Promise<string> {
    const extent = this.#longValues.get(`${row} ${column}`);
    if (!extent) throw new Error('That cell holds no long value');
    return (await this.#spool.read(extent, start * 2, count * 2)).toString('utf16le');
  }

  close(): Promise<void> {
    return this.#spool.close();
  }
}
