/** The calls that the host makes to a database's worker thread. */
import type { RcSettings } from '../../../src-engine/client/rc-file.ts';
import type { SqlType } from '../../../src-engine/types/sql-type.ts';
import type { ConnectionSummary, Failure, ResultSummary, StatementRecord } from '../api.ts';

/** The SQLSTATE of a refusal to open older files that would be changed. The message is their version. */
export const NEEDS_UPGRADE = 'HD001';

export type SessionFacts = Pick<
  ConnectionSummary,
  'dialect' | 'isLegacy' | 'readOnly' | 'files' | 'warnings'
>;
export type TransactionState = Pick<ConnectionSummary, 'autoCommit' | 'inTransaction'>;

export interface OpenRequest {
  /** It names HSQLDB's files. */
  readonly isFile: boolean;
  readonly readOnly: boolean;
  readonly upgrade: boolean;
  readonly settings: RcSettings;
  readonly properties: Readonly<Record<string, string>>;
  readonly cancelFlag: Int32Array;
}

export interface TaskCall {
  readonly name: string;
  readonly request: unknown;
  readonly cancelFlag: Int32Array;
}

export interface ScriptRequest {
  readonly sql: string;
  /** For each statement, in order. */
  readonly parameters: readonly (readonly (string | null)[])[];
}

export const KEPT_RECORDS = 500;

/** Consecutive rows of a result, encoded here so that the host's thread only stores them. */
export interface Page {
  readonly rowCount: number;
  /** `Cell[][]` as JSON in UTF-8. */
  readonly rows: Uint8Array;
  /** The whole of each `LongValue`, in UTF-16LE. Rows count from the start of the page. */
  readonly longValues: readonly { row: number; column: number; bytes: Uint8Array }[];
  /** The length of each column's longest value. */
  readonly lengths: readonly number[];
  readonly last: boolean;
}

/** What a script did in one short turn of the worker. */
export interface Step {
  readonly statementCount: number;
  readonly completed: number;
  readonly rowsChanged: number;
  /** Set with the first page of a result. */
  readonly head?: Pick<ResultSummary, 'span' | 'columns'>;
  /** Those of the columns of `head`. */
  readonly types?: readonly SqlType[];
  /** Rows of statement number `completed`. */
  readonly page?: Page;
  /** The last of the statements that answered in this turn. */
  readonly log: readonly StatementRecord[];
  readonly failure?: Failure;
  readonly finished: boolean;
  /** True once any statement may have changed the schema. */
  readonly schemaChanged: boolean;
  /** True once the script has shut the database down. */
  readonly shutDown: boolean;
}

export interface WorkerApi {
  open(sessionId: string, request: OpenRequest): Promise<SessionFacts>;
  close(sessionId: string): Promise<void>;
  cancel(sessionId: string): Promise<void>;
  /** Fails if the connection no longer works. */
  probe(sessionId: string): Promise<void>;
  perform(sessionId: string, request: TaskCall): Promise<unknown>;
  startScript(sessionId: string, scriptId: string, script: ScriptRequest): Promise<void>;
  advanceScript(sessionId: string, scriptId: string): Promise<Step>;
  endScript(scriptId: string): Promise<void>;
}

/** What a worker tells the host. */
export interface WorkerEvents {
  progressed(sessionId: string, news: unknown): void;
  transactionIs(sessionId: string, state: TransactionState): void;
  mayUpgrade(sessionId: string): Promise<boolean>;
}
