import type { Expression } from '../../syntax/tree/expression.ts';
import type { Slice } from '../../syntax/tree/query.ts';
import { fail } from '../../types/errors.ts';
import { INTEGER, isInteger } from '../../types/sql-type.ts';
import type { Plan } from '../plan.ts';
import { type Field, type Scalar, call, folded } from '../scalar.ts';
import { bindValue } from './calls.ts';
import { convert, typed } from './conversion.ts';
import type { Scope } from './scope.ts';

export function badSortKey(position: Expression): never {
  return fail('42576', 'The result cannot be ordered by this', position);
}

/** The output column that `ORDER BY 2` means, or undefined for any other kind of key. */
export function byPosition<Output>(
  key: Expression,
  outputs: readonly Output[],
): Output | undefined {
  if (key.kind === 'parameter') badSortKey(key);
  if (key.kind !== 'literal' || (isInteger(key.type) && Number(key.value) < 0)) return undefined;
  return (isInteger(key.type) ? outputs[Number(key.value) - 1] : undefined) ?? badSortKey(key);
}

/** One row of each kind, in the order in which HSQLDB happens to give them. */
export function distinctRows(input: Plan, fields: readonly Field[]): Plan {
  const keys = [...new Set(fields)];
  const order = keys.map((field) => ({ field, descending: false, nullsLast: false }));
  return {
    kind: 'sort',
    input: { kind: 'group', input, keys, carried: [], aggregates: [] },
    order,
    habitual: true,
  };
}

function rowCount(node: Expression, check: (count: number | null) => number, scope: Scope): Scalar {
  const count = typed(bindValue(node, scope), INTEGER, scope);
  if (!isInteger(count.type)) fail('42563', 'A number of rows must be an integer', node);
  const args = [convert(count, INTEGER, 'assign', scope)];
  return folded(call('rows', INTEGER, args, check, { acceptsNull: true }));
}

export function sliced(input: Plan, slice: Slice | undefined, scope: Scope): Plan {
  if (!slice) return input;
  const checkOffset = (offset: number | null): number =>
    offset !== null && offset >= 0 ? offset : fail('2201X', 'An offset cannot be negative or NULL');
  const checkCount = (count: number | null): number => {
    if (count === 0 && slice.zeroMeans) return slice.zeroMeans === 'all' ? Infinity : 0;
    return count !== null && count > 0 ? count : fail('2201W', 'A number of rows must be above 0');
  };
  return {
    kind: 'slice',
    input,
    offset: slice.offset ? rowCount(slice.offset, checkOffset, scope) : null,
    count: slice.count ? rowCount(slice.count, checkCount, scope) : null,
  };
}
