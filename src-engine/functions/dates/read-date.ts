// Reads a date that is written in a format. As in HSQLDB, a field that is too large runs on into
// the next (30 February is 1 or 2 March), and text after the last field is ignored.
import { daysFromCivil, floorModulo, SECONDS_PER_DAY } from '../../types/calendar.ts';
import { fail } from '../../types/errors.ts';
import { quoteForMessage } from '../../types/messages.ts';
import { failTimestampRange, LAST_TIMESTAMP_SECOND } from '../../types/parse-time.ts';
import { DAY_NAMES, MONTH_NAMES } from './days.ts';
import { type FormatPiece, readFormat } from './format.ts';

/** A year of two digits lies within 80 years past and 20 to come. */
const YEARS_AHEAD = 20;

interface Fields {
  year: number;
  month: number;
  day: number;
  minute: number;
  second: number;
  nanos: number;
  hourOfHalf: number;
  isAfternoon?: boolean;
  isBeforeEra?: boolean;
  hasShortYear?: boolean;
  hour?: number;
  dayOfYear?: number;
}

interface Element {
  /** Of a number that is directly followed by another. Absent for a word. */
  readonly width?: number;
  readonly pattern: string;
  readonly store: (fields: Fields, written: string) => void;
}

type NumericField =
  'year' | 'month' | 'day' | 'dayOfYear' | 'hour' | 'hourOfHalf' | 'minute' | 'second';

function numeric(width: number, name: NumericField): Element {
  const store: Element['store'] = (fields, written) => (fields[name] = Number(written));
  return { width, pattern: String.raw`-?\d+`, store };
}

/** A word in full, or its first three letters. Newer Java runtimes write Sept. */
function word(words: readonly string[], store: (fields: Fields, index: number) => void): Element {
  const starts = words.map((name) => name.slice(0, 3).toUpperCase());
  return {
    pattern: [...words, ...starts].join('|').replace('SEP', 'SEPT?'),
    store: (fields, written) => store(fields, starts.indexOf(written.slice(0, 3).toUpperCase())),
  };
}

const shortYear: Element = {
  ...numeric(2, 'year'),
  store(fields, written) {
    fields.year = Number(written);
    fields.hasShortYear = /^\d\d$/.test(written);
  },
};

/** Up to three digits count milliseconds, so that .5 is 0.005, as in HSQLDB. */
const fraction: Element = {
  width: 3,
  pattern: String.raw`\d+`,
  store: (fields, written) =>
    (fields.nanos = Number(written.padStart(3, '0').padEnd(9, '0').slice(0, 9))),
};

const month = word(MONTH_NAMES, (fields, index) => (fields.month = index + 1));
const weekday = word(DAY_NAMES, () => undefined);
const era = word(['AD', 'BC'], (fields, index) => (fields.isBeforeEra = index === 1));
const half = word(['AM', 'PM'], (fields, index) => (fields.isAfternoon = index === 1));

const ELEMENTS: Readonly<Record<string, Element | undefined>> = {
  YYYY: numeric(4, 'year'),
  RRRR: numeric(4, 'year'),
  YY: shortYear,
  BC: era,
  AD: era,
  'B.C.': era,
  'A.D.': era,
  MM: numeric(2, 'month'),
  MON: month,
  MONTH: month,
  DD: numeric(2, 'day'),
  DDD: numeric(3, 'dayOfYear'),
  DY: weekday,
  DAY: weekday,
  HH24: numeric(2, 'hour'),
  HH12: numeric(2, 'hourOfHalf'),
  HH: numeric(2, 'hourOfHalf'),
  AM: half,
  PM: half,
  'A.M.': half,
  'P.M.': half,
  MI: numeric(2, 'minute'),
  SS: numeric(2, 'second'),
  FF: fraction,
};

/** Reads one piece at a position, and gives the position after it, or -1. */
type Step = (text: string, position: number, fields: Fields) => number;

function stepOf(piece: FormatPiece, next: FormatPiece | undefined): Step {
  if ('literal' in piece) {
    const { literal } = piece;
    return (text, position) =>
      text.startsWith(literal, position) ? position + literal.length : -1;
  }
  const state = piece.element === 'IW' ? '22007' : '22511';
  const { width, pattern, store } =
    ELEMENTS[piece.element] ?? fail(state, `A date cannot be read with ${piece.element}`);
  const abuts = width && next && 'element' in next && ELEMENTS[next.element]?.width;
  const expression = new RegExp(`[ \\t]*(${abuts ? `\\d{1,${width}}` : pattern})`, 'iy');
  return (text, position, fields) => {
    expression.lastIndex = position;
    const match = expression.exec(text);
    if (!match) return -1;
    store(fields, match[1]);
    return expression.lastIndex;
  };
}

function secondsOf(fields: Fields, year: number): number {
  const months = (fields.isBeforeEra ? 1 - year : year) * 12 + fields.month - 1;
  const wholeYear = Math.floor(months / 12);
  const days =
    fields.dayOfYear === undefined
      ? daysFromCivil(wholeYear, floorModulo(months, 12) + 1, fields.day)
      : daysFromCivil(wholeYear, 1, fields.dayOfYear);
  const hour = fields.hour ?? fields.hourOfHalf + (fields.isAfternoon ? 12 : 0);
  return days * SECONDS_PER_DAY + hour * 3600 + fields.minute * 60 + fields.second;
}

function withCentury(fields: Fields): number {
  if (!fields.hasShortYear) return secondsOf(fields, fields.year);
  const horizon = new Date();
  horizon.setUTCFullYear(horizon.getUTCFullYear() + YEARS_AHEAD);
  const year = Math.floor(horizon.getUTCFullYear() / 100) * 100 + fields.year;
  const seconds = secondsOf(fields, year);
  return seconds * 1000 < horizon.getTime() ? seconds : secondsOf(fields, year - 100);
}

/** Without `withFraction`, FF reads nothing. */
export function dateReader(
  format: string,
  withFraction: boolean,
): (text: string) => { seconds: number; nanos: number } {
  const pieces = readFormat(format).filter(
    (piece) => withFraction || !('element' in piece && piece.element === 'FF'),
  );
  const steps = pieces.map((piece, index) => stepOf(piece, pieces[index + 1]));
  return (text) => {
    const fields = { year: 1970, month: 1, day: 1, hourOfHalf: 0, minute: 0, second: 0, nanos: 0 };
    let position = 0;
    for (const step of steps) if (position >= 0) position = step(text, position, fields);
    if (position <= 0) {
      fail('22007', `${quoteForMessage(text)} does not fit the format ${quoteForMessage(format)}`);
    }
    const seconds = withCentury(fields);
    if (!(Math.abs(seconds) <= LAST_TIMESTAMP_SECOND)) failTimestampRange();
    return { seconds, nanos: fields.nanos };
  };
}
