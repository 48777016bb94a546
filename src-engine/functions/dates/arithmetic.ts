// Functions that move a date, or measure the distance between two.
import {
  addMonths,
  civilFromDays,
  dayOfWeek,
  floorModulo,
  SECONDS_PER_DAY,
} from '../../types/calendar.ts';
import { intervalType } from '../../types/declare.ts';
import { doubleToExact } from '../../types/double.ts';
import { fail } from '../../types/errors.ts';
import { divideExact, multiplyExact, rescale } from '../../types/exact.ts';
import { FIELD_SIZES, intervalFitter, MAX_INTERVAL_PRECISION } from '../../types/interval.ts';
import { quoteForMessage } from '../../types/messages.ts';
import {
  BIGINT,
  DATE,
  INTEGER,
  type IntervalField,
  isNumber,
  isText,
  isZoned,
  type SqlType,
  sqlType,
  TIMESTAMP,
} from '../../types/sql-type.ts';
import { dateTimeDifference } from '../../types/time-arithmetic.ts';
import type { Exact, Present } from '../../types/value.ts';
import type { FunctionDefinition } from '../definition.ts';
import { ANY_DECIMAL } from '../numbers.ts';
import { conversion, fitOperator } from '../operations.ts';
import {
  dated,
  dateTime,
  either,
  interval,
  likeOthers,
  number,
  text,
  TIMESTAMP_IN_SECONDS,
  untypedAs,
} from '../parameters.ts';
import {
  builtIn,
  type Call,
  type FunctionTable,
  type Implementation,
  jdbcBuiltIn,
  type Parameter,
} from '../signature.ts';
import { DAY_NAMES, dayOf, lastDayOfMonth } from './days.ts';
import { isWithinDay, jdbcUnit, shortUnit, type Unit } from './units.ts';

const FINEST_ZONED = sqlType('TIMESTAMP WITH TIME ZONE', 0, 9);
const SECOND_DIGITS = 12;

const count = untypedAs(BIGINT, { ...number, passedAs: () => BIGINT });
const measured = likeOthers(either(dated, text), TIMESTAMP);
/** Passed as the seconds on its own wall clock. */
const wallClock: Parameter = { ...dated, passedAs: () => TIMESTAMP_IN_SECONDS };
const wallClockOrText: Parameter = { ...either(dated, text), passedAs: wallClock.passedAs };

function longest(field: IntervalField, scale: number): SqlType {
  const digits = field === 'SECOND' ? SECOND_DIGITS : MAX_INTERVAL_PRECISION;
  return intervalType({ from: field, to: field }, digits, scale);
}

function addition(unit: Unit, type: SqlType, { environment }: Call): Implementation {
  const span = longest(unit.field, type.scale);
  const { apply: add } = fitOperator('+', [type, span, type], environment);
  const fit = intervalFitter(span);
  const size = unit.size * FIELD_SIZES[unit.field];
  return {
    type,
    parameters: [BIGINT, type],
    apply: (units: Exact, value: Present) =>
      add(value, fit(rescale(multiplyExact(units, size), unit.scale, span.scale, 'floor'))),
  };
}

/**
 * From the first argument to the second. Units of a minute or more count the boundaries that are
 * crossed, and a week or a quarter that is begun counts as a whole one.
 */
function difference(unit: Unit, { types }: Call): Implementation {
  if (types[0].kind === 'DATE' && isWithinDay(unit)) {
    fail('42563', 'The distance from a DATE is measured in days or in longer units');
  }
  const zoned = types.some((type) => isText(type) || isZoned(type));
  const scale = Math.max(...types.map((type) => (isText(type) ? FINEST_ZONED : type).scale));
  const common = sqlType(zoned ? FINEST_ZONED.kind : 'TIMESTAMP', 0, scale);
  const span = longest(unit.field, scale);
  const subtraction = dateTimeDifference(common, common, span);
  if (!subtraction) throw new Error('Timestamps can always be subtracted');
  const size = unit.size * FIELD_SIZES[unit.field];
  return {
    type: BIGINT,
    parameters: [common, common],
    apply: (from: Present, to: Present) =>
      divideExact(
        rescale(subtraction.apply(to, from) as Exact, span.scale, unit.scale),
        size,
        'up',
      ),
  };
}

/** The unit is a word or a constant string. `declare` refuses any other type in its own way. */
function withShortUnit(
  declare: typeof builtIn,
  takes: readonly Parameter[],
  build: (unit: Unit, call: Call) => Implementation,
): FunctionDefinition {
  const byWord = declare(takes, (call) => build(shortUnit(call.words[0]), call));
  const byString = declare([untypedAs(undefined, text), ...takes], (call) => {
    const [unitType, ...types] = call.types;
    const [name] = call.constants;
    if (typeof name !== 'string') fail('42566', 'The unit of time must be a word or a literal');
    const { type, parameters = types, apply } = build(shortUnit(name), { ...call, types });
    const skippingUnit = (_: never, first: never, second: never) => apply(first, second);
    return { type, parameters: [unitType, ...parameters], apply: skippingUnit };
  });
  return (args, environment) =>
    (args[0]?.kind === 'keyword' ? byWord : byString)(args, environment);
}

const differenceInUnits = withShortUnit(builtIn, [measured, measured], difference);

/** Without a unit it is the first date less the second, in days. */
const differenceInDays = builtIn([measured, measured], (call) => {
  const { apply, ...rest } = difference(shortUnit('DAY'), call);
  return { ...rest, apply: (to: never, from: never) => apply(from, to) };
});

/** A number is a count of days. */
function shiftByInterval(operator: '+' | '-'): FunctionDefinition {
  const takes = [
    untypedAs(DATE, either(dateTime, text)),
    untypedAs(INTEGER, either(interval, number)),
  ];
  return builtIn(takes, ({ types: [given, amount], environment }) => {
    const type = isText(given) ? TIMESTAMP : given;
    const span = isNumber(amount) ? longest('DAY', 0) : amount;
    const toSpan = conversion(amount, span, environment);
    const { apply } = fitOperator(operator, [type, span, type], environment);
    return {
      type,
      parameters: [type, amount],
      apply: (value: Present, by: Present) => apply(value, toSpan(by)),
    };
  });
}

function onDay(days: number, seconds: number): number {
  return days * SECONDS_PER_DAY + floorModulo(seconds, SECONDS_PER_DAY);
}

/** The last day of a month leads to the last day of the other. */
function addWholeMonths(seconds: number, months: number): number {
  const days = dayOf(seconds);
  const moved = addMonths(days, months);
  return onDay(days === lastDayOfMonth(days) ? lastDayOfMonth(moved) : moved, seconds);
}

/** The days left over after whole months count as 31sts. */
function monthsBetween(later: number, earlier: number): number {
  if (later < earlier) return -monthsBetween(earlier, later);
  const [end, start] = [civilFromDays(later), civilFromDays(earlier)];
  const months = (end.year - start.year) * 12 + end.month - start.month;
  if (later === lastDayOfMonth(later) && earlier === lastDayOfMonth(earlier)) return months;
  if (end.day >= start.day) return months + (end.day - start.day) / 31;
  return months - 1 + (lastDayOfMonth(earlier) - earlier + end.day) / 31;
}

/** Only as many letters are read as it takes to tell the days apart. */
function nextDay(seconds: number, name: string): number {
  const start = name.toUpperCase().slice(0, /^[st]/i.test(name) ? 2 : 1);
  const matches = DAY_NAMES.filter((day) => day.toUpperCase().startsWith(start));
  if (matches.length !== 1) fail('22007', `${quoteForMessage(name)} is not a day of the week`);
  const days = dayOf(seconds);
  const ahead = floorModulo(DAY_NAMES.indexOf(matches[0]) - dayOfWeek(days), 7) + 1;
  return (days + ahead) * SECONDS_PER_DAY;
}

export const lastDay = builtIn([wallClockOrText], {
  type: TIMESTAMP_IN_SECONDS,
  apply: (seconds: number) => onDay(lastDayOfMonth(dayOf(seconds)), seconds),
});

export const DATE_ARITHMETIC_FUNCTIONS: FunctionTable = {
  TIMESTAMPADD: jdbcBuiltIn([count, dated], (call) => {
    const unit = jdbcUnit(call.words[0]);
    const type = call.types[1];
    return addition(unit, type.kind === 'DATE' && isWithinDay(unit) ? TIMESTAMP : type, call);
  }),
  TIMESTAMPDIFF: builtIn([measured, measured], (call) => difference(jdbcUnit(call.words[0]), call)),
  DATEADD: withShortUnit(jdbcBuiltIn, [count, dated], (unit, call) =>
    addition(unit, call.types[1], call),
  ),
  DATEDIFF: (args, environment) =>
    (args.length === 2 ? differenceInDays : differenceInUnits)(args, environment),
  DATE_ADD: shiftByInterval('+'),
  DATE_SUB: shiftByInterval('-'),
  ADD_MONTHS: builtIn([wallClock, { ...count, passedAs: () => INTEGER }], {
    type: TIMESTAMP_IN_SECONDS,
    apply: addWholeMonths,
  }),
  LAST_DAY: lastDay,
  MONTHS_BETWEEN: builtIn([wallClock, wallClock], {
    type: ANY_DECIMAL,
    apply: (a: number, b: number) =>
      doubleToExact(monthsBetween(dayOf(a), dayOf(b)), ANY_DECIMAL.scale, 'down'),
  }),
  NEXT_DAY: builtIn([wallClockOrText, text], { type: TIMESTAMP_IN_SECONDS, apply: nextDay }),
};
