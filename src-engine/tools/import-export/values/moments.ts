// Dates and times as people write them.
import {
  MAX_ZONE_OFFSET,
  type Moment,
  SECONDS_PER_DAY,
  daysFromCivil,
  isValidDate,
} from '../../../types/calendar.ts';
import type { DateOrder } from '../options.ts';

export interface WrittenMoment extends Moment {
  readonly hasDate: boolean;
  readonly hasTime: boolean;
  readonly hasZone: boolean;
  readonly fractionDigits: number;
  /** Set when the date's fields are bare numbers, whose order had to be assumed. */
  readonly separator?: string;
  readonly hasShortYear?: boolean;
}

const CLOCK =
  /(?:^|T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?\s?([ap]\.?m\.?)? ?(?:(Z|UTC|GMT)|([+-])(\d\d?)(?::?(\d\d))?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.]|[年년] ?)(\d\d?)(?:[-/.]|[月월] ?)(\d\d?)[日일]?$/;
const NUMBERS = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_AND_NAME =
  /^(?:\p{L}+, )?(\d\d?)(?:st|nd|rd|th|\.)?[ /-]?(?:de )?(\p{L}{3,})\.?,?[ /-]?(?:de )?(\d{4}|\d\d)$/u;
const NAME_AND_DAY = /^(?:\p{L}+, )?(\p{L}{3,})\.?[ -](\d\d?)(?:st|nd|rd|th)?,?[ -](\d{4})$/u;
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl'];
/** A year of two digits lies in the hundred years from this one. */
export const FIRST_SHORT_YEAR = 1950;

let months: Map<string, number> | undefined;

function monthNamed(name: string): number {
  months ??= new Map(
    LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).flatMap((month) => {
        const format = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
        return Array.from({ length: 12 }, (_, index): [string, number] => [
          format.format(Date.UTC(2000, index)).toLowerCase().replace('.', ''),
          index + 1,
        ]);
      }),
    ),
  );
  return months.get(name.toLowerCase()) ?? 0;
}

type Fields = readonly [year: string, month: number, day: number, separator?: string];

function dateFields(text: string, order: DateOrder): Fields | undefined {
  let found = YEAR_FIRST.exec(text);
  if (found) return [found[1], Number(found[2]), Number(found[3])];
  if ((found = NUMBERS.exec(text))) {
    const [, first, separator, second, third] = found;
    // 1.2.10 is a version.
    if (separator === '.' && text.length < 8) return undefined;
    if (order === 'ymd') return [first, Number(second), Number(third), separator];
    const [day, month] = order === 'dmy' ? [first, second] : [second, first];
    return [third, Number(month), Number(day), separator];
  }
  if ((found = DAY_AND_NAME.exec(text))) return [found[3], monthNamed(found[2]), Number(found[1])];
  if ((found = NAME_AND_DAY.exec(text))) return [found[3], monthNamed(found[1]), Number(found[2])];
  return undefined;
}

function clockOf(found: RegExpExecArray): Moment | undefined {
  const [, hours, minutes, seconds = '0', fraction = '', half, , sign, zoneHours = '0'] = found;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = Number(zoneHours) * 3600 + Number(found[9] ?? 0) * 60;
  if (offset > MAX_ZONE_OFFSET) return undefined;
  return {
    seconds: hour * 3600 + Number(minutes) * 60 + Number(seconds),
    nanos: fraction ? Number(fraction.padEnd(9, '0')) : 0,
    offset: sign === '-' ? 0 - offset : offset,
  };
}

const MIDNIGHT: Moment = { seconds: 0, nanos: 0, offset: 0 };

/** A date, a time or both. `order` applies to dates such as 01/02/2024 only. */
export function readMoment(text: string, order: DateOrder): WrittenMoment | undefined {
  if (text.length > 80) return undefined;
  const time = text.includes(':') ? CLOCK.exec(text) : null;
  const clock = time ? clockOf(time) : MIDNIGHT;
  const date = time ? text.slice(0, time.index) : text;
  const fields = dateFields(date, order);
  if (!clock || (!fields && (date !== '' || !time))) return undefined;
  const [written = '1970', month = 1, day = 1, separator] = fields ?? [];
  const hasShortYear = written.length <= 2;
  const year = hasShortYear ? FIRST_SHORT_YEAR + ((Number(written) + 50) % 100) : Number(written);
  if (!isValidDate(year, month, day)) return undefined;
  return {
    seconds: daysFromCivil(year, month, day) * SECONDS_PER_DAY + clock.seconds,
    nanos: clock.nanos,
    offset: clock.offset,
    hasDate: fields !== undefined,
    hasTime: time !== null,
    hasZone: (time?.[6] ?? time?.[7]) !== undefined,
    fractionDigits: time?.[4]?.length ?? 0,
    separator,
    hasShortYear,
  };
}

export function readsAsMoment(text: string): boolean {
  return (readMoment(text, 'dmy') ?? readMoment(text, 'mdy')) !== undefined;
}
