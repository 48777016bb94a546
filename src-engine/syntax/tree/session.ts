import type { ObjectReference } from './definition.ts';
import type { Expression, Node } from './expression.ts';
import type { Identifier, QualifiedName } from './names.ts';
import type {
  CallStatement,
  DeclareCursor,
  DeclareVariables,
  GetDiagnostics,
  SetVariables,
} from './procedural.ts';
import type { Statement } from './statement.ts';

export type IsolationLevel =
  'READ UNCOMMITTED' | 'READ COMMITTED' | 'REPEATABLE READ' | 'SERIALIZABLE';

export interface TransactionModes {
  readonly isolation?: IsolationLevel;
  readonly readOnly?: boolean;
}

export type TransactionStatement =
  | Node<'start-transaction', TransactionModes>
  | Node<'set-transaction', TransactionModes & { local: boolean }>
  /** SET SESSION CHARACTERISTICS AS TRANSACTION ..., and 1.8's SET READONLY. */
  | Node<'set-session-characteristics', TransactionModes>
  | Node<'commit', { chain: boolean }>
  | Node<'rollback', { chain: boolean }>
  | Node<'savepoint', { name: Identifier }>
  | Node<'rollback-to-savepoint', { name: Identifier }>
  | Node<'release-savepoint', { name: Identifier }>
  | Node<'lock-tables', { locks: { table: QualifiedName; mode: 'READ' | 'WRITE' }[] }>
  | Node<'lock-catalog'>
  /** `names` is absent for ALL. */
  | Node<'set-constraints', { names?: QualifiedName[]; deferred: boolean }>
  /** SET AUTOCOMMIT AT n ROWS has `rows`. */
  | Node<'set-autocommit', { on: boolean; rows?: number }>;

/** A name that is written as an identifier comes as a text literal. */
export type SessionSetting =
  | Node<'set-schema', { value: Expression }>
  | Node<'set-catalog', { value: Expression }>
  | Node<'set-path', { value: Expression }>
  /** `value` is absent for NONE. */
  | Node<'set-role', { value?: Expression }>
  | Node<'set-session-authorization', { value: Expression }>
  /** `value` is absent for LOCAL. */
  | Node<'set-time-zone', { value?: Expression }>
  /** `value` is absent for NO COLLATION. */
  | Node<'set-collation', { value?: Expression }>
  | Node<'set-ignore-case', { on: boolean }>
  | Node<'set-max-rows', { rows: number }>
  | Node<'set-result-memory-rows', { rows: number }>
  | Node<'set-session-feature', { feature: string; on: boolean }>;

export type AlterSession = Node<
  'alter-session',
  {
    /** Absent for the own session's RESET. */
    session?: number;
    action:
      | 'CLOSE'
      | 'RELEASE'
      | 'END STATEMENT'
      | 'RESET ALL'
      | 'RESET RESULT SETS'
      | 'RESET TABLE DATA';
  }
>;

export type SessionStatement =
  | TransactionStatement
  | SessionSetting
  | AlterSession
  | DeclareVariables
  | DeclareCursor
  | SetVariables
  | GetDiagnostics
  | CallStatement
  /** CONNECT USER u [PASSWORD p]. The scripts of 1.7 and 1.8 leave the password out. */
  | Node<'connect', { user: Identifier; password?: string }>
  | Node<'disconnect'>
  | Node<'explain-plan', { statement: Statement }>
  | Node<'explain-references', { direction: 'TO' | 'FROM'; object: ObjectReference }>;
