import { type Sequence, sequenceRange } from '../sequence.ts';
import { clauses, fullName } from './spelling.ts';

export function sequenceOptions({ type, start, increment, min, max, cycle }: Sequence): string {
  const range = sequenceRange(type);
  return clauses(
    `START WITH ${start}`,
    increment !== 1 && `INCREMENT BY ${increment}`,
    (min !== range?.min || max !== range.max) && `MINVALUE ${min} MAXVALUE ${max}`,
    cycle && 'CYCLE',
  );
}

export function sequenceDefinition(sequence: Sequence): string {
  return `CREATE SEQUENCE ${fullName(sequence)} AS ${sequence.type.kind} ${sequenceOptions(sequence)}`;
}

/** A sequence that is used up restarts at its bound, since no script may name a value beyond. */
export function restartClause({ next, min, max }: Sequence): string {
  return `RESTART WITH ${next > max ? max : next < min ? min : next}`;
}

export function sequenceRestart(sequence: Sequence): string {
  return `ALTER SEQUENCE ${fullName(sequence)} ${restartClause(sequence)}`;
}
