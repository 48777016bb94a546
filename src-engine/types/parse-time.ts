// Reads dates, times and intervals as SQL literals spell them.
import {
  daysFromCivil,
  isValidDate,
  MAX_ZONE_OFFSET,
  type Moment,
  SECONDS_PER_DAY,
} from './calendar.ts';
import { fail } from './errors.ts';
import { addExact, multiplyExact, negateExact, parseExact, powerOfTen } from './exact.ts';
import { FIELD_SEPARATORS, FIELD_SIZES, type IntervalFields, listFields } from './interval.ts';
import { quoteForMessage } from './messages.ts';
import type { Exact } from './value.ts';

export interface WrittenMoment extends Moment {
  fractionDigits: number;
  hasZone: boolean;
}

export interface WrittenInterval {
  /** Months, or seconds times 10^fractionDigits. */
  value: Exact;
  leadingDigits: number;
  fractionDigits: number;
}

/** The start of the year 10000: the last moment that a TIMESTAMP can hold. */
export const LAST_TIMESTAMP_SECOND = daysFromCivil(10_000, 1, 1) * SECONDS_PER_DAY;

const DATE = /^(\d{4,8})-(\d\d?)-(\d\d?)$/;
const TIMESTAMP = /^(\d{4,8})-(\d\d?)-(\d\d?) (\d\d?):(\d\d?):(\d\d?)(?:\.(\d{0,9}))?([-+].*)?$/;
const HOUR_TO_SECOND: IntervalFields = { from: 'HOUR', to: 'SECOND' };
const HOUR_TO_MINUTE: IntervalFields = { from: 'HOUR', to: 'MINUTE' };

function failFormat(state: string, text: string, expected: string): never {
  return fail(state, `${quoteForMessage(text)} is not a valid ${expected}`);
}

function dayOf(parts: RegExpExecArray | null): number | undefined {
  if (!parts) return undefined;
  const year = Number(parts[1]);
  const month = Number(parts[2]);
  const day = Number(parts[3]);
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
}

function nanosOf(fraction: string): number {
  return Number(fraction) * 10 ** (9 - fraction.length);
}

function digitsEnd(text: string, start: number): number {
  let end = start;
  while (text[end] >= '0' && text[end] <= '9') end++;
  return end;
}

/** Reads fields such as `1 02:03` from `start`, as a count of months or seconds. */
function readFields(text: string, start: number, fields: IntervalFields, precision: number) {
  let total: Exact = 0;
  let end = start;
  let previousSize = 0;
  const list = listFields(fields);
  for (const [index, field] of list.entries()) {
    const isFirst = index === 0;
    if (!isFirst && end === text.length) break; // HSQLDB lets the text stop after a separator.
    const digits = text.slice(end, digitsEnd(text, end));
    const size = FIELD_SIZES[field];
    end += digits.length;
    if (field !== fields.to && text[end++] !== FIELD_SEPARATORS[list[index + 1]])
      failFields(text, fields);
    if (isFirst ? digits.length > precision : Number(digits) * size >= previousSize) {
      fail('22015', `The ${field} field of ${quoteForMessage(text)} is too large`);
    }
    if (digits === '' || (!isFirst && digits.length > 2)) failFields(text, fields);
    total = addExact(total, multiplyExact(parseExact(digits), size));
    previousSize = size;
  }
  return { total, end };
}

function failFields(text: string, { from, to }: IntervalFields): never {
  return failFormat('22006', text, `${from === to ? from : `${from} TO ${to}`} value`);
}

/** The digits after a point at `start`, and where they end. */
function readFraction(text: string, start: number): { digits: string; end: number } {
  if (text[start] !== '.') return { digits: '', end: start };
  const end = Math.min(digitsEnd(text, start + 1), start + 10);
  return { digits: text.slice(start + 1, end), end };
}

function readZone(text: string, start: number): { offset: number; end: number } {
  if (text[start] !== '+' && text[start] !== '-') return { offset: 0, end: start };
  const { total, end } = readFields(text, start + 1, HOUR_TO_MINUTE, 2);
  if (total > MAX_ZONE_OFFSET) fail('22009', 'A time zone is at most 18 hours from UTC');
  return { offset: Number(text[start] === '-' ? negateExact(total) : total), end };
}

/** Days since 1970. */
export function parseDate(text: string): number {
  return dayOf(DATE.exec(text)) ?? failFormat('22007', text, 'date (YYYY-MM-DD)');
}

export function parseTime(text: string): WrittenMoment {
  const clock = readFields(text, 0, HOUR_TO_SECOND, 2);
  const fraction = readFraction(text, clock.end);
  const zone = readZone(text, fraction.end);
  if (zone.end !== text.length) failFormat('22009', text, 'time (HH:MM:SS)');
  if (clock.total >= SECONDS_PER_DAY) failFormat('22008', text, 'time of day');
  return {
    seconds: Number(clock.total),
    nanos: nanosOf(fraction.digits),
    offset: zone.offset,
    fractionDigits: fraction.digits.length,
    hasZone: zone.end > fraction.end,
  };
}

export function parseTimestamp(text: string): WrittenMoment {
  const isDateOnly = text.length === 10;
  const parts = (isDateOnly ? DATE : TIMESTAMP).exec(text);
  const days = dayOf(parts);
  const expected = 'timestamp (YYYY-MM-DD HH:MM:SS)';
  if (!parts || days === undefined) return failFormat('22007', text, expected);
  const hour = Number(parts[4] ?? 0);
  const minute = Number(parts[5] ?? 0);
  const second = Number(parts[6] ?? 0);
  if (hour > 23 || minute > 59 || second > 59) failFormat('22007', text, expected);
  const fraction = parts[7] ?? '';
  const zoneLength = parts[8]?.length ?? 0;
  const { offset, end } = readZone(text, text.length - zoneLength);
  if (end !== text.length) failFormat('22007', text, expected);
  const seconds = days * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
  if (seconds - offset > LAST_TIMESTAMP_SECOND) failTimestampRange();
  const fractionDigits = fraction.length;
  return { seconds, nanos: nanosOf(fraction), offset, fractionDigits, hasZone: zoneLength > 0 };
}

export function failTimestampRange(): never {
  return fail('22008', 'A timestamp cannot be later than the year 9999');
}

/** `precision` is the most digits that the leading field may have. */
export function parseInterval(
  text: string,
  fields: IntervalFields,
  precision: number,
): WrittenInterval {
  const start = text[0] === '-' || text[0] === '+' ? 1 : 0;
  const whole = readFields(text, start, fields, precision);
  const { digits, end } =
    fields.to === 'SECOND' ? readFraction(text, whole.end) : { digits: '', end: whole.end };
  if (end !== text.length) failFields(text, fields);
  const value = addExact(multiplyExact(whole.total, powerOfTen(digits.length)), Number(digits));
  return {
    value: text[0] === '-' ? negateExact(value) : value,
    leadingDigits: digitsEnd(text, start) - start,
    fractionDigits: digits.length,
  };
}
