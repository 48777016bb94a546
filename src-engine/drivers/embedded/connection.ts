import type { Prepared } from '../../database/prepared.ts';
import type { Session } from '../../database/session.ts';
import type { ResultColumn, Rows, StatementResult } from '../../executor/command.ts';
import { typeName } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import type { Row } from '../../types/value.ts';
import type {
  Awaitable,
  ColumnDescription,
  DriverConnection,
  DriverResult,
  DriverStatement,
  PrepareOptions,
  RowReader,
} from '../driver.ts';

const descriptions = new WeakMap<readonly ResultColumn[], ColumnDescription[]>();

class EmbeddedRows implements RowReader {
  readonly columns: ColumnDescription[];
  readonly #rows: Rows;

  constructor(rows: Rows) {
    let columns = descriptions.get(rows.columns);
    if (!columns) {
      columns = rows.columns.map((column) => ({ ...column, typeName: typeName(column.type) }));
      descriptions.set(rows.columns, columns);
    }
    this.columns = columns;
    this.#rows = rows;
  }

  read(): readonly Row[] | null {
    return this.#rows.read();
  }

  close(): void {
    this.#rows.close();
  }
}

function driverResult({ rows, updateCount, generatedKeys }: StatementResult): DriverResult {
  return {
    rows: rows ? new EmbeddedRows(rows) : null,
    updateCount: rows ? -1 : (updateCount ?? 0),
    generatedKeys: generatedKeys && new EmbeddedRows(generatedKeys),
  };
}

/** A session in this thread. Calls made while a statement waits for a lock queue behind it. */
export class EmbeddedConnection implements DriverConnection {
  readonly #session: Session;
  #busy: Promise<unknown> | null = null;

  constructor(session: Session) {
    this.#session = session;
  }

  get readOnly(): boolean {
    return this.#session.context.database.readOnly;
  }

  get warnings(): readonly string[] {
    return this.#session.context.database.warnings;
  }

  execute(sql: string, parameters: readonly unknown[]): Awaitable<DriverResult> {
    return this.#inTurn(() => this.#runAll(this.#session.prepare(sql), parameters));
  }

  prepare(sql: string, options: PrepareOptions = {}): DriverStatement {
    const statements = this.#session.prepare(sql, options.generatedKeys);
    if (statements.length === 1) statements[0].plan();
    let closed = false;
    const execute = (parameters: readonly unknown[]): Awaitable<DriverResult> => {
      if (closed) fail('07501', 'The statement is closed');
      return this.#inTurn(() => this.#runAll(statements, parameters));
    };
    return {
      execute,
      async executeBatch(rows): Promise<number[]> {
        const counts: number[] = [];
        for (const parameters of rows) {
          const pending = execute(parameters);
          const result = pending instanceof Promise ? await pending : pending;
          await result.rows?.close();
          if (result.rows) fail('07503', 'A statement that gives rows cannot run in a batch');
          counts.push(result.updateCount);
        }
        return counts;
      },
      close(): void {
        closed = true;
      },
    };
  }

  getAutoCommit(): boolean {
    this.#session.requireOpen();
    return this.#session.context.state.autoCommit;
  }

  setAutoCommit(enabled: boolean): Awaitable<void> {
    return this.#inTurn(() => {
      if (enabled !== this.getAutoCommit()) this.#session.commit();
      this.#session.context.state.autoCommit = enabled;
    });
  }

  commit(): Awaitable<void> {
    return this.#inTurn(() => this.#session.commit());
  }

  rollback(): Awaitable<void> {
    return this.#inTurn(() => this.#session.rollback());
  }

  cancel(): void {
    this.#session.cancel();
  }

  close(): void {
    this.#session.close();
  }

  #inTurn<Result>(work: () => Awaitable<Result>): Awaitable<Result> {
    const result = this.#busy ? this.#busy.then(work) : work();
    if (result instanceof Promise) {
      const done = (): void => {
        if (this.#busy === busy) this.#busy = null;
      };
      const busy: Promise<void> = result.then(done, done);
      this.#busy = busy;
    }
    return result;
  }

  #runAll(statements: Prepared[], inputs: readonly unknown[]): Awaitable<DriverResult> {
    if (statements.length !== 1) return this.#runSeveral(statements, inputs);
    const result = this.#session.run(statements[0], statements[0].bind(inputs));
    return result instanceof Promise ? result.then(driverResult) : driverResult(result);
  }

  /** Each statement takes its share of the parameters, in order. */
  async #runSeveral(statements: Prepared[], inputs: readonly unknown[]): Promise<DriverResult> {
    const wanted = statements.reduce((sum, { parameterCount }) => sum + parameterCount, 0);
    if (wanted !== inputs.length) {
      fail('07001', `The statements have ${wanted} parameters, but ${inputs.length} were given`);
    }
    let result: StatementResult = {};
    let used = 0;
    for (const statement of statements) {
      while (result.rows?.read());
      const values = statement.bind(inputs.slice(used, (used += statement.parameterCount)));
      const pending = this.#session.run(statement, values);
      result = pending instanceof Promise ? await pending : pending;
    }
    return driverResult(result);
  }
}
