import type { Isolation, Transaction } from '../storage/transaction.ts';
import type { Span } from '../types/errors.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';
import type { Catalog } from './catalog.ts';
import type { Schema, Table } from './objects.ts';
import type { Sequence } from './sequence.ts';

export interface SessionVariable {
  readonly type: SqlType;
  value: Value;
}

/** What a session's statements set, and later ones read. */
export interface SessionState {
  readonly id: number;
  readonly connectedAt: number;
  /** Who connected. `user` differs from it after SET SESSION AUTHORIZATION. */
  login: string;
  user: string;
  role: string | null;
  schema: Schema;
  autoCommit: boolean;
  /** The session's defaults. `nextModes` overrides them for one transaction. */
  isolation: Isolation;
  readOnly: boolean;
  nextModes: { isolation?: Isolation; readOnly?: boolean } | null;
  /** Seconds east of UTC at a moment. */
  zone: (epochSeconds: number) => number;
  ignoreCase: boolean;
  maxRows: number;
  /** Only reported: results are not held in memory to begin with. */
  resultMemoryRows?: number;
  /** The data statement that ran last, or is running. */
  running: { readonly source: string; readonly statement: Span } | null;
  lastIdentity: Value;
  lastSequenceValue: Value;
  lastRowCount: number;
  /** For CURRENT VALUE FOR. */
  readonly sequenceValues: Map<Sequence, Value>;
  readonly variables: Map<string, SessionVariable>;
  /** Made by DECLARE LOCAL TEMPORARY TABLE; named with the schema MODULE or SESSION. */
  readonly localTables: Map<string, Table>;
  /** Oldest first. `size` is the transaction's size when the savepoint was set. */
  savepoints: { readonly name: string; readonly size: number }[];
}

/** A session, as the catalog and its system tables see it. */
export interface SessionInfo {
  readonly catalog: Catalog;
  readonly state: SessionState;
  readonly transaction: Transaction;
  readonly database: DatabaseInfo;
}

export interface DatabaseInfo {
  readonly type: 'mem' | 'file' | 'res';
  /** The files' path without an ending, or the name of a `mem:` database. */
  readonly path: string;
  readonly readOnly: boolean;
  readonly filesReadOnly: boolean;
  readonly sessions: ReadonlySet<SessionInfo>;
  /** Of the `.data` file, once a CACHED table has used it. */
  readonly cacheInfo?: CacheInfo;
}

/** The sizes are in bytes. */
export interface CacheInfo {
  readonly file: string;
  readonly capacity: number;
  readonly cached: number;
  readonly lost: number;
  readonly end: number;
}
