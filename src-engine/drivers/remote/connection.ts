import { fail, type Span, SqlError } from '../../types/errors.ts';
import type { Row } from '../../types/value.ts';
import type { Dialect } from '../dialect.ts';
import type {
  DriverConnection,
  DriverResult,
  DriverStatement,
  LoadTarget,
  PrepareOptions,
  RowBlocks,
  RowReader,
} from '../driver.ts';
import { Answer, allRows } from './answer.ts';
import { marksOf, requireCount } from './parameters.ts';
import type { Request, Wire } from './wire.ts';

const LIFTS_READ_ONLY =
  /^(SET|BEGIN|START)\b.*(READ\s+WRITE|read_only)|^(RESET|DISCARD)\s+(ALL|\w*read_only)/is;

/** What the drivers for PostgreSQL, MySQL and SQLite share. Calls take turns on the wire. */
export class RemoteConnection implements DriverConnection {
  readonly dialect: Dialect;
  readonly readOnly: boolean;
  readonly #wire: Wire;
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #isBusy = false;
  #answer: Answer | undefined;
  #cancellations = 0;
  #interruption: Promise<unknown> | undefined;

  constructor(wire: Wire, readOnly: boolean) {
    this.#wire = wire;
    this.dialect = wire.dialect;
    this.readOnly = readOnly;
  }

  get inTransaction(): boolean {
    return this.#wire.inTransaction;
  }

  execute(sql: string, parameters: readonly unknown[]): Promise<DriverResult> {
    return this.#runAll(sql, this.dialect.split(sql), parameters, {});
  }

  prepare(sql: string, options: PrepareOptions = {}): DriverStatement {
    const spans = this.dialect.split(sql);
    const execute = (parameters: readonly unknown[]) =>
      this.#runAll(sql, spans, parameters, options);
    return {
      execute,
      executeBatch: async (batch) => {
        const stopIfCancelled = this.#watch();
        const counts: number[] = [];
        for (const parameters of batch) {
          stopIfCancelled();
          const { rows, updateCount } = await execute(parameters);
          await rows?.close();
          if (rows) fail('07503', 'A statement that gives rows cannot run in a batch');
          counts.push(updateCount);
        }
        return counts;
      },
      close() {},
    };
  }

  async scan(sql: string, columns: LoadTarget['columns']): Promise<RowReader> {
    const { rows } = await this.#start({ sql, parameters: [], columns }, this.#watch());
    return rows ?? fail('07005', 'The statement gives no rows');
  }

  load(target: LoadTarget, blocks: RowBlocks): Promise<number> {
    const stopIfCancelled = this.#watch();
    async function* watched(): AsyncGenerator<readonly Row[]> {
      for await (const block of blocks) {
        stopIfCancelled();
        yield block;
      }
    }
    return this.#inTurn(() => this.#wire.load(target, watched()));
  }

  getAutoCommit(): boolean {
    return this.#wire.autoCommit;
  }

  async setAutoCommit(enabled: boolean): Promise<void> {
    if (enabled === this.#wire.autoCommit) return;
    if (enabled) await this.commit();
    await this.#inTurn(() => this.#wire.setAutoCommit(enabled));
  }

  commit(): Promise<void> {
    return this.#endTransaction('COMMIT');
  }

  rollback(): Promise<void> {
    return this.#endTransaction('ROLLBACK');
  }

  async cancel(): Promise<void> {
    this.#cancellations++;
    if (!this.#isBusy) return;
    if (this.#answer?.hasRows) this.#answer.abandon(this.#cancelled());
    const interruption = this.#wire.interrupt();
    this.#interruption = Promise.allSettled([this.#interruption, interruption]).then(() => {});
    await interruption;
  }

  async close(): Promise<void> {
    // A server would go on with the statement of a client that has left.
    await this.cancel().catch(() => {});
    await this.#wire.close();
  }

  #cancelled(): SqlError {
    return new SqlError(this.#wire.cancelState, 'The statement was cancelled');
  }

  /** Gives a function that fails if `cancel` has been called since. */
  #watch(): () => void {
    const before = this.#cancellations;
    return () => {
      if (this.#cancellations !== before) throw this.#cancelled();
    };
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#waiting++;
    this.#answer?.hurry();
    const result = this.#queue.then(async () => {
      await this.#interruption;
      this.#waiting--;
      this.#isBusy = true;
      try {
        return await work();
      } finally {
        this.#isBusy = false;
        this.#answer = undefined;
      }
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  #endTransaction(sql: string): Promise<void> {
    return this.#inTurn(async () => {
      if (!this.#wire.inTransaction) return;
      await allRows((answer) => this.#wire.run({ sql, parameters: [] }, answer));
    });
  }

  #start(request: Request, stopIfCancelled: () => void): Promise<DriverResult> {
    const answer = new Answer();
    this.#inTurn(() => {
      stopIfCancelled();
      if (this.readOnly && LIFTS_READ_ONLY.test(request.sql))
        fail('25006', 'The connection is read-only');
      this.#answer = answer;
      if (this.#waiting > 0) answer.hurry();
      return this.#wire.run(request, answer);
    }).then(
      () => answer.end(),
      (error: unknown) => answer.end({ error }),
    );
    return answer.result();
  }

  /** Each statement takes its share of the parameters, in order. */
  async #runAll(
    script: string,
    spans: readonly Span[],
    given: readonly unknown[],
    { generatedKeys }: PrepareOptions,
  ): Promise<DriverResult> {
    const stopIfCancelled = this.#watch();
    const isShared = spans.length !== 1 && given.length > 0;
    if (isShared) requireCount(marksOf(script, this.dialect.name).length, given.length);
    const rest = [...given];
    let result: DriverResult = { rows: null, updateCount: 0 };
    for (const span of spans) {
      while (await result.rows?.read());
      const sql = script.slice(span.start, span.end);
      const parameters = isShared ? rest.splice(0, marksOf(sql, this.dialect.name).length) : given;
      try {
        result = await this.#start({ sql, parameters, generatedKeys }, stopIfCancelled);
      } catch (error) {
        if (error instanceof SqlError && error.position) {
          const { start, end } = error.position;
          error.position = { start: span.start + start, end: span.start + end };
        }
        throw error;
      }
    }
    return result;
  }
}
