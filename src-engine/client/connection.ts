import type { ConnectOptions, DriverConnection } from '../drivers/driver.ts';
import { driverFor } from '../drivers/registry.ts';
import { type Outcome, Statement, outcomeOf } from './statement.ts';

/** A session with a database. It starts in auto-commit. */
export class Connection {
  readonly #connection: DriverConnection;

  constructor(connection: DriverConnection) {
    this.#connection = connection;
  }

  /** True when no statement can change this database. */
  get readOnly(): boolean {
    return this.#connection.readOnly;
  }

  /** What was left out when the database's files were read, such as the torn end of a log. */
  get warnings(): readonly string[] {
    return this.#connection.warnings ?? [];
  }

  /** Runs the statements of `sql` in order. The last one answers. */
  async execute(sql: string, parameters: readonly unknown[] = []): Promise<Outcome> {
    return outcomeOf(await this.#connection.execute(sql, parameters));
  }

  async prepare(sql: string): Promise<Statement> {
    return new Statement(await this.#connection.prepare(sql));
  }

  async getAutoCommit(): Promise<boolean> {
    return this.#connection.getAutoCommit();
  }

  async setAutoCommit(enabled: boolean): Promise<void> {
    await this.#connection.setAutoCommit(enabled);
  }

  async commit(): Promise<void> {
    await this.#connection.commit();
  }

  async rollback(): Promise<void> {
    await this.#connection.rollback();
  }

  /** Stops the running statement, which then fails. */
  async cancel(): Promise<void> {
    await this.#connection.cancel();
  }

  /** Rolls back what is not committed. */
  async close(): Promise<void> {
    await this.#connection.close();
  }
}

export async function connect(url: string, options: ConnectOptions = {}): Promise<Connection> {
  const driver = await driverFor(url);
  return new Connection(await driver.connect(url, options));
}
