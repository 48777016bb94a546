import { typeName } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { isLob, type SqlType } from '../../types/sql-type.ts';

export function refuseArgument(type: SqlType, state = '42563'): never {
  if (type.kind === 'UNKNOWN') fail('42567', 'The argument of an aggregate needs a type: use CAST');
  return fail(state, `This aggregate cannot be applied to ${typeName(type)}`);
}

/** Refuses what cannot be put in order. */
export function requireOrdered(type: SqlType, state?: string): void {
  if (isLob(type) || type.kind === 'ARRAY' || type.kind === 'UNKNOWN') refuseArgument(type, state);
}
