import { fail } from '../types/errors.ts';
import type { TableData } from './table-data.ts';
import { Blocked, type Change, type Isolation, type Transaction, idAt } from './transaction.ts';

export type TransactionControl = 'LOCKS' | 'MVLOCKS' | 'MVCC';

interface Commit {
  readonly number: number;
  readonly changes: readonly Change[];
}

/** Begins and ends one database's transactions, and decides who waits for whom. */
export class TransactionManager {
  /** Changes only while no other transaction is open. */
  control: TransactionControl = 'LOCKS';
  undoesConflicts = true;
  readonly #active: Transaction[] = [];
  #lastStamp = 0;
  #lastCommit = 0;
  /** Commits that some open snapshot must not see, oldest first. */
  readonly #retained: Commit[] = [];
  readonly #waiting: Transaction[] = [];
  readonly #waiters: (() => void)[] = [];

  begin(transaction: Transaction, isolation: Isolation, readOnly: boolean): void {
    const repeatable = isolation === 'REPEATABLE READ' || isolation === 'SERIALIZABLE';
    const isVersioned = this.control === 'MVCC' || (this.control === 'MVLOCKS' && readOnly);
    const takesSnapshot = repeatable && isVersioned;
    transaction.active = true;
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

  /** Throws `Blocked` unless the database is as good as idle, apart from `transaction`. */
  requireAlone(transaction: Transaction | null): void {
    this.#waitFor(transaction, (other) => other.holdsAnything);
  }

  /** True when locks on tables show all that the open transactions depend on. */
  get reliesOnLocks(): boolean {
    return this.control !== 'MVCC' && this.#oldestSnapshot() === Infinity;
  }

  /** True when no transaction has uncommitted changes or needs old rows. */
  get isQuiet(): boolean {
    return !this.#active.some((other) => other.holdsAnything);
  }

  /** On 40001 the session undoes the whole transaction, and on 40501 only the statement. */
  conflict(what: string): never {
    return this.control === 'MVCC' && !this.undoesConflicts
      ? fail('40501', `${what}, so this statement was undone`)
      : fail('40001', `${what}, so this transaction was undone`);
  }

  blockedBy(stamp: number): Blocked {
    return new Blocked(this.#active.filter(({ view }) => view.stamp === stamp));
  }

  /** Resolves when it is worth trying again. Fails at once if waiting would be a deadlock. */
  async wait(transaction: Transaction, { holders }: Blocked): Promise<void> {
    const reached = new Set(holders);
    for (const holder of reached) for (const next of holder.waitingFor) reached.add(next);
    if (reached.has(transaction)) this.conflict('Two transactions were each waiting for the other');
    transaction.waitingFor = holders;
    this.#waiting.push(transaction);
    await new Promise<void>((resolve) => this.#waiters.push(resolve));
  }

  /** Lets every waiting statement try again, in the order in which they came. */
  wakeAll(): void {
    if (this.#waiters.length === 0) return;
    for (const transaction of this.#waiting.splice(0)) transaction.waitingFor = [];
    for (const resolve of this.#waiters.splice(0)) resolve();
  }

  #waitFor(transaction: Transaction | null, isInTheWay: (other: Transaction) => boolean): void {
    const findHolders = (): Transaction[] =>
      this.#active.filter((other) => other !== transaction && isInTheWay(other));
    const holders = findHolders();
    if (holders.length > 0) throw new Blocked(holders, findHolders);
  }

  #leave(transaction: Transaction): void {
    if (!transaction.active) return;
    const held = transaction.holdsAnything;
    transaction.active = false;
    this.#active[this.#active.indexOf(transaction)] = this.#active[this.#active.length - 1];
    this.#active.pop();
    if (!held) return;
    while (transaction.readLocks.length > 0) transaction.readLocks.pop();
    while (transaction.writeLocks.length > 0) transaction.writeLocks.pop();
    this.wakeAll();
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
