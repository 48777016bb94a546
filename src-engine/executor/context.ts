import type { Column, Table, View } from '../catalog/objects.ts';
import type { Routine, Trigger } from '../catalog/routines.ts';
import type { DatabaseInfo } from '../catalog/session-info.ts';
import type { Accumulator } from '../functions/definition.ts';
import type { PlanningContext } from '../planner/context.ts';
import type { StoreLayout, TableStore } from '../storage/store.ts';
import type { OpenRead } from '../storage/table-data.ts';
import type { TriggerEvent } from '../syntax/tree/procedural.ts';
import type { Row, Value } from '../types/value.ts';
import type { Sequence } from '../catalog/sequence.ts';
import type { ResultColumn } from './command.ts';

/** A row's change. `before` is null for an insert, and `after` for a delete. */
export interface RowChange {
  readonly before: Row | null;
  readonly after: Row | null;
}

/** A relation's triggers for one event, ready to run. A member is absent if none needs it. */
export interface TriggerSet {
  /** BEFORE row triggers. They may assign to the values of `after`. */
  readonly beforeRow?: (change: RowChange) => void;
  readonly insteadOf?: (change: RowChange) => void;
  readonly afterRows?: (changes: readonly RowChange[]) => void;
  /** Follows the AFTER row triggers of all tables. `count` rows have changed, perhaps none. */
  readonly afterStatement?: (count: number) => void;
}

export interface ReturnedTable {
  readonly columns: readonly ResultColumn[];
  readonly rows: readonly Row[];
}

/** What the run of a routine or a trigger leaves. */
export interface Outcome {
  /** Begins with the arguments, as they were last assigned. */
  readonly values: Row;
  /** A function's result; a table's is an array of rows. Undefined if no RETURN was reached. */
  readonly returned: Value | undefined;
  /** The cursors that a procedure opened, or the query that a function returned. */
  readonly tables: readonly ReturnedTable[];
  /** A statement found no row, and no handler dealt with that. */
  readonly foundNothing: boolean;
}

/** Runs the stored routines and triggers of one session. Bodies compile on first use. */
export interface RoutineRunner {
  /** Runs a body. A trigger's arguments are the values of the old row and then of the new one. */
  invoke(owner: Routine | Trigger, args: Row): Outcome;
  /** Arguments have the parameters' types. */
  callFunction(routine: Routine, args: Row): Value;
  callTableFunction(routine: Routine, args: Row): readonly Row[];
  startAggregate(routine: Routine): Accumulator;
  /** `columns` are those that an UPDATE assigns. */
  triggersOf(relation: Table | View, event: TriggerEvent, columns?: readonly Column[]): TriggerSet;
}

export interface DatabaseControl extends DatabaseInfo {
  readonly sessions: ReadonlySet<Context>;
  /** An empty store of the kind that `table.storage` asks for. */
  createStore(table: Pick<Table, 'schema' | 'name' | 'storage'>, layout: StoreLayout): TableStore;
  /** Notes that a sequence has moved, so that its position is saved with the next commit. */
  sequenceMoved(sequence: Sequence): void;
}

/** The session, as running statements see it. */
export interface Context extends PlanningContext {
  readonly database: DatabaseControl;
  readonly routines: RoutineRunner;
  /** This session's results that are still reading tables. */
  readonly openReads: Set<OpenRead>;
  /** Fails if the statement has been cancelled. Long loops call it now and then. */
  poll(): void;
  /** Fails the statement that is waiting for another transaction, if one is. */
  interrupt?: () => void;
  /** Begins a transaction if none is open. */
  begin(): void;
  commit(): void;
  rollback(): void;
  /** Drops this session's plans, after a change of its user, schema, variables or local tables. */
  forgetPlans(): void;
  /** Drops this session's rows of a temporary table. */
  forgetRows(table: Table): void;
  /** Rolls back and ends the session. */
  close(): void;
}
