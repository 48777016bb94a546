import { converter } from './cast.ts';
import { concatenation } from './concatenation.ts';
import { exactLimiter } from './convert-number.ts';
import { DEFAULT_DECIMAL_PRECISION } from './declare.ts';
import { intervalQualifier, typeName } from './describe.ts';
import type { TypeEnvironment } from './environment.ts';
import { fail } from './errors.ts';
import { negateExact } from './exact.ts';
import { failMismatch } from './messages.ts';
import { numberOperation } from './number-arithmetic.ts';
import {
  type ArithmeticOperator,
  type Operation,
  operation,
  type Operator,
  OPERATOR_VERBS,
} from './operation.ts';
import {
  INTEGER,
  isDateTime,
  isInteger,
  isNumber,
  isText,
  type SqlType,
  sqlType,
  TIMESTAMP,
} from './sql-type.ts';
import { dateTimeDifference, LONGEST_DAY_TO_SECOND, timeOperation } from './time-arithmetic.ts';
import type { Exact, Present, Value } from './value.ts';

export type { Operation, Operator } from './operation.ts';

function leftParameterType(operator: ArithmeticOperator, right: SqlType): SqlType {
  if (right.kind === 'UNKNOWN') return INTEGER;
  if (operator === '+' && isDateTime(right)) return LONGEST_DAY_TO_SECOND;
  const shifts = right.kind === 'INTERVAL' && (operator === '+' || operator === '-');
  return shifts ? sqlType('TIMESTAMP WITH TIME ZONE', 0, TIMESTAMP.scale) : right;
}

function rightParameterType(operator: ArithmeticOperator, left: SqlType): SqlType {
  if (operator === '+' || operator === '-') return isDateTime(left) ? LONGEST_DAY_TO_SECOND : left;
  return left.kind === 'INTERVAL' ? sqlType('DECIMAL', DEFAULT_DECIMAL_PRECISION) : left;
}

/** Outside Oracle syntax, `+` with text on either side concatenates. */
export function binaryOperation(
  operator: Operator,
  first: SqlType,
  second: SqlType,
  { rules }: TypeEnvironment,
): Operation {
  const joinsText = operator === '+' && !rules.syntaxOra && (isText(first) || isText(second));
  if (operator === '||' || joinsText) return concatenation(first, second, rules);
  const left = first.kind === 'UNKNOWN' ? leftParameterType(operator, second) : first;
  const right = second.kind === 'UNKNOWN' ? rightParameterType(operator, left) : second;
  if (isNumber(left) && isNumber(right)) return numberOperation(operator, left, right, rules);
  if (isNumber(left) && isText(right) && rules.syntaxOra) {
    return numberOperation(operator, left, left, rules);
  }
  return (
    timeOperation(operator, left, right, rules) ??
    failMismatch(left, right, OPERATOR_VERBS[operator])
  );
}

/** The unary minus, whose result has the operand's type. */
export function negation(type: SqlType): (value: Present) => Value {
  if (type.kind === 'UNKNOWN') fail('42567', 'The operand of a minus sign needs a type: use CAST');
  if (!isNumber(type)) fail('42563', `${typeName(type)} cannot be negated`);
  if (type.kind === 'DOUBLE') return (value) => -(value as number);
  if (!isInteger(type)) return (value) => negateExact(value as Exact);
  const limit = exactLimiter(type);
  return (value) => limit(negateExact(value as Exact));
}

/** `(a - b) DAY TO SECOND`, of two dates, times, numbers or intervals. */
export function intervalBetween(
  first: SqlType,
  second: SqlType,
  type: SqlType,
  environment: TypeEnvironment,
): Operation {
  const known = [first, second].find(({ kind }) => kind !== 'UNKNOWN') ?? INTEGER;
  const [left, right] = [first, second].map((side) => (side.kind === 'UNKNOWN' ? known : side));
  const failTypes = (): never =>
    failMismatch(left, right, `subtracted to give an ${typeName(type)}`);
  if (isDateTime(left)) return dateTimeDifference(left, right, type) ?? failTypes();
  const plain = binaryOperation('-', left, right, environment);
  const fieldsDiffer = (): boolean => intervalQualifier(plain.type) !== intervalQualifier(type);
  if (!isNumber(plain.type) && fieldsDiffer()) failTypes();
  if (isNumber(plain.type)) return binaryOperation('-', type, type, environment);
  const fit = converter(plain.type, type, 'cast', environment);
  const apply = (a: Present, b: Present): Value => {
    const difference = plain.apply(a, b);
    return fit && difference !== null ? fit(difference) : difference;
  };
  return operation(type, plain.left, plain.right, apply);
}
