import type { Cell } from '../../electron/workbench/api.ts';

const BLOCK_ROWS = 100;
const KEPT_BLOCKS = 12;

type ReadRows = (start: number, count: number) => Promise<Cell[][]>;

/**
 * The rows near the viewport. One request is under way at a time, always for what is wanted now,
 * so dragging through millions of rows builds no queue and memory stays flat.
 */
export class RowCache {
  readonly #read: ReadRows;
  readonly #onChange: () => void;
  readonly #blocks = new Map<number, readonly Cell[][]>();
  #wanted = { start: 0, end: 0 };
  #fetching = false;

  constructor(read: ReadRows, onChange: () => void) {
    this.#read = read;
    this.#onChange = onChange;
  }

  row(index: number): readonly Cell[] | undefined {
    return this.#blocks.get(Math.floor(index / BLOCK_ROWS))?.[index % BLOCK_ROWS];
  }

  /** Fetches the rows from `start` up to `end`, all of which must exist. */
  async want(start: number, end: number): Promise<void> {
    this.#wanted = { start, end };
    if (this.#fetching) return;
    this.#fetching = true;
    try {
      for (let block = this.#missingBlock(); block !== null; block = this.#missingBlock()) {
        const rows = await this.#read(block * BLOCK_ROWS, BLOCK_ROWS);
        if (rows.length <= (this.#blocks.get(block)?.length ?? 0)) break;
        this.#blocks.set(block, rows);
        this.#dropFarthest(block);
        this.#onChange();
      }
    } finally {
      this.#fetching = false;
    }
  }

  #missingBlock(): number | null {
    for (let index = this.#wanted.start; index < this.#wanted.end; index++) {
      if (!this.row(index)) return Math.floor(index / BLOCK_ROWS);
    }
    return null;
  }

  #dropFarthest(from: number): void {
    const byDistance = [...this.#blocks.keys()].sort(
      (a, b) => Math.abs(a - from) - Math.abs(b - from),
    );
    for (const block of byDistance.slice(KEPT_BLOCKS)) this.#blocks.delete(block);
  }
}
