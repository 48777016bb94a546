import type { SqlType } from './sql-type.ts';
import type { Present, Value } from './value.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/';
export type Operator = ArithmeticOperator | '||';

/** The caller widens the operands to `left` and `right`, and deals with NULL. */
export interface Operation {
  readonly type: SqlType;
  readonly left: SqlType;
  readonly right: SqlType;
  readonly apply: (a: Present, b: Present) => Value;
  /**
   * `exact`: if both operands are numbers and `(a op b) + 0` is a safe integer, it is the answer
   * (adding 0 turns -0 into 0). `double`: `a op b` is always the answer.
   */
  readonly inline?: 'exact' | 'double';
}

export const OPERATOR_VERBS: Readonly<Record<Operator, string>> = {
  '+': 'added',
  '-': 'subtracted',
  '*': 'multiplied',
  '/': 'divided',
  '||': 'concatenated',
};

/** `apply` may name the values that `left` and `right` promise it. */
export function operation(
  type: SqlType,
  left: SqlType,
  right: SqlType,
  apply: (a: never, b: never) => Value,
  inline?: Operation['inline'],
): Operation {
  return { type, left, right, apply: apply as Operation['apply'], inline };
}
