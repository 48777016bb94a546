/** Designing tables, granting rights, and comparing schemas. */
import type {
  ColumnDefinition,
  DialectName,
  ObjectName,
  Sequence,
  TableDefinition,
  TableName,
  TableStructure,
} from '../../api.ts';

/** One line of the tree that is neither a table nor part of one. */
export interface SchemaObject extends ObjectName {
  readonly detail: string;
}

export interface DesignedColumn extends ColumnDefinition {
  /** The column's present name, or for a new column anything that no column is called. */
  readonly id: string;
}

/** A table as the designer holds it. Its keys and indexes name columns by their ids. */
export interface Design extends TableDefinition {
  readonly name: string;
  readonly columns: readonly DesignedColumn[];
}

export interface DesignRequest {
  readonly schema: string;
  /** The table as it was when the designing began. Null for a new one. */
  readonly base: { readonly name: string; readonly structure: TableStructure } | null;
  readonly design: Design;
}

export interface Alteration {
  /** The table afterwards. */
  readonly table: TableName;
  readonly statements: readonly string[];
  /** The columns whose values will be lost. */
  readonly dropped: readonly string[];
}

export type AccessChange =
  | { readonly kind: 'create-user'; readonly name: string; readonly password: string }
  | { readonly kind: 'create-role'; readonly name: string }
  | { readonly kind: 'set-password'; readonly name: string; readonly password: string }
  | { readonly kind: 'drop'; readonly name: string; readonly isRole: boolean }
  /** `privilege` and `object` are as in a `Grant`. */
  | {
      readonly kind: 'grant' | 'revoke';
      readonly name: string;
      readonly privilege: string;
      readonly object: string;
      readonly grantable: boolean;
    };

export interface Property {
  readonly group: string;
  readonly name: string;
  readonly value: string;
}

export interface DefinedObject extends ObjectName {
  /** With its semicolon. */
  readonly definition: string;
  /** Tells overloads apart. */
  readonly signature?: string;
}

export interface SchemaSnapshot {
  readonly dialect: DialectName;
  readonly schema: string;
  readonly tables: readonly { readonly name: string; readonly structure: TableStructure }[];
  readonly sequences: readonly Sequence[];
  /** Views, routines, triggers and types. */
  readonly objects: readonly DefinedObject[];
}

export interface Difference {
  readonly kind: ObjectName['kind'];
  readonly name: string;
  readonly change: 'added' | 'changed' | 'removed';
  readonly details: readonly { readonly change: Difference['change']; readonly text: string }[];
}

export interface Migration {
  readonly differences: readonly Difference[];
  readonly script: string;
  /** What the script loses, and what it leaves undone. */
  readonly warnings: readonly string[];
}
