/** What the editor's completion and the templates know of a database. */
import type { ForeignKey, TableName } from '../../api.ts';

export interface SpelledName {
  readonly name: string;
  /** As it is written in this database's SQL. */
  readonly spelled: string;
}

export interface NamedSchema extends SpelledName {
  readonly current: boolean;
  readonly system: boolean;
}

export interface NamedTable extends SpelledName {
  readonly kind: 'table' | 'view';
}

export interface NamedColumn extends SpelledName {
  readonly type: string;
  readonly isKey: boolean;
  readonly isGenerated: boolean;
}

export interface TableOutline {
  /** Without its schema. */
  readonly spelled: string;
  /** With its schema. */
  readonly qualified: string;
  readonly columns: readonly NamedColumn[];
  readonly foreignKeys: readonly ForeignKey[];
}

/** A table with a foreign key to another. */
export interface Reference {
  readonly from: TableName;
  readonly to: TableName;
}
