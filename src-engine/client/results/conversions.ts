// The conversions of JDBC's typed getters.
import { converter } from '../../types/cast.ts';
import { typeName } from '../../types/describe.ts';
import { NEUTRAL_ENVIRONMENT } from '../../types/environment.ts';
import { fail } from '../../types/errors.ts';
import { formatValue } from '../../types/format.ts';
import { blobOf, clobOf } from '../../types/lob.ts';
import {
  DOUBLE,
  type SqlType,
  VARCHAR,
  isBinary,
  isBit,
  isDateTime,
  isExactNumber,
  isNumber,
  isText,
  sqlType,
} from '../../types/sql-type.ts';
import type { BlobValue, ClobValue, Present } from '../../types/value.ts';

const WIDE_DECIMAL = sqlType('DECIMAL', 1024, 340);
const BYTES = sqlType('VARBINARY', 2 ** 30);

function refuse(from: SqlType, wanted: string): never {
  return fail('42561', `${typeName(from)} cannot be read as ${wanted}`);
}

function convert(value: Present, from: SqlType, to: SqlType): Present {
  const step = converter(from, to, 'cast', NEUTRAL_ENVIRONMENT);
  return (step ? step(value) : value) as Present;
}

/** A server's number that does not have its column's scale comes as text. */
function isSpelledOut(value: Present, type: SqlType): boolean {
  return typeof value === 'string' && isNumber(type);
}

/** A fraction is cut off, and a number that is too large for `to` is refused. */
export function asNumber(value: Present, from: SqlType, to: SqlType): Present {
  if (isSpelledOut(value, from)) from = VARCHAR;
  if (from.kind === to.kind) return value;
  if (typeof value === 'boolean') return Number(value);
  if (isText(from) && to !== DOUBLE) {
    return convert(convert(value, from, WIDE_DECIMAL), WIDE_DECIMAL, to);
  }
  const fits = isNumber(from) || isText(from) || isBit(from) || from.kind === 'INTERVAL';
  return fits ? convert(value, from, to) : refuse(from, 'a number');
}

export function asDecimal(value: Present, from: SqlType): string {
  if (isExactNumber(from)) return formatValue(value, from);
  if (typeof value === 'boolean') return value ? '1' : '0';
  const digits = formatValue(asNumber(value, from, WIDE_DECIMAL), WIDE_DECIMAL);
  return digits.replace(/\.?0*$/, '');
}

export function asBoolean(value: Present, from: SqlType): boolean {
  if (typeof value === 'boolean') return value;
  if (isNumber(from)) return Number(value) !== 0;
  if (!isText(from) && !isBit(from)) refuse(from, 'a boolean');
  const text = formatValue(value, from).trim().toUpperCase();
  if (text === 'TRUE' || text === '1') return true;
  return text === 'FALSE' || text === '0' ? false : fail('22018', 'The text is not a boolean');
}

/** A zoned value gives the wall clock of its own zone. */
export function asDateTime(value: Present, from: SqlType, to: SqlType): string {
  if (typeof value === 'string' && isDateTime(from)) return value;
  if (!isDateTime(from) && !isText(from)) refuse(from, typeName(to));
  const target = isDateTime(from) && to.kind !== 'DATE' ? { ...to, scale: from.scale } : to;
  return formatValue(convert(value, from, target), target).replace(/^\d:/, '0$&');
}

export function asBlob(value: Present, from: SqlType): BlobValue {
  if (from.kind === 'BLOB') return value as BlobValue;
  if (value instanceof Uint8Array) return blobOf(value);
  if (isText(from)) return blobOf(convert(value, from, BYTES) as Uint8Array);
  if (!isBit(from) && !isBinary(from)) refuse(from, 'bytes');
  const octets = (value as string).match(/.{1,8}/g) ?? [];
  return blobOf(Uint8Array.from(octets, (bits) => parseInt(bits.padEnd(8, '0'), 2)));
}

export function asClob(value: Present, from: SqlType): ClobValue {
  if (from.kind === 'CLOB') return value as ClobValue;
  return isText(from) ? clobOf(value as string) : refuse(from, typeName(VARCHAR));
}
