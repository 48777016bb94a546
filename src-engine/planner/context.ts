import type { Column, Relation, SchemaObject, StoredSql, Table } from '../catalog/objects.ts';
import type { SessionInfo } from '../catalog/session-info.ts';
import type { FunctionEnvironment } from '../functions/definition.ts';
import type { TableData } from '../storage/table-data.ts';
import type { PrivilegeAction } from '../syntax/tree/access.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Recorder } from './recorder.ts';

/** The session, as the planner sees it. */
export interface PlanningContext extends SessionInfo, FunctionEnvironment {
  /** The rows that this session sees as the table's. */
  dataOf(table: Table): TableData;
  /**
   * Fails with 42501 unless the session's user may do `action`. With `columns` a right on each of
   * them is enough, and with an empty list a right on any column.
   */
  authorize(action: PrivilegeAction, object: SchemaObject, columns?: readonly Column[]): void;
  /** The conditions of which a row must meet one for the user to touch it; null for all rows. */
  rowFilters(action: PrivilegeAction, table: Table): readonly StoredSql[] | null;
}

/** A value that compiled code reads from the array that it is run with. */
export interface Variable {
  readonly slot: number;
  readonly type: SqlType;
}

/** What lies around a statement or an expression that is being compiled. */
export interface Surroundings {
  /**
   * Receives the types of `?` parameters, whose numbers are their slots. Without it, parameters
   * are refused.
   */
  readonly parameters?: SqlType[];
  /** Resolves a name that is no column: a routine's variable, or a column of a trigger's row. */
  readonly findVariable?: (parts: readonly string[]) => Variable | undefined;
  /** Resolves a table's name before the catalog does: a table variable or a transition table. */
  readonly findRelation?: (name: string) => Relation | undefined;
  /** The table whose row is the array of values, for a check or a generated column. */
  readonly row?: Table;
  /** What VALUE means, in a domain's check. */
  readonly domainValue?: Variable;
  /** Rights were checked when this SQL was stored, and are not checked again. */
  readonly trusted?: boolean;
  /** Views whose own WHERE is left out, because a LOCAL CHECK OPTION does not reach it. */
  readonly unfiltered?: ReadonlySet<Relation>;
  /** Notes what the SQL refers to, so that it can be stored. */
  readonly recorder?: Recorder;
}
