import type { TypeEnvironment } from '../types/environment.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';

/** The session, as built-in functions see it. */
export interface FunctionEnvironment extends TypeEnvironment {
  facts(): SessionFacts;
}

export interface SessionFacts {
  readonly sessionId: number;
  readonly sessionUser: string;
  readonly currentUser: string;
  readonly currentRole: string | null;
  readonly schema: string;
  readonly catalog: string;
  /** The database's path, or the name of a `mem:` database. */
  readonly databasePath: string;
  readonly databaseName: string;
  readonly lastIdentity: Value;
  readonly lastSequenceValue: Value;
  readonly lastRowCount: number;
  readonly autoCommit: boolean;
  readonly sessionReadOnly: boolean;
  readonly databaseReadOnly: boolean;
  readonly filesReadOnly: boolean;
  /** Levels are spelled as in SQL: READ COMMITTED. */
  readonly isolation: string;
  readonly sessionIsolation: string;
  readonly databaseIsolation: string;
  readonly transactionControl: string;
  readonly transactionId: number;
  readonly transactionSize: number;
  readonly actionId: number;
  /** The zone that the session began with, in seconds east of UTC. */
  readonly initialZoneOffset: number;
}

/** An argument as written. */
export type Argument = ValueArgument | KeywordArgument;

export interface ValueArgument {
  readonly kind: 'value';
  /** UNKNOWN for a parameter or a bare NULL. */
  readonly type: SqlType;
  /** Set when the value is known while planning. */
  readonly constant?: Value;
}

/** A word of a special syntax, such as LEADING and FROM in TRIM(LEADING 'x' FROM s). */
export interface KeywordArgument {
  readonly kind: 'keyword';
  readonly word: string;
}

/** A function, fitted to the types of one call. */
export interface ResolvedFunction {
  readonly type: SqlType;
  /** One for each value argument. The planner converts each argument to its type. */
  readonly parameters: readonly SqlType[];
  /** Receives the value arguments alone. */
  readonly apply: (...values: never[]) => Value;
  /** By default a NULL argument gives NULL, and `apply` is not called. */
  readonly acceptsNull?: boolean;
  /**
   * By default equal arguments give equal results. `session` results depend on the session or the
   * statement's time; `always` results differ from call to call.
   */
  readonly varies?: 'session' | 'always';
}

/** Checks a call's arguments, throwing HSQLDB's error for bad ones. */
export type FunctionDefinition = (
  args: readonly Argument[],
  environment: FunctionEnvironment,
) => ResolvedFunction;

/** One group's state. DISTINCT, FILTER and ORDER BY are applied before `add`. */
export interface Accumulator {
  add(value: Value): void;
  result(): Value;
}

export interface ResolvedAggregate {
  readonly type: SqlType;
  readonly parameter: SqlType;
  /** By default NULL is not passed to `add`. */
  readonly acceptsNull?: boolean;
  start(): Accumulator;
  /**
   * For SUM and AVG of numbers: the result from a total and a count above 0. The total is an Exact
   * in the parameter's scale, or a number for DOUBLE. It lets generated code do the adding.
   */
  readonly fromTotal?: (total: number | bigint, count: number) => Value;
}

export interface AggregateOptions {
  readonly distinct: boolean;
  /** The call has an ORDER BY. Without one, the distinct values of a list come out sorted. */
  readonly ordered?: boolean;
  readonly separator?: string;
  /** The words of a JSON aggregate, such as WITH UNIQUE KEYS. */
  readonly keywords?: readonly string[];
}

export type AggregateDefinition = (
  argument: SqlType,
  options: AggregateOptions,
  environment: TypeEnvironment,
) => ResolvedAggregate;
