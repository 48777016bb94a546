import type { Row } from '../types/value.ts';
import type { RowId } from './store.ts';
import type { ReadView, TableData } from './table-data.ts';
import type { TransactionManager } from './transaction-manager.ts';

export type Isolation = 'READ UNCOMMITTED' | 'READ COMMITTED' | 'REPEATABLE READ' | 'SERIALIZABLE';

/** The same thing done to `count` rows: see `idAt`. */
export interface Change {
  readonly kind: 'insert' | 'delete' | 'overwrite';
  readonly data: TableData;
  id: RowId;
  count: number;
  /** All the ids, of a store on disk, once they are not consecutive. */
  ids: RowId[] | null;
  /** The row before an overwrite. Its indexed columns are the same afterwards. */
  readonly before: Row | null;
}

const LONGEST_ID_LIST = 1 << 14;

export function idAt({ id, ids }: Change, offset: number): RowId {
  return ids ? ids[offset] : id + offset;
}

/**
 * Thrown when a statement needs what other transactions hold. The session undoes the statement,
 * waits for one of them to end, and runs it again.
 */
export class Blocked extends Error {
  holders: readonly Transaction[];
  /** Finds the holders anew, where that can be done without running the statement. */
  readonly findHolders: (() => Transaction[]) | undefined;
  /** Transactions that would begin meanwhile wait for this statement, so that its turn comes. */
  readonly holdsBackOthers: boolean;

  constructor(
    holders: readonly Transaction[],
    findHolders?: () => Transaction[],
    holdsBackOthers = false,
  ) {
    // Nobody reads its stack, which would cost more than most statements.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super('The statement must wait for another transaction');
    Error.stackTraceLimit = stackTraceLimit;
    this.holders = holders;
    this.findHolders = findHolders;
    this.holdsBackOthers = holdsBackOthers;
  }
}

/** A table, whose rows a change of definition may replace. */
export interface Lockable {
  readonly data: TableData;
}

/** One session's changes and locks. The object serves the session's transactions in turn. */
export class Transaction {
  readonly manager: TransactionManager;
  readonly undoesConflicts: boolean;
  active = false;
  /** It has begun for a statement that has needed no transaction so far. */
  isTentative = false;
  /** It has read tables without locking them. */
  readsUnlocked = false;
  isolation: Isolation = 'READ COMMITTED';
  readOnly = false;
  view: ReadView = { stamp: -Infinity, snapshot: Infinity };
  changes: Change[] = [];
  /** The number of rows changed so far: a mark that `undoTo` can return to. */
  size = 0;
  /** The sizes at which savepoints have been set, including some that are gone. */
  readonly marks = new Set<number>();
  readonly readLocks: TableData[] = [];
  readonly writeLocks: TableData[] = [];
  waitingFor: readonly Transaction[] = [];

  constructor(manager: TransactionManager) {
    this.manager = manager;
    this.undoesConflicts = manager.undoesConflicts;
  }

  /** Whether another session could notice this transaction. */
  get holdsAnything(): boolean {
    const locks = this.readLocks.length + this.writeLocks.length;
    return this.active && (locks > 0 || this.view.snapshot !== Infinity);
  }

  /** Throws `Blocked` if the transaction may not begin yet. */
  confirm(): void {
    if (!this.isTentative) return;
    this.manager.admit(this);
    this.isTentative = false;
  }

  /** Takes all the locks, or none. */
  lockAll(reads: readonly Lockable[], writes: readonly Lockable[]): void {
    this.confirm();
    const { manager } = this;
    const locksReads = manager.locksReads(this);
    if (manager.control !== 'MVCC') manager.requireAllFree(this, locksReads ? reads : [], writes);
    for (const { data } of writes) if (!this.writeLocks.includes(data)) this.writeLocks.push(data);
    if (locksReads) for (const { data } of reads) this.#keepRead(data);
    else if (reads.length > 0) this.readsUnlocked = true;
  }

  lockForRead(data: TableData): void {
    if (!data.owner || !this.manager.locksReads(this)) return;
    this.manager.requireFree(this, data, false);
    this.#keepRead(data);
  }

  /** Must precede changes to `data`. Under MVCC it keeps out only changes of definition. */
  lockForWrite(data: TableData): void {
    if (!data.owner || this.writeLocks.includes(data)) return;
    if (this.manager.control !== 'MVCC') this.manager.requireFree(this, data, true);
    this.writeLocks.push(data);
  }

  /** Gives up all but the first so many locks: a statement that waits holds none of its own. */
  keepLocks(reads: number, writes: number): void {
    this.readLocks.splice(reads);
    this.writeLocks.splice(writes);
  }

  insert(data: TableData, row: Row): RowId {
    data.finishReads();
    const id = data.store.insert(row);
    if (!this.#isAlone(data)) data.created.set(id, this.view.stamp);
    this.#record('insert', data, id);
    return id;
  }

  /** False if this transaction has deleted the row already. */
  delete(data: TableData, id: RowId): boolean {
    const stamp = data.deleted.get(id);
    if (stamp === this.view.stamp) return false;
    if (stamp < 0 && this.view.snapshot === Infinity) throw this.manager.blockedBy(stamp);
    if (stamp !== 0) this.manager.conflict(this, 'Another transaction changed the row first');
    data.finishReads();
    data.deleted.set(id, this.view.stamp);
    this.#record('delete', data, id);
    return true;
  }

  /** Whether rows may change in place, because nobody else can need their old values. */
  canOverwrite(data: TableData): boolean {
    return data.store.overwrite !== undefined && this.#isAlone(data);
  }

  /** `before` and `after` differ only in columns that no index holds. */
  overwrite(data: TableData, id: RowId, before: Row, after: Row): void {
    data.finishReads();
    for (let column = 0; column < after.length; column++) {
      if (!Object.is(before[column], after[column]))
        data.store.overwrite?.(id, column, after[column]);
    }
    this.changes.push({ kind: 'overwrite', data, id, count: 1, ids: null, before });
    this.size++;
  }

  /**
   * Whether one of the rows, which are the versions that have one key, will be there however this
   * transaction ends: now, or after going back to a savepoint.
   */
  alwaysKeepsOneOf(data: TableData, ids: readonly RowId[]): boolean {
    if (ids.every((id) => data.deleted.get(id) !== 0)) return false;
    if (this.marks.size === 0) return true;
    let [size, isGone] = [0, false];
    for (const change of this.changes) {
      for (let offset = 0; offset < change.count; offset++) {
        if (change.data === data && ids.includes(idAt(change, offset))) {
          isGone = change.kind === 'delete';
        }
        if (this.marks.has(++size) && isGone) return false;
      }
    }
    return true;
  }

  /** Takes back the changes made since `size` had the given value. */
  undoTo(size: number): void {
    while (this.size > size) {
      const change = this.changes[this.changes.length - 1];
      const { kind, data, before } = change;
      const id = idAt(change, --change.count);
      change.ids?.pop();
      data.finishReads();
      if (kind === 'delete') data.deleted.set(id, 0);
      else if (before) before.forEach((value, column) => data.store.overwrite?.(id, column, value));
      else {
        data.store.remove(id);
        data.created.set(id, 0);
      }
      if (change.count === 0) this.changes.pop();
      this.size--;
    }
  }

  #keepRead(data: TableData): void {
    const keeps = this.isolation === 'REPEATABLE READ' || this.isolation === 'SERIALIZABLE';
    if (keeps && !this.readLocks.includes(data)) this.readLocks.push(data);
  }

  #isAlone(data: TableData): boolean {
    return this.manager.control === 'LOCKS' || !data.owner;
  }

  #record(kind: Change['kind'], data: TableData, id: RowId): void {
    const last = this.changes.length > 0 ? this.changes[this.changes.length - 1] : null;
    const isAlike = last?.kind === kind && last.data === data;
    if (isAlike && !last.ids && last.id + last.count === id) last.count++;
    else if (isAlike && data.store.isOnDisk && last.count < LONGEST_ID_LIST) {
      last.ids ??= Array.from({ length: last.count }, (_, offset) => last.id + offset);
      last.count = last.ids.push(id);
    } else this.changes.push({ kind, data, id, count: 1, ids: null, before: null });
    this.size++;
  }
}
