import { type Sequence, takeNext } from '../../catalog/sequence.ts';
import { fail } from '../../types/errors.ts';
import type { Exact } from '../../types/value.ts';
import type { Context } from '../context.ts';

export function nextValue(context: Context, sequence: Sequence): Exact {
  const value = takeNext(sequence);
  context.database.sequenceMoved(sequence);
  if (!sequence.identityOf) {
    context.state.sequenceValues.set(sequence, value);
    context.state.lastSequenceValue = value;
  }
  return value;
}

export function tooManyRows(): never {
  return fail('21000', 'A subquery that must give one value gave more than one row');
}
