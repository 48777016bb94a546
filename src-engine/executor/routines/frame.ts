import { SqlError } from '../../types/errors.ts';
import type { Value } from '../../types/value.ts';
import type { Outcome, ReturnedTable } from '../context.ts';

/** One run of a body. */
export class Frame implements Outcome {
  readonly values: Value[];
  returned: Value | undefined = undefined;
  tables: readonly ReturnedTable[] = NO_TABLES;
  foundNothing = false;
  /** The condition whose handler is running. */
  handling: SqlError | null = null;
  /** A condition that every handler has passed over, on its way out of the body. */
  escaping: SqlError | null = null;

  constructor(values: Value[]) {
    this.values = values;
  }
}

const NO_TABLES: readonly ReturnedTable[] = [];

/** Where control goes next. Each is answered by the statement that made it. */
export type Jump = symbol;

/** A compiled statement. It gives nothing to go on with the next one. */
export type Step = (frame: Frame) => Jump | undefined;

export const RETURN: Jump = Symbol('return');

/** The value of an OUT parameter until it is assigned, known by its identity. */
export const UNASSIGNED: Value = [];

/** Raised by SIGNAL, which may use any SQLSTATE. */
export class Signal extends SqlError {}

/** Ends the whole statement, whatever handlers are in force. */
export class Fatal extends SqlError {}
