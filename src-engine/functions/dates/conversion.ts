// Functions that make dates and intervals from text and numbers, and the reverse.
import {
  fromMoment,
  joinSeconds,
  MAX_ZONE_OFFSET,
  offsetAtWallClock,
  SECONDS_PER_DAY,
  toMoment,
} from '../../types/calendar.ts';
import { intervalType } from '../../types/declare.ts';
import { doubleToExact } from '../../types/double.ts';
import { fail, SqlError } from '../../types/errors.ts';
import { rescale } from '../../types/exact.ts';
import {
  FIELD_SIZES,
  fieldsOf,
  intervalFitter,
  listFields,
  MAX_INTERVAL_PRECISION,
} from '../../types/interval.ts';
import { quoteForMessage } from '../../types/messages.ts';
import {
  failTimestampRange,
  LAST_TIMESTAMP_SECOND,
  parseInterval,
} from '../../types/parse-time.ts';
import {
  BIGINT,
  DATE,
  isDateTime,
  isNumber,
  isText,
  type SqlType,
  sqlType,
  TIMESTAMP,
} from '../../types/sql-type.ts';
import { LONGEST_DAY_TO_SECOND } from '../../types/time-arithmetic.ts';
import type { Present } from '../../types/value.ts';
import { namedZone, type Zone } from '../../types/zone.ts';
import type { FunctionDefinition } from '../definition.ts';
import { conversion, unchanged } from '../operations.ts';
import {
  amount,
  ANY_LENGTH_TEXT,
  anything,
  dated,
  double,
  either,
  text,
  TIMESTAMP_IN_SECONDS,
  untypedAs,
  ZONED_TIMESTAMP,
} from '../parameters.ts';
import {
  builtIn,
  type Call,
  type FunctionTable,
  type Implementation,
  jdbcBuiltIn,
  optional,
  type Parameter,
  remembering,
} from '../signature.ts';
import { dateWriter } from './format.ts';
import { dateReader } from './read-date.ts';

const FORMATTED = sqlType('VARCHAR', 64);
const FINEST_TIME = sqlType('TIME', 0, 9);
const LONGEST_YEAR_TO_MONTH = intervalType({ from: 'YEAR', to: 'MONTH' }, MAX_INTERVAL_PRECISION);

const timestamp: Parameter = {
  description: 'a timestamp',
  untyped: TIMESTAMP,
  accepts: ({ kind }) => kind.startsWith('TIMESTAMP'),
};
const unixTime = untypedAs(BIGINT, amount);

/** With a format, a value that has a zone is written in UTC. */
function toChar({ types: [type, formatType], environment }: Call): Implementation {
  if (!formatType) {
    return { type: FORMATTED, apply: conversion(type, FORMATTED, environment, 'assign') };
  }
  if (!isDateTime(type)) fail('42563', `TO_CHAR has formats for dates and times, not ${type.kind}`);
  const writerOf = remembering(dateWriter);
  return {
    type: FORMATTED,
    apply(value: Present, format: string) {
      const { seconds, nanos, offset } = toMoment(value, type);
      return writerOf(format)(seconds - offset, nanos);
    },
  };
}

function fromFormatted(type: SqlType, defaultFormat: string): FunctionDefinition {
  return builtIn([either(text, dated), optional(text)], ({ types: [given], environment }) => {
    if (!isText(given)) return { type, apply: conversion(given, type, environment) };
    const readerOf = remembering((format) => dateReader(format, type.scale > 0));
    return {
      type,
      apply(written: string, format = defaultFormat) {
        const { seconds, nanos } = readerOf(format)(written);
        return joinSeconds(seconds, nanos, type.scale);
      },
    };
  });
}

/** The moment, as the session's clock showed it. */
function fromUnixTime(type: SqlType, { environment }: Call): (given: number) => Present {
  return (given) => {
    if (!(Math.abs(given) <= LAST_TIMESTAMP_SECOND)) failTimestampRange();
    const seconds = Math.trunc(given) + 0;
    const offset = environment.zoneOffset(seconds);
    return fromMoment({ seconds: seconds + offset, nanos: 0, offset }, type);
  };
}

const timestampOfOne = jdbcBuiltIn([either(text, either(unixTime, timestamp))], (call) =>
  isNumber(call.types[0])
    ? { type: TIMESTAMP, varies: 'session', apply: fromUnixTime(TIMESTAMP, call) }
    : { type: TIMESTAMP, parameters: [TIMESTAMP], apply: unchanged },
);

function datePartType(known: readonly SqlType[], otherwise: SqlType): SqlType {
  return known.every(isText) ? ANY_LENGTH_TEXT : otherwise;
}

const timestampOfTwo = jdbcBuiltIn(
  [DATE, FINEST_TIME].map((type) => ({
    ...anything,
    untyped: (known) => datePartType(known, type),
    passedAs: () => type,
  })),
  ({ types }) => {
    if (!types.every(isText) && !(types[0].kind === 'DATE' && types[1].kind === 'TIME')) {
      fail('42561', 'TIMESTAMP joins a DATE with a TIME, or two strings');
    }
    return {
      type: TIMESTAMP,
      apply(days: number, time: number) {
        const { seconds, nanos } = toMoment(time, FINEST_TIME);
        return joinSeconds(days * SECONDS_PER_DAY + seconds, nanos, TIMESTAMP.scale);
      },
    };
  },
);

function withSessionZone(call: Call): Implementation {
  const [given] = call.types;
  const inZone = fromUnixTime(ZONED_TIMESTAMP, call);
  if (isNumber(given)) return { type: ZONED_TIMESTAMP, varies: 'session', apply: inZone };
  const zoned = sqlType(ZONED_TIMESTAMP.kind);
  return {
    type: ZONED_TIMESTAMP,
    varies: 'session',
    parameters: [zoned],
    apply: ({ utc }: { utc: number }) => inZone(utc),
  };
}

/** A region such as Europe/Paris, or a displacement such as -5:00. */
function zoneOf(written: string): Zone {
  try {
    if (/^[a-z]/i.test(written)) return namedZone(written);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
  }
  const offset = Number(parseInterval(written.trim(), { from: 'HOUR', to: 'MINUTE' }, 2).value);
  if (Math.abs(offset) > MAX_ZONE_OFFSET) fail('22009', 'A time zone is at most 18 hours from UTC');
  return () => offset;
}

function fromZone({ types: [given] }: Call): Implementation {
  const zoneNamed = remembering(zoneOf);
  return {
    type: ZONED_TIMESTAMP,
    apply(value: Present, zone: string) {
      const { seconds, nanos } = toMoment(value, given);
      const offset = offsetAtWallClock(seconds, zoneNamed(zone));
      return fromMoment({ seconds, nanos, offset }, ZONED_TIMESTAMP);
    },
  };
}

function inUtc({ types: [given] }: Call): Implementation {
  return {
    type: TIMESTAMP,
    apply(value: Present) {
      const { seconds, nanos, offset } = toMoment(value, given);
      return joinSeconds(seconds - offset, nanos, TIMESTAMP.scale);
    },
  };
}

/** The result is in whole months or whole seconds. */
function numberToInterval(type: SqlType): FunctionDefinition {
  const fields = listFields(fieldsOf(type));
  const fit = intervalFitter(type);
  return builtIn([double, text], {
    type,
    apply(count: number, written: string) {
      const name = written.trim().toUpperCase();
      const field = fields.find((candidate) => candidate === name);
      if (!field) fail('42566', `${quoteForMessage(written)} is not one of ${fields.join(', ')}`);
      return fit(rescale(doubleToExact(count * FIELD_SIZES[field], 0, 'down'), 0, type.scale));
    },
  });
}

function textToInterval(type: SqlType): FunctionDefinition {
  return builtIn([text], { type, parameters: [type], apply: unchanged });
}

export const DATE_CONVERSION_FUNCTIONS: FunctionTable = {
  TO_CHAR: builtIn([untypedAs(TIMESTAMP, anything), optional(text)], toChar),
  TO_DATE: fromFormatted(TIMESTAMP_IN_SECONDS, 'DD-MON-YYYY HH24:MI:SS'),
  TO_TIMESTAMP: fromFormatted(TIMESTAMP, 'DD-MON-YYYY HH24:MI:SS.FF'),
  TIMESTAMP: (args, environment) =>
    (args.length < 2 ? timestampOfOne : timestampOfTwo)(args, environment),
  TIMESTAMP_WITH_ZONE: jdbcBuiltIn([either(unixTime, timestamp)], withSessionZone),
  FROM_TZ: builtIn([timestamp, text], fromZone),
  SYS_EXTRACT_UTC: builtIn([untypedAs(ZONED_TIMESTAMP, dated)], inUtc),
  NUMTODSINTERVAL: numberToInterval(LONGEST_DAY_TO_SECOND),
  NUMTOYMINTERVAL: numberToInterval(LONGEST_YEAR_TO_MONTH),
  TO_DSINTERVAL: textToInterval(LONGEST_DAY_TO_SECOND),
  TO_YMINTERVAL: textToInterval(LONGEST_YEAR_TO_MONTH),
};
