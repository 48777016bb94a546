import { expandJdbcEscapes } from '../../syntax/jdbc-escapes.ts';
import { fail } from '../../types/errors.ts';
import type { Dialect } from '../dialect.ts';
import type { DriverConnection, DriverResult, DriverStatement, PrepareOptions } from '../driver.ts';
import { requireCount } from '../remote/parameters.ts';
import { quietly } from '../quietly.ts';
import { countParameters, mayGoWhole, statementsOf } from './texts.ts';
import { Turns } from './turns.ts';

export interface RemoteStatement {
  readonly parameterCount: number;
  readonly givesRows: boolean;
  execute(parameters: readonly unknown[]): Promise<DriverResult>;
  executeBatch(rows: readonly (readonly unknown[])[]): Promise<number[]>;
  close(): Promise<void>;
}

/** The requests of one version of the protocol. */
export interface RemoteSession {
  readonly dialect?: Dialect;
  isReadOnly(): Promise<boolean>;
  run(sql: string): Promise<DriverResult>;
  prepare(sql: string, generatedKeys: boolean): Promise<RemoteStatement>;
  getAutoCommit(): Promise<boolean>;
  setAutoCommit(enabled: boolean): Promise<void>;
  /** Takes `Ending.COMMIT` or `Ending.ROLLBACK`. */
  endTransaction(ending: 0 | 1): Promise<void>;
  cancel(): Promise<void>;
  close(): Promise<void>;
}

const BATCH_ROWS = 5000;
const NOTHING: DriverResult = { rows: null, updateCount: 0 };

/** A session on an HSQLDB server. Calls run in the order in which they are made. */
export class RemoteConnection implements DriverConnection {
  readonly dialect: Dialect | undefined;
  readonly readOnly: boolean;
  readonly #session: RemoteSession;
  readonly #turns = new Turns();

  constructor(session: RemoteSession, readOnly: boolean) {
    this.#session = session;
    this.dialect = session.dialect;
    this.readOnly = readOnly;
  }

  execute(sql: string, parameters: readonly unknown[]): Promise<DriverResult> {
    return this.#turns.take(() => this.#runAll(sql, parameters));
  }

  async prepare(
    sql: string,
    { generatedKeys = false }: PrepareOptions = {},
  ): Promise<DriverStatement> {
    const texts = statementsOf(expandJdbcEscapes(sql));
    if (texts.length !== 1) return this.#several(sql);
    const turns = this.#turns;
    const statement = await turns.take(() => this.#session.prepare(texts[0], generatedKeys));
    return {
      execute: (parameters) =>
        turns.take(async () => {
          requireCount(statement.parameterCount, parameters.length);
          return statement.execute(parameters);
        }),
      executeBatch: (rows) => turns.take(() => runBatch(statement, rows)),
      close: () => turns.take(() => quietly(() => statement.close())),
    };
  }

  getAutoCommit(): Promise<boolean> {
    return this.#turns.take(() => this.#session.getAutoCommit());
  }

  setAutoCommit(enabled: boolean): Promise<void> {
    return this.#turns.take(() => this.#session.setAutoCommit(enabled));
  }

  commit(): Promise<void> {
    return this.#turns.take(() => this.#session.endTransaction(0));
  }

  rollback(): Promise<void> {
    return this.#turns.take(() => this.#session.endTransaction(1));
  }

  cancel(): Promise<void> {
    return this.#session.cancel();
  }

  close(): Promise<void> {
    return this.#session.close();
  }

  /** Each statement takes its share of the parameters, in order. */
  async #runAll(source: string, parameters: readonly unknown[]): Promise<DriverResult> {
    const sql = expandJdbcEscapes(source);
    const texts = statementsOf(sql);
    if (parameters.length === 0 && texts.length > 0) {
      if (texts.length === 1 || (await mayGoWhole(sql, texts))) return this.#session.run(sql);
    }
    const counts = texts.map(countParameters);
    requireCount(
      counts.reduce((sum, count) => sum + count, 0),
      parameters.length,
    );
    let result = NOTHING;
    let used = 0;
    for (const [index, text] of texts.entries()) {
      await result.rows?.close();
      const values = parameters.slice(used, (used += counts[index]));
      result = await (values.length === 0 ? this.#session.run(text) : this.#runOnce(text, values));
    }
    return result;
  }

  async #runOnce(sql: string, values: readonly unknown[]): Promise<DriverResult> {
    const statement = await this.#session.prepare(sql, false);
    try {
      return await statement.execute(values);
    } finally {
      await quietly(() => statement.close());
    }
  }

  #several(sql: string): DriverStatement {
    const execute = (parameters: readonly unknown[]): Promise<DriverResult> =>
      this.execute(sql, parameters);
    return {
      execute,
      async executeBatch(rows): Promise<number[]> {
        const counts: number[] = [];
        for (const row of rows) {
          const result = await execute(row);
          await result.rows?.close();
          counts.push(result.rows ? failBatch() : result.updateCount);
        }
        return counts;
      },
      close: () => {},
    };
  }
}

function failBatch(): never {
  return fail('07503', 'A statement that gives rows cannot run in a batch');
}

async function runBatch(
  statement: RemoteStatement,
  rows: readonly (readonly unknown[])[],
): Promise<number[]> {
  if (statement.givesRows) failBatch();
  for (const row of rows) requireCount(statement.parameterCount, row.length);
  const counts: number[] = [];
  for (let start = 0; start < rows.length; start += BATCH_ROWS) {
    counts.push(...(await statement.executeBatch(rows.slice(start, start + BATCH_ROWS))));
  }
  return counts;
}
