import type { ColumnReference, Expression, Node } from './expression.ts';
import type { QualifiedName } from './names.ts';
import type { NamedTable, Query, Slice, TableReference } from './query.ts';

/** `a = x`, `a[i] = x`, or `(a, b) = row`, where the value is a `row` or a `subquery`. */
export interface Assignment {
  readonly targets: { readonly column: ColumnReference; readonly index?: Expression }[];
  readonly value: Expression;
}

/** FOR PORTION OF period FROM a TO b. */
export interface Portion {
  readonly period: QualifiedName;
  readonly from: Expression;
  readonly to: Expression;
}

export type Overriding = 'SYSTEM' | 'USER';

export type Insert = Node<
  'insert',
  {
    table: QualifiedName;
    columns?: ColumnReference[];
    /** The offset at which a list of columns stands, or could. */
    columnsAt?: number;
    overriding?: Overriding;
    /** Absent for DEFAULT VALUES. */
    source?: Query;
    /** MySQL's INSERT IGNORE, REPLACE and ON DUPLICATE KEY UPDATE. */
    onDuplicate?: 'ignore' | 'replace' | Assignment[];
  }
>;

interface Searched {
  table: NamedTable;
  portion?: Portion;
  where?: Expression;
  slice?: Slice;
}

export type Update = Node<'update', Searched & { assignments: Assignment[] }>;
export type Delete = Node<'delete', Searched>;

export type MergeAction = { readonly condition?: Expression } & (
  | { readonly kind: 'update'; readonly assignments: Assignment[] }
  | { readonly kind: 'delete' }
  | {
      readonly kind: 'insert';
      readonly columns?: ColumnReference[];
      readonly columnsAt: number;
      readonly overriding?: Overriding;
      readonly values: Expression[];
    }
);

export type Merge = Node<
  'merge',
  { table: NamedTable; source: TableReference; on: Expression; actions: MergeAction[] }
>;

export type Change = Insert | Update | Delete | Merge;
