import type { Table } from '../catalog/objects.ts';
import type { Sequence } from '../catalog/sequence.ts';
import type { Context } from '../executor/context.ts';
import type { AllSideFiles } from '../files/all-side-files.ts';
import { MemoryStore } from '../storage/memory/memory-store.ts';
import type { StoreLayout, TableStore } from '../storage/store.ts';

export type ShutdownMode = 'NORMAL' | 'IMMEDIATELY' | 'COMPACT' | 'SCRIPT';
/** `due` follows `wantsCheckpoint`. `unlogged` saves a change that the log could not take. */
export type CheckpointReason = 'asked' | 'defrag' | 'due' | 'unlogged';

/** Where a database keeps what is committed. A call that fails must have saved nothing. */
export interface Persistence {
  readonly sideFiles?: AllSideFiles;
  createStore(table: Pick<Table, 'schema' | 'name' | 'storage'>, layout: StoreLayout): TableStore;
  /** Saves `session.transaction.changes`, which are about to commit, and the sequences' positions. */
  saveCommit(session: Context, sequences: ReadonlySet<Sequence>): void;
  /** Saves definitions that have just taken effect, and were run in `schema`. */
  saveDefinitions(session: Context, schema: string, statements: readonly string[]): void;
  /** True when a checkpoint should be taken as soon as the database is idle. */
  readonly wantsCheckpoint: boolean;
  /** Called only while no transaction has changes. */
  checkpoint(reason: CheckpointReason): void;
  /** Called after every session has ended. Releases the files, even if it fails. */
  close(mode: ShutdownMode): void;
}

/** For `mem:` databases, and for any database while its files are being read. */
export const UNSAVED: Persistence = {
  createStore: (_table, layout) => new MemoryStore(layout),
  saveCommit(): void {},
  saveDefinitions(): void {},
  wantsCheckpoint: false,
  checkpoint(): void {},
  close(): void {},
};
