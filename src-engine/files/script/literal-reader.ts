// Reads the values of INSERT and DELETE lines straight from a file's bytes, by the columns' types.
import { fromHex, parseUuid } from '../../types/bytes.ts';
import {
  SECONDS_PER_DAY,
  daysFromCivil,
  fromMoment,
  isValidDate,
  joinSeconds,
} from '../../types/calendar.ts';
import { elementOf, typeName } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { MAX_BIGINT, MIN_BIGINT, rescale, toExact } from '../../types/exact.ts';
import { fieldsOf } from '../../types/interval.ts';
import { quoteForMessage } from '../../types/messages.ts';
import { parseDate, parseInterval, parseTime, parseTimestamp } from '../../types/parse-time.ts';
import type { SqlType, TypeKind } from '../../types/sql-type.ts';
import type { Exact, Present, Row, Value } from '../../types/value.ts';
import { unescapeText } from './escapes.ts';

/** Rows name their large objects by number. */
export interface LobIds {
  lobOf(id: Exact, type: SqlType): Present;
  idOf(lob: Present, type: SqlType): Exact;
}

/** Told of a value that has more digits after the point than its column's type. */
export type ExcessListener = (column: number, scale: number) => void;

type FieldReader = (reader: LiteralReader, type: SqlType) => Present;

const [TAB, SPACE, QUOTE, CLOSE, COMMA, MINUS, POINT, SLASH] = Buffer.from("\t '),-./");
const [ZERO, NINE, COLON, CAPITAL_E, BACKSLASH, SMALL_N] = Buffer.from('09:E\\n');
const LOWER_CASE = 32;
/** Integers of so many digits are exact as doubles. */
const SAFE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: SAFE_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const NUMBER = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,4}))?$/i;
const LONGEST_NUMBER = 1 << 16;

/** The scale that a value of the scale `from` needs, if that is more than `to`. Otherwise 0. */
export function excessScale(value: Exact, from: number, to: number): number {
  if (from <= to || value === 0) return 0;
  const digits = String(value);
  let needed = from;
  while (needed > to && digits[digits.length - 1 - (from - needed)] === '0') needed--;
  return needed > to ? needed : 0;
}

export class LiteralReader {
  bytes: Buffer = Buffer.alloc(0);
  at = 0;
  end = 0;
  onExcess: ExcessListener | undefined;
  /** Version 1 takes a number in quotes, and a row without its `)`. */
  isLenient = false;
  readonly lobs: LobIds;
  #column = 0;
  /** What `#scanNumber` found. */
  #digits = 0;
  #fractionDigits = 0;

  constructor(lobs: LobIds) {
    this.lobs = lobs;
  }

  start(bytes: Buffer, at: number, end: number): void {
    this.bytes = bytes;
    this.at = at;
    this.end = end;
  }

  /** Reads `1,'a')` to the end of the line. */
  readRow(types: readonly SqlType[], readers: readonly FieldReader[], row: Row): void {
    const last = types.length - 1;
    for (let column = 0; column <= last; column++) {
      row[column] = this.readValue(column, types[column], readers[column]);
      const wanted = column < last ? COMMA : CLOSE;
      if (this.bytes[this.at] !== wanted) this.#skipSpaces();
      if (this.at >= this.end || this.bytes[this.at] !== wanted) {
        if (column === last && this.#isOpenEnd()) return;
        this.failExpecting(column < last ? `${types.length} values` : "')'");
      }
      this.at++;
    }
    if (this.at < this.end) this.requireEnd();
  }

  readValue(column: number, type: SqlType, read: FieldReader): Value {
    this.#column = column;
    if (this.bytes[this.at] <= SPACE) this.#skipSpaces();
    if ((this.bytes[this.at] | LOWER_CASE) === SMALL_N && this.take('NULL')) return null;
    return read(this, type);
  }

  /** Passes over a word or a sign, if that is what comes next. Case does not matter. */
  take(word: string): boolean {
    this.#skipSpaces();
    if (this.at + word.length > this.end) return false;
    for (let index = 0; index < word.length; index++) {
      const code = word.charCodeAt(index) | LOWER_CASE;
      if ((this.bytes[this.at + index] | LOWER_CASE) !== code) return false;
    }
    this.at += word.length;
    return true;
  }

  takeAny(words: readonly string[]): boolean {
    return words.some((word) => this.take(word));
  }

  requireEnd(): void {
    this.take(';');
    if (!this.take('--') && this.at < this.end) this.failExpecting('the end of the line');
  }

  failExpecting(what: string): never {
    const rest = this.bytes.toString('latin1', this.at, Math.min(this.end, this.at + 24));
    const found = rest === '' ? 'the line ends' : `found ${quoteForMessage(rest)}`;
    return fail('S1000', `Expected ${what}, but ${found} at value ${this.#column + 1}`);
  }

  /** The string is a copy, and does not keep the file's chunk alive. */
  readText(): string {
    const { bytes, end } = this;
    if (bytes[this.at] !== QUOTE) this.failExpecting('a value in quotes');
    const start = this.at + 1;
    let isPlain = true;
    let at = start;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        if (bytes[at + 1] !== QUOTE) break;
        at++;
        isPlain = false;
      } else if (byte === BACKSLASH) isPlain = false;
    }
    this.at = at;
    if (at >= end) this.failExpecting('a closing quote');
    this.at++;
    const text = bytes.toString('latin1', start, at);
    return isPlain ? text : unescapeText(text.replaceAll("''", "'"));
  }

  readExact(scale: number): Exact {
    const start = this.at;
    const size = this.#scanNumber();
    const missing = scale - this.#fractionDigits;
    const isSimple = this.#digits > 0 && missing >= 0 && this.#digits + missing <= SAFE_DIGITS;
    if (isSimple && (this.bytes[this.at] & ~LOWER_CASE) !== CAPITAL_E) {
      const value = missing === 0 ? size : size * POWERS_OF_TEN[missing];
      return this.bytes[start] === MINUS ? 0 - value : value;
    }
    const [, sign, whole, fraction = '', exponent = '0'] = this.#numberFrom(start);
    const digits = toExact(BigInt(sign + whole + fraction));
    return this.fit(digits, fraction.length - Number(exponent), scale);
  }

  /** Brings a number to its column's scale. */
  fit(value: Exact, from: number, to: number): Exact {
    const needed = this.onExcess ? excessScale(value, from, to) : 0;
    if (needed > 0) this.onExcess?.(this.#column, needed);
    return rescale(value, from, to, 'half-down');
  }

  readDouble(): number {
    const { bytes } = this;
    const start = this.at;
    const size = this.#scanNumber();
    const after = bytes[this.at + 2];
    const endsInE0 = bytes[this.at] === CAPITAL_E && bytes[this.at + 1] === ZERO;
    const isSafe = this.#digits > 0 && this.#digits <= SAFE_DIGITS;
    if (isSafe && endsInE0 && (after === COMMA || after === CLOSE)) {
      this.at += 2;
      const value = size / POWERS_OF_TEN[this.#fractionDigits];
      return bytes[start] === MINUS ? -value : value;
    }
    const value = Number(this.#numberFrom(start)[0]);
    if (bytes[this.at] !== SLASH) return value;
    return value / Number(this.#numberFrom(this.at + 1)[0]);
  }

  readDate(): number {
    const days = this.#scanDate();
    if (Number.isNaN(days) || this.bytes[this.at + 11] !== QUOTE) {
      return parseDate(this.readText().replace(/ \d\d:\d\d:\d\d(\.\d*)?$/, ''));
    }
    this.at += 12;
    return days;
  }

  readTimestamp(type: SqlType): Present {
    const { bytes, at } = this;
    const days = this.#scanDate();
    const hour = this.#twoDigits(at + 12);
    const minute = this.#twoDigits(at + 15);
    const second = this.#twoDigits(at + 18);
    let end = at + 20;
    let nanos = 0;
    if (bytes[end] === POINT) {
      for (let unit = 1e8; bytes[++end] >= ZERO && bytes[end] <= NINE && unit >= 1; unit /= 10) {
        nanos += (bytes[end] - ZERO) * unit;
      }
    }
    const hasMarks =
      bytes[at + 11] === SPACE && bytes[at + 14] === COLON && bytes[at + 17] === COLON;
    const isValid = !Number.isNaN(days) && hour < 24 && minute < 60 && second < 60;
    if (!hasMarks || !isValid || bytes[end] !== QUOTE) {
      const moment = parseTimestamp(this.readText());
      this.fit(moment.nanos, 9, type.scale);
      return fromMoment(moment, type);
    }
    this.at = end + 1;
    if (this.onExcess) this.fit(nanos, 9, type.scale);
    const seconds = days * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
    return joinSeconds(seconds, nanos, type.scale);
  }

  readArray(type: SqlType): Value[] {
    if (!this.take('ARRAY') || !this.take('[')) this.failExpecting('an array');
    const element = elementOf(type);
    const values: Value[] = [];
    while (!this.take(']')) {
      if (values.length > 0 && !this.take(',')) this.failExpecting("']'");
      values.push(this.readValue(this.#column, element, fieldReaderFor(element)));
    }
    return values;
  }

  /** After a closing quote, no value can have been cut short. */
  #isOpenEnd(): boolean {
    return this.isLenient && this.at === this.end && this.bytes[this.end - 1] === QUOTE;
  }

  #skipSpaces(): void {
    const { bytes, end } = this;
    while (this.at < end && (bytes[this.at] === SPACE || bytes[this.at] === TAB)) this.at++;
  }

  /** Passes over `-12.34` and gives 1234. */
  #scanNumber(): number {
    const { bytes } = this;
    let at = bytes[this.at] === MINUS ? this.at + 1 : this.at;
    const first = at;
    let point = -1;
    let size = 0;
    for (; ; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= NINE) size = size * 10 + (byte - ZERO);
      else if (byte === POINT && point < 0) point = at;
      else break;
    }
    this.#digits = point < 0 ? at - first : at - first - 1;
    this.#fractionDigits = point < 0 ? 0 : at - point - 1;
    this.at = at;
    return size;
  }

  #numberFrom(start: number): RegExpExecArray {
    const limit = Math.min(this.end, start + LONGEST_NUMBER);
    let end = start;
    while (end < limit && IN_NUMBER[this.bytes[end]]) end++;
    this.at = start;
    if (this.isLenient && this.bytes[start] === QUOTE) {
      return NUMBER.exec(this.readText().trim()) ?? this.failExpecting('a number');
    }
    const parts = NUMBER.exec(this.bytes.toString('latin1', start, end));
    if (!parts) this.failExpecting('a number');
    this.at = end;
    return parts;
  }

  /** NaN for anything else. */
  #twoDigits(at: number): number {
    const tens = this.bytes[at] - ZERO;
    const ones = this.bytes[at + 1] - ZERO;
    return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : Number.NaN;
  }

  /** The day of a value that begins `'2020-01-02`, or NaN. */
  #scanDate(): number {
    const { bytes, at } = this;
    if (bytes[at] !== QUOTE || bytes[at + 5] !== MINUS || bytes[at + 8] !== MINUS)
      return Number.NaN;
    const year = this.#twoDigits(at + 1) * 100 + this.#twoDigits(at + 3);
    const month = this.#twoDigits(at + 6);
    const day = this.#twoDigits(at + 9);
    const isValid = year + month + day > 0 && isValidDate(year, month, day);
    return isValid ? daysFromCivil(year, month, day) : Number.NaN;
  }
}

const IN_NUMBER = new Uint8Array(256);
for (const byte of Buffer.from('0123456789.eE+-')) IN_NUMBER[byte] = 1;

function integerWithin(least: Exact, most: Exact): FieldReader {
  return (reader, type) => {
    const value = reader.readExact(0);
    if (value >= least && value <= most) return value;
    return fail('22003', `${value} is out of the range of ${typeName(type)}`);
  };
}

const readBigint = integerWithin(MIN_BIGINT, MAX_BIGINT);
const readInteger = integerWithin(-(2 ** 31), 2 ** 31 - 1);
const readDecimal: FieldReader = (reader, type) => reader.readExact(type.scale);
const readText: FieldReader = (reader) => reader.readText();
const readBytes: FieldReader = (reader) => (reader.take('X'), fromHex(reader.readText()));
const readTime: FieldReader = (reader, type) => fromMoment(parseTime(reader.readText()), type);
const readLob: FieldReader = (reader, type) => reader.lobs.lobOf(reader.readExact(0), type);

const readBits: FieldReader = (reader) => {
  const bits = reader.readText();
  return /^[01]*$/.test(bits) ? bits : reader.failExpecting('bits');
};

/** Versions before 1.7.2 wrote a BIT, their name for BOOLEAN, in several ways. */
const readBoolean: FieldReader = (reader) => {
  if (reader.take('TRUE')) return true;
  if (reader.take('FALSE')) return false;
  if (reader.takeAny(['1', "'true'"])) return true;
  return reader.takeAny(['0', "'false'"]) ? false : reader.failExpecting('TRUE or FALSE');
};

const FIELD_READERS: Readonly<Record<Exclude<TypeKind, 'ROW' | 'UNKNOWN'>, FieldReader>> = {
  BOOLEAN: readBoolean,
  TINYINT: readInteger,
  SMALLINT: readInteger,
  INTEGER: readInteger,
  BIGINT: readBigint,
  DECIMAL: readDecimal,
  NUMERIC: readDecimal,
  DOUBLE: (reader) => reader.readDouble(),
  CHARACTER: readText,
  VARCHAR: readText,
  BINARY: readBytes,
  VARBINARY: readBytes,
  OTHER: readBytes,
  BIT: readBits,
  'BIT VARYING': readBits,
  UUID: (reader) => parseUuid(reader.readText()),
  CLOB: readLob,
  BLOB: readLob,
  DATE: (reader) => reader.readDate(),
  TIME: readTime,
  'TIME WITH TIME ZONE': readTime,
  TIMESTAMP: (reader, type) => reader.readTimestamp(type),
  'TIMESTAMP WITH TIME ZONE': (reader, type) => fromMoment(parseTimestamp(reader.readText()), type),
  INTERVAL(reader, type): Present {
    const { value, fractionDigits } = parseInterval(reader.readText(), fieldsOf(type), 18);
    return rescale(value, fractionDigits, type.scale);
  },
  ARRAY: (reader, type) => reader.readArray(type),
};

export function fieldReaderFor(type: SqlType): FieldReader {
  if (type.kind !== 'ROW' && type.kind !== 'UNKNOWN') return FIELD_READERS[type.kind];
  return fail('0A501', `A column of the type ${type.kind} cannot be read from a file`);
}
