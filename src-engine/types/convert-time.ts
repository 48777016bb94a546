// Conversions to dates, times and intervals.
import {
  daysFromCivil,
  fromMoment,
  isTimeOfDay,
  isValidDate,
  joinSeconds,
  type Moment,
  offsetAtWallClock,
  SECONDS_PER_DAY,
  toMoment,
} from './calendar.ts';
import { chain, type Conversion, type Step } from './conversion.ts';
import { intervalQualifier, typeName } from './describe.ts';
import { doubleToExact } from './double.ts';
import type { TypeEnvironment } from './environment.ts';
import { fail, SqlError } from './errors.ts';
import { MAX_BIGINT, MIN_BIGINT, multiplyExact, rescale } from './exact.ts';
import { familyOf } from './family.ts';
import {
  DEFAULT_INTERVAL_PRECISION,
  FIELD_SIZES,
  fieldsOf,
  intervalFitter,
  MAX_LEADING_DIGITS,
} from './interval.ts';
import { textReader } from './lob.ts';
import { quoteForMessage } from './messages.ts';
import {
  failTimestampRange,
  LAST_TIMESTAMP_SECOND,
  parseDate,
  parseInterval,
  parseTime,
  parseTimestamp,
} from './parse-time.ts';
import { isDateTime, isNumber, isText, isZoned, type SqlType } from './sql-type.ts';
import type { Exact, Present, Zoned } from './value.ts';

/** Text may be a whole literal, such as DATE '2020-01-02'. */
const WHOLE_LITERAL = /^\s*([a-z]+)\s*'([^']*)'([^']*)$/i;
const ORACLE_TIMESTAMP = /^(\d\d?)-([a-z]{3})-(\d{4}|\d\d)(?: (\d\d?:\d\d?:\d\d?(?:\.\d+)?))?$/i;
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');

function statementSeconds(environment: TypeEnvironment): number {
  return Math.floor(environment.statementTime() / 1e6);
}

/** A time has no day, so it takes the offset that the session has now. */
function inSessionZone(moment: Moment, to: SqlType, environment: TypeEnvironment): Moment {
  const zoneOffset = (seconds: number): number => environment.zoneOffset(seconds);
  const offset = isTimeOfDay(to)
    ? zoneOffset(statementSeconds(environment))
    : offsetAtWallClock(moment.seconds, zoneOffset);
  return { ...moment, offset };
}

function onCurrentDay(moment: Moment, environment: TypeEnvironment): Moment {
  const now = statementSeconds(environment);
  const today = Math.floor((now + environment.zoneOffset(now)) / SECONDS_PER_DAY);
  return { ...moment, seconds: today * SECONDS_PER_DAY + moment.seconds };
}

function timestampLimiter(type: SqlType): (value: Present) => Present {
  const last = joinSeconds(LAST_TIMESTAMP_SECOND, 999_999_999, type.scale);
  if (isZoned(type))
    return (value) => ((value as Zoned).utc <= last ? value : failTimestampRange());
  // Comparing a number with a bigint is slow, and the answer is known.
  const numbersFit = typeof last === 'bigint';
  return (value) =>
    (numbersFit && typeof value === 'number') || (value as Exact) <= last
      ? value
      : failTimestampRange();
}

function fromDateTime({ from, to, environment }: Conversion): Step<Present, Present> {
  if (from.kind === to.kind && from.scale === to.scale) return null;
  if (from.kind === to.kind && !isZoned(to)) {
    return (value) => rescale(value as Exact, from.scale, to.scale, 'floor');
  }
  if (from.kind === 'DATE' ? isTimeOfDay(to) : to.kind === 'DATE' && isTimeOfDay(from)) {
    return undefined;
  }
  const needsDay = isTimeOfDay(from) && !isTimeOfDay(to);
  const needsZone = isZoned(to) && !isZoned(from);
  return (value) => {
    const given = toMoment(value, from);
    const moment = needsDay ? onCurrentDay(given, environment) : given;
    return fromMoment(needsZone ? inSessionZone(moment, to, environment) : moment, to);
  };
}

/** 02-JAN-2020 10:00:00 as 2020-1-2 10:00:00. A short year is within 80 years past or 20 to come. */
function fromOracleSpelling(text: string, environment: TypeEnvironment): string {
  const parts = ORACLE_TIMESTAMP.exec(text);
  if (!parts) return text;
  const month = MONTHS.indexOf(parts[2].toUpperCase()) + 1;
  const day = Number(parts[1]);
  let year = Number(parts[3]);
  if (parts[3].length === 2) {
    const horizon = statementSeconds(environment) / SECONDS_PER_DAY + 20 * 365.25;
    year += daysFromCivil(2000 + year, month, day) < horizon ? 2000 : 1900;
  }
  return isValidDate(year, month, day) ? `${year}-${month}-${day} ${parts[4] ?? '0:0:0'}` : text;
}

function dateTimeReader({ to, environment }: Conversion): (text: string) => Present {
  const [word] = to.kind.split(' ');
  const readsOracle = to.kind === 'TIMESTAMP' && environment.rules.syntaxOra;
  const read = (text: string): Present => {
    if (word === 'DATE') return parseDate(text);
    const moment = word === 'TIME' ? parseTime(text) : parseTimestamp(text);
    const needsZone = isZoned(to) && !moment.hasZone;
    return fromMoment(needsZone ? inSessionZone(moment, to, environment) : moment, to);
  };
  return (text) => {
    const literal = WHOLE_LITERAL.exec(text);
    const written = literal?.[1].toUpperCase() === word && !literal[3].trim() ? literal[2] : text;
    try {
      return read(readsOracle ? fromOracleSpelling(written, environment) : written);
    } catch (error) {
      // A cast has one state for the faults that a literal tells apart.
      throw error instanceof SqlError ? new SqlError('22007', error.message) : error;
    }
  };
}

export function toDateTime(conversion: Conversion): Step {
  const { from, to, mode } = conversion;
  const isLimited =
    to.kind.startsWith('TIMESTAMP') &&
    (mode === 'assign' || (mode === 'cast' && from.kind === to.kind));
  const limit = isLimited ? timestampLimiter(to) : null;
  if (isText(from)) return chain(textReader(from), chain(dateTimeReader(conversion), limit));
  return isDateTime(from) ? chain(fromDateTime(conversion), limit) : undefined;
}

function intervalReader(to: SqlType): (text: string) => Exact {
  const digits = to.precision === DEFAULT_INTERVAL_PRECISION ? MAX_LEADING_DIGITS : to.precision;
  return (text) => {
    const literal = WHOLE_LITERAL.exec(text);
    if (literal) {
      const words = `${literal[1]} ${literal[3].replace(/\([\d\s,]*\)/g, ' ')}`.trim().split(/\s+/);
      if (words.join(' ').toUpperCase() !== `INTERVAL ${intervalQualifier(to)}`) {
        fail('22006', `${quoteForMessage(text)} is not an ${typeName(to)}`);
      }
    }
    const { value, fractionDigits } = parseInterval(literal?.[2] ?? text, fieldsOf(to), digits);
    return rescale(value, fractionDigits, to.scale);
  };
}

/** A number counts the interval's last field. */
function numberToInterval(from: SqlType, to: SqlType): (value: Exact) => Exact {
  const size = FIELD_SIZES[fieldsOf(to).to];
  return (value) => {
    const count =
      from.kind === 'DOUBLE'
        ? doubleToExact(value as number, to.scale, 'down')
        : rescale(value, from.scale, to.scale);
    const whole = rescale(count, to.scale, 0);
    if (whole > MAX_BIGINT || whole < MIN_BIGINT) fail('22015', 'The interval is too long');
    return multiplyExact(count, size);
  };
}

export function toInterval({ from, to, mode }: Conversion): Step {
  const fit = intervalFitter(to);
  if (isText(from)) return chain(textReader(from), chain(intervalReader(to), fit));
  if (isNumber(from)) return chain(numberToInterval(from, to), fit);
  if (familyOf(from) !== familyOf(to)) return undefined;
  const scale = (value: Exact): Exact => rescale(value, from.scale, to.scale);
  const loses = FIELD_SIZES[fieldsOf(from).to] < FIELD_SIZES[fieldsOf(to).to];
  return chain(from.scale === to.scale ? null : scale, mode === 'widen' && !loses ? null : fit);
}
