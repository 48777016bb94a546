// Rows in COPY's text format. The common types are written straight as bytes, with no string between.
import { civilFromDays, SECONDS_PER_DAY } from '../../types/calendar.ts';
import { isExactNumber, type SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { postgresWriter } from '../dialects/postgres/values.ts';
import type { TextWriter } from '../dialects/values/plain-text.ts';
import { wholeCharacters } from '../remote/parameters.ts';

const CHUNK_BYTES = 2 ** 18;
/** More than a number, a timestamp or a short text takes, with its separator. */
const SHORT = 128;
const [TAB, NEWLINE, SPACE, MINUS, POINT, ZERO, COLON, BACKSLASH, LETTER_N] =
  Buffer.from('\t\n -.0:\\N');
const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\\\',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
};
/** The years 1 to 9999. */
const [FIRST_DAY, LAST_DAY] = [-719_164, 2_932_896];
const MAX_SCALE = 15;

interface Column {
  readonly form: 'exact' | 'date' | 'timestamp' | 'other';
  readonly scale: number;
  /** Ten to the power of `scale`. */
  readonly unit: number;
  readonly write: TextWriter;
}

function columnOf(type: SqlType): Column {
  const { kind, scale } = type;
  const isExact = isExactNumber(type) && scale >= 0 && scale <= MAX_SCALE;
  const form = isExact
    ? 'exact'
    : kind === 'DATE'
      ? 'date'
      : kind === 'TIMESTAMP'
        ? 'timestamp'
        : 'other';
  return { form, scale, unit: 10 ** scale, write: postgresWriter(type) };
}

export class CopyText {
  readonly #columns: readonly Column[];
  #bytes = Buffer.allocUnsafe(CHUNK_BYTES);
  #at = 0;
  #full: Buffer[] = [];

  constructor(types: readonly SqlType[]) {
    this.#columns = types.map(columnOf);
  }

  /** Gives the chunks that are full. A chunk may end within a row. */
  add(rows: readonly Row[]): Buffer[] {
    const columns = this.#columns;
    for (const row of rows) {
      for (let index = 0; index < columns.length; index++) {
        if (this.#at + SHORT > CHUNK_BYTES) this.#cut();
        const value = row[index];
        if (value === null) {
          this.#put(BACKSLASH);
          this.#put(LETTER_N);
        } else if (typeof value === 'string') {
          this.#text(value);
        } else if (typeof value !== 'number' || !this.#number(value, columns[index])) {
          this.#text(columns[index].write(value));
        }
        this.#put(index === columns.length - 1 ? NEWLINE : TAB);
      }
    }
    return this.#full.splice(0);
  }

  end(): Buffer[] {
    this.#cut();
    return this.#full.splice(0);
  }

  #cut(): void {
    if (this.#at === 0) return;
    this.#full.push(this.#bytes.subarray(0, this.#at));
    this.#bytes = Buffer.allocUnsafe(CHUNK_BYTES);
    this.#at = 0;
  }

  #put(byte: number): void {
    this.#bytes[this.#at++] = byte;
  }

  #text(text: string): void {
    const bytes = this.#bytes;
    const at = this.#at;
    if (text.length < SHORT) {
      let index = 0;
      for (; index < text.length; index++) {
        const code = text.charCodeAt(index);
        if (code < SPACE || code > 127 || code === BACKSLASH) break;
        bytes[at + index] = code;
      }
      if (index === text.length) return void (this.#at += index);
    }
    const escaped = wholeCharacters(text).replaceAll(/[\\\t\n\r]/g, (sign) => ESCAPES[sign]);
    if (escaped.length * 3 >= CHUNK_BYTES - at) this.#cut();
    if (escaped.length * 3 >= CHUNK_BYTES) this.#full.push(Buffer.from(escaped));
    else this.#at += this.#bytes.write(escaped, this.#at);
  }

  /** With leading zeros up to `width`. */
  #digits(value: number, width: number): void {
    let count = 1;
    for (let power = 10; power <= value; power *= 10) count++;
    const bytes = this.#bytes;
    const start = this.#at;
    this.#at += Math.max(count, width);
    for (let at = this.#at - 1, rest = value; at >= start; at--) {
      const next = rest < 2 ** 31 ? (rest / 10) | 0 : (rest - (rest % 10)) / 10;
      bytes[at] = ZERO + (rest - next * 10);
      rest = next;
    }
  }

  /** False for a value that needs the general way. */
  #number(value: number, { form, scale, unit }: Column): boolean {
    if (form === 'other') return false;
    if (form === 'date') return this.#date(value);
    const size = form === 'exact' ? Math.abs(value) : value;
    const fraction = scale === 0 ? 0 : ((size % unit) + unit) % unit;
    const whole = scale === 0 ? size : (size - fraction) / unit;
    if (form === 'exact') {
      if (value < 0) this.#put(MINUS);
      this.#digits(whole, 1);
    } else {
      const days = Math.floor(whole / SECONDS_PER_DAY);
      if (!Number.isSafeInteger(size - fraction) || !this.#date(days)) return false;
      const clock = whole - days * SECONDS_PER_DAY;
      this.#pair(SPACE, (clock / 3600) | 0);
      this.#pair(COLON, ((clock / 60) | 0) % 60);
      this.#pair(COLON, clock % 60);
    }
    if (scale > 0) {
      this.#put(POINT);
      this.#digits(fraction, scale);
    }
    return true;
  }

  #date(days: number): boolean {
    if (days < FIRST_DAY || days > LAST_DAY) return false;
    const { year, month, day } = civilFromDays(days);
    this.#digits(year, 4);
    this.#pair(MINUS, month);
    this.#pair(MINUS, day);
    return true;
  }

  #pair(separator: number, value: number): void {
    const tens = (value / 10) | 0;
    this.#put(separator);
    this.#put(ZERO + tens);
    this.#put(ZERO + value - tens * 10);
  }
}
