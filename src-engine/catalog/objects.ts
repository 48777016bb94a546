import type { TableData } from '../storage/table-data.ts';
import type { ReferentialAction, TableStorage } from '../syntax/tree/table-definition.ts';
import type { TriggerEvent } from '../syntax/tree/procedural.ts';
import type { Collation, SqlType } from '../types/sql-type.ts';
import type { Row, Value } from '../types/value.ts';
import type { Routine, Trigger } from './routines.ts';
import type { Sequence } from './sequence.ts';
import type { SessionInfo } from './session-info.ts';

// Objects keep their identity through ALTER and RENAME: they are changed in place.

export interface Schema {
  readonly kind: 'schema';
  name: string;
  /** A user or a role. */
  owner: string;
  readonly relations: Map<string, Relation>;
  readonly sequences: Map<string, Sequence>;
  readonly types: Map<string, UserType>;
  /** Overloads by name. */
  readonly routines: Map<string, Routine[]>;
  readonly synonyms: Map<string, Synonym>;
  readonly collations: Map<string, NamedCollation>;
  readonly characterSets: Map<string, CharacterSet>;
  /** The table or domain that holds each constraint, by the constraint's name. */
  readonly constraintHolders: Map<string, Table | UserType>;
  /** The table of each index that CREATE INDEX made, by the index's name. */
  readonly indexHolders: Map<string, Table>;
}

export interface InSchema<Kind extends string> {
  readonly kind: Kind;
  schema: Schema;
  name: string;
  /** It was declared in quotes, and is spelled so even where it needs none. */
  quoted?: boolean;
  comment?: string;
}

export type Relation = Table | View | ComputedTable;

export type SchemaObject =
  Relation | Sequence | UserType | Routine | Trigger | Synonym | NamedCollation | CharacterSet;

export interface Reference {
  readonly object: SchemaObject;
  readonly column?: Column;
  /** How the SQL changes the relation's rows, if it does. */
  events?: readonly TriggerEvent[];
}

/** SQL that is kept as text, with the names of objects in full, and what it depends on. */
export interface StoredSql {
  readonly text: string;
  readonly references: readonly Reference[];
}

export type Generation =
  | { readonly kind: 'identity'; always: boolean; readonly sequence: Sequence }
  | { readonly kind: 'sequence'; readonly sequence: Sequence }
  | { readonly kind: 'expression'; readonly expression: StoredSql }
  | { readonly kind: 'row-start' | 'row-end' };

export interface Column {
  name: string;
  quoted?: boolean;
  type: SqlType;
  /** False under a NOT NULL constraint or a primary key. This flag is what is enforced. */
  nullable: boolean;
  default?: StoredSql;
  onUpdate?: StoredSql;
  generation?: Generation;
  /** Its default and checks apply to the column. */
  domain?: UserType;
  comment?: string;
}

export interface Index {
  name: string;
  columns: Column[];
  unique: boolean;
}

export interface KeyConstraint {
  readonly kind: 'primary-key' | 'unique';
  name: string;
  columns: Column[];
  index: Index;
}

export interface ForeignKey {
  readonly kind: 'foreign-key';
  name: string;
  table: Table;
  /** In the order of `key.columns`. */
  columns: Column[];
  /** An index of `table` that begins with `columns`. */
  index: Index;
  parent: Table;
  key: KeyConstraint;
  match: 'SIMPLE' | 'PARTIAL' | 'FULL';
  onDelete: ReferentialAction;
  onUpdate: ReferentialAction;
  /** The parent is younger or in another schema, so a script adds this key after all tables. */
  forward?: boolean;
}

export interface Check {
  readonly kind: 'check';
  name: string;
  condition: StoredSql;
}

export interface NotNull {
  readonly kind: 'not-null';
  name: string;
  column: Column;
}

export type Constraint = KeyConstraint | ForeignKey | Check | NotNull;

export interface Period {
  name: string;
  from: Column;
  to: Column;
}

/** What SET TABLE ... SOURCE gave a TEXT table. */
export interface TextSource {
  text: string;
  readonly descending: boolean;
  /** Whether the table's rows may change. */
  writable: boolean;
  /** Absent while the table is disconnected, and so empty. */
  connected?: {
    readonly path: string;
    readonly encoding: string;
    /** Of other fields, of VARCHAR and of LONGVARCHAR. */
    readonly separators: readonly string[];
    readonly hasHeader: boolean;
    readonly isQuoted: boolean;
    readonly quotesAll: boolean;
  };
}

export interface Table extends InSchema<'table'> {
  /** Each session has its own rows of a TEMPORARY table. */
  storage: TableStorage | 'TEMPORARY';
  columns: Column[];
  /** As in the store: the first is the primary key's, without columns when there is none. */
  indexes: Index[];
  constraints: Constraint[];
  /** The foreign keys, of any table, whose parent this is. */
  referencedBy: ForeignKey[];
  triggers: Trigger[];
  /** Reach it through the session's `dataOf`, which knows of temporary rows. */
  data: TableData;
  readOnly: boolean;
  /** Grows with each table made: the order of a schema's tables. */
  serial?: number;
  /** The index by which a defragmentation orders the rows. */
  clustered?: Index;
  /** The number of the table space that HSQLDB gives a CACHED table's rows. */
  space?: number;
  onCommit?: 'DELETE' | 'PRESERVE';
  systemPeriod?: Period;
  applicationPeriod?: Period;
  /** The past rows of a system-versioned table. */
  history?: TableData;
  source?: TextSource;
}

export interface View extends InSchema<'view'> {
  columns: Column[];
  query: StoredSql;
  checkOption?: 'CASCADED' | 'LOCAL';
  /** Which changes reach a table through the view, without triggers. */
  allows?: 'update' | 'insert and update';
  triggers: Trigger[];
}

/** A table that is worked out when it is read: a system table, or a trigger's transition table. */
export interface ComputedTable extends InSchema<'computed'> {
  columns: Column[];
  /** `hints` are values that the reader wants, by column name. Other rows may still come. */
  rows(session: SessionInfo, hints?: ReadonlyMap<string, Value>): readonly Row[];
}

export interface UserType extends InSchema<'domain' | 'distinct-type'> {
  type: SqlType;
  default?: StoredSql;
  checks: Check[];
}

export interface Synonym extends InSchema<'synonym'> {
  target: { readonly schema: string; readonly name: string };
}

export interface NamedCollation extends InSchema<'collation'> {
  collation: Collation;
  /** A built-in one's name, or one that a user made. */
  source: string | NamedCollation;
  characterSet: string | CharacterSet;
}

export interface CharacterSet extends InSchema<'character-set'> {
  /** A built-in one's name, or one that a user made. */
  source: string | CharacterSet;
}
