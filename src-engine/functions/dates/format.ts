// The formats of TO_CHAR and TO_DATE, such as 'YYYY-MM-DD', and how a date is written in one.
import { civilFromDays, floorModulo, SECONDS_PER_DAY } from '../../types/calendar.ts';
import { fail } from '../../types/errors.ts';
import { quoteForMessage } from '../../types/messages.ts';
import { dayName, dayOf, dayOfYear, isoWeek, isoYear, monthName } from './days.ts';

/** An element's name in upper case, or text that stands for itself. */
export type FormatPiece = { readonly element: string } | { readonly literal: string };

interface Fields {
  readonly days: number;
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** Seconds since midnight. */
  readonly clock: number;
  readonly nanos: number;
}

type Writer = (fields: Fields) => string;

function digits(width: number, read: (fields: Fields) => number): Writer {
  return (fields) => String(Math.floor(read(fields))).padStart(width, '0');
}

const yearOfEra = ({ year }: Fields): number => (year > 0 ? year : 1 - year);
const fullYear = digits(4, yearOfEra);
const era: Writer = ({ year }) => (year > 0 ? 'AD' : 'BC');
const halfOfDay: Writer = ({ clock }) => (clock < SECONDS_PER_DAY / 2 ? 'am' : 'pm');
const hourOfHalf = digits(2, ({ clock }) => (clock / 3600) % 12);

const WRITERS: Readonly<Record<string, Writer>> = {
  YYYY: fullYear,
  RRRR: fullYear,
  YY: digits(2, (fields) => yearOfEra(fields) % 100),
  IYYY: digits(1, ({ days }) => isoYear(days)),
  IY: digits(2, ({ days }) => isoYear(days) % 100),
  BC: era,
  AD: era,
  'B.C.': era,
  'A.D.': era,
  MM: digits(2, ({ month }) => month),
  MON: ({ days }) => monthName(days).slice(0, 3),
  MONTH: ({ days }) => monthName(days),
  WW: digits(2, ({ days }) => Math.ceil(dayOfYear(days) / 7)),
  IW: digits(2, ({ days }) => isoWeek(days)),
  W: digits(1, ({ day }) => Math.ceil(day / 7)),
  DD: digits(2, ({ day }) => day),
  DDD: digits(1, ({ days }) => dayOfYear(days)),
  DY: ({ days }) => dayName(days).slice(0, 3),
  DAY: ({ days }) => dayName(days),
  HH24: digits(2, ({ clock }) => clock / 3600),
  HH12: hourOfHalf,
  HH: hourOfHalf,
  AM: halfOfDay,
  PM: halfOfDay,
  'A.M.': halfOfDay,
  'P.M.': halfOfDay,
  MI: digits(2, ({ clock }) => (clock / 60) % 60),
  SS: digits(2, ({ clock }) => clock % 60),
  FF: digits(3, ({ nanos }) => nanos / 1e6),
};

const ELEMENT = Object.keys(WRITERS)
  .sort((a, b) => b.length - a.length)
  .join('|')
  .replaceAll('.', '\\.');
const LEADING_ELEMENT = new RegExp(`^(?:${ELEMENT})`, 'i');
const PIECE = new RegExp(`(${ELEMENT})|([-,./:; ]+)|"([^"]*)"|.`, 'gis');

/** The element with which a format starts, or '' if it starts with none. */
export function leadingElement(format: string): string {
  return LEADING_ELEMENT.exec(format)?.[0].toUpperCase() ?? '';
}

export function readFormat(format: string): FormatPiece[] {
  return Array.from(format.matchAll(PIECE), ({ 1: element, 2: separator, 3: quoted, index }) => {
    if (element) return { element: element.toUpperCase() };
    const literal: string | undefined = separator ?? quoted;
    if (literal !== undefined) return { literal };
    return fail(
      '22007',
      `The date format is not valid from ${quoteForMessage(format.slice(index))}`,
    );
  });
}

/** Makes a function that writes a moment, given in seconds since 1970. */
export function dateWriter(format: string): (seconds: number, nanos: number) => string {
  const writers = readFormat(format).map((piece): Writer =>
    'element' in piece ? WRITERS[piece.element] : () => piece.literal,
  );
  return (seconds, nanos) => {
    const days = dayOf(seconds);
    const { year, month, day } = civilFromDays(days);
    const fields = { days, year, month, day, clock: floorModulo(seconds, SECONDS_PER_DAY), nanos };
    let written = '';
    for (const write of writers) written += write(fields);
    return written;
  };
}
