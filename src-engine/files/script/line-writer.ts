// Writes the lines of a script or a log as bytes, with quick paths for the commonest values.
import { civilFromDays, SECONDS_PER_DAY, splitSeconds } from '../../types/calendar.ts';
import { elementOf } from '../../types/describe.ts';
import { formatValue } from '../../types/format.ts';
import type { SqlType, TypeKind } from '../../types/sql-type.ts';
import type { Exact, Present, Value } from '../../types/value.ts';
import { escapeText } from './escapes.ts';
import type { LobIds } from './literal-reader.ts';

export type FieldWriter = (writer: LineWriter, value: Present, type: SqlType) => void;

const [LINE_FEED, SPACE, QUOTE, COMMA, MINUS, POINT, ZERO, COLON, BACKSLASH] =
  Buffer.from("\n ',-.0:\\");
const CHUNK_SIZE = 1 << 18;
/** More than any number or moment of the quick paths takes. */
const SLACK = 64;
const LONG_TEXT = 256;
const NULL = Buffer.from('NULL');

export class LineWriter {
  readonly lobs: LobIds;
  readonly #take: (lines: Buffer) => void;
  #bytes = Buffer.allocUnsafe(CHUNK_SIZE);
  #size = 0;

  /** `take` gets whole lines, and may not keep them. */
  constructor(lobs: LobIds, take: (lines: Buffer) => void) {
    this.lobs = lobs;
    this.#take = take;
  }

  line(text: string): void {
    this.ascii(escapeText(text));
    this.endLine();
  }

  endLine(): void {
    this.byte(LINE_FEED);
    if (this.#size >= CHUNK_SIZE - 4096) this.flush();
  }

  flush(): void {
    const lines = this.#bytes.subarray(0, this.#size);
    this.discard();
    if (lines.length > 0) this.#take(lines);
  }

  discard(): void {
    this.#size = 0;
    if (this.#bytes.length > CHUNK_SIZE) this.#bytes = Buffer.allocUnsafe(CHUNK_SIZE);
  }

  value(value: Value, type: SqlType, write: FieldWriter): void {
    if (value === null) this.raw(NULL);
    else write(this, value, type);
  }

  byte(byte: number): void {
    this.#reserve(1)[this.#size++] = byte;
  }

  raw(piece: Uint8Array): void {
    const bytes = this.#reserve(piece.length);
    let size = this.#size;
    for (let index = 0; index < piece.length; index++) bytes[size++] = piece[index];
    this.#size = size;
  }

  /** `text` needs no escapes. */
  ascii(text: string): void {
    const bytes = this.#reserve(text.length);
    this.#size += bytes.write(text, this.#size, 'latin1');
  }

  quoted(text: string): void {
    const bytes = this.#reserve(text.length + 2);
    let size = this.#size;
    let index = 0;
    bytes[size++] = QUOTE;
    for (const end = text.length < LONG_TEXT ? text.length : 0; index < end; index++) {
      const code = text.charCodeAt(index);
      if (code < SPACE || code > 127 || code === QUOTE || code === BACKSLASH) break;
      bytes[size++] = code;
    }
    this.#size = size;
    if (index < text.length) this.ascii(escapeText(text.slice(index)).replaceAll("'", "''"));
    this.byte(QUOTE);
  }

  exact(value: Exact, type: SqlType): void {
    const { scale } = type;
    if (typeof value !== 'number' || scale < 0 || scale > 9) {
      this.ascii(formatValue(value, type));
      return;
    }
    const bytes = this.#reserve(SLACK);
    if (value < 0) bytes[this.#size++] = MINUS;
    const size = Math.abs(value);
    const fraction = scale === 0 ? 0 : size % 10 ** scale;
    const whole = scale === 0 ? size : (size - fraction) / 10 ** scale;
    if (whole < 1e9) this.#digits(whole, widthOf(whole));
    else {
      const low = whole % 1e9;
      this.#digits((whole - low) / 1e9, widthOf((whole - low) / 1e9));
      this.#digits(low, 9);
    }
    if (scale > 0) this.#field(POINT, fraction, scale);
  }

  /** A DATE, or a TIMESTAMP without a zone. */
  moment(value: Exact, type: SqlType): void {
    const clock = type.kind === 'DATE' ? null : splitSeconds(value, type.scale);
    const days = clock ? Math.floor(clock.seconds / SECONDS_PER_DAY) : Number(value);
    const { year, month, day } = civilFromDays(days);
    if (year < 1 || year > 9999) {
      writeQuoted(this, value, type);
      return;
    }
    const bytes = this.#reserve(SLACK);
    this.#field(QUOTE, year, 4);
    this.#field(MINUS, month, 2);
    this.#field(MINUS, day, 2);
    if (clock) {
      const second = clock.seconds - days * SECONDS_PER_DAY;
      this.#field(SPACE, second / 3600, 2);
      this.#field(COLON, (second / 60) % 60, 2);
      this.#field(COLON, second % 60, 2);
      if (type.scale > 0) this.#field(POINT, clock.nanos / 10 ** (9 - type.scale), type.scale);
    }
    bytes[this.#size++] = QUOTE;
  }

  #field(mark: number, value: number, width: number): void {
    this.#bytes[this.#size++] = mark;
    this.#digits(value, width);
  }

  #digits(value: number, width: number): void {
    const bytes = this.#bytes;
    const start = this.#size;
    let rest = value | 0;
    for (let at = start + width - 1; at >= start; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = ZERO + rest - tens * 10;
      rest = tens;
    }
    this.#size = start + width;
  }

  #reserve(count: number): Buffer {
    if (this.#size + count > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(this.#size + count + this.#bytes.length);
      this.#bytes.copy(larger, 0, 0, this.#size);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}

function widthOf(value: number): number {
  let width = 1;
  for (let limit = 10; limit <= value; limit *= 10) width++;
  return width;
}

const writeExact: FieldWriter = (writer, value, type) => writer.exact(value as Exact, type);
const writeMoment: FieldWriter = (writer, value, type) => writer.moment(value as Exact, type);
const writeText: FieldWriter = (writer, value) => writer.quoted(value as string);
const writeBare: FieldWriter = (writer, value, type) => writer.ascii(formatValue(value, type));
const writeQuoted: FieldWriter = (writer, value, type) => writer.quoted(formatValue(value, type));

const writeLob: FieldWriter = (writer, value, type) =>
  writer.ascii(String(writer.lobs.idOf(value, type)));

const writeArray: FieldWriter = (writer, values, type) => {
  const element = elementOf(type);
  writer.ascii(' ARRAY[');
  (values as Value[]).forEach((value, index) => {
    if (index > 0) writer.byte(COMMA);
    writer.value(value, element, fieldWriterFor(element));
  });
  writer.ascii(']');
};

const FIELD_WRITERS: Readonly<Partial<Record<TypeKind, FieldWriter>>> = {
  BOOLEAN: writeBare,
  TINYINT: writeExact,
  SMALLINT: writeExact,
  INTEGER: writeExact,
  BIGINT: writeExact,
  DECIMAL: writeExact,
  NUMERIC: writeExact,
  DOUBLE: writeBare,
  CHARACTER: writeText,
  VARCHAR: writeText,
  CLOB: writeLob,
  BLOB: writeLob,
  DATE: writeMoment,
  TIMESTAMP: writeMoment,
  ARRAY: writeArray,
};

export function fieldWriterFor(type: SqlType): FieldWriter {
  return FIELD_WRITERS[type.kind] ?? writeQuoted;
}
