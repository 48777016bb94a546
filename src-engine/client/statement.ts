import type {
  Awaitable,
  DriverResult,
  DriverStatement,
  RowReader,
  SqlWarning,
} from '../drivers/driver.ts';
import { Lifetime } from './lifetime.ts';
import { ResultSet } from './result-set.ts';
import type { RowEditor } from './results/row-editor.ts';
import { gathered, isInPieces } from './stream-parameters.ts';

export interface StatementOptions {
  /** The result can move backward and jump. It keeps in memory the rows that it has passed. */
  readonly scrollable?: boolean;
  /** The result can change its rows, if each is one row of one table. */
  readonly updatable?: boolean;
  /** An INSERT reports the identity and generated values of its rows. */
  readonly generatedKeys?: boolean;
}

export interface Outcome {
  /** Null for a statement without rows. */
  readonly resultSet: ResultSet | null;
  /** -1 for a statement with rows. */
  readonly updateCount: number;
  /** Present when the statement asked for them and made some. */
  readonly generatedKeys?: ResultSet;
  /** Present when a server sent some. */
  readonly warnings?: readonly SqlWarning[];
}

/** How a statement's results are handed out. */
export interface Delivery {
  readonly scrollable?: boolean;
  readonly editorFor?: (rows: RowReader) => Promise<RowEditor | undefined>;
}

export function outcomeOf(
  result: DriverResult,
  owner: Lifetime,
  delivery: Delivery,
): Awaitable<Outcome> {
  const { warnings } = result;
  const outcome = deliver(result, owner, delivery);
  return warnings ? Promise.resolve(outcome).then((rest) => ({ ...rest, warnings })) : outcome;
}

function deliver(
  { rows, updateCount, generatedKeys: keys }: DriverResult,
  owner: Lifetime,
  { scrollable, editorFor }: Delivery,
): Awaitable<Outcome> {
  if (keys) return { resultSet: null, updateCount, generatedKeys: new ResultSet(keys, owner) };
  if (!rows || !editorFor) {
    return { resultSet: rows && new ResultSet(rows, owner, scrollable), updateCount };
  }
  return editorFor(rows).then((editor) => ({
    resultSet: new ResultSet(rows, owner, scrollable, editor),
    updateCount,
  }));
}

/** A prepared statement. Closing it closes its results. */
export class Statement {
  readonly #statement: DriverStatement;
  readonly #lifetime: Lifetime;
  readonly #delivery: Delivery;
  #lastResult: ResultSet | null = null;

  constructor(statement: DriverStatement, owner?: Lifetime, delivery: Delivery = {}) {
    this.#statement = statement;
    this.#lifetime = new Lifetime('statement', '07501', owner);
    this.#delivery = delivery;
  }

  async execute(parameters: readonly unknown[] = []): Promise<Outcome> {
    if (parameters.some(isInPieces)) parameters = await gathered(parameters);
    this.#lifetime.require();
    const running = this.#statement.execute(parameters);
    const result = running instanceof Promise ? await running : running;
    const pending = outcomeOf(result, this.#lifetime, this.#delivery);
    const outcome = pending instanceof Promise ? await pending : pending;
    this.#lastResult = outcome.resultSet;
    return outcome;
  }

  /** Runs once for each row of parameters, and gives the update counts. */
  async executeBatch(rows: readonly (readonly unknown[])[]): Promise<number[]> {
    if (rows.some((row) => row.some(isInPieces))) rows = await Promise.all(rows.map(gathered));
    this.#lifetime.require();
    return this.#statement.executeBatch(rows);
  }

  isClosed(): boolean {
    return this.#lifetime.ended;
  }

  async close(): Promise<void> {
    await this.#lastResult?.close();
    if (this.#lifetime.end()) await this.#statement.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
