import { Catalog } from '../catalog/catalog.ts';
import type { Table } from '../catalog/objects.ts';
import type { Sequence } from '../catalog/sequence.ts';
import type { CacheInfo, DatabaseInfo } from '../catalog/session-info.ts';
import type { Context, DatabaseControl } from '../executor/context.ts';
import { MemoryStore } from '../storage/memory/memory-store.ts';
import type { StoreLayout, TableStore } from '../storage/store.ts';
import { type TransactionControl, TransactionManager } from '../storage/transaction-manager.ts';
import {
  type CheckpointReason,
  type Persistence,
  type ShutdownMode,
  UNSAVED,
} from './persistence.ts';

/** An open database: what its sessions share. */
export class Database implements DatabaseControl {
  readonly type: DatabaseInfo['type'];
  readonly path: string;
  readonly catalog = new Catalog();
  readonly transactions = new TransactionManager();
  readonly sessions = new Set<Context>();
  persistence: Persistence = UNSAVED;
  readOnly = false;
  filesReadOnly = false;
  isOfVersion1 = false;
  /** What was left out when the files were read. */
  warnings: readonly string[] = [];
  closed = false;
  /** Called after a session has ended, and after a shutdown. */
  onSessionEnd: (() => void) | undefined;
  readonly #movedSequences = new Set<Sequence>();
  #lastSessionId = 0;

  constructor(type: DatabaseInfo['type'], path: string) {
    this.type = type;
    this.path = path;
    this.catalog.settings.watch('hsqldb.tx_conflict_rollback', (value) => {
      this.transactions.undoesConflicts = value === true;
    });
    this.catalog.settings.watch('hsqldb.tx', (control) => {
      this.transactions.control = control as TransactionControl;
    });
  }

  get cacheInfo(): CacheInfo | undefined {
    return this.persistence.sideFiles?.cacheInfo;
  }

  nextSessionId(): number {
    return ++this.#lastSessionId;
  }

  createStore(table: Pick<Table, 'schema' | 'name' | 'storage'>, layout: StoreLayout): TableStore {
    if (table.storage === 'TEMPORARY') return new MemoryStore(layout);
    return this.persistence.createStore(table, layout);
  }

  sequenceMoved(sequence: Sequence): void {
    if (this.persistence !== UNSAVED) this.#movedSequences.add(sequence);
  }

  /** Saves a transaction that is about to commit. */
  save(session: Context): void {
    const sequences = this.#movedSequences;
    if (session.transaction.size === 0 && sequences.size === 0) return;
    this.persistence.saveCommit(session, sequences);
    if (sequences.size > 0) sequences.clear();
  }

  /** Completes every result that is still reading, before definitions or files change. */
  finishReads(): void {
    for (const session of this.sessions) for (const read of session.openReads) read.finish();
  }

  checkpoint(reason: CheckpointReason): void {
    if (reason === 'defrag') this.finishReads();
    this.persistence.checkpoint(reason);
  }

  /** Rolls back and ends every session, and releases the files. */
  shutDown(mode: ShutdownMode): void {
    if (this.closed) return;
    this.closed = true;
    try {
      for (const session of this.sessions) session.close();
      this.persistence.close(mode);
    } finally {
      this.onSessionEnd?.();
    }
  }
}
