import { RowSpool } from '../storage/row-spool.ts';
import type { OpenRead, TableData } from '../storage/table-data.ts';
import { SqlError } from '../types/errors.ts';
import type { Row } from '../types/value.ts';
import type { RowStream } from './codegen/generate.ts';
import type { ResultColumn, Rows } from './command.ts';
import type { Context } from './context.ts';

/**
 * A result that is worked out as it is read. Before any of its tables changes it works out all the
 * rest, so it always shows them as they were when the query ran.
 */
export class StreamedRows implements Rows, OpenRead {
  readonly columns: readonly ResultColumn[];
  readonly #registers: readonly Set<OpenRead>[];
  #stream: RowStream | null;
  #blocks: Row[][] = [];
  #taken = 0;
  /** Takes the rest of a result that may be larger than memory. */
  readonly #spool: RowSpool | undefined;
  #spooled: Iterator<Row[], undefined> | undefined;
  #failure: Error | null = null;

  /** Reads the first block, so that early faults come from the statement itself. */
  constructor(
    columns: readonly ResultColumn[],
    stream: RowStream,
    tables: readonly TableData[],
    context: Context,
  ) {
    this.columns = columns;
    this.#stream = stream;
    this.#spool = tables.some(({ store }) => store.isOnDisk) ? new RowSpool() : undefined;
    this.#registers = [context.openReads, ...tables.map(({ openReads }) => openReads)];
    for (const register of this.#registers) register.add(this);
    this.#advance();
    if (this.#failure) throw this.#failure;
  }

  read(): readonly Row[] | null {
    if (this.#spooled) {
      const { value } = this.#spooled.next();
      if (value) return value;
      this.close();
    }
    if (this.#taken === this.#blocks.length) {
      [this.#blocks, this.#taken] = [[], 0];
      this.#advance();
    }
    if (this.#taken < this.#blocks.length) return this.#blocks[this.#taken++];
    if (this.#failure) throw this.#failure;
    return null;
  }

  finish(): void {
    const spool = this.#stream ? this.#spool : undefined;
    while (this.#stream) {
      this.#advance();
      if (spool) for (const row of this.#blocks.splice(this.#taken).flat()) spool.push(row);
    }
    if (spool) this.#spooled = spool.blocks();
  }

  abandon(): void {
    this.#failure = new SqlError('08003', 'The connection was closed before the result was read');
    this.#stop();
  }

  close(): void {
    this.#spooled = undefined;
    this.#spool?.clear();
    [this.#blocks, this.#taken] = [[], 0];
    this.#stop();
  }

  #advance(): void {
    if (!this.#stream) return;
    try {
      const { value, done } = this.#stream.next();
      if (value.length > 0) this.#blocks.push(value);
      if (done) this.#stop();
    } catch (error) {
      this.#failure = error instanceof Error ? error : new Error(String(error));
      this.#stop();
    }
  }

  #stop(): void {
    this.#stream = null;
    for (const register of this.#registers) register.delete(this);
  }
}
