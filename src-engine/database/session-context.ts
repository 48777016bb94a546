import type { Catalog } from '../catalog/catalog.ts';
import type { Column, SchemaObject, StoredSql, Table } from '../catalog/objects.ts';
import { requirePrivilege, rowFiltersOf } from '../catalog/security/checks.ts';
import type { SessionState } from '../catalog/session-info.ts';
import { layoutOf } from '../catalog/table-layout.ts';
import type { Context, RoutineRunner } from '../executor/context.ts';
import { createRoutineRunner } from '../executor/routines/runner.ts';
import { requireMemory } from '../executor/runtime/memory.ts';
import type { SessionFacts } from '../functions/definition.ts';
import { MemoryStore } from '../storage/memory/memory-store.ts';
import { type OpenRead, TableData } from '../storage/table-data.ts';
import { Transaction } from '../storage/transaction.ts';
import type { PrivilegeAction } from '../syntax/tree/access.ts';
import type { SqlRules } from '../types/environment.ts';
import { fail } from '../types/errors.ts';
import type { Database } from './database.ts';
import { factsOf, initialState } from './session-state.ts';

/** A session's state and transaction, as its statements see them. */
export class SessionContext implements Context {
  readonly database: Database;
  readonly catalog: Catalog;
  readonly rules: Readonly<SqlRules>;
  readonly state: SessionState;
  readonly transaction: Transaction;
  readonly routines: RoutineRunner;
  readonly openReads = new Set<OpenRead>();
  /** Element 0 is set, perhaps by another thread, to cancel the running statement. */
  cancelFlag: Int32Array | null = null;
  /** Goes up when this session's plans are outdated by something other than the catalog. */
  version = 0;
  closed = false;
  interrupt?: () => void;
  /** Rows by table, with the table's own data when they were made: ALTER replaces that. */
  readonly #temporary = new Map<Table, { readonly rows: TableData; readonly of: TableData }>();
  #statementTime = 0;
  #statementCount = 0;

  constructor(database: Database, user: string) {
    this.database = database;
    this.catalog = database.catalog;
    this.rules = database.catalog.rules;
    this.state = initialState(database, user);
    this.transaction = new Transaction(database.transactions);
    this.routines = createRoutineRunner(this);
    database.sessions.add(this);
  }

  startStatement(): void {
    this.#statementTime = 0;
    this.#statementCount++;
  }

  statementTime(): number {
    return (this.#statementTime ||= Date.now() * 1000);
  }

  zoneOffset(epochSeconds: number): number {
    return this.state.zone(epochSeconds);
  }

  facts(): SessionFacts {
    return factsOf(this, this.#statementCount);
  }

  authorize(action: PrivilegeAction, object: SchemaObject, columns?: readonly Column[]): void {
    requirePrivilege(this, action, object, columns);
  }

  rowFilters(action: PrivilegeAction, table: Table): readonly StoredSql[] | null {
    return rowFiltersOf(this, action, table);
  }

  dataOf(table: Table): TableData {
    if (table.storage !== 'TEMPORARY') return table.data;
    const known = this.#temporary.get(table);
    if (known?.of === table.data && known.rows.store.indexes.length === table.indexes.length) {
      return known.rows;
    }
    const rows = new TableData(new MemoryStore(layoutOf(table, this.rules)), null);
    if (known?.of === table.data) {
      for (const row of known.rows.rows(this.transaction.view)) rows.store.insert(row);
    }
    this.#temporary.set(table, { rows, of: table.data });
    return rows;
  }

  forgetRows(table: Table): void {
    this.#temporary.delete(table);
  }

  forgetPlans(): void {
    this.version++;
  }

  poll(): void {
    requireMemory();
    if (this.cancelFlag && Atomics.load(this.cancelFlag, 0) !== 0) {
      fail('40502', 'The statement was cancelled');
    }
  }

  begin(): void {
    if (this.transaction.active) return;
    const { nextModes, isolation, readOnly } = this.state;
    this.database.transactions.begin(
      this.transaction,
      nextModes?.isolation ?? isolation,
      (nextModes?.readOnly ?? readOnly) || this.database.readOnly,
    );
  }

  commit(): void {
    try {
      this.database.save(this);
    } catch (error) {
      this.rollback();
      throw error;
    }
    this.database.transactions.commit(this.transaction);
    this.#ended();
  }

  rollback(): void {
    this.database.transactions.rollback(this.transaction);
    this.#ended();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    for (const read of this.openReads) read.abandon();
    this.rollback();
    this.#temporary.clear();
    this.database.sessions.delete(this);
    this.database.transactions.wakeAll();
    if (!this.database.closed) this.database.onSessionEnd?.();
  }

  #ended(): void {
    this.state.nextModes = null;
    if (this.state.savepoints.length > 0) this.state.savepoints = [];
    if (this.#temporary.size === 0) return;
    for (const table of this.#temporary.keys()) {
      if (table.onCommit !== 'PRESERVE') this.#temporary.delete(table);
    }
  }
}
