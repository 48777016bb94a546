// Arithmetic on dates, times and intervals.
import {
  addMonths,
  civilFromDays,
  floorModulo,
  isTimeOfDay,
  joinSeconds,
  SECONDS_PER_DAY,
  splitSeconds,
} from './calendar.ts';
import { clockType, commonType } from './combine.ts';
import { intervalType } from './declare.ts';
import { doubleToExact } from './double.ts';
import type { SqlRules } from './environment.ts';
import { fail } from './errors.ts';
import {
  addExact,
  divideExact,
  multiplyExact,
  negateExact,
  powerOfTen,
  remainderExact,
  rescale,
  subtractExact,
} from './exact.ts';
import { familyOf } from './family.ts';
import {
  fieldsOf,
  fieldUnit,
  intervalFitter,
  isYearMonth,
  MAX_FRACTION_DIGITS,
  MAX_INTERVAL_PRECISION,
} from './interval.ts';
import { type ArithmeticOperator, type Operation, operation } from './operation.ts';
import { BIGINT, isDateTime, isNumber, isZoned, type SqlType, sqlType } from './sql-type.ts';
import type { Exact, Present, Zoned } from './value.ts';

type Shift = (value: Exact, amount: Exact) => Exact;

export const LONGEST_DAY_TO_SECOND = intervalType(
  { from: 'DAY', to: 'SECOND' },
  MAX_INTERVAL_PRECISION,
  MAX_FRACTION_DIGITS,
);
const LONGEST_DAYS = intervalType({ from: 'DAY', to: 'DAY' }, MAX_INTERVAL_PRECISION);
/** What a number is rounded to before it multiplies or divides an interval. */
const FACTOR = sqlType('DECIMAL', 40, MAX_FRACTION_DIGITS);
/** Keeps dates within what a 32-bit count of days can hold. */
const MAX_DAYS = 2 ** 31 - 1;

function checkedDays(days: Exact): number {
  return days <= MAX_DAYS && days >= -MAX_DAYS
    ? (days as number)
    : fail('22008', 'The date is out of range');
}

function monthShift({ kind, scale }: SqlType): Shift {
  if (kind === 'DATE')
    return (days, months) => checkedDays(addMonths(Number(days), Number(months)));
  return (value, months) => {
    const { seconds, nanos } = splitSeconds(value, scale);
    const days = checkedDays(addMonths(Math.floor(seconds / SECONDS_PER_DAY), Number(months)));
    return joinSeconds(
      days * SECONDS_PER_DAY + floorModulo(seconds, SECONDS_PER_DAY),
      nanos,
      scale,
    );
  };
}

/** `scale` is the amount's. */
function secondShift(type: SqlType, scale: number): Shift {
  const day = fieldUnit('DAY', scale);
  if (type.kind === 'DATE') {
    return (days, amount) => checkedDays(addExact(days, divideExact(amount, day, 'floor')));
  }
  if (!isTimeOfDay(type)) return addExact;
  return (time, amount) =>
    floorModulo(Number(addExact(time, remainderExact(amount, day))), Number(day));
}

/** A date or time, plus or minus an interval. A zoned value moves on the UTC calendar. */
function shifted(dateTime: SqlType, interval: SqlType, backwards: boolean): Operation | undefined {
  const byMonths = isYearMonth(interval);
  if (byMonths && isTimeOfDay(dateTime)) return undefined;
  const scale = Math.max(dateTime.scale, interval.scale);
  const type =
    dateTime.kind === 'DATE' || scale === dateTime.scale ? dateTime : { ...dateTime, scale };
  const forwards = byMonths ? monthShift(type) : secondShift(type, scale);
  const factor = multiplyExact(
    backwards ? -1 : 1,
    powerOfTen(byMonths ? 0 : scale - interval.scale),
  );
  const shift: Shift = (value, amount) => forwards(value, multiplyExact(amount, factor));
  if (!isZoned(type)) return operation(type, type, interval, shift);
  const apply = ({ utc, offset }: Zoned, amount: Exact): Zoned => ({
    utc: shift(utc, amount),
    offset,
  });
  return operation(type, type, interval, apply);
}

function factorReader(type: SqlType): (value: Exact) => Exact {
  return type.kind === 'DOUBLE'
    ? (value) => doubleToExact(value as number, FACTOR.scale, 'half-down')
    : (value) => rescale(value, type.scale, FACTOR.scale, 'half-down');
}

/** Oracle's date plus a number of days. */
function shiftedByDays(
  dateTime: SqlType,
  number: SqlType,
  backwards: boolean,
): Operation | undefined {
  const isDate = dateTime.kind === 'DATE';
  const interval = isDate ? LONGEST_DAYS : { ...LONGEST_DAY_TO_SECOND, scale: dateTime.scale };
  const byInterval = shifted(dateTime, interval, backwards);
  if (!byInterval) return undefined;
  const readDays = factorReader(number);
  const amount = (days: Exact): Exact =>
    isDate
      ? multiplyExact(rescale(days, FACTOR.scale, 0, 'floor'), SECONDS_PER_DAY)
      : rescale(
          multiplyExact(days, SECONDS_PER_DAY),
          FACTOR.scale,
          interval.scale,
          backwards ? 'ceiling' : 'floor',
        );
  const fit = intervalFitter(interval);
  const apply = (a: Present, b: Exact) => byInterval.apply(a, fit(amount(readDays(b))));
  return operation(dateTime, dateTime, number, apply);
}

function monthsBetween(type: SqlType): (a: Exact, b: Exact) => Exact {
  const countsMonths = fieldsOf(type).to === 'MONTH';
  const monthOf = (days: Exact): number => {
    const { year, month } = civilFromDays(Number(days));
    return year * 12 + (countsMonths ? month : 0);
  };
  return (a, b) => monthOf(a) - monthOf(b);
}

/** Whole seconds and fractions are subtracted apart, which shows when the result is coarser. */
function secondsBetween(a: Exact, b: Exact, scale: number, resultScale: number): Exact {
  if (resultScale >= scale) return rescale(subtractExact(a, b), scale, resultScale);
  const [end, start] = [splitSeconds(a, scale), splitSeconds(b, scale)];
  return joinSeconds(end.seconds - start.seconds, end.nanos - start.nanos, resultScale);
}

/** `a - b` as an interval. It counts the boundaries of its last field that lie between the two. */
export function dateTimeDifference(
  left: SqlType,
  right: SqlType,
  type: SqlType,
): Operation | undefined {
  if (familyOf(left) !== familyOf(right) || (isYearMonth(type) && isTimeOfDay(left)))
    return undefined;
  // Beside a value with no zone, one that has a zone is read by its own wall clock.
  const zoned = isZoned(left) && isZoned(right);
  const scale = Math.max(left.scale, right.scale);
  const operand = clockType(left, zoned, scale);
  const field = fieldsOf(type).to;
  const unit = fieldUnit(isYearMonth(type) ? 'DAY' : field, scale);
  const count = (value: Exact): Exact => divideExact(value, unit, 'floor');
  const fit = intervalFitter(type);
  const months = monthsBetween(type);
  const fieldSize = fieldUnit(field, 0);
  const between = (a: Exact, b: Exact): Exact => {
    if (field === 'SECOND') return fit(secondsBetween(a, b, scale, type.scale));
    if (isYearMonth(type)) return fit(months(count(a), count(b)));
    return fit(multiplyExact(subtractExact(count(a), count(b)), fieldSize));
  };
  return operation(
    type,
    operand,
    operand,
    zoned ? (a: Zoned, b: Zoned) => between(a.utc, b.utc) : between,
  );
}

function lengthened(type: SqlType): SqlType {
  return { ...type, precision: Math.max(type.precision, MAX_INTERVAL_PRECISION) };
}

function scaledInterval(operator: '*' | '/', interval: SqlType, number: SqlType): Operation {
  const type = operator === '*' ? lengthened(interval) : interval;
  const readFactor = factorReader(number);
  const one = powerOfTen(FACTOR.scale);
  const fit = intervalFitter(type);
  const product: Shift = (a, factor) => {
    const nanos = rescale(multiplyExact(a, factor), type.scale, 0, 'half-down');
    return rescale(nanos, FACTOR.scale, type.scale);
  };
  const apply: Shift =
    operator === '*'
      ? (a, b) => fit(product(a, readFactor(b)))
      : (a, b) => fit(divideExact(multiplyExact(a, one), readFactor(b)));
  return operation(type, interval, number, apply);
}

/** Adds whole seconds and fractions apart, as `secondsBetween` subtracts them. */
function sumAtScale(a: Exact, b: Exact, scale: number, resultScale: number): Exact {
  if (resultScale === scale) return addExact(a, b);
  const second = powerOfTen(scale);
  const fractions = addExact(remainderExact(a, second), remainderExact(b, second));
  const wholes = addExact(rescale(a, scale, 0), rescale(b, scale, 0));
  return addExact(rescale(wholes, 0, resultScale), rescale(fractions, scale, resultScale));
}

function betweenIntervals(operator: ArithmeticOperator, common: SqlType): Operation | undefined {
  if (operator === '*') return undefined;
  if (operator === '/') {
    const ratio = isYearMonth(common) ? BIGINT : FACTOR;
    const divide: Shift = (a, b) => divideExact(rescale(a, 0, ratio.scale), b);
    return operation(ratio, common, common, divide);
  }
  // When HSQLDB lengthens a sum's type, it drops the fraction of a second.
  const lengthens = operator === '+' && common.precision < MAX_INTERVAL_PRECISION;
  const type = lengthens ? { ...lengthened(common), scale: 0 } : common;
  const fit = intervalFitter(type);
  const apply: Shift = (a, b) =>
    fit(sumAtScale(a, operator === '+' ? b : negateExact(b), common.scale, type.scale));
  return operation(type, common, common, apply);
}

function swapped(made: Operation | undefined): Operation | undefined {
  return (
    made &&
    operation(made.type, made.right, made.left, (a: Present, b: Present) => made.apply(b, a))
  );
}

/** Undefined if the operator does not apply to the types. */
export function timeOperation(
  operator: ArithmeticOperator,
  left: SqlType,
  right: SqlType,
  rules: Readonly<SqlRules>,
): Operation | undefined {
  const isAdditive = operator === '+' || operator === '-';
  if (isDateTime(left)) {
    if (!isAdditive) return undefined;
    if (right.kind === 'INTERVAL') return shifted(left, right, operator === '-');
    if (isNumber(right) && rules.syntaxOra) return shiftedByDays(left, right, operator === '-');
    const type = left.kind === 'DATE' ? LONGEST_DAYS : LONGEST_DAY_TO_SECOND;
    return operator === '-' ? dateTimeDifference(left, right, type) : undefined;
  }
  if (left.kind !== 'INTERVAL') {
    const scales = operator === '*' && isNumber(left) && right.kind === 'INTERVAL';
    return scales ? swapped(scaledInterval(operator, right, left)) : undefined;
  }
  if (isNumber(right)) return isAdditive ? undefined : scaledInterval(operator, left, right);
  if (isDateTime(right)) return operator === '+' ? swapped(shifted(right, left, false)) : undefined;
  if (familyOf(left) !== familyOf(right)) return undefined;
  return betweenIntervals(operator, commonType(left, right, rules));
}
