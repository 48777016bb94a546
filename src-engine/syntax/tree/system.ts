import type { Expression, Node } from './expression.ts';
import type { Identifier, QualifiedName } from './names.ts';
import type { RoutineBody } from './procedural.ts';

export type PropertyValue = string | number | boolean;

/**
 * Every SET DATABASE, SET FILES and SET PROPERTY form that carries one plain value, and their 1.8
 * spellings. `property` is HSQLDB's URL property where there is one: see syntax/properties.ts.
 */
export type SetProperty = Node<
  'set-property',
  {
    property: string;
    value: PropertyValue;
    /** Written as SET PROPERTY "name" value, which may name any property. */
    generic: boolean;
  }
>;

export type Backup = Node<
  'backup',
  {
    path: string;
    blocking: boolean;
    /** AS SCRIPT. */
    script: boolean;
    compressed: boolean;
    /** AS FILES. */
    files: boolean;
  }
>;

export type ExportScript = Node<
  'export-script',
  {
    scope: 'DATABASE' | 'STRUCTURE' | 'VERSIONING' | 'DATA' | 'TABLE';
    table?: QualifiedName;
    /** VERSIONING DATA FROM TIMESTAMP. */
    since?: Expression;
    columnNames: boolean;
    path: string;
  }
>;

export type ImportErrorMode = 'CONTINUE' | 'STOP' | 'CHECK';

export type SystemStatement =
  | SetProperty
  | Node<'set-database-collation', { name: QualifiedName; padSpace?: boolean }>
  | Node<'set-default-schema', { schema: Identifier }>
  /** `body` is absent for NONE. */
  | Node<'set-database-function', { role: 'PASSWORD CHECK' | 'AUTHENTICATION'; body?: RoutineBody }>
  | Node<'script', { path?: string }>
  | Node<'checkpoint', { defrag: boolean }>
  | Node<'shutdown', { mode?: 'IMMEDIATELY' | 'COMPACT' | 'SCRIPT' }>
  | Backup
  | ExportScript
  | Node<'import-script', { versioning: boolean; path: string; onError: ImportErrorMode }>
  /** PERFORM EXPORT DATA FROM TABLE t TO 'text source settings'. */
  | Node<'export-data', { table: QualifiedName; source: string }>
  | Node<'import-data', { table: QualifiedName; source: string; onError: ImportErrorMode }>
  /** PERFORM CHECK. `table` is absent for ALL. */
  | Node<'check-indexes', { table?: QualifiedName; fix: boolean }>;
