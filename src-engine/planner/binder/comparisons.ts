import { SYSTEM_USER } from '../../catalog/security/checks.ts';
import type { ComparisonOperator, Expression } from '../../syntax/tree/expression.ts';
import { comparisonType } from '../../types/compare.ts';
import { typeName } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { familyOf } from '../../types/family.ts';
import { type SqlType, isLob, rowOf } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { type Comparison, type Scalar, and, call, comparison, constant, or } from '../scalar.ts';
import { convert, isUntyped, needsType, typed } from './conversion.ts';
import type { Scope } from './scope.ts';

export function mismatchedRows(): never {
  return fail('42564', 'The two sides have different numbers of columns');
}

/** The members of a row value; any other value is a row of one. */
export function membersOf(scalar: Scalar): readonly Scalar[] {
  const { members } = scalar.type;
  if (!members) return [scalar];
  if (scalar.kind === 'list') return scalar.args;
  if (scalar.kind === 'constant') {
    return members.map((type, index) =>
      constant((scalar.value as Row | null)?.[index] ?? null, type),
    );
  }
  return members.map((type, index) =>
    call(`member ${index}`, type, [scalar], (row: Row) => row[index]),
  );
}

export function bindMembers(node: Expression, scope: Scope): readonly Scalar[] {
  return membersOf(scope.bind(node));
}

/** The type in which two values are compared. A side without a type takes the other's. */
export function meetingType(left: SqlType, right: SqlType, scope: Scope): SqlType {
  if (left.kind === 'UNKNOWN') return right.kind === 'UNKNOWN' ? needsType() : right;
  return right.kind === 'UNKNOWN' ? left : comparisonType(left, right, scope.context.rules);
}

/** Unlike `=`, IN converts nothing between families. What a database's files hold is let through. */
export function requireAlike(
  left: SqlType,
  right: SqlType,
  sqlState: string,
  { binder, context }: Scope,
): void {
  if (binder.surroundings.trusted || context.state.user === SYSTEM_USER) return;
  if (familyOf(left) === familyOf(right) || left.kind === 'UNKNOWN' || right.kind === 'UNKNOWN')
    return;
  fail(
    sqlState,
    `${typeName(left)} cannot be looked for among values of ${typeName(right)}: use CAST`,
  );
}

export function meetingRowType(
  left: readonly { type: SqlType }[],
  right: readonly { type: SqlType }[],
  scope: Scope,
): SqlType {
  if (left.length !== right.length) mismatchedRows();
  return rowOf(left.map(({ type }, index) => meetingType(type, right[index].type, scope)));
}

export function compare(
  operator: Comparison['operator'],
  left: Scalar,
  right: Scalar,
  scope: Scope,
): Scalar {
  const a = isUntyped(left) ? typed(left, right.type, scope) : left;
  const b = typed(right, a.type, scope);
  const type = meetingType(a.type, b.type, scope);
  if (/^(<=?|>=?)$/.test(operator) && (type.kind === 'ARRAY' || isLob(a.type) || isLob(b.type))) {
    fail('42534', 'Arrays and large objects have no order: only = and <> compare them');
  }
  return comparison(
    operator,
    convert(a, type, 'widen', scope),
    convert(b, type, 'widen', scope),
    type,
  );
}

/** Compares two rows member by member, as the standard defines it. */
export function compareRows(
  operator: ComparisonOperator | 'same',
  left: readonly Scalar[],
  right: readonly Scalar[],
  scope: Scope,
): Scalar {
  if (left.length !== right.length) mismatchedRows();
  const at = (sign: Comparison['operator'], index: number): Scalar =>
    compare(sign, left[index], right[index], scope);
  if (operator === '=' || operator === 'same')
    return and(left.map((_, index) => at(operator, index)));
  if (operator === '<>') return or(left.map((_, index) => at(operator, index)));
  const strict = operator.startsWith('<') ? '<' : '>';
  let result = at(operator, left.length - 1);
  if (left.length === 1) return result;
  for (let index = left.length - 2; index >= 0; index--) {
    result = or([at(strict, index), and([at('=', index), result])]);
  }
  // The bound on the first member says nothing new, and lets an index be used.
  return and([at(`${strict}=`, 0), result]);
}
