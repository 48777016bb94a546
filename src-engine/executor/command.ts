import type { Statement, StatementOf } from '../syntax/tree/statement.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Row, Value } from '../types/value.ts';
import type { Context } from './context.ts';

export interface ResultColumn {
  readonly label: string;
  /** The label was declared in quotes. */
  readonly quoted?: boolean;
  readonly type: SqlType;
  readonly nullable: boolean;
  /** Where the values come from, when that is a table's or a view's column. */
  readonly origin?: { readonly schema: string; readonly table: string; readonly column: string };
}

export interface Rows {
  readonly columns: readonly ResultColumn[];
  /** The next block, never an empty one, or null after the last. */
  read(): readonly Row[] | null;
  close(): void;
}

export interface StatementResult {
  readonly updateCount?: number;
  readonly rows?: Rows;
  /** Further results of a procedure. */
  readonly moreRows?: readonly Rows[];
  /** The identity and generated values of inserted rows, when they were asked for. */
  readonly generatedKeys?: Rows;
  /**
   * How a `definition` reaches the log: by default as it was typed, else as these statements, or
   * through a checkpoint when replaying it could give another result.
   */
  readonly log?: readonly string[] | 'checkpoint';
}

/**
 * The columns of changed rows that a statement gives back: with true the generated ones, or those of
 * the primary key, or some by their names or their places from 0.
 */
export type KeyRequest = boolean | 'primary' | readonly (string | number)[];

export interface Compilation {
  readonly context: Context;
  /** The text in which the statement's spans lie. */
  readonly source: string;
  /** Receives the types of the statement's `?` parameters. */
  readonly parameters: SqlType[];
  readonly generatedKeys: KeyRequest;
  /** Receives the columns of the statement's result, if they are known before it runs. */
  readonly describe?: (columns: readonly ResultColumn[]) => void;
}

/** A compiled statement. `values` are its parameters; a procedure writes its OUT values there. */
export type Executable = (values: Value[]) => StatementResult | void;

/**
 * How the session treats a statement.
 *
 * - `data` runs in a transaction, and is undone if it fails.
 * - `definition` first commits and waits for other transactions. It is refused in a read-only
 *   session, logged, committed, and outdates all plans. If it fails it must have changed nothing.
 * - `control` gets none of that.
 */
export type Effect = 'data' | 'definition' | 'control';

export interface Command<Node extends Statement = Statement> {
  readonly effect: Effect | ((statement: Node) => Effect);
  /** The result is kept, and run many times, until a definition changes. */
  compile(statement: Node, compilation: Compilation): Executable;
}

export type Commands = { readonly [Kind in Statement['kind']]?: Command<StatementOf<Kind>> };

/** A command that has nothing to prepare. */
export function direct<Node extends Statement>(
  effect: Command<Node>['effect'],
  run: (statement: Node, context: Context, source: string) => StatementResult | void,
): Command<Node> {
  return {
    effect,
    compile:
      (statement, { context, source }) =>
      () =>
        run(statement, context, source),
  };
}

class RowsAtHand implements Rows {
  readonly columns: readonly ResultColumn[];
  #block: readonly Row[] | null;

  constructor(columns: readonly ResultColumn[], rows: readonly Row[]) {
    this.columns = columns;
    this.#block = rows.length > 0 ? rows : null;
  }

  read(): readonly Row[] | null {
    const block = this.#block;
    this.#block = null;
    return block;
  }

  close(): void {
    this.#block = null;
  }
}

export function rowsOf(columns: readonly ResultColumn[], rows: readonly Row[]): Rows {
  return new RowsAtHand(columns, rows);
}
