import type { Span } from '../../types/errors.ts';
import type { ColumnReference, Expression, Node } from './expression.ts';
import type { Identifier, QualifiedName } from './names.ts';

export interface SortKey {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nulls?: 'FIRST' | 'LAST';
}

/** Every spelling of a limit: TOP, LIMIT, OFFSET and FETCH. */
export interface Slice {
  readonly offset?: Expression;
  readonly count?: Expression;
  /** The rows that a count of 0 gives. FETCH takes no such count. */
  readonly zeroMeans?: 'all' | 'none';
}

export interface CommonTable {
  readonly name: Identifier;
  readonly columns?: Identifier[];
  readonly query: Query;
}

export type Query = Node<
  'query',
  {
    with?: { recursive: boolean; tables: CommonTable[] };
    body: QueryBody;
    orderBy?: SortKey[];
    slice?: Slice;
    /** FOR UPDATE, on a whole statement or a cursor. */
    forUpdate?: boolean;
  }
>;

/** `TABLE t` is a select of `*`. A query in brackets is a `Query` again. */
export type QueryBody = Select | SetOperation | Values | Query;

export type Select = Node<
  'select',
  {
    distinct: boolean;
    items: SelectItem[];
    /** SELECT ... INTO, in a routine or for session variables. */
    into?: ColumnReference[];
    /** For each of `into`, the index if it is an array's element. */
    intoIndexes?: (Expression | undefined)[];
    /** Empty only in the syntax modes that need no FROM. */
    from: TableReference[];
    where?: Expression;
    groupBy?: { distinct: boolean; elements: GroupingElement[] };
    having?: Expression;
  }
>;

export type SetOperation = Node<
  'set-operation',
  {
    operator: 'UNION' | 'EXCEPT' | 'INTERSECT';
    all: boolean;
    /** Empty for CORRESPONDING without BY. */
    corresponding?: Identifier[];
    left: QueryBody;
    right: QueryBody;
  }
>;

export type Values = Node<'values', { rows: Expression[][] }>;

export type SelectItem =
  | Node<'all-columns', { qualifier: Identifier[] }>
  | Node<'item', { expression: Expression; alias?: Identifier }>;

/** A plain key is a `keys` of one; `()` is a `keys` of none. */
export type GroupingElement =
  | { readonly kind: 'keys'; readonly keys: Expression[] }
  | { readonly kind: 'rollup' | 'cube' | 'sets'; readonly elements: GroupingElement[] };

export interface Alias {
  readonly name: Identifier;
  readonly columns?: Identifier[];
}

/** FOR SYSTEM_TIME ... */
export interface SystemTime extends Span {
  readonly form: 'AS OF' | 'BETWEEN' | 'FROM';
  readonly from: Expression;
  readonly to?: Expression;
}

export type NamedTable = Node<
  'table',
  { name: QualifiedName; alias?: Alias; systemTime?: SystemTime }
>;

export type Join = Node<
  'join',
  {
    type: 'CROSS' | 'INNER' | 'LEFT' | 'RIGHT' | 'FULL' | 'UNION';
    left: TableReference;
    right: TableReference;
    natural: boolean;
    on?: Expression;
    using?: Identifier[];
  }
>;

export type TableReference =
  | NamedTable
  | Join
  | Node<'derived', { query: Query; lateral: boolean; alias?: Alias }>
  | Node<'unnest', { arrays: Expression[]; ordinality: boolean; alias?: Alias }>
  /** TABLE(f(x)) or TABLE(array). */
  | Node<'table-function', { expression: Expression; alias?: Alias }>;
