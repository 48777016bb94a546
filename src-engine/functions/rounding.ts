// FLOOR, CEILING, ROUND and TRUNCATE. ROUND and TRUNC also take dates.
import { exactLimiter } from '../types/convert-number.ts';
import { DEFAULT_DECIMAL_PRECISION } from '../types/declare.ts';
import { doubleToExact, roundHalfEven } from '../types/double.ts';
import { fail } from '../types/errors.ts';
import { exactToDouble, rescale } from '../types/exact.ts';
import {
  INTEGER,
  isDateTime,
  isDecimal,
  isInteger,
  isNumber,
  isText,
  type SqlType,
  sqlType,
  TIMESTAMP,
} from '../types/sql-type.ts';
import type { Exact } from '../types/value.ts';
import { dateRounding } from './dates/rounding.ts';
import type { FunctionDefinition } from './definition.ts';
import { anything, dateTime, either, integer, number, untypedAs } from './parameters.ts';
import {
  builtIn,
  type Call,
  type FunctionTable,
  type Implementation,
  jdbcBuiltIn,
  optional,
  type Parameter,
} from './signature.ts';

/** No double has a digit further than this from the point. */
const DOUBLE_DIGITS = 400;

const roundable: Parameter = {
  ...either(number, dateTime),
  untyped: (known) =>
    known.some(isText) ? TIMESTAMP : sqlType('DECIMAL', DEFAULT_DECIMAL_PRECISION),
};

function finite(value: number): number {
  return Number.isFinite(value) ? value : fail('22003', `${value} cannot be rounded`);
}

function toWhole(direction: 'floor' | 'ceiling'): FunctionDefinition {
  const roundDouble = direction === 'floor' ? Math.floor : Math.ceil;
  return builtIn([number], ({ types: [type] }) => {
    const { kind, precision, scale } = type;
    if (kind === 'DOUBLE') return { type, apply: (value: number) => roundDouble(finite(value)) };
    if (scale <= 0) return { type, apply: (value: Exact) => value };
    const apply = (value: Exact): Exact => rescale(value, scale, 0, direction);
    return { type: sqlType(kind, precision + 1), apply };
  });
}

/** A double is rounded as the decimal that spells it, with ties to the even digit. */
function doubleRounder(rounds: boolean): (value: number, digits?: number) => number {
  const toInteger = rounds ? roundHalfEven : Math.trunc;
  return (value, digits = 0) => {
    if (digits === 0) return toInteger(finite(value)) + 0;
    const scale = Math.min(Math.max(digits, -DOUBLE_DIGITS), DOUBLE_DIGITS);
    return exactToDouble(doubleToExact(value, scale, rounds ? 'half-even' : 'down'), scale);
  };
}

/** Where the count of digits is a constant, a decimal's type loses the digits that are dropped. */
function roundedType({ types: [type, digitsType], constants }: Call): SqlType {
  const digits = digitsType ? constants[1] : 0;
  if (!isDecimal(type) || typeof digits !== 'number') return type;
  const scale = Math.min(Math.max(digits, 0), type.scale);
  return sqlType(type.kind, Math.max(type.precision - type.scale + scale, 1), scale);
}

function numberRounding(call: Call, rounds: boolean): Implementation {
  const [given, digitsType = INTEGER] = call.types;
  if (!isInteger(digitsType)) fail('42563', 'The count of digits must be an integer');
  const parameters = [given, INTEGER].slice(0, call.types.length);
  if (given.kind === 'DOUBLE') return { type: given, parameters, apply: doubleRounder(rounds) };
  const type = roundedType(call);
  const limit = exactLimiter(isInteger(type) && type.kind !== 'BIGINT' ? INTEGER : type);
  const rounding = rounds ? 'half-up' : 'down';
  const fewest = -Math.max(given.precision, DEFAULT_DECIMAL_PRECISION) - 1;
  return {
    type,
    parameters,
    apply(value: Exact, digits = 0) {
      const scale = Math.min(Math.max(digits, fewest), given.scale);
      return limit(rescale(rescale(value, given.scale, scale, rounding), scale, type.scale));
    },
  };
}

function numberOrDate(rounds: boolean): FunctionDefinition {
  const precision: Parameter = {
    ...anything,
    untyped: (known) => (known.some(isDateTime) ? sqlType('VARCHAR') : INTEGER),
  };
  return jdbcBuiltIn([roundable, optional(precision)], (call) =>
    isNumber(call.types[0]) ? numberRounding(call, rounds) : dateRounding(call, rounds),
  );
}

export const ROUNDING_FUNCTIONS: FunctionTable = {
  FLOOR: toWhole('floor'),
  'CEILING CEIL': toWhole('ceiling'),
  ROUND: numberOrDate(true),
  TRUNC: numberOrDate(false),
  TRUNCATE: builtIn([untypedAs(undefined, number), optional(integer)], (call) =>
    numberRounding(call, false),
  ),
};
