import { commonType } from './combine.ts';
import { exactLimiter } from './convert-number.ts';
import type { SqlRules } from './environment.ts';
import {
  addExact,
  divideExact,
  failDivisionByZero,
  multiplyExact,
  powerOfTen,
  rescale,
  subtractExact,
  toExact,
} from './exact.ts';
import { type ArithmeticOperator, type Operation, operation } from './operation.ts';
import {
  BIGINT,
  DOUBLE,
  INTEGER,
  isDecimal,
  type SqlType,
  sqlType,
  type TypeKind,
} from './sql-type.ts';
import type { Exact } from './value.ts';

const BITS: Partial<Record<TypeKind, number>> = {
  TINYINT: 8,
  SMALLINT: 16,
  INTEGER: 32,
  BIGINT: 64,
};
/** A DECIMAL with this many digits holds every safe integer. */
const SAFE_PRECISION = 16;

const DOUBLE_OPERATORS: Record<ArithmeticOperator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const bitsOf = (type: SqlType): number => BITS[type.kind] ?? Infinity;
const wholeDigits = (type: SqlType): number => type.precision - type.scale;

function integerOf(bits: number): SqlType | undefined {
  return bits <= 32 ? INTEGER : bits <= 64 ? BIGINT : undefined;
}

function decimalOf(whole: number, scale: number): SqlType {
  return sqlType('DECIMAL', whole + scale, scale);
}

/** Keeps the low bits, as Java's int and long do. */
function wrap(value: Exact, bits: number): Exact {
  if (typeof value === 'number') return bits === 32 ? value | 0 : value;
  return toExact(BigInt.asIntN(bits, value));
}

/** An operand that already has the result's scale needs no widening. */
function atScaleOf(type: SqlType, operand: SqlType): SqlType {
  return operand.scale === type.scale ? operand : type;
}

function addition(left: SqlType, right: SqlType): Operation {
  const type =
    integerOf(bitsOf(left) + bitsOf(right)) ??
    decimalOf(
      Math.max(wholeDigits(left), wholeDigits(right)) + 1,
      Math.max(left.scale, right.scale),
    );
  return operation(type, atScaleOf(type, left), atScaleOf(type, right), addExact, 'exact');
}

/** A difference is no wider than its operands: a DECIMAL can overflow, and an integer wraps. */
function subtraction(left: SqlType, right: SqlType, rules: Readonly<SqlRules>): Operation {
  const type = commonType(left, right, rules);
  if (type.kind === 'INTEGER') {
    return operation(type, left, right, (a: number, b: number) => (a - b) | 0);
  }
  const limit = isDecimal(type) ? exactLimiter(type) : (value: Exact) => wrap(value, 64);
  const apply = (a: Exact, b: Exact): Exact => limit(subtractExact(a, b));
  const inline = isDecimal(type) && type.precision < SAFE_PRECISION ? undefined : 'exact';
  return operation(type, atScaleOf(type, left), atScaleOf(type, right), apply, inline);
}

function multiplication(left: SqlType, right: SqlType): Operation {
  const type =
    integerOf(bitsOf(left) + bitsOf(right)) ??
    decimalOf(wholeDigits(left) + wholeDigits(right), left.scale + right.scale);
  return operation(type, left, right, multiplyExact, 'exact');
}

/** An integer dividend makes the division an integer one, even by a DECIMAL. */
function integerDivision(type: SqlType, left: SqlType, right: SqlType): Operation {
  const bits = bitsOf(type);
  if (bits === 32 && bitsOf(right) <= 32) {
    const divide = (a: number, b: number): number => (b === 0 ? failDivisionByZero() : (a / b) | 0);
    return operation(type, left, right, divide);
  }
  const divisor = (b: Exact): Exact => wrap(rescale(b, right.scale, 0), bits);
  return operation(type, left, right, (a: Exact, b: Exact) =>
    wrap(divideExact(a, divisor(b)), bits),
  );
}

function division(left: SqlType, right: SqlType, { avgScale }: Readonly<SqlRules>): Operation {
  const integer = avgScale === 0 ? integerOf(bitsOf(left)) : undefined;
  if (integer) return integerDivision(integer, left, right);
  const type = decimalOf(
    wholeDigits(left) + right.scale,
    Math.max(left.scale, right.scale, avgScale),
  );
  const shift = type.scale + right.scale - left.scale;
  const up = powerOfTen(Math.max(shift, 0));
  const down = powerOfTen(Math.max(-shift, 0));
  const apply = (a: Exact, b: Exact): Exact =>
    divideExact(multiplyExact(a, up), multiplyExact(b, down));
  return operation(type, left, right, apply);
}

export function numberOperation(
  operator: ArithmeticOperator,
  left: SqlType,
  right: SqlType,
  rules: Readonly<SqlRules>,
): Operation {
  if (left.kind === 'DOUBLE' || right.kind === 'DOUBLE') {
    if (operator !== '/' || !rules.doubleNan) {
      return operation(DOUBLE, DOUBLE, DOUBLE, DOUBLE_OPERATORS[operator], 'double');
    }
    const divide = (a: number, b: number): number => (b === 0 ? failDivisionByZero() : a / b);
    return operation(DOUBLE, DOUBLE, DOUBLE, divide);
  }
  if (operator === '+') return addition(left, right);
  if (operator === '*') return multiplication(left, right);
  return (operator === '-' ? subtraction : division)(left, right, rules);
}
