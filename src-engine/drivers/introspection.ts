/** The structure of a database, in the same terms for every driver. All of it is plain data. */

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

export interface TableColumn {
  readonly name: string;
  /** As it would be declared, such as `DECIMAL(10,2)`. */
  readonly type: string;
  readonly nullable: boolean;
  /** An SQL expression. */
  readonly defaultValue: string | null;
  /** Set when the database makes the values. */
  readonly generated: 'identity' | 'computed' | null;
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
}

export interface TableStructure {
  readonly columns: readonly TableColumn[];
  /** The primary key comes first. */
  readonly keys: readonly TableKey[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly indexes: readonly TableIndex[];
}

/** Each call reads one level only, so that a database of thousands of tables opens quickly. */
export interface Introspector {
  schemas(): Promise<SchemaSummary[]>;
  /** Ordered by name. */
  tables(schema: string): Promise<TableSummary[]>;
  /** A table that does not exist has no columns. */
  structure(table: TableName): Promise<TableStructure>;
}

/** Runs a query, and gives each value as `getString` spells it. */
export type CatalogQuery = (
  sql: string,
  parameters: readonly string[],
) => Promise<(string | null)[][]>;
