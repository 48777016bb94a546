import type { DriverResult, DriverStatement } from '../drivers/driver.ts';
import { ResultSet } from './result-set.ts';

export interface Outcome {
  /** Null for a statement without rows. */
  readonly resultSet: ResultSet | null;
  /** -1 for a statement with rows. */
  readonly updateCount: number;
}

export function outcomeOf({ rows, updateCount }: DriverResult): Outcome {
  return { resultSet: rows && new ResultSet(rows), updateCount };
}

/** A prepared statement. */
export class Statement {
  readonly #statement: DriverStatement;

  constructor(statement: DriverStatement) {
    this.#statement = statement;
  }

  async execute(parameters: readonly unknown[] = []): Promise<Outcome> {
    const result = this.#statement.execute(parameters);
    return outcomeOf(result instanceof Promise ? await result : result);
  }

  /** Runs once for each row of parameters, and gives the update counts. */
  async executeBatch(rows: readonly (readonly unknown[])[]): Promise<number[]> {
    return this.#statement.executeBatch(rows);
  }

  async close(): Promise<void> {
    await this.#statement.close();
  }
}
