import type { SqlType } from '../types/sql-type.ts';
import type { Row } from '../types/value.ts';
import type { Dialect } from './dialect.ts';
import type { TableColumn, TableName } from './introspection.ts';

/** The embedded driver answers at once; the others go over a network. */
export type Awaitable<Result> = Result | Promise<Result>;

export interface ColumnDescription {
  readonly label: string;
  /** As JDBC reports it. */
  readonly typeName: string;
  /** How the column's values are held. */
  readonly type: SqlType;
  readonly nullable: boolean;
  /** Where the values come from, when that is a table's column. */
  readonly origin?: { readonly schema: string; readonly table: string; readonly column: string };
}

/**
 * A result's rows, read forward in blocks. A value of another database that its column's type cannot
 * hold, such as the date `infinity`, is the string that that database spells it with.
 */
export interface RowReader {
  readonly columns: readonly ColumnDescription[];
  /** The next block, never an empty one, or null after the last. */
  read(): Awaitable<readonly Row[] | null>;
  close(): Awaitable<void>;
}

export interface DriverResult {
  readonly rows: RowReader | null;
  /** -1 for a result with rows. */
  readonly updateCount: number;
  /** The identity and generated values of inserted rows, when the statement was prepared for them. */
  readonly generatedKeys?: RowReader;
  readonly warnings?: readonly SqlWarning[];
}

/** Something that a server remarks of a statement which succeeded. */
export interface SqlWarning {
  readonly sqlState: string;
  readonly message: string;
}

export interface PrepareOptions {
  readonly generatedKeys?: boolean;
}

export interface DriverStatement {
  /** Parameters are JavaScript values, or large objects, converted as by `fromJavaScript`. */
  execute(parameters: readonly unknown[]): Awaitable<DriverResult>;
  executeBatch(rows: readonly (readonly unknown[])[]): Awaitable<number[]>;
  close(): Awaitable<void>;
}

/** The columns of a table that rows are loaded into, with the types that their values have. */
export interface LoadTarget {
  readonly table: TableName;
  readonly columns: readonly Pick<TableColumn, 'name' | 'type' | 'sqlType' | 'identity'>[];
}

export type RowBlocks = AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;

export interface DriverConnection {
  /** Absent for HSQLDB. */
  readonly dialect?: Dialect;
  /** True when no statement can change this database. */
  readonly readOnly: boolean;
  /** Set where the database tells whether a transaction is open. */
  readonly inTransaction?: boolean;
  /** What was left out when the database's files were read, each with its file and place. */
  readonly warnings?: readonly string[];
  /** Runs the statements of `sql` in order. The last one answers. */
  execute(sql: string, parameters: readonly unknown[]): Awaitable<DriverResult>;
  prepare(sql: string, options?: PrepareOptions): Awaitable<DriverStatement>;
  /** Inserts within the open transaction, faster than batches would. It gives the count. */
  load?(target: LoadTarget, blocks: RowBlocks): Promise<number>;
  /** Reads a query faster than `execute` would. Nothing else may run until the reader is closed. */
  scan?(sql: string, columns: LoadTarget['columns']): Promise<RowReader>;
  getAutoCommit(): Awaitable<boolean>;
  setAutoCommit(enabled: boolean): Awaitable<void>;
  commit(): Awaitable<void>;
  rollback(): Awaitable<void>;
  /** Stops the running statement, which then fails. */
  cancel(): Awaitable<void>;
  close(): Awaitable<void>;
}

export interface ConnectOptions {
  readonly user?: string;
  readonly password?: string;
  /** Connection properties. Those in the URL win. */
  readonly properties?: Readonly<Record<string, string>>;
  /**
   * For an embedded database, whose statements block their thread: another thread cancels the
   * running statement by storing 1 in element 0. The owner of the flag clears it.
   */
  readonly cancelFlag?: Int32Array;
}

export interface Driver {
  connect(url: string, options: ConnectOptions): Promise<DriverConnection>;
}
