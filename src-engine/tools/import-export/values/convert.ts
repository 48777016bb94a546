// A cell as a value of its column's type. Nothing is rounded or cut: what does not fit is refused.
import { SECONDS_PER_DAY, fromMoment, isTimeOfDay } from '../../../types/calendar.ts';
import { converter } from '../../../types/cast.ts';
import { elementOf, typeDefinition } from '../../../types/describe.ts';
import { DEFAULT_RULES, type TypeEnvironment } from '../../../types/environment.ts';
import { SqlError } from '../../../types/errors.ts';
import { MAX_BIGINT, MIN_BIGINT, formatExact, parseExact, rescale } from '../../../types/exact.ts';
import { clobOf } from '../../../types/lob.ts';
import {
  type SqlType,
  VARCHAR,
  isBinary,
  isDateTime,
  isExactNumber,
  isText,
  isZoned,
  sqlType,
} from '../../../types/sql-type.ts';
import type { Exact, Value } from '../../../types/value.ts';
import type { DateOrder, DecimalMark } from '../options.ts';
import { JsonError, JsonScanner } from '../read/json-scanner.ts';
import { type Cell, textOf } from '../read/source.ts';
import { readMoment } from './moments.ts';
import {
  type WrittenNumber,
  isFinite,
  readNumber,
  readNumberCell,
  wholeDigits,
} from './numbers.ts';
import { NULL_WORD } from './profile.ts';

export interface Notation {
  readonly decimal: DecimalMark;
  readonly thousands?: string;
  readonly dateOrder: DateOrder;
}

/** Why a value does not fit. `reason` completes a sentence that starts with the value. */
export class Misfit {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

export type CellConverter = (cell: NonNullable<Cell>) => Value | Misfit;
type Parser = (text: string, cell: NonNullable<Cell>) => Value | Misfit;

const IN_UTC: TypeEnvironment = {
  rules: DEFAULT_RULES,
  zoneOffset: () => 0,
  statementTime: () => 0,
};
const TRUE = /^(true|t|yes|y|1|on|wahr|ja|vrai|oui|verdadero)$/i;
const FALSE = /^(false|f|no|n|0|off|falsch|nein|faux|non|falso)$/i;
const RANGES: Partial<Record<SqlType['kind'], readonly [Exact, Exact]>> = {
  TINYINT: [-128, 127],
  SMALLINT: [-32_768, 32_767],
  INTEGER: [-(2 ** 31), 2 ** 31 - 1],
  BIGINT: [MIN_BIGINT, MAX_BIGINT],
};
const NO_NUMBER = new Misfit('is not a number');

function numberIn(
  text: string,
  cell: NonNullable<Cell>,
  { decimal, thousands }: Notation,
): WrittenNumber | undefined {
  return typeof cell === 'string' ? readNumber(text, decimal, thousands) : readNumberCell(cell);
}

function exactParser(type: SqlType, notation: Notation): Parser {
  const range = RANGES[type.kind];
  const tooLarge = new Misfit(`is too large for ${typeDefinition(type)}`);
  return (text, cell) => {
    const number = numberIn(text, cell, notation);
    if (!number || !isFinite(number)) return NO_NUMBER;
    const written = parseExact(number.digits);
    // A column without a precision takes any number, as text.
    if (!range && type.precision === 0) return formatExact(written, number.scale);
    const value = rescale(written, number.scale, type.scale);
    if (number.scale > type.scale && rescale(value, type.scale, number.scale) !== written) {
      return new Misfit(
        range ? 'is not a whole number' : `has more decimals than ${typeDefinition(type)} holds`,
      );
    }
    const fits = range
      ? value >= range[0] && value <= range[1]
      : wholeDigits(number) <= type.precision - type.scale;
    return fits ? value : tooLarge;
  };
}

function doubleParser(notation: Notation): Parser {
  return (text, cell) => {
    const number = numberIn(text, typeof cell === 'string' ? cell : { digits: text }, notation);
    if (!number) return NO_NUMBER;
    if (!isFinite(number)) return Number(number.digits);
    const value = Number(`${number.digits}e-${number.scale}`);
    return Number.isFinite(value) ? value : new Misfit('is too large for DOUBLE');
  };
}

function momentParser(type: SqlType, { dateOrder }: Notation): Parser {
  const needsDate = !isTimeOfDay(type);
  const step = 10 ** (9 - type.scale);
  const losing = (what: string): Misfit =>
    new Misfit(`has ${what}, which ${typeDefinition(type)} would lose`);
  return (text) => {
    const moment = readMoment(text, dateOrder);
    if (!moment || moment.hasDate !== needsDate) {
      const isSerial = needsDate && /^\d{5}([.,]\d+)?$/.test(text);
      const advice = isSerial
        ? "; if it is a spreadsheet's day number, format it as a date there"
        : '';
      return new Misfit(`is not a ${needsDate ? 'date' : 'time of day'}${advice}`);
    }
    if (moment.offset !== 0 && !isZoned(type)) return losing('a time zone');
    if (type.kind === 'DATE' && moment.seconds % SECONDS_PER_DAY !== 0)
      return losing('a time of day');
    return moment.nanos % step === 0 ? fromMoment(moment, type) : losing('fractions of a second');
  };
}

function arrayParser(type: SqlType): Parser {
  const convert = cellConverter(elementOf(type), { decimal: '.', dateOrder: 'ymd' });
  return (text) => {
    const scanner = new JsonScanner([text]);
    const items: Value[] = [];
    try {
      if (scanner.peek() !== '[') scanner.expected('[');
      for (const _ of scanner.items()) {
        const cell = scanner.cell();
        const item = cell === null ? null : convert(cell);
        if (item instanceof Misfit) return new Misfit(`has an element that ${item.reason}`);
        items.push(item);
      }
      return scanner.peek() === '' ? items : scanner.expected('the end');
    } catch (error) {
      if (error instanceof JsonError) return new Misfit('is not an array such as [1, 2]');
      throw error;
    }
  };
}

/** For the types that have only the database's own spelling. */
function castParser(type: SqlType): Parser {
  const to = type.kind === 'OTHER' ? sqlType('VARBINARY') : type;
  const convert = converter(
    VARCHAR,
    to,
    isBinary(to) && to.precision === 0 ? 'widen' : 'assign',
    IN_UTC,
  );
  return (text) => {
    try {
      return convert ? convert(isBinary(to) ? text.replace(/^(0|\\)x/i, '') : text) : text;
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      return new Misfit(`does not fit ${typeDefinition(type)}: ${error.message}`);
    }
  };
}

function parserOf(type: SqlType, notation: Notation): Parser {
  if (isExactNumber(type)) return exactParser(type, notation);
  if (isDateTime(type)) return momentParser(type, notation);
  if (type.kind === 'DOUBLE') return doubleParser(notation);
  if (type.kind === 'ARRAY') return arrayParser(type);
  if (type.kind !== 'BOOLEAN') return castParser(type);
  return (text) =>
    TRUE.test(text) || (FALSE.test(text) ? false : new Misfit('is neither true nor false'));
}

export function cellConverter(type: SqlType, notation: Notation): CellConverter {
  if (isText(type)) {
    const longest = type.precision || Infinity;
    return (cell) => {
      const text = textOf(cell);
      // Some databases count a pair of UTF-16 units as one. The others refuse the row themselves.
      if (text.length > longest && Array.from(text).length > longest) {
        return new Misfit(`has ${text.length} characters, too many for ${typeDefinition(type)}`);
      }
      return type.kind === 'CLOB' ? clobOf(text) : text;
    };
  }
  const parse = parserOf(type, notation);
  const mayBeEmpty = isBinary(type) || type.kind === 'BIT VARYING';
  return (cell) => {
    const text = textOf(cell).trim();
    if (text === '' && !mayBeEmpty) return null;
    const value = parse(text, cell);
    return value instanceof Misfit && NULL_WORD.test(text) ? null : value;
  };
}
