// EXTRACT, and the functions that each give one field.
import {
  civilFromDays,
  dayOfWeek,
  daysFromCivil,
  floorModulo,
  isTimeOfDay,
  joinSeconds,
  type Moment,
  SECONDS_PER_DAY,
  toMoment,
} from '../../types/calendar.ts';
import { typeName } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { divideExact, powerOfTen, remainderExact, rescale } from '../../types/exact.ts';
import { fieldsOf, fieldUnit, isYearMonth, listFields } from '../../types/interval.ts';
import {
  BIGINT,
  DATE,
  INTEGER,
  isZoned,
  type SqlType,
  sqlType,
  VARCHAR,
} from '../../types/sql-type.ts';
import type { Exact, Present } from '../../types/value.ts';
import type { FunctionDefinition } from '../definition.ts';
import { conversion } from '../operations.ts';
import { dated, dateTime, either, hasDate, interval, untypedAs } from '../parameters.ts';
import { builtIn, type FunctionTable, type Implementation } from '../signature.ts';
import { dayName, dayOf, dayOfYear, isoWeek, monthName } from './days.ts';
import { unitNamed } from './units.ts';

const SECOND_DIGITS = 12;
const FIRST_DAY = daysFromCivil(1, 1, 1);
const FRACTION_DIGITS = new Map([
  ['MILLISECOND', 3],
  ['MICROSECOND', 6],
  ['NANOSECOND', 9],
]);

/** Makes the reader of a field for a date or time type, unless the type lacks that field. */
type Field = (type: SqlType) => Implementation | false;

const source = untypedAs(undefined, either(dateTime, interval));

function ofDay(read: (days: number) => number, needsDate = false): Field {
  return (type) => {
    if (type.kind === 'DATE') return { type: INTEGER, apply: read };
    const apply = (value: Present): number => read(dayOf(toMoment(value, type).seconds));
    return (!needsDate || hasDate(type)) && { type: INTEGER, apply };
  };
}

/** Unlike the other fields, the names are those of the day in UTC. */
function nameOf(read: (days: number) => string): Field {
  return (type) => ({
    type: VARCHAR,
    apply(value: Present) {
      const { seconds, offset } = toMoment(value, type);
      return read(isTimeOfDay(type) ? 0 : dayOf(seconds - offset));
    },
  });
}

function ofMoment(applies: (type: SqlType) => boolean, read: (moment: Moment) => number): Field {
  return (type) =>
    applies(type) && { type: INTEGER, apply: (value: Present) => read(toMoment(value, type)) };
}

function ofClock(size: number, range: number): Field {
  return ofMoment(hasTime, ({ seconds }) => floorModulo(Math.floor(seconds / size), range));
}

function hasTime(type: SqlType): boolean {
  return type.kind !== 'DATE';
}

function secondsType({ scale }: SqlType): SqlType {
  return scale === 0 ? BIGINT : sqlType('DECIMAL', SECOND_DIGITS + scale, scale);
}

const secondsWithFraction: Field = (type) =>
  hasTime(type) && {
    type: secondsType(type),
    apply(value: Present) {
      const { seconds, nanos } = toMoment(value, type);
      return joinSeconds(floorModulo(seconds, 60), nanos, type.scale);
    },
  };

function fraction(digits: number): Field {
  return (type) => ({
    type: BIGINT,
    apply: (value: Present) => rescale(toMoment(value, type).nanos, 9, digits),
  });
}

const FIELDS = new Map<string, Field>([
  ['YEAR', ofDay((days) => civilFromDays(days).year, true)],
  ['QUARTER', ofDay((days) => Math.ceil(civilFromDays(days).month / 3))],
  ['MONTH', ofDay((days) => civilFromDays(days).month, true)],
  ['DAY', ofDay((days) => civilFromDays(days).day, true)],
  ['DAY_OF_MONTH', ofDay((days) => civilFromDays(days).day)],
  ['DAY_OF_WEEK', ofDay(dayOfWeek)],
  ['DAY_OF_YEAR', ofDay(dayOfYear)],
  ['WEEK_OF_YEAR', ofDay(isoWeek)],
  ['ISO_WEEK_OF_YEAR', ofDay(isoWeek)],
  ['DAY_NAME', nameOf(dayName)],
  ['MONTH_NAME', nameOf(monthName)],
  ['HOUR', ofClock(3600, 24)],
  ['MINUTE', ofClock(60, 60)],
  ['SECOND', secondsWithFraction],
  ['SECONDS_SINCE_MIDNIGHT', ofClock(1, SECONDS_PER_DAY)],
  ...[...FRACTION_DIGITS].map(([name, digits]) => [name, fraction(digits)] as const),
  ['TIMEZONE_HOUR', ofMoment(isZoned, ({ offset }) => Math.trunc(offset / 3600) + 0)],
  ['TIMEZONE_MINUTE', ofMoment(isZoned, ({ offset }) => (Math.trunc(offset / 60) % 60) + 0)],
]);

/** Only DATEPART and DATENAME know it. */
const zoneMinutes = ofMoment(isZoned, ({ offset }) => Math.trunc(offset / 60) + 0);

/** Each field has the interval's sign. */
function ofInterval(name: string, type: SqlType): Implementation | false {
  const { scale } = type;
  const digits = FRACTION_DIGITS.get(name);
  if (digits !== undefined) {
    const apply = (value: Exact) =>
      rescale(remainderExact(value, powerOfTen(scale)), scale, digits);
    return !isYearMonth(type) && { type: BIGINT, apply };
  }
  const fields = listFields(fieldsOf(type));
  const place = fields.findIndex((field) => field === name);
  if (place < 0) return false;
  const enclosing = place > 0 && fieldUnit(fields[place - 1], scale);
  const unit = name === 'SECOND' ? 1 : fieldUnit(fields[place], scale);
  return {
    type: name === 'SECOND' ? secondsType(type) : INTEGER,
    apply: (value: Exact) =>
      divideExact(enclosing ? remainderExact(value, enclosing) : value, unit),
  };
}

function extraction(name: string, type: SqlType, field = FIELDS.get(name)): Implementation {
  if (!field) fail('42581', `${name} is not a field of a date, a time or an interval`);
  const reader = type.kind === 'INTERVAL' ? ofInterval(name, type) : field(type);
  return reader || fail('42561', `${typeName(type)} has no ${name} field`);
}

function fieldFunction(name: string): FunctionDefinition {
  return builtIn([source], ({ types }) => extraction(name, types[0]));
}

function partOf(unit: string, type: SqlType): Implementation {
  if (unit === 'TIMEZONE') return extraction(unit, type, zoneMinutes);
  return extraction(unit === 'WEEK' ? 'WEEK_OF_YEAR' : unit, type);
}

function unitWord([word]: readonly string[]): string {
  return unitNamed(word ?? fail('42581', 'The first argument must be a word such as YEAR'));
}

export const datePart = builtIn([source], ({ types, words }) => partOf(unitWord(words), types[0]));

export const dateName = builtIn(
  [untypedAs(undefined, dateTime)],
  ({ types, words, environment }) => {
    const unit = unitWord(words);
    const named = unit === 'MONTH' ? 'MONTH_NAME' : unit === 'DAY_OF_WEEK' ? 'DAY_NAME' : unit;
    const { type, apply } = partOf(named, types[0]);
    const toText = conversion(type, VARCHAR, environment);
    return { type: VARCHAR, apply: (value: never) => toText(apply(value) as Present) };
  },
);

export const FIELD_FUNCTIONS: FunctionTable = {
  EXTRACT: builtIn([source], ({ types, words }) => extraction(words[0], types[0])),
  YEAR: fieldFunction('YEAR'),
  QUARTER: fieldFunction('QUARTER'),
  MONTH: fieldFunction('MONTH'),
  MONTHNAME: fieldFunction('MONTH_NAME'),
  WEEK: fieldFunction('WEEK_OF_YEAR'),
  DAY: fieldFunction('DAY'),
  DAYNAME: fieldFunction('DAY_NAME'),
  DAYOFMONTH: fieldFunction('DAY_OF_MONTH'),
  DAYOFWEEK: fieldFunction('DAY_OF_WEEK'),
  DAYOFYEAR: fieldFunction('DAY_OF_YEAR'),
  HOUR: fieldFunction('HOUR'),
  MINUTE: fieldFunction('MINUTE'),
  SECOND: fieldFunction('SECOND'),
  SECONDS_SINCE_MIDNIGHT: fieldFunction('SECONDS_SINCE_MIDNIGHT'),
  DAYS: builtIn([untypedAs(DATE, dated)], ({ types: [type] }) => ({
    type: INTEGER,
    apply(value: Present) {
      const { seconds, offset } = toMoment(value, type);
      return dayOf(seconds - offset) - FIRST_DAY + 1;
    },
  })),
};
