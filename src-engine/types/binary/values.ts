// HSQLDB 2's binary form of values, which NAME.data and the hsql protocol share.
import { packBits, unpackBits } from '../bytes.ts';
import { SECONDS_PER_DAY, floorModulo, joinSeconds, splitSeconds } from '../calendar.ts';
import { elementOf, typeName } from '../describe.ts';
import { fail } from '../errors.ts';
import { absoluteExact, rescale } from '../exact.ts';
import { type SqlType, type TypeKind, isZoned } from '../sql-type.ts';
import type { Exact, Present, Value, Zoned } from '../value.ts';
import type { BinaryInput } from './input.ts';
import type { BinaryOutput } from './output.ts';

/** Rows name their large objects by number. */
export interface LobNumbers {
  lobOf(id: Exact, type: SqlType): Present;
  idOf(lob: Present, type: SqlType): Exact;
}

/** The bytes of one type's values, without the byte that tells NULL apart. */
export interface Codec {
  /** In bytes; or `COUNTED`, `DIGITS` or `IRREGULAR`. */
  readonly width: number;
  read(input: BinaryInput): Present;
  write(output: BinaryOutput, value: Present): void;
}

/** A count of bytes, then those. */
export const COUNTED = -1;
/** As `COUNTED`, then a scale. */
export const DIGITS = -2;
const IRREGULAR = -3;
const LARGEST_EXPONENT = 10_000;

function codec<Held extends Present>(
  width: number,
  read: (input: BinaryInput) => Held,
  write: (output: BinaryOutput, value: Held) => void,
): Codec {
  return { width, read, write };
}

export function readValue(input: BinaryInput, type: Codec): Value {
  return input.byte() === 0 ? null : type.read(input);
}

export function writeValue(output: BinaryOutput, type: Codec, value: Value): void {
  output.byte(value === null ? 0 : 1);
  if (value !== null) type.write(output, value);
}

export function skipValue(input: BinaryInput, type: Codec): void {
  if (input.byte() === 0) return;
  const { width } = type;
  if (width === IRREGULAR) type.read(input);
  else input.skip(width >= 0 ? width : input.int32());
  if (width === DIGITS) input.skip(4);
}

/** The scale that follows a decimal's digits. */
export function readScale(input: BinaryInput): number {
  const scale = input.int32();
  if (Math.abs(scale) > LARGEST_EXPONENT) fail('22003', `A number claims the scale ${scale}`);
  return scale;
}

function decimal({ scale }: SqlType): Codec {
  return codec<Exact>(
    DIGITS,
    (input) => {
      const digits = input.countedInteger();
      const held = readScale(input);
      return held === scale ? digits : rescale(digits, held, scale, 'half-down');
    },
    (output, value) => {
      output.countedInteger(value);
      output.int32(scale);
    },
  );
}

/** Seconds, nanoseconds and perhaps an offset. With an offset, the seconds are UTC's. */
function clock(type: SqlType, hasDate: boolean): Codec {
  const zoned = isZoned(type);
  return codec<Exact | Zoned>(
    (hasDate ? 12 : 8) + (zoned ? 4 : 0),
    (input) => {
      const seconds = hasDate ? Number(input.int64()) : floorModulo(input.int32(), SECONDS_PER_DAY);
      const utc = joinSeconds(seconds, input.int32(), type.scale);
      return zoned ? { utc, offset: input.int32() } : utc;
    },
    (output, value) => {
      const utc = typeof value === 'object' ? value.utc : value;
      const { seconds, nanos } = splitSeconds(utc, type.scale);
      if (hasDate) output.int64(seconds);
      else output.int32(seconds);
      output.int32(nanos);
      if (typeof value === 'object') output.int32(value.offset);
    },
  );
}

const LONG = codec<Exact>(
  8,
  (input) => input.int64(),
  (output, value) => output.int64(value),
);

/** Months; or seconds and nanoseconds, which both bear the sign. */
function interval({ fields, scale }: SqlType): Codec {
  if (fields?.from === 'YEAR' || fields?.from === 'MONTH') return LONG;
  return codec<Exact>(
    12,
    (input) => joinSeconds(Number(input.int64()), input.int32(), scale),
    (output, value) => {
      const { seconds, nanos } = splitSeconds(absoluteExact(value), scale);
      output.int64(value < 0 ? -seconds : seconds);
      output.int32(value < 0 ? -nanos : nanos);
    },
  );
}

function lob(type: SqlType, lobs: LobNumbers): Codec {
  return codec(
    8,
    (input) => lobs.lobOf(input.int64(), type),
    (output, value) => output.int64(lobs.idOf(value, type)),
  );
}

export function arrayCodec(element: Codec): Codec {
  return codec<Value[]>(
    IRREGULAR,
    (input) => {
      const length = input.int32();
      // Each element takes a byte or more.
      input.at = input.skip(length);
      return Array.from({ length }, () => readValue(input, element));
    },
    (output, values) => {
      output.int32(values.length);
      for (const value of values) writeValue(output, element, value);
    },
  );
}

const SHORT = codec<number>(
  2,
  (input) => input.int16(),
  (output, value) => output.int16(value),
);
const TEXT = codec<string>(
  COUNTED,
  (input) => input.text(),
  (output, value) => output.text(value),
);
const BYTES = codec<Uint8Array>(
  COUNTED,
  (input) => input.countedBytes(),
  (output, value) => output.countedBytes(value),
);
const BITS = codec<string>(
  IRREGULAR,
  (input) => {
    const count = input.int32();
    return unpackBits(input.take(count < 0 ? count : Math.ceil(count / 8)), count);
  },
  (output, value) => {
    output.int32(value.length);
    output.put(packBits(value));
  },
);

const CODECS: Partial<Record<TypeKind, Codec | ((type: SqlType, lobs: LobNumbers) => Codec)>> = {
  BOOLEAN: codec<boolean>(
    1,
    (input) => input.byte() !== 0,
    (output, value) => output.byte(value ? 1 : 0),
  ),
  TINYINT: SHORT,
  SMALLINT: SHORT,
  INTEGER: codec<number>(
    4,
    (input) => input.int32(),
    (output, value) => output.int32(value),
  ),
  BIGINT: LONG,
  DOUBLE: codec<number>(
    8,
    (input) => input.double(),
    (output, value) => output.double(value),
  ),
  DECIMAL: decimal,
  NUMERIC: decimal,
  CHARACTER: TEXT,
  VARCHAR: TEXT,
  BINARY: BYTES,
  VARBINARY: BYTES,
  UUID: BYTES,
  OTHER: BYTES,
  BIT: BITS,
  'BIT VARYING': BITS,
  CLOB: lob,
  BLOB: lob,
  DATE: codec<number>(
    8,
    (input) => Math.floor(Number(input.int64()) / SECONDS_PER_DAY),
    (output, days) => output.int64(days * SECONDS_PER_DAY),
  ),
  TIME: (type) => clock(type, false),
  'TIME WITH TIME ZONE': (type) => clock(type, false),
  TIMESTAMP: (type) => clock(type, true),
  'TIMESTAMP WITH TIME ZONE': (type) => clock(type, true),
  INTERVAL: interval,
  ARRAY: (type, lobs) => arrayCodec(codecFor(elementOf(type), lobs)),
  UNKNOWN: codec(
    0,
    () => fail('S1000', 'A value has no type'),
    () => fail('S1000', 'A value has no type'),
  ),
};

export function codecFor(type: SqlType, lobs: LobNumbers): Codec {
  const entry = CODECS[type.kind] ?? fail('0A501', `${typeName(type)} has no binary form`);
  return typeof entry === 'function' ? entry(type, lobs) : entry;
}
