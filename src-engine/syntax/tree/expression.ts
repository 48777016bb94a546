import type { Span } from '../../types/errors.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Identifier, QualifiedName, TypeName } from './names.ts';
import type { Query, SortKey } from './query.ts';

/** A node of the syntax tree. Nodes are immutable. */
export type Node<Kind extends string, Fields = unknown> = Span & {
  readonly kind: Kind;
} & Readonly<Fields>;

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '||';
export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=';
export type PeriodOperator =
  | 'OVERLAPS'
  | 'EQUALS'
  | 'CONTAINS'
  | 'PRECEDES'
  | 'SUCCEEDS'
  | 'IMMEDIATELY PRECEDES'
  | 'IMMEDIATELY SUCCEEDS';

/** NULL has the type UNKNOWN. A minus sign before a number is part of the literal. */
export type Literal = Node<'literal', { type: SqlType; value: Value }>;
/** One to four parts. It may name a column, a variable or a routine's parameter. */
export type ColumnReference = Node<'column', { parts: Identifier[] }>;
export type Keyword = Node<'keyword', { word: string }>;

/**
 * A built-in function or a routine. The words of a special syntax stand among the arguments, in
 * their places: EXTRACT(YEAR FROM d) has YEAR, FROM and d. CURRENT_DATE and its kin have none.
 */
export type Call = Node<'call', { name: QualifiedName; args: (Expression | Keyword)[] }>;

/** A built-in aggregate, or a user's one that is written with DISTINCT, ALL or FILTER. */
export type AggregateCall = Node<
  'aggregate',
  {
    name: QualifiedName;
    /** Empty for COUNT(*). */
    args: Expression[];
    distinct: boolean;
    orderBy?: SortKey[];
    separator?: string;
    /** Of a JSON aggregate: 'NULL ON NULL', 'WITH UNIQUE KEYS' and their kin. */
    options?: string[];
    filter?: Expression;
  }
>;

/** Negated forms (NOT IN, IS NOT TRUE, NOT LIKE ...) are wrapped in `not`, except IS NOT NULL. */
export type Expression =
  | Literal
  | ColumnReference
  | Call
  | AggregateCall
  /** Numbered from 0 within its statement. */
  | Node<'parameter', { index: number }>
  | Node<'default'>
  /** VALUE, in a domain's constraint. */
  | Node<'domain-value'>
  | Node<'negate', { operand: Expression }>
  | Node<'arithmetic', { operator: ArithmeticOperator; left: Expression; right: Expression }>
  | Node<'comparison', { operator: ComparisonOperator; left: Expression; right: Expression }>
  | Node<'and', { operands: Expression[] }>
  | Node<'or', { operands: Expression[] }>
  | Node<'not', { operand: Expression }>
  | Node<'is-null', { operand: Expression; negated: boolean }>
  /** IS TRUE, IS FALSE, and IS UNKNOWN as null. */
  | Node<'is-truth', { operand: Expression; truth: boolean | null }>
  | Node<'is-distinct', { left: Expression; right: Expression }>
  | Node<'between', { operand: Expression; low: Expression; high: Expression; symmetric: boolean }>
  | Node<'like', { operand: Expression; pattern: Expression; escape?: Expression }>
  | Node<'in-list', { operand: Expression; items: Expression[] }>
  /** Also IN (query) and IN (UNNEST(a)), as = ANY. */
  | Node<
      'quantified',
      { operator: ComparisonOperator; quantifier: 'ANY' | 'ALL'; operand: Expression; query: Query }
    >
  | Node<'exists', { query: Query }>
  | Node<'unique', { query: Query }>
  | Node<
      'match',
      { operand: Expression; unique: boolean; mode: 'SIMPLE' | 'PARTIAL' | 'FULL'; query: Query }
    >
  /** Each side is a `row` of two (with or without PERIOD), a period's name, or a point in time. */
  | Node<'period', { operator: PeriodOperator; left: Expression; right: Expression }>
  | Node<'subquery', { query: Query }>
  | Node<'row', { items: Expression[] }>
  /** In a simple CASE each `when` is a full predicate, and all share the operand's node. */
  | Node<'case', { branches: { when: Expression; result: Expression }[]; otherwise?: Expression }>
  /** Also CONVERT(x, type). JSON's RETURNING is `strict`: it refuses text that it would cut. */
  | Node<'cast', { operand: Expression; type: TypeName; strict?: boolean }>
  | Node<'collate', { operand: Expression; collation: QualifiedName }>
  /** AT TIME ZONE, or AT LOCAL without a zone. */
  | Node<'at-zone', { operand: Expression; zone?: Expression }>
  /** `n DAY`, and `(a - b) DAY TO SECOND`. */
  | Node<'interval', { operand: Expression; type: SqlType }>
  | Node<'array', { items: Expression[] }>
  | Node<'array-query', { query: Query }>
  | Node<'element', { array: Expression; index: Expression }>
  | Node<'sequence-value', { sequence: QualifiedName; which: 'NEXT' | 'CURRENT' }>
  /** ROWNUM() and ROW_NUMBER() OVER(). */
  | Node<'row-number'>
  | Node<'grouping', { args: Expression[] }>;
