import { catalogQuery, dialectOf, loadRows, readRows } from '../drivers/bulk.ts';
import type { Dialect } from '../drivers/dialect.ts';
import type {
  ConnectOptions,
  DriverConnection,
  LoadTarget,
  RowBlocks,
  RowReader,
} from '../drivers/driver.ts';
import type { Introspector } from '../drivers/introspection.ts';
import { driverFor } from '../drivers/registry.ts';
import { selectsFromOneTable } from '../syntax/single-table.ts';
import { fail } from '../types/errors.ts';
import { Lifetime } from './lifetime.ts';
import type { ResultSet } from './result-set.ts';
import { editorFor } from './results/row-editor.ts';
import {
  type Delivery,
  type Outcome,
  Statement,
  type StatementOptions,
  outcomeOf,
} from './statement.ts';
import { gathered, isInPieces } from './stream-parameters.ts';

/** A session with a database. It starts in auto-commit. Closing it closes all that it made. */
export class Connection {
  readonly #connection: DriverConnection;
  readonly #lifetime = new Lifetime('connection', '08003');

  constructor(connection: DriverConnection) {
    this.#connection = connection;
  }

  /** True when no statement can change this database. */
  get readOnly(): boolean {
    return this.#connection.readOnly;
  }

  /** Whether a transaction is open. Undefined for HSQLDB, which does not tell. */
  get inTransaction(): boolean | undefined {
    return this.#connection.inTransaction;
  }

  /** What was left out when the database's files were read, such as the torn end of a log. */
  get warnings(): readonly string[] {
    return this.#connection.warnings ?? [];
  }

  /** How this kind of database spells names, values, types and definitions. */
  get dialect(): Dialect {
    return dialectOf(this.#connection);
  }

  /** Reads the structure of the database. */
  get introspector(): Introspector {
    return this.dialect.introspector(catalogQuery(this.#open()));
  }

  /** Runs the statements of `sql` in order. The last one answers. */
  async execute(
    sql: string,
    parameters: readonly unknown[] = [],
    options: StatementOptions = {},
  ): Promise<Outcome> {
    if (parameters.some(isInPieces)) parameters = await gathered(parameters);
    if (options.generatedKeys) return this.#executeForKeys(sql, parameters);
    const result = await this.#open().execute(sql, parameters);
    return outcomeOf(result, this.#lifetime, this.#delivery(sql, options));
  }

  /** Runs a statement that must give rows. */
  async query(
    sql: string,
    parameters: readonly unknown[] = [],
    options: StatementOptions = {},
  ): Promise<ResultSet> {
    const { resultSet } = await this.execute(sql, parameters, options);
    return resultSet ?? fail('07005', 'The statement ran, but it gives no rows');
  }

  async prepare(sql: string, options: StatementOptions = {}): Promise<Statement> {
    const statement = await this.#open().prepare(sql, { generatedKeys: options.generatedKeys });
    return new Statement(statement, this.#lifetime, this.#delivery(sql, options));
  }

  /**
   * A query's rows in blocks of the engine's own values. Run nothing else until the reader is closed.
   * `columns`, when they are known, let a driver take a faster path.
   */
  async scan(sql: string, columns?: LoadTarget['columns']): Promise<RowReader> {
    const connection = this.#open();
    return columns && connection.scan
      ? connection.scan(sql, columns)
      : readRows(connection, sql, []);
  }

  /**
   * Inserts rows of the engine's own values by the database's fastest path, and gives their count.
   * In auto-commit, all go in or none; otherwise they join the open transaction.
   */
  async load(target: LoadTarget, blocks: RowBlocks): Promise<number> {
    return loadRows(this.#open(), target, blocks);
  }

  async getAutoCommit(): Promise<boolean> {
    return this.#open().getAutoCommit();
  }

  async setAutoCommit(enabled: boolean): Promise<void> {
    await this.#open().setAutoCommit(enabled);
  }

  async commit(): Promise<void> {
    await this.#open().commit();
  }

  async rollback(): Promise<void> {
    await this.#open().rollback();
  }

  /** Stops the running statement, which then fails. */
  async cancel(): Promise<void> {
    await this.#connection.cancel();
  }

  /** Rolls back what is not committed. */
  async close(): Promise<void> {
    if (this.#lifetime.end()) await this.#connection.close();
  }

  isClosed(): boolean {
    return this.#lifetime.ended;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #open(): DriverConnection {
    this.#lifetime.require();
    return this.#connection;
  }

  #delivery(sql: string, { scrollable, updatable }: StatementOptions): Delivery {
    if (!updatable || this.readOnly || !selectsFromOneTable(sql, this.dialect.name))
      return { scrollable };
    return { scrollable, editorFor: (rows) => editorFor(this.#connection, rows.columns) };
  }

  async #executeForKeys(sql: string, parameters: readonly unknown[]): Promise<Outcome> {
    const statement = await this.#open().prepare(sql, { generatedKeys: true });
    try {
      return await outcomeOf(await statement.execute(parameters), this.#lifetime, {});
    } finally {
      await statement.close();
    }
  }
}

export async function connect(url: string, options: ConnectOptions = {}): Promise<Connection> {
  const driver = await driverFor(url);
  return new Connection(await driver.connect(url, options));
}
