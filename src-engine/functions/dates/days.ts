// Facts about a day, which is given as a count of days since 1970.
import {
  civilFromDays,
  dayOfWeek,
  daysFromCivil,
  daysInMonth,
  SECONDS_PER_DAY,
} from '../../types/calendar.ts';

export const DAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const MONTH_NAMES = `January February March April May June July August September October
  November December`.split(/\s+/);

export function dayOf(seconds: number): number {
  return Math.floor(seconds / SECONDS_PER_DAY);
}

export function dayName(days: number): string {
  return DAY_NAMES[dayOfWeek(days) - 1];
}

export function monthName(days: number): string {
  return MONTH_NAMES[civilFromDays(days).month - 1];
}

export function dayOfYear(days: number): number {
  return days - daysFromCivil(civilFromDays(days).year, 1, 1) + 1;
}

export function lastDayOfMonth(days: number): number {
  const { year, month } = civilFromDays(days);
  return daysFromCivil(year, month, daysInMonth(year, month));
}

/** The Monday on or before the day. */
export function mondayOf(days: number): number {
  return days - ((dayOfWeek(days) + 5) % 7);
}

/** An ISO week belongs to the year in which its Thursday falls. */
export function isoYear(days: number): number {
  return civilFromDays(mondayOf(days) + 3).year;
}

export function isoWeek(days: number): number {
  return Math.ceil(dayOfYear(mondayOf(days) + 3) / 7);
}
