// Conversions and operators, fitted for use inside a function.
import { binaryOperation, type Operator } from '../types/arithmetic.ts';
import { type ConversionMode, converter } from '../types/cast.ts';
import type { TypeEnvironment } from '../types/environment.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Present, Value } from '../types/value.ts';

export interface FittedOperation {
  readonly type: SqlType;
  readonly apply: (left: Present, right: Present) => Present;
}

export function unchanged(value: Present): Present {
  return value;
}

/** For conversions that never give NULL, which are all but those from text to BOOLEAN. */
export function conversion<Result extends Value = Present>(
  from: SqlType,
  to: SqlType,
  environment: TypeEnvironment,
  mode: ConversionMode = 'widen',
): (value: Present) => Result {
  return (converter(from, to, mode, environment) ?? unchanged) as (value: Present) => Result;
}

/** Takes operands of the given types as they are, and gives a `result` if one is named. */
export function fitOperator(
  operator: Operator,
  [left, right, result]: readonly SqlType[],
  environment: TypeEnvironment,
): FittedOperation {
  const operation = binaryOperation(operator, left, right, environment);
  const type = result ?? operation.type;
  const toLeft = conversion(left, operation.left, environment);
  const toRight = conversion(right, operation.right, environment);
  const toResult = conversion(operation.type, type, environment);
  return { type, apply: (a, b) => toResult(operation.apply(toLeft(a), toRight(b)) as Present) };
}
