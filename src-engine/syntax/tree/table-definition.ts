import type { Expression, Node } from './expression.ts';
import type { Identifier, QualifiedName, TypeName } from './names.ts';
import type { Query } from './query.ts';

export type TableStorage = 'MEMORY' | 'CACHED' | 'TEXT';
export type ReferentialAction = 'CASCADE' | 'SET NULL' | 'SET DEFAULT' | 'RESTRICT' | 'NO ACTION';

/** NO MINVALUE and NO MAXVALUE are null. RESTART without a value is null. */
export interface SequenceOptions {
  readonly type?: TypeName;
  readonly start?: bigint;
  readonly restart?: bigint | null;
  readonly increment?: bigint;
  readonly min?: bigint | null;
  readonly max?: bigint | null;
  readonly cycle?: boolean;
}

export interface IndexColumn {
  readonly name: Identifier;
  readonly descending: boolean;
  readonly nulls?: 'FIRST' | 'LAST';
}

interface Named {
  name?: QualifiedName;
}

/** The span of `condition` is the text to keep. */
export type CheckConstraint = Node<'check', Named & { condition: Expression }>;

export type ForeignKeyConstraint = Node<
  'foreign-key',
  Named & {
    columns: Identifier[];
    table: QualifiedName;
    /** Absent for the primary key. */
    referenced?: Identifier[];
    match: 'SIMPLE' | 'PARTIAL' | 'FULL';
    onDelete: ReferentialAction;
    onUpdate: ReferentialAction;
  }
>;

/** One written on a column has that column as its `columns`. */
export type Constraint =
  | Node<'primary-key', Named & { columns: Identifier[] }>
  | Node<'unique-key', Named & { columns: Identifier[] }>
  | Node<'not-null', Named & { column: Identifier }>
  | ForeignKeyConstraint
  | CheckConstraint;

export type Generation =
  /** Also IDENTITY, SERIAL and AUTO_INCREMENT. Any PRIMARY KEY that they imply is listed. */
  | { readonly kind: 'identity'; readonly always: boolean; readonly options: SequenceOptions }
  | { readonly kind: 'sequence'; readonly sequence: QualifiedName }
  | { readonly kind: 'expression'; readonly expression: Expression }
  | { readonly kind: 'row-start' | 'row-end' };

export type ColumnDefinition = Node<
  'column-definition',
  {
    name: Identifier;
    /** Absent only in `name GENERATED ALWAYS AS (expression)`. */
    type?: TypeName;
    default?: Expression;
    /** ON UPDATE CURRENT_TIMESTAMP. */
    onUpdate?: Expression;
    generation?: Generation;
    /** NULL was written, which matters to ALTER COLUMN. */
    nullable?: boolean;
    /** MySQL's ENUM is a VARCHAR with a check among these. */
    constraints: Constraint[];
    comment?: string;
  }
>;

/** PERIOD FOR name (from, to). The system's period is named SYSTEM_TIME. */
export type PeriodDefinition = Node<
  'period-definition',
  { name: Identifier; from: Identifier; to: Identifier }
>;

export type LikeClause = Node<
  'like-table',
  { table: QualifiedName; identity: boolean; defaults: boolean; generated: boolean }
>;

/** MySQL's KEY or INDEX among a table's columns. */
export type InlineIndex = Node<'inline-index', { name?: Identifier; columns: IndexColumn[] }>;

export type TableElement =
  ColumnDefinition | Constraint | PeriodDefinition | LikeClause | InlineIndex;

export type CreateTable = Node<
  'create-table',
  {
    name: QualifiedName;
    ifNotExists: boolean;
    /** Absent for the database's default. */
    storage?: TableStorage;
    /** GLOBAL for CREATE [GLOBAL] TEMP[ORARY] TABLE, LOCAL for DECLARE LOCAL TEMPORARY TABLE. */
    temporary?: 'GLOBAL' | 'LOCAL';
    onCommit?: 'DELETE' | 'PRESERVE';
    /** In the order written. Empty with `as`. */
    elements: TableElement[];
    as?: { columns?: Identifier[]; query: Query; withData: boolean };
    systemVersioning: boolean;
    comment?: string;
  }
>;

/** What follows ALTER TABLE t ALTER COLUMN c. */
export type ColumnAlteration =
  | Node<'rename', { to: Identifier }>
  | Node<'set-default', { value: Expression }>
  | Node<'drop-default'>
  /** SET NULL, DROP NOT NULL and SET NOT NULL. */
  | Node<'set-nullable', { nullable: boolean }>
  | Node<'set-type', { type: TypeName }>
  /** A whole new definition, under the same name. */
  | Node<'redefine', { column: ColumnDefinition }>
  /** RESTART WITH, SET INCREMENT BY, SET GENERATED ALWAYS and their kin. */
  | Node<'alter-identity', { options: SequenceOptions; always?: boolean }>
  /** GENERATED ... AS IDENTITY, on a column that keeps its type. */
  | Node<'add-identity', { options: SequenceOptions; always: boolean }>
  /** DROP GENERATED, DROP IDENTITY and DROP EXPRESSION. */
  | Node<'drop-generated', { what: 'GENERATED' | 'IDENTITY' | 'EXPRESSION' }>;

export type TableAlteration =
  | Node<'add-column', { column: ColumnDefinition; ifNotExists: boolean; before?: Identifier }>
  | Node<'add-constraint', { constraint: Constraint; ifNotExists: boolean }>
  | Node<'add-period', { period: PeriodDefinition; columns: ColumnDefinition[] }>
  | Node<'add-versioning'>
  | Node<'alter-column', { column: Identifier; change: ColumnAlteration }>
  | Node<'drop-column', { column: Identifier; ifExists: boolean; cascade: boolean }>
  | Node<'drop-constraint', { name: QualifiedName; ifExists: boolean; cascade: boolean }>
  | Node<'drop-primary-key', { cascade: boolean }>
  | Node<'drop-period', { name: Identifier; cascade: boolean }>
  | Node<'drop-versioning', { cascade: boolean }>;

/** ALTER TABLE ... RENAME TO is a `rename`. */
export type AlterTable = Node<'alter-table', { table: QualifiedName; action: TableAlteration }>;

export type TableSetting =
  | { readonly kind: 'read-only'; readonly readOnly: boolean }
  | { readonly kind: 'storage'; readonly storage: TableStorage }
  | { readonly kind: 'source'; readonly source: string; readonly descending: boolean }
  | { readonly kind: 'source-header'; readonly header: string }
  | { readonly kind: 'source-connected'; readonly connected: boolean }
  /** SET TABLE t INDEX '...', as the files hold it. */
  | { readonly kind: 'index-roots'; readonly roots: string }
  | { readonly kind: 'clustered'; readonly columns: Identifier[] }
  /** NEW SPACE has no number. */
  | { readonly kind: 'space'; readonly space?: number };

export type SetTable = Node<'set-table', { table: QualifiedName; setting: TableSetting }>;

export type Truncate = Node<
  'truncate',
  {
    target: 'TABLE' | 'SCHEMA';
    name: QualifiedName;
    restartIdentity: boolean;
    commit: boolean;
    noCheck: boolean;
    /** VERSIONING TO: only history before this moment goes. */
    versioningTo?: Expression;
  }
>;

export type CreateIndex = Node<
  'create-index',
  {
    name: QualifiedName;
    ifNotExists: boolean;
    unique: boolean;
    table: QualifiedName;
    columns: IndexColumn[];
  }
>;

export type AlterIndex = Node<'alter-index', { name: QualifiedName; columns: IndexColumn[] }>;

export type TableStatement =
  CreateTable | AlterTable | SetTable | Truncate | CreateIndex | AlterIndex;
