// From a value of the source's type to the same value of the target's. Nothing is ever rounded or cut.
import type { Dialect } from '../../../drivers/dialect.ts';
import { bytesOf, holdsBytes, plainText } from '../../../drivers/dialects/values/plain-text.ts';
import { digitsOf, textReader } from '../../../drivers/dialects/values/read-text.ts';
import { elementOf } from '../../../types/describe.ts';
import { fail } from '../../../types/errors.ts';
import { powerOfTen } from '../../../types/exact.ts';
import { isYearMonth } from '../../../types/interval.ts';
import { quoteForMessage } from '../../../types/messages.ts';
import {
  isBit,
  isDecimal,
  isExactNumber,
  isInteger,
  isText,
  type SqlType,
} from '../../../types/sql-type.ts';
import type { Exact, Present, Value } from '../../../types/value.ts';

export type Convert = (value: Present) => Present;
/** Gives what is wrong with a value of the right kind, if anything is. */
type Test = (value: Present) => string | false;

export const INTEGER_BITS: Readonly<Record<string, number>> = {
  TINYINT: 8,
  SMALLINT: 16,
  INTEGER: 32,
  BIGINT: 64,
};
const UNFIT = 'does not fit';

function isHeldAlike(from: SqlType, to: SqlType): boolean {
  if (isExactNumber(from) && isExactNumber(to)) return from.scale === to.scale;
  if (from.kind === 'INTERVAL' && to.kind === 'INTERVAL')
    return from.scale === to.scale && isYearMonth(from) === isYearMonth(to);
  return from.kind === to.kind && from.scale === to.scale;
}

function textTest({ kind, precision }: SqlType, target: Dialect): Test {
  const countsUnits = target.name === 'hsqldb';
  const limit = target.name === 'sqlite' || precision === 0 ? Infinity : precision;
  const suspect = target.name === 'postgres' ? /[\0\ud800-\udfff]/ : /[\ud800-\udfff]/;
  return (value) => {
    const text = value as string;
    if (text.length > limit) {
      const counted = kind === 'CHARACTER' ? withoutPadding(text) : text;
      if ((countsUnits ? counted.length : Array.from(counted).length) > limit)
        return 'is too long for';
    }
    if (countsUnits || !suspect.test(text)) return false;
    if (/\p{Surrogate}/u.test(text))
      return 'has half of a surrogate pair, which would be changed by';
    return (
      target.name === 'postgres' &&
      text.includes('\0') &&
      'has the character U+0000, which is refused by'
    );
  };
}

export function withoutPadding(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 32) end--;
  return text.slice(0, end);
}

function testFor(type: SqlType, target: Dialect): Test | undefined {
  const { kind, precision } = type;
  const isStrict = target.name !== 'sqlite';
  if (isText(type)) return textTest(type, target);
  if (isInteger(type) && isStrict) {
    const limit = 2 ** (INTEGER_BITS[kind] - 1);
    return (value) => ((value as Exact) >= limit || (value as Exact) < -limit) && UNFIT;
  }
  if (isDecimal(type) && precision > 0) {
    const limit = powerOfTen(precision);
    return (value) => ((value as Exact) >= limit || (value as Exact) <= -limit) && UNFIT;
  }
  if (kind === 'DOUBLE' && target.name === 'mysql')
    return (value) => !Number.isFinite(value) && UNFIT;
  if (kind === 'DOUBLE' && !isStrict) return (value) => Number.isNaN(value) && UNFIT;
  if ((holdsBytes(type) || isBit(type)) && precision > 0 && isStrict) {
    const isFixed = kind === 'BINARY' || kind === 'BIT';
    return (value) => {
      const { length } = value as Uint8Array;
      return length > precision
        ? 'is too long for'
        : isFixed && length < precision && 'would be padded by';
    };
  }
  return undefined;
}

/** Undefined stands for a value that the type cannot hold. */
function changeFor(
  from: SqlType,
  to: SqlType,
  source: Dialect,
  target: Dialect,
): (value: Present) => Present | undefined {
  const write = plainText(from);
  // The database's own spelling of a value that our types lack, such as the date `infinity`.
  const keepsOddValues = source === target && target.name !== 'hsqldb';
  if (holdsBytes(to)) {
    if (holdsBytes(from))
      return (value) =>
        typeof value !== 'string' ? bytesOf(value) : keepsOddValues ? value : undefined;
    return (value) => (value instanceof Uint8Array ? value : undefined);
  }
  if (isText(to) || isBit(to)) {
    // A length counts characters in other databases, so only HSQLDB and SQLite need the padding given.
    const width =
      to.kind === 'CHARACTER' && (target.name === 'sqlite' || target.name === 'hsqldb')
        ? to.precision
        : 0;
    return (value) => {
      if (typeof value === 'string' && width === 0) return value;
      if (value instanceof Uint8Array && from.kind !== 'UUID' && !holdsBytes(from))
        return keepsOddValues ? value : undefined;
      const text = typeof value === 'string' ? value : write(value);
      return width > 0 && text.length !== width ? withoutPadding(text).padEnd(width) : text;
    };
  }
  if (from.kind === 'ARRAY' && to.kind === 'ARRAY') {
    const convert = valueConverter(elementOf(from), elementOf(to), source, target);
    return (value) => {
      if (typeof value === 'string') return keepsOddValues ? value : undefined;
      return (value as Value[]).map((item) => (item === null ? null : convert(item)));
    };
  }
  const read = textReader(to);
  const isAlike = isHeldAlike(from, to);
  const hasAnyScale = isDecimal(to) && to.precision === 0;
  return (value) => {
    if (typeof value === 'object' && value instanceof Uint8Array && from.kind !== 'UUID')
      return keepsOddValues ? value : undefined;
    if (isAlike && typeof value !== 'string') return value;
    const text =
      typeof value === 'boolean' && to.kind !== 'BOOLEAN' ? String(Number(value)) : write(value);
    const result = read(text);
    if (typeof result === 'string')
      return keepsOddValues || (hasAnyScale && digitsOf(text)) ? result : undefined;
    const isRounded =
      to.kind === 'DOUBLE' && digitsOf(text)?.digits !== digitsOf(String(result as number))?.digits;
    return isRounded ? undefined : result;
  };
}

/** A number whose size is below this is the same in both types, and fits. */
export function plainLimit(from: SqlType, to: SqlType): number {
  if (!isHeldAlike(from, to) || to.kind === 'ARRAY') return 0;
  if (isInteger(to)) return 2 ** (INTEGER_BITS[to.kind] - 1);
  return isDecimal(to) && to.precision > 0 ? Number(powerOfTen(to.precision)) : Infinity;
}

/** It fails on a value that the target would refuse or change. A LOB comes out as a string or as bytes. */
export function valueConverter(
  from: SqlType,
  to: SqlType,
  source: Dialect,
  target: Dialect,
): Convert {
  const change = changeFor(from, to, source, target);
  const test = testFor(to, target);
  const takesText = isText(to) || isBit(to);
  const refuse = (value: Present, fault: string): never => {
    const shown =
      value instanceof Uint8Array && from.kind !== 'UUID'
        ? `A value of ${value.length} bytes`
        : quoteForMessage(plainText(from)(value));
    return fail('22000', `${shown} ${fault} ${target.title}'s ${target.declareType(to)}`);
  };
  return (value) => {
    const result = change(value) ?? refuse(value, 'would be changed or refused by');
    const fault = test !== undefined && takesText === (typeof result === 'string') && test(result);
    return fault ? refuse(value, fault) : result;
  };
}
