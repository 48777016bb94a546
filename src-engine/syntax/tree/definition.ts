import type { Expression, Node } from './expression.ts';
import type { Identifier, QualifiedName, TypeName } from './names.ts';
import type { Query } from './query.ts';
import type { Statement } from './statement.ts';
import type { CheckConstraint, SequenceOptions, TableStatement } from './table-definition.ts';

export type RoutineType = 'FUNCTION' | 'PROCEDURE' | 'ROUTINE';

export type ObjectType =
  | RoutineType
  | 'CATALOG'
  | 'SCHEMA'
  | 'TABLE'
  | 'VIEW'
  | 'COLUMN'
  | 'INDEX'
  | 'CONSTRAINT'
  | 'SEQUENCE'
  | 'DOMAIN'
  | 'TYPE'
  | 'COLLATION'
  | 'CHARACTER SET'
  | 'SYNONYM'
  | 'TRIGGER'
  | 'ASSERTION'
  | 'USER'
  | 'ROLE';

export interface ObjectReference {
  readonly type: ObjectType;
  /** For a COLUMN, its table. */
  readonly name: QualifiedName;
  readonly column?: Identifier;
  /** Of a routine: `name` is its specific name. */
  readonly specific?: boolean;
  /** Of a routine: the parameter types that pick one overload. */
  readonly signature?: TypeName[];
}

export type CreateSchema = Node<
  'create-schema',
  {
    /** The owner's name, when only AUTHORIZATION is written. */
    name: QualifiedName;
    ifNotExists: boolean;
    owner?: Identifier;
    characterSet?: QualifiedName;
    /** The CREATE and GRANT statements that follow without a semicolon. */
    elements: Statement[];
  }
>;

interface View {
  name: QualifiedName;
  columns?: Identifier[];
  /** Its span is the text to keep. */
  query: Query;
  checkOption?: 'CASCADED' | 'LOCAL';
}

export type CreateView = Node<'create-view', View & { ifNotExists: boolean; orReplace: boolean }>;
export type AlterView = Node<'alter-view', View>;

export type CreateSequence = Node<
  'create-sequence',
  { name: QualifiedName; ifNotExists: boolean; options: SequenceOptions }
>;
export type AlterSequence = Node<
  'alter-sequence',
  { name: QualifiedName; options: SequenceOptions }
>;

export type CreateDomain = Node<
  'create-domain',
  {
    name: QualifiedName;
    ifNotExists: boolean;
    type: TypeName;
    default?: Expression;
    constraints: CheckConstraint[];
  }
>;

export type DomainAlteration =
  | Node<'set-default', { value: Expression }>
  | Node<'drop-default'>
  | Node<'add-constraint', { constraint: CheckConstraint }>
  | Node<'drop-constraint', { name: QualifiedName }>;

export type AlterDomain = Node<'alter-domain', { name: QualifiedName; action: DomainAlteration }>;

export type CreateType = Node<
  'create-type',
  { name: QualifiedName; ifNotExists: boolean; orReplace: boolean; type: TypeName }
>;

export type CreateCollation = Node<
  'create-collation',
  { name: QualifiedName; characterSet: QualifiedName; source: QualifiedName; padSpace?: boolean }
>;

export type CreateCharacterSet = Node<
  'create-character-set',
  { name: QualifiedName; source: QualifiedName; collation?: QualifiedName }
>;

export type CreateSynonym = Node<
  'create-synonym',
  { name: QualifiedName; orReplace: boolean; target: QualifiedName }
>;

/** CREATE ALIAS name FOR "java.method", of 1.8 and before. */
export type CreateAlias = Node<'create-alias', { name: QualifiedName; method: string }>;

/** Every DROP, of users and roles too. */
export type Drop = Node<'drop', { object: ObjectReference; ifExists: boolean; cascade: boolean }>;

/** Every ALTER ... RENAME TO but a column's. */
export type Rename = Node<
  'rename',
  { object: ObjectReference; ifExists?: boolean; to: QualifiedName }
>;

export type Comment = Node<'comment', { object: ObjectReference; text: string }>;

/** ALTER CONSTRAINT name INDEX ADD (columns). */
export type AlterConstraint = Node<
  'alter-constraint',
  { name: QualifiedName; columns: Identifier[] }
>;

export type Definition =
  | TableStatement
  | CreateSchema
  | CreateView
  | AlterView
  | CreateSequence
  | AlterSequence
  | CreateDomain
  | AlterDomain
  | CreateType
  | CreateCollation
  | CreateCharacterSet
  | CreateSynonym
  | CreateAlias
  | AlterConstraint
  | Drop
  | Rename
  | Comment;
