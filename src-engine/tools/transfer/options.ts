// What a transfer is told, and what it answers. All of it is plain data.
import type { DialectName } from '../../drivers/dialect.ts';
import type { TableName } from '../../drivers/introspection.ts';

export interface TableChoice {
  /** A table or a view: `NAME` or `SCHEMA.NAME`, in quotes where the letter case matters. */
  readonly name: string;
  /** Its name in the target. */
  readonly to?: string;
  /** A condition on its rows, in the source's SQL. */
  readonly where?: string;
  /** Declarations in the target's SQL, by the names of the source's columns. */
  readonly types?: Readonly<Record<string, string>>;
}

export interface TransferOptions {
  /** The default is every table and view. */
  readonly tables?: readonly TableChoice[];
  /** As `tables`, but without narrowing the choice. */
  readonly adjust?: readonly TableChoice[];
  readonly exclude?: readonly string[];
  /** The source's schemas. The default is all, or for MySQL and SQLite the current one. */
  readonly schemas?: readonly string[];
  /** One schema for all tables. */
  readonly targetSchema?: string;
  /** By default, names take the target's letter case if they are all in one case. */
  readonly names?: 'keep' | 'lower' | 'upper';
  readonly parts?: 'all' | 'definitions' | 'data';
  /** What to do with a table that the target has. The default is `refuse`. `replace` is all or nothing. */
  readonly existing?: 'refuse' | 'replace' | 'append' | 'skip';
  /** Makes CACHED tables in HSQLDB. */
  readonly cached?: boolean;
  /** False leaves out the reading back of each table. */
  readonly verify?: boolean;
}

export interface DumpOptions extends TransferOptions {
  /** The SQL of the file. The default, `hsqldb`, can be restored into any database. */
  readonly dialect?: DialectName;
  /** A second file, for the rows. */
  readonly dataPath?: string;
}

export interface Remark {
  /** Such as `table PUBLIC.ITEM`. */
  readonly object: string;
  readonly message: string;
}

export interface Remarks {
  /** What the target does not get. */
  readonly omissions: Remark[];
  /** What it gets in another form. */
  readonly notes: Remark[];
}

export interface PlannedTable {
  /** The source's table, as `TableChoice.name` takes it. */
  readonly label: string;
  readonly from: TableName;
  readonly to: TableName;
  readonly exists: boolean;
  readonly action: 'create' | 'replace' | 'append' | 'skip';
  /** `from` and `to` are declarations of types. */
  readonly columns: readonly {
    readonly name: string;
    readonly from: string;
    readonly to: string;
  }[];
}

export interface TransferPlan extends Remarks {
  readonly tables: readonly PlannedTable[];
  /** The statements that the target would get, without the rows. */
  readonly definitions: string;
  /** While there is one, the transfer does not start. */
  readonly obstacles: readonly string[];
}

export interface TableReport {
  readonly label: string;
  readonly rows: number;
  /** Of the values that were read. It does not depend on the order of the rows. */
  readonly checksum: string;
  /** True when the target gave back as many rows, with the same checksum. */
  readonly verified: boolean;
  /** Why the table was stopped. None of its rows were kept. */
  readonly error?: string;
}

export interface TransferReport extends Remarks {
  readonly tables: TableReport[];
  /** Empty when all went as planned. It includes the tables' errors. */
  readonly failures: string[];
}
