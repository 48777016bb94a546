// What a database keeps outside its script and log: CACHED rows, large objects and TEXT sources.
import type { Catalog } from '../catalog/catalog.ts';
import type { ScriptHooks } from '../catalog/script/definitions.ts';
import type { Table } from '../catalog/objects.ts';
import type { Context, DatabaseControl } from '../executor/context.ts';
import { MemoryStore } from '../storage/memory/memory-store.ts';
import type { Statement } from '../syntax/tree/statement.ts';
import { fail } from '../types/errors.ts';
import type { Cipher } from './cipher.ts';
import type { Widths } from './legacy/widths.ts';
import type { LobIds } from './script/literal-reader.ts';
import type { DamageListener, FileSource } from './source.ts';
import type { Survey } from './survey.ts';

export type CheckpointKind = 'NORMAL' | 'DEFRAG' | 'COMPACT' | 'SCRIPT';

export interface SideFilesHome {
  readonly catalog: Catalog;
  readonly source: FileSource;
  /** Null for a database that is being created. */
  readonly survey: Survey | null;
  /** The files' path without an ending. Null when not a byte may change. */
  readonly writableBase: string | null;
  readonly cipher: Cipher | null;
  /** The connection's. */
  readonly properties: ReadonlyMap<string, string>;
  /** For version 1: hears of values that exceed their columns' declared sizes. */
  readonly widths?: Widths;
  /** Whether every row is going to be read, to be written elsewhere. */
  readonly isForCopy?: boolean;
  /** While salvaging. */
  readonly onDamage?: DamageListener;
}

/** The methods are listed in the order of a database's life. */
export interface SideFiles {
  readonly lobs: LobIds;
  readonly createStore: DatabaseControl['createStore'];
  /** Sees each statement of the script and the log first. True if it has dealt with it. */
  load(statement: Statement, context: Context): boolean;
  /** The files have loaded, and may now be written. */
  start(): void;
  /** Whether it holds changes that only a checkpoint makes permanent. */
  readonly hasChanged: boolean;
  /** Precedes the logging of a commit. It may add to the transaction, as the LOB tables need. */
  prepareCommit(context: Context): void;
  /** False if the table's changes stay out of the log. */
  logsRows(table: Table): boolean;
  /** Makes the files match the script that is written next. True if it wrote NAME.data.new. */
  prepareCheckpoint(kind: CheckpointKind): boolean;
  /** The SET TABLE lines. A `whole` script stands alone: it has no index roots. */
  scriptHooks(whole: boolean): ScriptHooks;
  /** Whether a script holds the table's rows. */
  scriptsRows(table: Table, whole: boolean): boolean;
  /** NAME.backup is gone and the new files are in place; or, if not `done`, nothing changed. */
  endCheckpoint(kind: CheckpointKind, done: boolean): void;
  close(): void;
}

function refuse(what: string): never {
  return fail('0A501', `${what} cannot be read from or written to files`);
}

/** Keeps every table's rows in memory and in the script. It serves `mem:` databases. */
export const NO_SIDE_FILES: SideFiles = {
  lobs: { lobOf: () => refuse('Large objects'), idOf: () => refuse('Large objects') },
  createStore: (_table, layout) => new MemoryStore(layout),
  load: () => false,
  start(): void {},
  hasChanged: false,
  prepareCommit(): void {},
  logsRows: () => true,
  prepareCheckpoint: () => false,
  scriptHooks: () => ({}),
  scriptsRows: () => true,
  endCheckpoint(): void {},
  close(): void {},
};
