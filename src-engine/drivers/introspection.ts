/** The structure of a database, in the same terms for every driver. All of it is plain data. */
import type { SqlType } from '../types/sql-type.ts';

export interface SchemaSummary {
  readonly name: string;
  /** Where the session looks for a name that has no schema. */
  readonly current: boolean;
  /** Kept by the database for its own use. */
  readonly system: boolean;
}

export interface TableName {
  readonly schema: string;
  readonly name: string;
}

export interface TableSummary extends TableName {
  readonly kind: 'table' | 'view';
  /** The qualified name as it is written in this database's SQL. */
  readonly sqlName: string;
}

export interface Identity {
  /** True when an INSERT may not give a value of its own. */
  readonly always: boolean;
  /** Whole numbers, as text because they may be beyond a double. */
  readonly start: string;
  readonly increment: string;
}

export interface ColumnDefinition {
  readonly name: string;
  /** As it would be declared, such as `DECIMAL(10,2)`. */
  readonly type: string;
  readonly nullable: boolean;
  /** An SQL expression. */
  readonly defaultValue: string | null;
  /** Set when the database makes the values. */
  readonly generated: 'identity' | 'computed' | null;
  /** Absent from an identity that counts from 1 by 1 and takes given values. */
  readonly identity?: Identity;
  /** The SQL of a computed column. */
  readonly expression?: string;
  /** Set in MySQL for a computed column whose values are not stored. */
  readonly virtual?: boolean;
  /** Set in MySQL for a column that `SELECT *` leaves out. */
  readonly invisible?: boolean;
  /** The sequence that fills the column when it is not given. */
  readonly sequence?: TableName;
  /** The SQL of the value that each UPDATE of the row stores. */
  readonly onUpdate?: string;
  /** As it is written after COLLATE. */
  readonly collation?: string;
  readonly comment?: string;
}

export interface TableColumn extends ColumnDefinition {
  /** The nearest of our types: how the column's values are read and loaded. */
  readonly sqlType: SqlType;
  /** Set when the database lets values exceed `sqlType`, as SQLite always does. */
  readonly loose?: boolean;
  /** The domain, enum or other user's type that the column was declared with. */
  readonly userType?: TableName;
}

export interface TableKey {
  readonly name: string;
  readonly kind: 'primary' | 'unique';
  readonly columns: readonly string[];
}

export type ReferentialAction = 'CASCADE' | 'RESTRICT' | 'SET NULL' | 'NO ACTION' | 'SET DEFAULT';

export interface ForeignKey {
  readonly name: string;
  readonly columns: readonly string[];
  readonly target: TableName;
  /** In step with `columns`. */
  readonly targetColumns: readonly string[];
  readonly onUpdate: ReferentialAction;
  readonly onDelete: ReferentialAction;
}

export interface TableIndex {
  readonly name: string;
  readonly unique: boolean;
  readonly columns: readonly string[];
  /** Those of `columns` that are in descending order. */
  readonly descending?: readonly string[];
  /** Set when the index came with a key or a foreign key, and goes with it. */
  readonly implied?: boolean;
  /** Its CREATE statement, when there is more to it than columns: expressions, a filter, a method. */
  readonly definition?: string;
}

export interface TableCheck {
  readonly name: string;
  readonly condition: string;
}

/** A key, check or foreign key whose name is empty is named by the database. */
export interface TableDefinition {
  readonly columns: readonly ColumnDefinition[];
  /** The primary key comes first. */
  readonly keys: readonly TableKey[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly indexes: readonly TableIndex[];
  readonly checks: readonly TableCheck[];
  readonly comment?: string;
  /** Where the rows are kept, such as HSQLDB's `CACHED` or MySQL's `InnoDB`. */
  readonly storage?: string;
  /** The statements of its triggers, for a database that alters a table by making it anew. */
  readonly triggers?: readonly string[];
  /** The table's own clauses that have no field here, such as SQLite's `WITHOUT ROWID`. */
  readonly options?: string;
}

export interface TableStructure extends TableDefinition {
  readonly columns: readonly TableColumn[];
}

/** Numbers are text because they may be beyond a double. */
export interface Sequence extends TableName {
  readonly type: 'SMALLINT' | 'INTEGER' | 'BIGINT';
  /** The value that it gives next. */
  readonly next: string;
  readonly increment: string;
  readonly minimum: string;
  readonly maximum: string;
  readonly cycle: boolean;
}

export interface View extends TableName {
  /** The query, without CREATE VIEW. */
  readonly query: string;
}

export interface Routine extends TableName {
  readonly kind: 'function' | 'procedure';
  /** Tells overloads apart. */
  readonly specificName: string;
  /** Such as `(X INTEGER) RETURNS INTEGER`. */
  readonly signature: string;
}

export interface Trigger extends TableName {
  readonly table: string;
  /** Such as `AFTER INSERT`. */
  readonly event: string;
}

export interface UserType extends TableName {
  readonly kind: 'domain' | 'type';
  /** What it stands for, such as `VARCHAR(5)` or `ENUM ('a', 'b')`. */
  readonly base: string;
}

export interface Grantee {
  readonly name: string;
  readonly kind: 'user' | 'role';
  readonly admin: boolean;
}

export interface Grant {
  readonly grantee: string;
  /** Such as `SELECT`, or `ROLE` when `object` is a role. */
  readonly privilege: string;
  /** For reading, such as `PUBLIC.ITEM`. */
  readonly object: string;
  readonly grantable: boolean;
}

export interface IdentityPosition {
  readonly table: string;
  readonly next: string;
}

/** Something in a schema that the other terms here cannot express. */
export interface Peculiarity {
  readonly table: string | null;
  /** A noun phrase, such as `system versioning`. */
  readonly description: string;
}

export interface ObjectName extends TableName {
  readonly kind:
    | 'table'
    | 'view'
    | 'index'
    | 'sequence'
    | 'function'
    | 'procedure'
    | 'trigger'
    | 'domain'
    | 'type';
  /** Of a routine. Without it, all overloads are meant. */
  readonly specificName?: string;
  /** Of an index or a trigger. */
  readonly table?: string;
}

/**
 * Each call reads one level only, so that a database of thousands of tables opens quickly. Lists are
 * ordered by name, and are empty where a database has no such thing or the user may not see it.
 */
export interface Introspector {
  schemas(): Promise<SchemaSummary[]>;
  /** Views too. */
  tables(schema: string): Promise<TableSummary[]>;
  /** A table that does not exist has no columns. */
  structure(table: TableName): Promise<TableStructure>;
  /** Where it is quicker: a reader for many tables of a schema, which does not see later changes. */
  structures?(schema: string): (name: string) => Promise<TableStructure>;
  views(schema: string): Promise<View[]>;
  /** Without those that serve an identity column. */
  sequences(schema: string): Promise<Sequence[]>;
  routines(schema: string): Promise<Routine[]>;
  triggers(schema: string): Promise<Trigger[]>;
  types(schema: string): Promise<UserType[]>;
  identityPositions(schema: string): Promise<IdentityPosition[]>;
  peculiarities(schema: string): Promise<Peculiarity[]>;
  grantees(): Promise<Grantee[]>;
  grants(grantee: string): Promise<Grant[]>;
  /** The statements that make the object, each with its semicolon. Empty if there is no such object. */
  definition(object: ObjectName): Promise<string>;
}

/** Runs a query, and gives each value as `getString` spells it. */
export type CatalogQuery = (
  sql: string,
  parameters: readonly string[],
) => Promise<(string | null)[][]>;
