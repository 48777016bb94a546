// A plan as the code that carries it out sees it.
import type { Dialect } from '../../../drivers/dialect.ts';
import type {
  ColumnDefinition,
  ForeignKey,
  ObjectName,
  TableColumn,
  TableDefinition,
  TableName,
  TableStructure,
  TableSummary,
} from '../../../drivers/introspection.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import type { PlannedTable, Remarks, TableChoice } from '../options.ts';

export interface SourceColumn extends TableColumn {
  /** What its values are, where `sqlType` is only how they are read. */
  meaning: SqlType;
  sqlType: SqlType;
}

/** A table or a view of the source. */
export interface Relation {
  readonly label: string;
  readonly kind: 'table' | 'view';
  readonly from: TableName;
  readonly choice: Omit<TableChoice, 'name'>;
  readonly structure: Omit<TableStructure, 'columns'> & {
    readonly columns: readonly SourceColumn[];
  };
}

export interface Renamed extends Relation {
  readonly to: TableName;
  /** The target's names by the source's. */
  readonly columnNames: ReadonlyMap<string, string>;
}

export interface ColumnPlan {
  readonly source: SourceColumn;
  readonly target: ColumnDefinition & { readonly sqlType: SqlType };
}

export interface TablePlan extends Renamed {
  readonly action: PlannedTable['action'];
  readonly exists: boolean;
  readonly columns: readonly ColumnPlan[];
  /** The table as it will be in the end. */
  readonly definition: TableDefinition;
  /** The foreign keys of `definition` that the target has already. */
  readonly standingKeys: readonly ForeignKey[];
  /** The value that its identity column gives next, if that is known. */
  readonly nextIdentity: string | undefined;
}

/** Statements that stand or fall together. */
export interface Step {
  readonly object: string;
  readonly statements: readonly string[];
  /** Set when a refusal only means that the SQL is not portable. It says what is then left out. */
  readonly attempts?: string;
  /** The tables that must have arrived. */
  readonly needs?: readonly TableName[];
  /** What takes the statements back. */
  readonly undo?: readonly string[];
}

/** A table or a view that the target has already. */
export interface Standing extends TableSummary {
  readonly structure: TableStructure;
  readonly nextIdentity: string | undefined;
}

/** What the target gives up. */
export interface Replacement {
  /** In an order in which they can be dropped. */
  readonly relations: readonly Standing[];
  readonly sequences: readonly ObjectName[];
  /** A name like `wanted` that nothing old or new has. */
  readonly freeName: (schema: string, wanted: string) => string;
}

export interface Plan extends Remarks {
  readonly from: Dialect;
  readonly to: Dialect;
  /** Parents come before their children, as far as cycles let them. */
  readonly tables: readonly TablePlan[];
  readonly replacement?: Replacement;
  /** The statements that drop `replacement`. */
  readonly removals: readonly string[];
  readonly preparations: readonly Step[];
  readonly views: readonly Step[];
  readonly obstacles: readonly string[];
}

export function keyOf({ schema, name }: TableName): string {
  return JSON.stringify([schema, name]);
}

export function isSameName(a: TableName, b: TableName): boolean {
  return a.name === b.name && a.schema === b.schema;
}

export function hasSchemas({ name }: Dialect): boolean {
  return name === 'hsqldb' || name === 'postgres';
}
