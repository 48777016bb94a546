/** A table's rows: choosing them, changing them, and following their keys. */
import type { Cell, TableName } from '../../api.ts';

export type Operator =
  '=' | '<>' | '<' | '<=' | '>' | '>=' | 'contains' | 'starts with' | 'is null' | 'is not null';

export interface Filter {
  readonly column: string;
  readonly operator: Operator;
  /** As the grid spells it. */
  readonly value: string;
}

export interface SortKey {
  readonly column: string;
  readonly descending: boolean;
}

export interface RowChoice {
  readonly table: TableName;
  readonly filters: readonly Filter[];
  /** A condition in SQL, or nothing. */
  readonly where: string;
  readonly sort: readonly SortKey[];
}

export interface ColumnValue {
  readonly column: string;
  readonly value: string | null;
}

export interface RowChange {
  readonly kind: 'insert' | 'update' | 'delete';
  /** The row as it was read. Empty for a new one. */
  readonly before: readonly { readonly column: string; readonly value: Cell }[];
  /** A column that a new row leaves out takes its default. */
  readonly after: readonly ColumnValue[];
}

export type Applied =
  | { readonly kind: 'applied'; readonly committed: boolean }
  /** Nothing was changed. `change` is the place of the one that could not be made. */
  | { readonly kind: 'refused'; readonly change: number; readonly message: string };

/** A column of a result that holds a column of the table that is edited. */
export interface EditedColumn {
  readonly name: string;
  readonly writable: boolean;
  readonly nullable: boolean;
  /** The database fills it in a new row. */
  readonly hasDefault: boolean;
  readonly isIdentity: boolean;
}

export interface EditTarget {
  readonly table: TableName;
  /** In step with the result's columns. */
  readonly columns: readonly (EditedColumn | null)[];
  /** The places of the columns that tell rows apart. All of them, for a table without a key. */
  readonly key: readonly number[];
  /** False for a join, whose rows are not the table's. */
  readonly ownsRows: boolean;
}

/** A foreign key, seen from a result that holds one of its ends. */
export interface Link {
  readonly direction: 'parent' | 'children';
  /** Places in the result. */
  readonly from: readonly number[];
  readonly table: TableName;
  readonly columns: readonly string[];
}

export interface RowSource {
  readonly target: EditTarget | null;
  /** Why there is no target. */
  readonly reason: string;
  /** The places of the columns of primary keys. */
  readonly primary: readonly number[];
  readonly links: readonly Link[];
}
