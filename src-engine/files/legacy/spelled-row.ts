// The rows in a `.data` file of version 1.6. Each value follows its JDBC type, or 0 for NULL. All
// but integers, doubles and bytes are spelled out, after a count of two bytes.
import type { Column } from '../../catalog/objects.ts';
import type { BinaryInput } from '../../types/binary/input.ts';
import { joinSeconds } from '../../types/calendar.ts';
import { fail } from '../../types/errors.ts';
import { parseExact, rescale } from '../../types/exact.ts';
import { parseDate, parseTime, parseTimestamp } from '../../types/parse-time.ts';
import { isBinary, isExactNumber, isText } from '../../types/sql-type.ts';
import type { Exact, Present, Value } from '../../types/value.ts';
import { type LegacyField, failLegacyType, noteScale } from './binary-row.ts';
import type { Widths } from './widths.ts';

const [NULL, INTEGER, FLOAT, DOUBLE] = [0, 4, 6, 8];
/** Stands before counted bytes. Without it, bytes are in hexadecimal. */
const RAW_BYTES = '**';

function exactOf(text: string, column: Column, widths: Widths | undefined): Exact {
  const [, whole, fraction = '', exponent = '0'] =
    /^(-?\d+)(?:\.(\d*))?(?:E([-+]?\d{1,3}))?$/.exec(text) ??
    fail('22018', 'A number is not in digits');
  const [digits, scale] = [parseExact(whole + fraction), fraction.length - Number(exponent)];
  noteScale(column, digits, scale, widths);
  return rescale(digits, scale, column.type.scale, 'half-down');
}

function valueOf(text: string, column: Column, widths: Widths | undefined): Present {
  const { type } = column;
  if (isText(type)) return text;
  if (isExactNumber(type)) return exactOf(text, column, widths);
  if (type.kind === 'DOUBLE') return Number(text);
  if (type.kind === 'BOOLEAN') return text.toLowerCase() === 'true';
  if (type.kind === 'DATE') return parseDate(text);
  if (type.kind !== 'TIME' && type.kind !== 'TIMESTAMP') return failLegacyType(column);
  const { seconds, nanos } = type.kind === 'TIME' ? parseTime(text) : parseTimestamp(text);
  noteScale(column, nanos, 9, widths);
  return joinSeconds(seconds, nanos, type.scale);
}

export function version16Field(column: Column, widths: Widths | undefined): LegacyField {
  const { type } = column;
  const read = (input: BinaryInput): Value => {
    const code = input.int32();
    if (code === NULL) return null;
    if (code === INTEGER && type.kind === 'INTEGER') return input.int32();
    if ((code === FLOAT || code === DOUBLE) && type.kind === 'DOUBLE') return input.double();
    const text = input.text(input.int16() & 0xffff);
    if (!isBinary(type) && type.kind !== 'OTHER') return valueOf(text, column, widths);
    return text === RAW_BYTES ? input.countedBytes() : Uint8Array.from(Buffer.from(text, 'hex'));
  };
  return { read, skip: read };
}
