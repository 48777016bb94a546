// HSQLDB's calendar: Julian up to 4 October 1582, and Gregorian from the next day, the 15th.
import { addExact, divideExact, multiplyExact, subtractExact } from './exact.ts';
import { isZoned, type SqlType } from './sql-type.ts';
import type { Exact, Present, Zoned } from './value.ts';

export const SECONDS_PER_DAY = 86_400;
/** No zone is further from UTC, in seconds. */
export const MAX_ZONE_OFFSET = 18 * 3600;

/** Months and days count from 1. The year before 1 is 0. */
export interface CivilDate {
  year: number;
  month: number;
  day: number;
}

/** A value of any date or time type, taken apart. */
export interface Moment {
  /** On the value's own wall clock: since 1970 for a date or timestamp, since midnight for a time. */
  seconds: number;
  /** From 0 to 999,999,999. */
  nanos: number;
  /** Seconds east of UTC; 0 for a type without a zone. */
  offset: number;
}

const FIRST_GREGORIAN_DAY = -141_427;
/** Days from 1 March of the year 0, in each calendar, to 1970. */
const GREGORIAN_EPOCH = 719_468;
const JULIAN_EPOCH = 719_470;
const TICKS_PER_SECOND = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** Days since 1970-01-01. A day beyond its month runs on into the next. */
export function daysFromCivil(year: number, month: number, day: number): number {
  // Years that start in March have their leap day last.
  const marchYear = month > 2 ? year : year - 1;
  const dayOfYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1;
  const julian = marchYear * 365 + Math.floor(marchYear / 4) + dayOfYear;
  const skippedLeapDays = Math.floor(marchYear / 100) - Math.floor(marchYear / 400);
  const gregorian = julian - skippedLeapDays - GREGORIAN_EPOCH;
  return gregorian >= FIRST_GREGORIAN_DAY ? gregorian : julian - JULIAN_EPOCH;
}

export function civilFromDays(days: number): CivilDate {
  let julian = days + JULIAN_EPOCH;
  if (days >= FIRST_GREGORIAN_DAY) {
    const gregorian = days + GREGORIAN_EPOCH;
    const centuries = Math.floor((4 * gregorian + 3) / 146_097);
    julian = gregorian + centuries - Math.floor(centuries / 4);
  }
  const marchYear = Math.floor((4 * julian + 3) / 1461);
  const dayOfYear = julian - marchYear * 365 - Math.floor(marchYear / 4);
  const marchMonth = Math.floor((5 * dayOfYear + 2) / 153);
  return {
    year: marchMonth < 10 ? marchYear : marchYear + 1,
    month: ((marchMonth + 2) % 12) + 1,
    day: dayOfYear - Math.floor((153 * marchMonth + 2) / 5) + 1,
  };
}

/** The number of the month's last day. */
export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year < 1582 || year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

export function isValidDate(year: number, month: number, day: number): boolean {
  if (year < 1 || month < 1 || month > 12 || day < 1) return false;
  return day <= daysInMonth(year, month) && !(year === 1582 && month === 10 && day > 4 && day < 15);
}

/** From 1 for Sunday to 7 for Saturday. */
export function dayOfWeek(days: number): number {
  return floorModulo(days + 4, 7) + 1;
}

/** The same day in another month, or that month's last day if it has no such day. */
export function addMonths(days: number, months: number): number {
  const start = civilFromDays(days);
  const total = start.year * 12 + start.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return daysFromCivil(year, month, Math.min(start.day, daysInMonth(year, month)));
}

export function floorModulo(value: number, modulus: number): number {
  return value - Math.floor(value / modulus) * modulus;
}

/** Seconds times 10^scale, as times, timestamps and intervals are held. Finer digits are dropped. */
export function joinSeconds(seconds: number, nanos: number, scale: number): Exact {
  const fraction = Math.trunc(nanos / TICKS_PER_SECOND[9 - scale]);
  return addExact(multiplyExact(seconds, TICKS_PER_SECOND[scale]), fraction + 0);
}

/** The reverse of `joinSeconds`. `nanos` is never negative. */
export function splitSeconds(value: Exact, scale: number): { seconds: number; nanos: number } {
  const ticks = TICKS_PER_SECOND[scale];
  const seconds = divideExact(value, ticks, 'floor');
  const fraction = Number(subtractExact(value, multiplyExact(seconds, ticks)));
  return { seconds: Number(seconds), nanos: fraction * TICKS_PER_SECOND[9 - scale] };
}

export function isTimeOfDay(type: SqlType): boolean {
  return type.kind === 'TIME' || type.kind === 'TIME WITH TIME ZONE';
}

export function toMoment(value: Present, type: SqlType): Moment {
  if (type.kind === 'DATE') {
    return { seconds: (value as number) * SECONDS_PER_DAY, nanos: 0, offset: 0 };
  }
  const zoned = isZoned(type) ? (value as Zoned) : undefined;
  const offset = zoned ? zoned.offset : 0;
  const { seconds, nanos } = splitSeconds(zoned ? zoned.utc : (value as Exact), type.scale);
  const wall = seconds + offset;
  return { seconds: isTimeOfDay(type) ? floorModulo(wall, SECONDS_PER_DAY) : wall, nanos, offset };
}

/** Keeps what the type can hold: a DATE drops the time, a TIME the day, a plain type the zone. */
export function fromMoment({ seconds, nanos, offset }: Moment, type: SqlType): Present {
  if (type.kind === 'DATE') return Math.floor(seconds / SECONDS_PER_DAY) + 0;
  const zoned = isZoned(type);
  const held = zoned ? seconds - offset : seconds;
  const within = isTimeOfDay(type) ? floorModulo(held, SECONDS_PER_DAY) : held;
  const value = joinSeconds(within, nanos, type.scale);
  return zoned ? { utc: value, offset } : value;
}

/**
 * The offset in force when a zone's clocks show `wallSeconds`. A time that the clocks skip takes
 * the offset from before the change, and one that they show twice the offset from after it.
 */
export function offsetAtWallClock(
  wallSeconds: number,
  zoneOffset: (epochSeconds: number) => number,
): number {
  const after = zoneOffset(wallSeconds + SECONDS_PER_DAY);
  return zoneOffset(wallSeconds - after) === after
    ? after
    : zoneOffset(wallSeconds - SECONDS_PER_DAY);
}
