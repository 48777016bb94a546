// ROUND and TRUNC of dates and times.
import {
  addMonths,
  civilFromDays,
  dayOfWeek,
  daysFromCivil,
  fromMoment,
  SECONDS_PER_DAY,
  toMoment,
} from '../../types/calendar.ts';
import { fail } from '../../types/errors.ts';
import { quoteForMessage } from '../../types/messages.ts';
import { isText } from '../../types/sql-type.ts';
import type { Present } from '../../types/value.ts';
import { withoutLob } from '../parameters.ts';
import { type Call, type Implementation, remembering } from '../signature.ts';
import { dayOf, mondayOf } from './days.ts';
import { leadingElement } from './format.ts';

const WEDNESDAY = 4;

/** From seconds on the wall clock to the start of a period. */
type Rounder = (seconds: number, rounds: boolean) => number;

function toSeconds(size: number): Rounder {
  return (seconds, rounds) => Math.floor(seconds / size + (rounds && size > 1 ? 0.5 : 0)) * size;
}

function toDay(choose: (days: number, rounds: boolean) => number): Rounder {
  return (seconds, rounds) => choose(dayOf(seconds), rounds) * SECONDS_PER_DAY;
}

const toYear = toDay((days, rounds) => {
  const { year, month } = civilFromDays(days);
  return daysFromCivil(rounds && month > 7 ? year + 1 : year, 1, 1);
});

const toMonth = toDay((days, rounds) => {
  const { year, month, day } = civilFromDays(days);
  return addMonths(daysFromCivil(year, month, 1), rounds && day > 15 ? 1 : 0);
});

function nearestMonday(days: number): number {
  return mondayOf(days) + (dayOfWeek(days) >= WEDNESDAY ? 7 : 0);
}

const ROUNDERS: Readonly<Record<string, Rounder | undefined>> = {
  YYYY: toYear,
  YY: toYear,
  MONTH: toMonth,
  MON: toMonth,
  MM: toMonth,
  WW: toDay((days, rounds) => (rounds ? nearestMonday(days) : days - dayOfWeek(days) + 1)),
  IW: toDay((days, rounds) => (rounds ? nearestMonday(days) : mondayOf(days))),
  DDD: toSeconds(SECONDS_PER_DAY),
  DD: toSeconds(SECONDS_PER_DAY),
  HH24: toSeconds(3600),
  HH: toSeconds(3600),
  MI: toSeconds(60),
  SS: toSeconds(1),
};

function rounderFor(format: string): Rounder {
  return (
    ROUNDERS[leadingElement(format)] ??
    fail(
      '42566',
      `A date cannot be rounded to ${quoteForMessage(format)}: use YYYY, MM, DD or the like`,
    )
  );
}

export function dateRounding({ types }: Call, rounds: boolean): Implementation {
  const [type, formatType] = types;
  if (formatType && !isText(formatType)) {
    fail('42566', "A date is rounded to a field that is named in a string, such as 'MM'");
  }
  const rounderOf = remembering(rounderFor);
  return {
    type,
    parameters: types.map(withoutLob),
    apply(value: Present, format = 'DD') {
      const { seconds, offset } = toMoment(value, type);
      return fromMoment({ seconds: rounderOf(format)(seconds, rounds), nanos: 0, offset }, type);
    },
  };
}
