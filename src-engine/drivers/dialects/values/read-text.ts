// Values from the text that databases send. Nothing is ever rounded: text that the type cannot hold
// exactly stays the string that it is.
import { fromHex, parseUuid } from '../../../types/bytes.ts';
import { elementOf } from '../../../types/describe.ts';
import { SqlError } from '../../../types/errors.ts';
import { parseExact, rescale } from '../../../types/exact.ts';
import { fieldsOf, MAX_LEADING_DIGITS } from '../../../types/interval.ts';
import { parseInterval } from '../../../types/parse-time.ts';
import { isBinary, type SqlType } from '../../../types/sql-type.ts';
import type { Exact, Present } from '../../../types/value.ts';
import { momentReader } from './read-moment.ts';

export type TextReader = (text: string) => Present;

const NUMBER = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,4}))?$/i;
const NOT_FINITE = /^(NaN|-?Infinity)$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const FLAGS = new Map(
  Object.entries({ t: true, true: true, 1: true, f: false, false: false, 0: false }),
);
const SAFE_DIGITS = 15;

/** A number's digits without zeros that say nothing, and how many of them follow the point. */
export function digitsOf(text: string): { digits: string; scale: number } | undefined {
  const parts = NUMBER.exec(text);
  if (!parts) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = parts;
  const all = (whole + fraction).replace(/^0+/, '');
  let end = all.length;
  while (all[end - 1] === '0') end--;
  if (end === 0) return { digits: '0', scale: 0 };
  const scale = fraction.length - Number(exponent) - (all.length - end);
  return { digits: (sign === '-' ? '-' : '') + all.slice(0, end), scale };
}

/** For the usual case: few digits, and just `scale` of them after the point. */
function plainExact(text: string, scale: number): number | undefined {
  const { length } = text;
  const first = text.charCodeAt(0) === 45 ? 1 : 0;
  const point = scale > 0 ? length - scale - 1 : length;
  if (length > SAFE_DIGITS || point <= first) return undefined;
  let value = 0;
  for (let at = first; at < length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (at === point ? digit !== -2 : digit < 0 || digit > 9) return undefined;
    if (at !== point) value = value * 10 + digit;
  }
  return first === 1 ? 0 - value : value;
}

function readExact(text: string, scale: number): Exact | string {
  const plain = scale < 0 ? undefined : plainExact(text, scale);
  if (plain !== undefined) return plain;
  const number = digitsOf(text);
  if (!number || number.scale > scale) return text;
  return rescale(parseExact(number.digits), number.scale, scale);
}

function readDouble(text: string): Present {
  return NUMBER.test(text) || NOT_FINITE.test(text) ? Number(text) : text;
}

function readInterval(text: string, type: SqlType): Present {
  try {
    const { value, fractionDigits } = parseInterval(text, fieldsOf(type), MAX_LEADING_DIGITS);
    const held = rescale(value, fractionDigits, type.scale);
    return rescale(held, type.scale, fractionDigits) === value ? held : text;
  } catch (error) {
    if (error instanceof SqlError) return text;
    throw error;
  }
}

/** An array as `plainText` writes it: JSON, with bytes in hexadecimal. */
function arrayReader(type: SqlType): TextReader {
  const element = elementOf(type);
  const read = isBinary(element) ? fromHex : textReader(element);
  return (text) => {
    try {
      const items: unknown = JSON.parse(text);
      const isFlat =
        Array.isArray(items) && items.every((item) => !item || typeof item !== 'object');
      if (!isFlat) return text;
      return (items as (string | number | boolean | null)[]).map((item) =>
        item === null ? null : read(String(item)),
      );
    } catch {
      return text;
    }
  };
}

export function textReader(type: SqlType): TextReader {
  const { scale } = type;
  switch (type.kind) {
    case 'TINYINT':
    case 'SMALLINT':
    case 'INTEGER':
    case 'BIGINT':
    case 'DECIMAL':
    case 'NUMERIC':
      // A decimal without a precision has a scale for each value, which only its text keeps.
      if (type.precision === 0)
        return (text) => (text.includes('.') ? text : readExact(text, scale));
      return (text) => readExact(text, scale);
    case 'DOUBLE':
      return readDouble;
    case 'BOOLEAN':
      return (text) => FLAGS.get(text.toLowerCase()) ?? text;
    case 'UUID':
      return (text) => (UUID.test(text) ? parseUuid(text) : text);
    case 'DATE':
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIME WITH TIME ZONE':
    case 'TIMESTAMP WITH TIME ZONE':
      return momentReader(type);
    case 'INTERVAL':
      return (text) => readInterval(text, type);
    case 'ARRAY':
      return arrayReader(type);
    default:
      return (text) => text;
  }
}
