// Conversions to numbers and to BOOLEAN.
import { chain, type Conversion, failOutOfRange, type Step } from './conversion.ts';
import { doubleToExact, roundHalfEven } from './double.ts';
import { fail } from './errors.ts';
import {
  divideExact,
  exactToDouble,
  MAX_BIGINT,
  MIN_BIGINT,
  multiplyExact,
  negateExact,
  powerOfTen,
  rescale,
  toExact,
} from './exact.ts';
import { FIELD_SIZES, fieldsOf } from './interval.ts';
import { readNumber, type TypedValue } from './literals.ts';
import { textReader } from './lob.ts';
import { quoteForMessage } from './messages.ts';
import {
  DOUBLE,
  INTEGER,
  isBit,
  isExactNumber,
  isInteger,
  isNumber,
  isText,
  type SqlType,
  type TypeKind,
} from './sql-type.ts';
import type { Exact } from './value.ts';

const INTEGER_RANGES: Partial<Record<TypeKind, readonly [Exact, Exact]>> = {
  TINYINT: [-128, 127],
  SMALLINT: [-32_768, 32_767],
  INTEGER: [-(2 ** 31), 2 ** 31 - 1],
  BIGINT: [MIN_BIGINT, MAX_BIGINT],
};
const SPECIAL_DOUBLES = new Map([
  ['NAN', NaN],
  ['INFINITY', Infinity],
  ['-INFINITY', -Infinity],
]);
const TRUTH_VALUES = new Map([
  ['TRUE', true],
  ['FALSE', false],
  ['UNKNOWN', null],
]);

function rangeCheck(low: Exact, high: Exact, type: SqlType): (value: Exact) => Exact {
  if (typeof low === 'bigint' && typeof high === 'bigint') {
    return (value) =>
      typeof value === 'number' || (value >= low && value <= high) ? value : failOutOfRange(type);
  }
  return (value) => (value >= low && value <= high ? value : failOutOfRange(type));
}

/** Makes a check that a value, already of the type's scale, is within the type's range. */
export function exactLimiter(type: SqlType): (value: Exact) => Exact {
  const range = INTEGER_RANGES[type.kind];
  if (range) return rangeCheck(range[0], range[1], type);
  // No value is as long as the longest precision that can be declared.
  const high = toExact(BigInt(powerOfTen(Math.min(type.precision, 100_000))) - 1n);
  return rangeCheck(negateExact(high), high, type);
}

function exactToInteger(from: SqlType, to: SqlType, isAssignment: boolean): Step<Exact, Exact> {
  const limit = exactLimiter(to);
  if (isInteger(from)) {
    // The difference of two TINYINTs or SMALLINTs keeps their type but may leave its range.
    const mayOverflow = isAssignment && to.precision < INTEGER.precision;
    return from.precision > to.precision || mayOverflow ? limit : null;
  }
  if (from.scale === 0) return limit;
  // The range of a Java int or long is checked before the fraction is dropped.
  const outer = exactLimiter(to.kind === 'BIGINT' ? to : INTEGER);
  return (value) => {
    outer(rescale(value, from.scale, 0, 'up'));
    return limit(rescale(value, from.scale, 0));
  };
}

function scaleChanger(from: number, to: number): Step<Exact, Exact> {
  if (from === to) return null;
  const factor = powerOfTen(Math.abs(to - from));
  return to > from
    ? (value) => multiplyExact(value, factor)
    : (value) => divideExact(value, factor, 'half-down');
}

function doubleToInteger(value: number, to: SqlType): Exact {
  if (!Number.isFinite(value) || value <= MIN_BIGINT) failOutOfRange(to);
  const whole = Math.trunc(value) + 0;
  return Number.isSafeInteger(whole) ? whole : BigInt(whole);
}

function fromNumber({ from, to, mode }: Conversion, rounds: boolean): Step {
  if (to.kind === 'DOUBLE') {
    if (from.kind === 'DOUBLE' || (isInteger(from) && from.kind !== 'BIGINT')) return null;
    return (value) => exactToDouble(value as Exact, from.scale);
  }
  if (from.kind === 'DOUBLE') {
    const toScale = isInteger(to)
      ? (value: number) => doubleToInteger(value, to)
      : (value: number) => doubleToExact(value, to.scale, 'half-down');
    const limited = chain(toScale, isInteger(to) || mode !== 'widen' ? exactLimiter(to) : null);
    return chain(rounds && to.scale === 0 ? roundHalfEven : null, limited);
  }
  if (isInteger(to)) return exactToInteger(from, to, mode === 'assign') as Step;
  // A parameter has its column's type but any size, so an equal precision is still checked.
  const fits = mode === 'widen' || from.precision - from.scale < to.precision - to.scale;
  return chain(scaleChanger(from.scale, to.scale), fits ? null : exactLimiter(to));
}

function readNumberText(text: string): TypedValue {
  const bare = readNumber(text);
  if (bare) return bare;
  const written = text.trim().replace(/^([-+])\s+/, '$1');
  const number = readNumber(written);
  if (number) return number;
  const special = SPECIAL_DOUBLES.get(written.toUpperCase());
  if (special === undefined) fail('22018', `${quoteForMessage(text)} is not a number`);
  return { type: DOUBLE, value: special };
}

function fromText(conversion: Conversion): Step<string> {
  const steps = new Map<string, Step>();
  let lastType: SqlType | undefined;
  let step: Step;
  return (text) => {
    const { type, value } = readNumberText(text);
    const isAsLast =
      lastType?.kind === type.kind &&
      lastType.precision === type.precision &&
      lastType.scale === type.scale;
    if (!isAsLast) {
      const shape = `${type.kind} ${type.precision} ${type.scale}`;
      if (!steps.has(shape)) {
        steps.set(shape, fromNumber({ ...conversion, from: type, mode: 'assign' }, false));
      }
      [lastType, step] = [type, steps.get(shape)];
    }
    return step?.(value) ?? value;
  };
}

export function toNumber(conversion: Conversion): Step {
  const { from, environment } = conversion;
  const rounds = !environment.rules.convertTruncate;
  if (isNumber(from)) return fromNumber(conversion, rounds);
  if (isText(from)) return chain(textReader(from), fromText(conversion));
  if (from.kind === 'INTERVAL') {
    // Counted in the leading field, and in whole seconds at the finest.
    const size = FIELD_SIZES[fieldsOf(from).from];
    const count = (value: Exact): number => Number(rescale(value, from.scale, 0)) / size;
    return chain(count, fromNumber({ ...conversion, from: DOUBLE }, rounds));
  }
  if (!isBit(from) || from.precision !== 1) return undefined;
  const digit = (bits: string): number => (bits === '1' ? 1 : 0);
  return chain(digit, fromNumber({ ...conversion, from: INTEGER }, rounds));
}

function failTruthValue(text: string): never {
  return fail('22018', `${quoteForMessage(text)} is not TRUE, FALSE or UNKNOWN`);
}

export function toBoolean({ from }: Conversion): Step {
  if (from.kind === 'BOOLEAN') return null;
  if (isExactNumber(from)) return (value) => value !== 0;
  if (isBit(from)) {
    return (bits) => bits === '1' || (bits === '0' ? false : failTruthValue(bits as string));
  }
  if (!isText(from)) return undefined;
  return chain(textReader(from), (text: string) => {
    const truth = TRUTH_VALUES.get(text.trim().toUpperCase());
    return truth === undefined ? failTruthValue(text) : truth;
  });
}
