import type { KeyRequest, StatementResult } from '../executor/command.ts';
import { Blocked } from '../storage/transaction.ts';
import { expandJdbcEscapes } from '../syntax/jdbc-escapes.ts';
import { SqlError, fail } from '../types/errors.ts';
import type { Value } from '../types/value.ts';
import type { Database } from './database.ts';
import { parseFor } from './parsing.ts';
import { Prepared } from './prepared.ts';
import { SessionContext } from './session-context.ts';
import {
  commitAndGiveWay,
  locksItsTables,
  requireAlteredTableFree,
} from '../executor/ddl/locking.ts';
import { rehearse } from '../executor/ddl/rehearsal.ts';

const CACHED_STATEMENTS = 128;
const LONGEST_CACHED_TEXT = 16_384;
const CANCEL_CHECK_MILLISECONDS = 50;
/** These take their locks, and so confirm their transaction, when they start. */
const PLAIN_DATA = new Set(['query', 'insert', 'update', 'delete', 'merge']);
const NOTHING: StatementResult = {};

/** Runs statements for one user: transactions, waits, and the log. */
export class Session {
  readonly context: SessionContext;
  readonly #cache = new Map<string, Prepared[]>();
  #cacheVersion = 0;
  #cancelled = false;

  /** `user` has been authenticated. */
  constructor(database: Database, user: string) {
    this.context = new SessionContext(database, user);
    this.context.interrupt = () => this.cancel();
  }

  /** Parses the statements of `sql`. Each is compiled when it is first needed. */
  prepare(sql: string, generatedKeys: KeyRequest = false): Prepared[] {
    const { context } = this;
    this.requireOpen();
    if (this.#cacheVersion !== context.catalog.version) this.#cache.clear();
    this.#cacheVersion = context.catalog.version;
    const cached = generatedKeys ? undefined : this.#cache.get(sql);
    if (cached) {
      for (const { numbersTaken } of cached) context.catalog.lastSystemNumber += numbersTaken;
      return cached;
    }
    const source = expandJdbcEscapes(sql);
    const statements = parseFor(context, source).map(
      (parsed) => new Prepared(context, source, parsed, generatedKeys),
    );
    if (statements.length > 1 && context.rules.restrictExec) {
      fail('07502', 'The database takes one statement at a time', statements[1].statement);
    }
    if (statements.length > 1) compileLeading(statements);
    const worthKeeping = statements.every(({ effect }) => effect === 'data');
    if (worthKeeping && !generatedKeys && sql.length <= LONGEST_CACHED_TEXT) {
      if (this.#cache.size >= CACHED_STATEMENTS) this.#cache.clear();
      this.#cache.set(sql, statements);
    }
    return statements;
  }

  /** Answers at once, unless the statement must wait for another transaction. */
  run(prepared: Prepared, values: Value[]): StatementResult | Promise<StatementResult> {
    try {
      return this.runNow(prepared, values);
    } catch (error) {
      if (error instanceof Blocked) return this.#retry(prepared, values, error);
      throw error;
    }
  }

  /** Throws `Blocked` instead of waiting. */
  runNow(prepared: Prepared, values: Value[]): StatementResult {
    this.requireOpen();
    this.context.startStatement();
    try {
      const { effect } = prepared;
      if (effect === 'data') return this.#runData(prepared, values);
      const result =
        effect === 'definition' ? this.#define(prepared, values) : prepared.plan().run(values);
      this.#checkpointIfDue();
      return result ?? NOTHING;
    } catch (error) {
      throw describeFault(error, prepared);
    }
  }

  commit(): void {
    this.requireOpen();
    this.context.commit();
    this.#checkpointIfDue();
  }

  rollback(): void {
    this.requireOpen();
    this.context.rollback();
  }

  /** Ends the wait of a statement that is blocked. */
  cancel(): void {
    this.#cancelled = true;
    this.context.database.transactions.wakeAll();
  }

  close(): void {
    this.context.close();
  }

  requireOpen(): void {
    if (!this.context.closed) return;
    const why = this.context.database.closed ? ': the database was shut down' : '';
    fail('08003', `The connection is closed${why}`);
  }

  #runData(prepared: Prepared, values: Value[]): StatementResult {
    const { context } = this;
    const { transaction, state } = context;
    const { run } = prepared.plan();
    state.running = prepared;
    const isFirst = !transaction.active;
    const alone = state.autoCommit && isFirst;
    context.begin();
    transaction.isTentative = isFirst;
    const mark = transaction.size;
    const reads = transaction.readLocks.length;
    const writes = transaction.writeLocks.length;
    let result: StatementResult;
    try {
      const { kind } = prepared.statement;
      const isRefused = kind === 'truncate' && transaction.readOnly;
      if (!PLAIN_DATA.has(kind) && !isRefused) transaction.confirm();
      result = run(values) ?? NOTHING;
    } catch (error) {
      const waits = error instanceof Blocked;
      if (isFirst && (waits || transaction.isTentative)) transaction.manager.rollback(transaction);
      else if (alone || endsTransaction(error)) context.rollback();
      else transaction.undoTo(mark);
      if (waits) transaction.keepLocks(reads, writes);
      throw error;
    }
    state.lastRowCount = result.updateCount ?? 0;
    // In HSQLDB, SET MAXROWS lasts for one statement.
    state.maxRows = 0;
    // A query of no table begins no transaction.
    if (transaction.isTentative && transaction.size === 0)
      transaction.manager.rollback(transaction);
    else if (alone) {
      context.commit();
      this.#checkpointIfDue();
    }
    return result;
  }

  #define(prepared: Prepared, values: Value[]): StatementResult | void {
    const { context } = this;
    const { database, state } = context;
    if (database.readOnly || (state.nextModes?.readOnly ?? state.readOnly)) {
      fail('25006', `The ${database.readOnly ? 'database' : 'session'} is read-only`);
    }
    if (context.transaction.active) rehearse(context, prepared.statement, prepared.source);
    commitAndGiveWay(context);
    const { transactions } = database;
    if (transactions.control === 'MVCC' || !locksItsTables(prepared.statement)) {
      transactions.requireAlone(context.transaction);
    }
    transactions.requireNoUnlockedReaders(context.transaction);
    requireAlteredTableFree(context, prepared.statement);
    database.finishReads();
    const schema = state.schema.name;
    context.begin();
    try {
      const result = prepared.plan().run(values);
      const { start, end } = prepared.statement;
      const canLog = database.persistence.sideFiles?.canLogDefinition(context) ?? true;
      const log = canLog ? (result?.log ?? [prepared.source.slice(start, end)]) : 'checkpoint';
      if (log !== 'checkpoint') database.persistence.saveDefinitions(context, schema, log);
      context.commit();
      if (log === 'checkpoint') database.checkpoint('unlogged');
      return result;
    } catch (error) {
      context.rollback();
      throw error;
    } finally {
      context.catalog.version++;
    }
  }

  #checkpointIfDue(): void {
    const { database } = this.context;
    if (database.persistence.wantsCheckpoint && database.transactions.isQuiet && !database.closed) {
      database.checkpoint('due');
    }
  }

  async #retry(prepared: Prepared, values: Value[], first: Blocked): Promise<StatementResult> {
    const { context } = this;
    const { transactions } = context.database;
    const { cancelFlag } = context;
    const timer =
      cancelFlag &&
      setInterval(() => {
        if (Atomics.load(cancelFlag, 0) !== 0) this.cancel();
      }, CANCEL_CHECK_MILLISECONDS);
    this.#cancelled = false;
    try {
      for (let blocked = first; ;) {
        await transactions.wait(context.transaction, blocked).catch((deadlock: unknown) => {
          if (endsTransaction(deadlock)) context.rollback();
          throw deadlock;
        });
        if (this.#cancelled) fail('40502', 'The statement was cancelled');
        // Of many that wait for one table, all but the first find it taken again.
        blocked.holders = (!context.closed && blocked.findHolders?.()) || [];
        if (blocked.holders.length > 0) continue;
        try {
          return this.runNow(prepared, values);
        } catch (error) {
          if (!(error instanceof Blocked)) throw error;
          blocked = error;
        }
      }
    } finally {
      if (timer) clearInterval(timer);
    }
  }
}

/** As in HSQLDB, nothing runs if a later statement is faulty, unless a definition comes between. */
function compileLeading(statements: readonly Prepared[]): void {
  for (const prepared of statements) {
    if (!PLAIN_DATA.has(prepared.statement.kind)) return;
    prepared.plan();
  }
}

function endsTransaction(error: unknown): boolean {
  return error instanceof SqlError && error.sqlState === '40001';
}

/** Gives every fault a place, and turns the runtime's own limits into SQL errors. */
function describeFault(error: unknown, { statement }: Prepared): unknown {
  if (error instanceof SqlError) error.position ??= { start: statement.start, end: statement.end };
  if (!(error instanceof RangeError)) return error;
  return /call stack/.test(error.message)
    ? new SqlError('54001', 'The statement nests or recurses too deeply', statement)
    : new SqlError('S1001', `The statement needs too much memory (${error.message})`, statement);
}
