// The patterns of Java's SimpleDateFormat, in the machine's zone.
import { refuse } from '../errors.ts';

type Field = (date: Date, width: number) => string;

const DAY = 86_400_000;
const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const pad = (value: number, width: number): string => String(value).padStart(width, '0');
const named = (name: string, width: number): string => (width > 3 ? name : name.slice(0, 3));

function numeric(read: (date: Date) => number): Field {
  return (date, width) => pad(read(date), width);
}

function dayOfYear(date: Date): number {
  const year = date.getFullYear();
  return (Date.UTC(year, date.getMonth(), date.getDate()) - Date.UTC(year, 0, 0)) / DAY;
}

/** A week runs from Sunday, and belongs to the year of its Saturday. */
function endOfWeek(date: Date): Date {
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + 6 - date.getDay());
}

function offset(date: Date, separator: string): string {
  const minutes = Math.abs(date.getTimezoneOffset());
  const sign = date.getTimezoneOffset() > 0 ? '-' : '+';
  return sign + pad(Math.floor(minutes / 60), 2) + separator + pad(minutes % 60, 2);
}

const year: Field = (date, width) => pad(date.getFullYear() % (width === 2 ? 100 : 1e6), width);
const month: Field = (date, width) =>
  width > 2 ? named(MONTHS[date.getMonth()], width) : pad(date.getMonth() + 1, width);

const FIELDS: Readonly<Record<string, Field | undefined>> = {
  G: () => 'AD',
  y: year,
  Y: (date, width) => year(endOfWeek(date), width),
  M: month,
  L: month,
  w: numeric((date) => Math.ceil(dayOfYear(endOfWeek(date)) / 7)),
  W: numeric((date) => Math.ceil((date.getDate() + 6 - date.getDay()) / 7)),
  D: numeric(dayOfYear),
  d: numeric((date) => date.getDate()),
  F: numeric((date) => Math.ceil(date.getDate() / 7)),
  E: (date, width) => named(DAYS[date.getDay()], width),
  u: numeric((date) => date.getDay() || 7),
  a: (date) => (date.getHours() < 12 ? 'AM' : 'PM'),
  H: numeric((date) => date.getHours()),
  k: numeric((date) => date.getHours() || 24),
  K: numeric((date) => date.getHours() % 12),
  h: numeric((date) => date.getHours() % 12 || 12),
  m: numeric((date) => date.getMinutes()),
  s: numeric((date) => date.getSeconds()),
  S: numeric((date) => date.getMilliseconds()),
  z: (date, width) =>
    new Intl.DateTimeFormat('en-US', { timeZoneName: width > 3 ? 'long' : 'short' })
      .formatToParts(date)
      .find(({ type }) => type === 'timeZoneName')?.value ?? '',
  Z: (date) => offset(date, ''),
  X: (date, width) =>
    date.getTimezoneOffset() === 0
      ? 'Z'
      : offset(date, width > 2 ? ':' : '').slice(0, width === 1 ? 3 : undefined),
};

export function formatTimestamp(date: Date, pattern: string): string {
  return pattern.replace(/''|'(?:[^']|'')+'|([a-zA-Z'])\1*/g, (piece, letter?: string) => {
    if (!letter) return piece === "''" ? "'" : piece.slice(1, -1).replaceAll("''", "'");
    const field = FIELDS[letter] ?? refuse('pl.timestamp.pattern', pattern, letter);
    return field(date, piece.length);
  });
}
