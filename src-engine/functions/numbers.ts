// Numeric functions that keep their arguments exact.
import { negation } from '../types/arithmetic.ts';
import { commonType } from '../types/combine.ts';
import { DEFAULT_DECIMAL_PRECISION } from '../types/declare.ts';
import { doubleToExact } from '../types/double.ts';
import { fail } from '../types/errors.ts';
import {
  absoluteExact,
  addExact,
  divideExact,
  multiplyExact,
  remainderExact,
  subtractExact,
} from '../types/exact.ts';
import {
  DOUBLE,
  INTEGER,
  isInteger,
  isText,
  isZoned,
  type SqlType,
  sqlType,
} from '../types/sql-type.ts';
import type { Exact, Present, Value, Zoned } from '../types/value.ts';
import { conversion, unchanged } from './operations.ts';
import { dateTime, either, integer, interval, likeOthers, number, text } from './parameters.ts';
import {
  builtIn,
  type Call,
  type FunctionTable,
  type Implementation,
  jdbcBuiltIn,
} from './signature.ts';

/** The type of a number of unknown size. */
export const ANY_DECIMAL = sqlType('DECIMAL', DEFAULT_DECIMAL_PRECISION, 32);

const bucketed = likeOthers(either(number, dateTime));

function absolute({ types: [type] }: Call): Implementation {
  if (type.kind === 'DOUBLE') return { type, apply: Math.abs };
  if (!isInteger(type)) return { type, apply: absoluteExact };
  const negate = negation(type);
  return { type, apply: (value: Exact) => (value < 0 ? negate(value) : value) };
}

/** NaN counts as positive, and so does a DOUBLE zero in Oracle syntax. */
function sign({ types, environment }: Call): Implementation {
  const ofZero = environment.rules.syntaxOra && types[0].kind === 'DOUBLE' ? 1 : 0;
  return { type: INTEGER, apply: (value: Exact) => (value === 0 ? ofZero : value < 0 ? -1 : 1) };
}

function wholeType(type: SqlType): SqlType {
  if (type.kind === 'DOUBLE') return sqlType('NUMERIC', DEFAULT_DECIMAL_PRECISION);
  return type.scale === 0 ? type : sqlType(type.kind, type.precision);
}

/**
 * The result has the divisor's type. Both numbers are first rounded to integers, except in Oracle
 * syntax, where decimals keep their fractions and doubles lose them.
 */
function modulo({ types: [dividend, divisor], environment }: Call): Implementation {
  if (!environment.rules.syntaxOra) {
    const parameters = [wholeType(dividend), wholeType(divisor)];
    return { type: parameters[1], parameters, apply: remainderExact };
  }
  const common = commonType(dividend, divisor);
  const toResult = conversion(common, divisor, environment);
  const remainder =
    common.kind === 'DOUBLE'
      ? (a: number, b: number) => remainderExact(Math.trunc(a), Math.trunc(b))
      : remainderExact;
  const apply = (a: number, b: number): Value => toResult(remainder(a, b));
  return { type: divisor, parameters: [common, common], apply };
}

function unlessNan({ types, environment }: Call): Implementation {
  const type = isText(types[0]) ? DOUBLE : types[0];
  const convert = conversion(types[1], type, environment);
  return {
    type,
    parameters: [type, types[1]],
    acceptsNull: true,
    apply: (value: Value, instead: Value) =>
      Number.isNaN(value) ? (instead === null ? null : convert(instead)) : value,
  };
}

/** How many whole buckets lie between the start of the range and a value within it. */
function bucketsBefore(value: Exact, from: Exact, to: Exact, count: Exact): Exact {
  return divideExact(multiplyExact(subtractExact(value, from), count), subtractExact(to, from));
}

function bucketsBeforeDouble(value: Exact, from: Exact, to: Exact, count: Exact): Exact {
  const share = ((Number(value) - Number(from)) * Number(count)) / (Number(to) - Number(from));
  return doubleToExact(share, 0, 'down');
}

function widthBucket({ types }: Call): Implementation {
  const common = commonType(commonType(types[0], types[1]), types[2]);
  const place = (isZoned(common) ? ({ utc }: Zoned) => utc : unchanged) as (of: Present) => Exact;
  const before = common.kind === 'DOUBLE' ? bucketsBeforeDouble : bucketsBefore;
  return {
    type: types[3],
    parameters: [common, common, common, types[3]],
    apply(operand: Present, start: Present, end: Present, count: Exact) {
      const [value, from, to] = [place(operand), place(start), place(end)];
      if (count < 0) fail('2201G', 'The count of buckets cannot be negative');
      if (from === to) fail('2201G', 'The two ends of the range must differ');
      if (from < to ? value < from : value > from) return 0;
      if (from < to ? value >= to : value <= to) return addExact(count, 1);
      return addExact(before(value, from, to, count), 1);
    },
  };
}

export const NUMBER_FUNCTIONS: FunctionTable = {
  ABS: builtIn([either(number, interval)], absolute),
  SIGN: jdbcBuiltIn([number], sign),
  MOD: builtIn([likeOthers(number), likeOthers(number)], modulo),
  NANVL: builtIn([either(number, text), either(number, text)], unlessNan),
  TO_NUMBER: builtIn([text], ({ environment }) => ({
    type: ANY_DECIMAL,
    apply: conversion(sqlType('VARCHAR'), ANY_DECIMAL, environment, 'cast'),
  })),
  WIDTH_BUCKET: builtIn([bucketed, bucketed, bucketed, integer], widthBucket),
};
