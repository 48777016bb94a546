// Keeps a writable file database: the log at each commit, and checkpoints.
import type { Table } from '../catalog/objects.ts';
import type { Sequence } from '../catalog/sequence.ts';
import type { Context } from '../executor/context.ts';
import type { AllSideFiles } from '../files/all-side-files.ts';
import {
  type Contents,
  draftCheckpoint,
  finishCheckpoint,
  removeDrafts,
} from '../files/checkpoint.ts';
import { attempt, messageOf } from '../files/io/disk.ts';
import type { LockFile } from '../files/lock-file.ts';
import { encryptLog } from '../files/log/encrypted-log.ts';
import { LogFile } from '../files/log/log-file.ts';
import { LogLines } from '../files/log/log-lines.ts';
import { type FileState, adoptState, writeState } from '../files/properties-file.ts';
import type { CheckpointKind } from '../files/side-files.ts';
import type { StoreLayout, TableStore } from '../storage/store.ts';
import { SqlError, fail } from '../types/errors.ts';
import type { Database } from './database.ts';
import type { CheckpointReason, Persistence, ShutdownMode } from './persistence.ts';

const MEGABYTE = 1 << 20;
/** Those that are open. When the process ends they are synced and unlocked. */
const open = new Set<Database>();

function closeAll(): void {
  for (const database of open) attempt(() => database.shutDown('IMMEDIATELY'));
}

export class FilePersistence implements Persistence {
  wantsCheckpoint = false;
  readonly sideFiles: AllSideFiles;
  /** The sessions whose commits are synced whatever the write delay. */
  readonly syncedSessions = new WeakSet<Context>();
  readonly #database: Database;
  readonly #contents: Contents;
  readonly #lines: LogLines;
  #lock: LockFile | null;
  #state: FileState;
  #log: LogFile | undefined;
  /** Whether a pause has closed a log that is to be continued. */
  #hasPausedLog = false;
  /** Whether anything has changed since the script was written. */
  #isAhead = false;
  /** Whether changes were left out of the log, which can then take no more. */
  #isLogBehind = false;
  /** The size of the log when a checkpoint last failed. The next try waits for as much again. */
  #excusedSize = 0;

  constructor(database: Database, contents: Contents, state: FileState, lock: LockFile | null) {
    const { catalog, sideFiles, cipher } = contents;
    this.#database = database;
    this.#contents = contents;
    this.#state = state;
    this.#lock = lock;
    this.sideFiles = sideFiles;
    this.#lines = new LogLines(catalog, sideFiles, (lines) =>
      this.#openLog().append(cipher ? encryptLog(lines, cipher) : lines),
    );
  }

  /** Finishes what a crash interrupted. `hadLog` says that a log was replayed. */
  start(hadLog: boolean): void {
    const { path } = this.#database;
    if (this.#state.modified.includes('new')) this.#state = finishCheckpoint(path, this.#state);
    else removeDrafts(path);
    this.sideFiles.start();
    if (hadLog) this.sideFiles.lobs.distrustCounts();
    if (hadLog || this.sideFiles.hasChanged) this.#replaceFiles('NORMAL');
    this.#register();
  }

  get hasLock(): boolean {
    return this.#lock !== null;
  }

  /** Whether a checkpoint has anything to do. */
  get hasChanged(): boolean {
    return this.#isAhead || this.sideFiles.hasChanged;
  }

  createStore(table: Pick<Table, 'schema' | 'name' | 'storage'>, layout: StoreLayout): TableStore {
    return this.sideFiles.createStore(table, layout);
  }

  saveCommit(session: Context, sequences: ReadonlySet<Sequence>): void {
    const delay = this.#delayFor(session);
    const { text } = this.sideFiles;
    try {
      this.sideFiles.prepareCommit(session);
      const write = (): void => this.#lines.commit(session.transaction.changes, sequences);
      this.#append(session, delay, write, () => text.publishCommit());
    } catch (error) {
      text.retractCommit();
      throw error;
    }
  }

  saveDefinitions(session: Context, schema: string, statements: readonly string[]): void {
    if (statements.length === 0) return;
    const { ignoreCase } = session.state;
    try {
      if (this.#isLogBehind && this.#isLogging) {
        this.wantsCheckpoint = true;
        return;
      }
      const write = (): void => this.#lines.definitions(schema, statements, ignoreCase);
      this.#append(session, this.#delayFor(session), write);
    } catch (error) {
      this.#abandon(error);
    }
  }

  checkpoint(reason: CheckpointReason): void {
    this.wantsCheckpoint = false;
    try {
      this.#replaceFiles(reason === 'defrag' ? 'DEFRAG' : 'NORMAL');
    } catch (error) {
      if (reason === 'unlogged') this.#abandon(error);
      if (reason !== 'due') throw error;
      // The commit that made it due is safe in the log, and must not be reported as failed.
      this.#excusedSize = this.#log?.size ?? 0;
    }
  }

  close(mode: ShutdownMode): void {
    try {
      if (mode === 'IMMEDIATELY') this.#log?.sync(0);
      else if (mode !== 'NORMAL' || this.hasChanged) this.#replaceFiles(mode);
    } catch (error) {
      attempt(() => this.#log?.sync(0));
      throw error;
    } finally {
      attempt(() => this.#closeLog());
      attempt(() => this.sideFiles.close());
      this.#letGo();
    }
  }

  /**
   * Syncs and closes the files, calls `whileLocked`, and frees the lock. False if that fails, or if
   * the log lacks something: then only `close` may follow.
   */
  pause(whileLocked: () => void): boolean {
    if (this.wantsCheckpoint || this.#isLogBehind || this.#log?.isInDoubt) return false;
    return attempt(() => {
      this.#log?.sync(0);
      this.sideFiles.pause();
      this.#hasPausedLog = this.#log !== undefined;
      this.#closeLog();
      whileLocked();
      this.#letGo();
    });
  }

  /** The files must be as `pause` left them. If it fails, the lock is still the caller's. */
  resume(lock: LockFile | null): void {
    if (this.#hasPausedLog) this.#log = LogFile.reopen(this.#database.path);
    this.#lock = lock;
    this.#register();
  }

  #register(): void {
    if (open.size === 0) process.on('exit', closeAll);
    open.add(this.#database);
  }

  #letGo(): void {
    const lock = this.#lock;
    this.#lock = null;
    if (open.delete(this.#database) && open.size === 0) process.off('exit', closeAll);
    lock?.release();
  }

  get #isLogging(): boolean {
    return this.#contents.catalog.settings.flag('hsqldb.log_data');
  }

  #delayFor(session: Context): number {
    const { settings } = this.#contents.catalog;
    return this.syncedSessions.has(session) ? 0 : settings.number('hsqldb.write_delay_millis');
  }

  /** Logs all that `write` produces, or none of it. If `publish` then fails, it is taken back. */
  #append(session: Context, delay: number, write: () => void, publish?: () => void): void {
    if (!this.#isLogging) {
      publish?.();
      this.#isAhead = this.#isLogBehind = true;
      this.wantsCheckpoint ||= this.syncedSessions.has(session);
      return;
    }
    if (this.#isLogBehind || this.#log?.isInDoubt) {
      fail(
        'S1000',
        'The log is incomplete, so nothing can be committed until a CHECKPOINT succeeds',
      );
    }
    const before = this.#log?.size ?? 0;
    try {
      write();
      if (this.#log && this.#log.size > before) this.#log.sync(delay);
      publish?.();
    } catch (error) {
      this.#lines.restart();
      if (!attempt(() => this.#log?.cutBack(before))) this.#abandon(error, '08007');
      throw error;
    }
    const limit = this.#contents.catalog.settings.number('hsqldb.log_size') * MEGABYTE;
    const isFull = limit > 0 && (this.#log?.size ?? 0) - this.#excusedSize > limit;
    this.#isAhead ||= this.#lines.hasGap;
    this.wantsCheckpoint ||= isFull || this.#lines.hasGap;
  }

  /** The files are marked as modified only once any stale log is gone. */
  #openLog(): LogFile {
    if (this.#log) return this.#log;
    const { path } = this.#database;
    const log = LogFile.begin(path);
    try {
      writeState(path, { ...this.#state, modified: 'yes' });
    } catch (error) {
      log.close();
      throw error;
    }
    this.#isAhead = true;
    return (this.#log = log);
  }

  #closeLog(): void {
    const log = this.#log;
    this.#log = undefined;
    this.#lines.restart();
    log?.close();
  }

  #replaceFiles(kind: CheckpointKind): void {
    const { path } = this.#database;
    const state = draftCheckpoint(path, this.#contents, kind);
    try {
      adoptState(path);
      this.#closeLog();
      this.#state = finishCheckpoint(path, state);
      this.sideFiles.endCheckpoint(kind, true);
    } catch (error) {
      this.#abandon(error);
    }
    this.#isAhead = this.#isLogBehind = this.#lines.hasGap = false;
    this.#excusedSize = 0;
  }

  /** Stops when memory and files may disagree. The files are sound, and the next open reads them. */
  #abandon(cause: unknown, sqlState = 'S1000'): never {
    const database = this.#database;
    if (database.closed || !open.has(database)) throw cause;
    attempt(() => database.shutDown('IMMEDIATELY'));
    const outcome = 'The database was closed. Every earlier commit is in its files';
    throw new SqlError(sqlState, `${messageOf(cause)}. ${outcome}`, undefined, { cause });
  }
}
