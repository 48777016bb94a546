import { fail } from '../types/errors.ts';
import { addExact, toExact } from '../types/exact.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Exact } from '../types/value.ts';
import type { InSchema, Table } from './objects.ts';

/** A sequence, or the generator of an identity column. Transactions never take values back. */
export interface Sequence extends InSchema<'sequence'> {
  type: SqlType;
  start: Exact;
  increment: Exact;
  min: Exact;
  max: Exact;
  cycle: boolean;
  /** The value to give next. It lies beyond the bounds once the sequence is used up. */
  next: Exact;
  /** The table whose identity this generates. Such a sequence is in no schema's list. */
  identityOf?: Table;
}

export function takeNext(sequence: Sequence): Exact {
  const value = sequence.next;
  if (value > sequence.max || value < sequence.min) {
    fail('2200H', `The sequence ${sequence.identityOf?.name ?? sequence.name} has no more values`);
  }
  const next = addExact(value, sequence.increment);
  if (sequence.cycle && next > sequence.max) sequence.next = sequence.min;
  else if (sequence.cycle && next < sequence.min) sequence.next = sequence.max;
  else sequence.next = next;
  return value;
}

/** Moves an identity past a value that was given explicitly, keeping to its steps. */
export function passValue(sequence: Sequence, value: Exact): void {
  const { next, increment } = sequence;
  if (increment > 0 ? value < next : value > next) return;
  if (increment === 1) {
    sequence.next = addExact(value, 1);
    return;
  }
  const rest = (BigInt(value) - BigInt(next)) % BigInt(increment);
  sequence.next = addExact(addExact(value, increment), Number(-rest));
}

const BITS: Partial<Record<SqlType['kind'], bigint>> = {
  TINYINT: 7n,
  SMALLINT: 15n,
  INTEGER: 31n,
  BIGINT: 63n,
  DECIMAL: 63n,
  NUMERIC: 63n,
};

/** The widest bounds that a sequence of this type can have, if it can have the type. */
export function sequenceRange(type: SqlType): { min: Exact; max: Exact } | undefined {
  const bits = BITS[type.kind];
  if (bits === undefined || type.scale !== 0) return undefined;
  return { min: toExact(-(1n << bits)), max: toExact((1n << bits) - 1n) };
}
