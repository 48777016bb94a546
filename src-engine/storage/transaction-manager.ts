import { fail } from '../types/errors.ts';
import type { TableData } from './table-data.ts';
import {
  Blocked,
  type Change,
  type Isolation,
  type Lockable,
  type Transaction,
  idAt,
} from './transaction.ts';

export type TransactionControl = 'LOCKS' | 'MVLOCKS' | 'MVCC';

interface Commit {
  readonly number: number;
  readonly changes: readonly Change[];
}

/** Begins and ends one database's transactions, and decides who waits for whom. */
export class TransactionManager {
  /** Changes only while no other transaction is open. */
  control: TransactionControl = 'LOCKS';
  /** For the sessions that begin from now on. */
  undoesConflicts = true;
  readonly #active: Transaction[] = [];
  #lastStamp = 0;
  #lastCommit = 0;
  /** Commits that some open snapshot must not see, oldest first. */
  readonly #retained: Commit[] = [];
  readonly #waiting: Transaction[] = [];
  /** The first of those whose statement holds back new transactions. */
  #nextAlone: Transaction | undefined;
  readonly #waiters: (() => void)[] = [];

  begin(transaction: Transaction, isolation: Isolation, readOnly: boolean): void {
    const repeatable = isolation === 'REPEATABLE READ' || isolation === 'SERIALIZABLE';
    const isVersioned = this.control === 'MVCC' || (this.control === 'MVLOCKS' && readOnly);
    const takesSnapshot = repeatable && isVersioned;
    transaction.active = true;
    transaction.isTentative = transaction.readsUnlocked = false;
    transaction.isolation = isolation;
    transaction.readOnly = readOnly;
    transaction.view = {
      stamp: --this.#lastStamp,
      snapshot: takesSnapshot ? this.#lastCommit : Infinity,
    };
    this.#active.push(transaction);
  }

  commit(transaction: Transaction): void {
    const { changes } = transaction;
    this.#leave(transaction);
    if (changes.length > 0) {
      const number = ++this.#lastCommit;
      if (this.#oldestSnapshot() >= number) settle(changes);
      else this.#retain({ number, changes });
      transaction.changes = [];
      transaction.size = 0;
    }
    this.#tidy(changes);
  }

  rollback(transaction: Transaction): void {
    const changes = [...transaction.changes];
    transaction.undoTo(0);
    this.#leave(transaction);
    this.#tidy(changes);
  }

  locksReads({ readOnly }: Transaction): boolean {
    return this.control === 'LOCKS' || (this.control === 'MVLOCKS' && !readOnly);
  }

  /** Throws `Blocked` if another transaction's lock on `data` is in the way. */
  requireFree(transaction: Transaction, data: TableData, writing: boolean): void {
    if (this.#active.length === 1 && this.#active[0] === transaction) return;
    this.#waitFor(
      transaction,
      (other) => other.writeLocks.includes(data) || (writing && other.readLocks.includes(data)),
    );
  }

  /** As `requireFree`, for several tables. The statement waits for the holders of all of them. */
  requireAllFree(
    transaction: Transaction,
    reads: readonly Lockable[],
    writes: readonly Lockable[],
  ): void {
    if (this.#active.length === 1 && this.#active[0] === transaction) return;
    this.#waitFor(
      transaction,
      ({ readLocks, writeLocks }) =>
        writeLocks.length + readLocks.length > 0 &&
        (reads.some(({ data }) => writeLocks.includes(data)) ||
          writes.some(({ data }) => writeLocks.includes(data) || readLocks.includes(data))),
    );
  }

  /**
   * Throws `Blocked` unless the database is as good as idle, apart from `transaction`. With
   * `wholly`, even a transaction that holds nothing must end first.
   */
  requireAlone(transaction: Transaction | null, wholly = this.control === 'MVCC'): void {
    this.#waitFor(transaction, (other) => wholly || other.holdsAnything, this.control === 'MVCC');
  }

  /** Throws `Blocked` while a statement is waiting to have the database to itself. */
  admit(transaction: Transaction): void {
    const next = this.#nextAlone;
    if (next && next !== transaction) throw new Blocked([next]);
  }

  /** Throws `Blocked` while others read without locks, as read-only transactions do under MVLOCKS. */
  requireNoUnlockedReaders(transaction: Transaction): void {
    this.#waitFor(transaction, (other) => other.readsUnlocked);
  }

  /** Throws `Blocked` while some snapshot needs the table's old rows. */
  requireSettled(transaction: Transaction, data: TableData): void {
    const last = this.#retained.findLast(({ changes }) =>
      changes.some((change) => change.data === data),
    );
    if (last) this.#waitFor(transaction, ({ view }) => view.snapshot < last.number);
  }

  /** True when no transaction has uncommitted changes or needs old rows. */
  get isQuiet(): boolean {
    return !this.#active.some((other) => other.holdsAnything);
  }

  /** On 40001 the session undoes the whole transaction, and on 40501 only the statement. */
  conflict({ undoesConflicts }: Transaction, what: string): never {
    return this.control === 'MVCC' && !undoesConflicts
      ? fail('40501', `${what}, so this statement was undone`)
      : fail('40001', `${what}, so this transaction was undone`);
  }

  blockedBy(stamp: number): Blocked {
    return new Blocked(this.#active.filter(({ view }) => view.stamp === stamp));
  }

  /** Resolves when it is worth trying again. Fails at once if waiting would be a deadlock. */
  async wait(transaction: Transaction, { holders, holdsBackOthers }: Blocked): Promise<void> {
    // It only gives way to those that have just been woken.
    if (holders.length === 0) return await Promise.resolve();
    if (closesCircle(transaction, holders))
      this.conflict(transaction, 'Two transactions were each waiting for the other');
    transaction.waitingFor = holders;
    this.#waiting.push(transaction);
    if (holdsBackOthers) this.#nextAlone ??= transaction;
    await new Promise<void>((resolve) => this.#waiters.push(resolve));
  }

  isAwaited(transaction: Transaction): boolean {
    for (const { waitingFor } of this.#waiting) if (waitingFor.includes(transaction)) return true;
    return false;
  }

  /** Lets every waiting statement try again, in the order in which they came. */
  wakeAll(): void {
    if (this.#waiters.length === 0) return;
    this.#nextAlone = undefined;
    for (const transaction of this.#waiting.splice(0)) transaction.waitingFor = [];
    for (const resolve of this.#waiters.splice(0)) resolve();
  }

  #waitFor(
    transaction: Transaction | null,
    isInTheWay: (other: Transaction) => boolean,
    holdsBackOthers = false,
  ): void {
    const findHolders = (): Transaction[] =>
      this.#active.filter((other) => other !== transaction && isInTheWay(other));
    const holders = findHolders();
    if (holders.length > 0) throw new Blocked(holders, findHolders, holdsBackOthers);
  }

  #leave(transaction: Transaction): void {
    if (!transaction.active) return;
    if (transaction.marks.size > 0) transaction.marks.clear();
    transaction.active = false;
    this.#active[this.#active.indexOf(transaction)] = this.#active[this.#active.length - 1];
    this.#active.pop();
    while (transaction.readLocks.length > 0) transaction.readLocks.pop();
    while (transaction.writeLocks.length > 0) transaction.writeLocks.pop();
    if (this.isAwaited(transaction)) this.wakeAll();
  }

  #oldestSnapshot(): number {
    let oldest = Infinity;
    for (const { view } of this.#active) oldest = Math.min(oldest, view.snapshot);
    return oldest;
  }

  #retain(commit: Commit): void {
    for (const change of commit.changes) {
      const { kind, data, count } = change;
      if (kind === 'overwrite') continue;
      data.finishReads();
      const stamps = kind === 'insert' ? data.created : data.deleted;
      for (let offset = 0; offset < count; offset++)
        stamps.set(idAt(change, offset), commit.number);
    }
    this.#retained.push(commit);
  }

  #tidy(changes: readonly Change[]): void {
    while (this.#retained.length > 0 && this.#retained[0].number <= this.#oldestSnapshot()) {
      settle(this.#retained[0].changes);
      this.#retained.shift();
    }
    for (const { data } of changes) if (data.openReads.size === 0) this.#compact(data);
  }

  #compact(data: TableData): void {
    const newIdOf = data.store.compact?.();
    if (!newIdOf) return;
    data.created = data.created.moved(newIdOf);
    data.deleted = data.deleted.moved(newIdOf);
    // Compaction keeps the order of rows, and a run has no removed row, so runs stay consecutive.
    for (const { changes } of [...this.#active, ...this.#retained]) {
      for (const change of changes) if (change.data === data) change.id = newIdOf(change.id);
    }
  }
}

function closesCircle(transaction: Transaction, holders: readonly Transaction[]): boolean {
  if (holders.every(({ waitingFor }) => waitingFor.length === 0)) return false;
  const reached = new Set(holders);
  for (const holder of reached) for (const next of holder.waitingFor) reached.add(next);
  return reached.has(transaction);
}

/** Makes committed changes plain facts, once no reader needs the state before them. */
function settle(changes: readonly Change[]): void {
  for (const change of changes) {
    const { kind, data, count } = change;
    if (kind === 'overwrite' || !data.hasVersions) continue;
    data.finishReads();
    for (let offset = 0; offset < count; offset++) {
      const row = idAt(change, offset);
      data.created.set(row, 0);
      if (kind === 'insert') continue;
      data.deleted.set(row, 0);
      data.store.remove(row);
    }
  }
}
