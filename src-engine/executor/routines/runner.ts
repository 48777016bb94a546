import { fail } from '../../types/errors.ts';
import type { Context, RoutineRunner } from '../context.ts';

function unsupported(): never {
  return fail('0A501', 'Routines are not supported');
}

export function createRoutineRunner(_context: Context): RoutineRunner {
  return {
    callFunction: unsupported,
    callTableFunction: unsupported,
    startAggregate: unsupported,
    triggersOf: () => ({}),
  };
}
