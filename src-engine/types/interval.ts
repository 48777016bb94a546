import { fail } from './errors.ts';
import { multiplyExact, powerOfTen, remainderExact, subtractExact } from './exact.ts';
import type { IntervalField, SqlType } from './sql-type.ts';
import type { Exact } from './value.ts';

export type IntervalFields = NonNullable<SqlType['fields']>;

export const INTERVAL_FIELDS: readonly IntervalField[] = [
  'YEAR',
  'MONTH',
  'DAY',
  'HOUR',
  'MINUTE',
  'SECOND',
];
export const DEFAULT_INTERVAL_PRECISION = 2;
export const MAX_INTERVAL_PRECISION = 9;
/** The most digits that are read for a leading field whose precision was not declared. */
export const MAX_LEADING_DIGITS = 18;
export const DEFAULT_FRACTION_DIGITS = 6;
export const MAX_FRACTION_DIGITS = 9;

/** A field's size in months or in seconds. */
export const FIELD_SIZES: Readonly<Record<IntervalField, number>> = {
  YEAR: 12,
  MONTH: 1,
  DAY: 86_400,
  HOUR: 3600,
  MINUTE: 60,
  SECOND: 1,
};

/** What is written before a field that is not the first. */
export const FIELD_SEPARATORS: Readonly<Record<IntervalField, string>> = {
  YEAR: '',
  MONTH: '-',
  DAY: '',
  HOUR: ' ',
  MINUTE: ':',
  SECOND: ':',
};

export function fieldsOf(type: SqlType): IntervalFields {
  if (!type.fields) throw new Error(`${type.kind} is not an interval`);
  return type.fields;
}

export function listFields({ from, to }: IntervalFields): IntervalField[] {
  return INTERVAL_FIELDS.slice(INTERVAL_FIELDS.indexOf(from), INTERVAL_FIELDS.indexOf(to) + 1);
}

export function isYearMonth(type: SqlType): boolean {
  return type.fields?.from === 'YEAR' || type.fields?.from === 'MONTH';
}

/** The held value of one unit of a field. */
export function fieldUnit(field: IntervalField, scale: number): Exact {
  return multiplyExact(FIELD_SIZES[field], powerOfTen(scale));
}

/** Makes a function that drops what is finer than the last field, and checks the first. */
export function intervalFitter(type: SqlType): (value: Exact) => Exact {
  const { from, to } = fieldsOf(type);
  const spare = from === 'YEAR' && to === 'MONTH' ? 1 : 0;
  const declared = multiplyExact(10 ** type.precision + spare, fieldUnit(from, type.scale));
  // HSQLDB's files hold a count of months in 32 bits.
  const limit = isYearMonth(type) && declared > 2 ** 31 ? 2 ** 31 : declared;
  const state = isYearMonth(type) ? '22006' : '22015';
  // HSQLDB limits only positive intervals, so its databases may hold longer negative ones.
  const floor = isYearMonth(type)
    ? -(2 ** 31)
    : multiplyExact(Number.MIN_SAFE_INTEGER, powerOfTen(type.scale));
  const unit = to === 'SECOND' ? 1 : FIELD_SIZES[to];
  return (value) =>
    value < limit && value >= floor
      ? subtractExact(value, remainderExact(value, unit))
      : fail(state, `The interval is too long for ${from}(${type.precision})`);
}
