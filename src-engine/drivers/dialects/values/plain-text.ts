// Values as most databases read them: ISO 8601, and numbers as JavaScript spells them.
import { civilFromDays, isTimeOfDay, SECONDS_PER_DAY, toMoment } from '../../../types/calendar.ts';
import { elementOf } from '../../../types/describe.ts';
import { formatValue } from '../../../types/format.ts';
import { readWhole } from '../../../types/lob.ts';
import { isBinary, isDateTime, isZoned, type SqlType } from '../../../types/sql-type.ts';
import type { BlobValue, Present, Value } from '../../../types/value.ts';

export type TextWriter = (value: Present) => string;

const PAIRS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, '0'));

function dateText(days: number): string {
  const { year, month, day } = civilFromDays(days);
  return `${String(year < 1 ? 1 - year : year).padStart(4, '0')}-${PAIRS[month]}-${PAIRS[day]}`;
}

function zoneText(offset: number): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return `${offset < 0 ? '-' : '+'}${PAIRS[Math.floor(minutes / 60)]}:${PAIRS[minutes % 60]}`;
}

const FIRST_DAY = -719_164;

function momentText(value: Present, type: SqlType): string {
  const { seconds, nanos, offset } = toMoment(value, type);
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const era = days < FIRST_DAY ? ' BC' : '';
  if (type.kind === 'DATE') return dateText(days) + era;
  const clock = seconds - days * SECONDS_PER_DAY;
  const minutes = Math.floor(clock / 60);
  let text = `${PAIRS[Math.floor(minutes / 60)]}:${PAIRS[minutes % 60]}:${PAIRS[clock % 60]}`;
  if (nanos > 0) text += `.${String(nanos).padStart(9, '0').slice(0, type.scale)}`;
  if (isZoned(type)) text += zoneText(offset);
  return isTimeOfDay(type) ? text : `${dateText(days)} ${text}${era}`;
}

/** JSON. What a double might not hold exactly is a string. */
function arrayText(type: SqlType): TextWriter {
  const element = elementOf(type);
  const write = plainText(element);
  const item = (value: Value): unknown =>
    value === null ||
    (/^(BOOLEAN|TINYINT|SMALLINT|INTEGER)$/.test(element.kind) && typeof value !== 'bigint')
      ? value
      : write(value);
  return (value) => JSON.stringify((value as Value[]).map(item));
}

function writerOf(type: SqlType): TextWriter {
  if (isDateTime(type)) return (value) => momentText(value, type);
  if (type.kind === 'ARRAY') return arrayText(type);
  if (type.kind === 'BOOLEAN') return (value) => (value ? 'true' : 'false');
  if (type.kind === 'DOUBLE')
    return (value) => (Object.is(value, -0) ? '-0' : `${value as number}`);
  return (value) => formatValue(value, type);
}

/** `textReader` reads it back. Bytes are in hexadecimal. */
export function plainText(type: SqlType): TextWriter {
  const write = writerOf(type);
  return (value) => (typeof value === 'string' ? value : write(value));
}

export function holdsBytes(type: SqlType): boolean {
  return isBinary(type) || type.kind === 'OTHER';
}

/** Of a value whose type holds bytes. */
export function bytesOf(value: Present): Uint8Array {
  return value instanceof Uint8Array ? value : readWhole(value as BlobValue);
}

/** The most characters that `plainText` gives for a type that other databases keep as text. */
export function textLength(type: SqlType): number {
  if (type.kind === 'UUID') return 36;
  if (type.kind === 'INTERVAL' || isDateTime(type)) return 40;
  return type.kind === 'BIT' || type.kind === 'BIT VARYING' ? type.precision : 0;
}
