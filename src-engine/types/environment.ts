import type { Collation } from './sql-type.ts';

/** The database's `sql.*` properties, which change what statements mean. */
export interface SqlRules {
  collation: Collation;
  enforceNames: boolean;
  regularNames: boolean;
  enforceReferences: boolean;
  enforceSize: boolean;
  enforceTypes: boolean;
  enforceTdcDelete: boolean;
  enforceTdcUpdate: boolean;
  restrictExec: boolean;
  /** Text literals are CHARACTER, not VARCHAR. */
  charLiteral: boolean;
  concatNulls: boolean;
  uniqueNulls: boolean;
  convertTruncate: boolean;
  truncateTrailing: boolean;
  avgScale: number;
  maxRecursive: number;
  /** Dividing a DOUBLE by zero is an error. */
  doubleNan: boolean;
  nullsFirst: boolean;
  nullsOrder: boolean;
  ignoreCase: boolean;
  longvarIsLob: boolean;
  lowerCaseIdentifiers: boolean;
  systemIndexNames: boolean;
  translateIntervalTypes: boolean;
  syntaxDb2: boolean;
  syntaxMss: boolean;
  syntaxMys: boolean;
  syntaxOra: boolean;
  syntaxPgs: boolean;
}

export const DEFAULT_COLLATION: Collation = { name: 'SQL_TEXT', ignoreCase: false, padSpace: true };

export const DEFAULT_RULES: Readonly<SqlRules> = {
  collation: DEFAULT_COLLATION,
  enforceNames: false,
  regularNames: true,
  enforceReferences: false,
  enforceSize: true,
  enforceTypes: false,
  enforceTdcDelete: true,
  enforceTdcUpdate: true,
  restrictExec: false,
  charLiteral: true,
  concatNulls: true,
  uniqueNulls: true,
  convertTruncate: true,
  truncateTrailing: true,
  avgScale: 0,
  maxRecursive: 256,
  doubleNan: true,
  nullsFirst: true,
  nullsOrder: true,
  ignoreCase: false,
  longvarIsLob: false,
  lowerCaseIdentifiers: false,
  systemIndexNames: true,
  translateIntervalTypes: true,
  syntaxDb2: false,
  syntaxMss: false,
  syntaxMys: false,
  syntaxOra: false,
  syntaxPgs: false,
};

/**
 * What operations on values need from a session. Operations are made once per plan and keep the
 * environment: `rules` may be read when one is made, the rest only when it runs.
 */
export interface TypeEnvironment {
  readonly rules: Readonly<SqlRules>;
  /** The session's zone at a moment, in seconds east of UTC. */
  zoneOffset(epochSeconds: number): number;
  /** When the running statement began, in microseconds since 1970 UTC. */
  statementTime(): number;
}

/** For conversions outside any session: default rules, in UTC, on the first day of 1970. */
export const NEUTRAL_ENVIRONMENT: TypeEnvironment = {
  rules: DEFAULT_RULES,
  zoneOffset: () => 0,
  statementTime: () => 0,
};
