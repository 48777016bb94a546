// The types and values of HSQLDB 1.8, which names types by JDBC's numbers.
import { NO_LOBS } from '../../../protocol/rows.ts';
import { Trait, type WireColumn, readCount } from '../../../protocol/metadata.ts';
import { checkedScale } from '../../../protocol/type-codes.ts';
import type { BinaryInput } from '../../../types/binary/input.ts';
import type { Codec } from '../../../types/binary/values.ts';
import {
  SECONDS_PER_DAY,
  fromMoment,
  offsetAtWallClock,
  toMoment,
} from '../../../types/calendar.ts';
import { fail } from '../../../types/errors.ts';
import { fromJavaScript } from '../../../types/javascript.ts';
import { quoteForMessage } from '../../../types/messages.ts';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  INTEGER,
  SMALLINT,
  type SqlType,
  TIME,
  TINYINT,
  UNKNOWN,
  isDateTime,
  isDecimal,
  sqlType,
} from '../../../types/sql-type.ts';
import type { Exact, Value } from '../../../types/value.ts';
import type { Zone } from '../../../types/zone.ts';
import { CLIENT_ENVIRONMENT, resultCodec } from '../values.ts';

export interface LegacyColumn extends WireColumn {
  readonly code: number;
  readonly typeName: string;
}

const IDENTITY_BIT = 16;
const NUMBER = /^\s*([-+]?\d*)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?\s*$/i;
const fromText = fromJavaScript(sqlType('VARCHAR'), CLIENT_ENVIRONMENT) as (
  input: unknown,
) => string;

const TYPES = new Map<number, readonly [string, SqlType]>([
  [-7, ['BOOLEAN', BOOLEAN]],
  [-6, ['TINYINT', TINYINT]],
  [-5, ['BIGINT', BIGINT]],
  [-4, ['LONGVARBINARY', sqlType('VARBINARY')]],
  [-3, ['VARBINARY', sqlType('VARBINARY')]],
  [-2, ['BINARY', sqlType('VARBINARY')]],
  [-1, ['LONGVARCHAR', sqlType('VARCHAR')]],
  [0, ['NULL', UNKNOWN]],
  [1, ['CHAR', sqlType('VARCHAR')]],
  [2, ['NUMERIC', sqlType('NUMERIC')]],
  [3, ['DECIMAL', sqlType('DECIMAL')]],
  [4, ['INTEGER', INTEGER]],
  [5, ['SMALLINT', SMALLINT]],
  [6, ['FLOAT', DOUBLE]],
  [7, ['REAL', DOUBLE]],
  [8, ['DOUBLE', DOUBLE]],
  [12, ['VARCHAR', sqlType('VARCHAR')]],
  [16, ['BOOLEAN', BOOLEAN]],
  [91, ['DATE', DATE]],
  [92, ['TIME', TIME]],
  [93, ['TIMESTAMP', sqlType('TIMESTAMP', 0, 9)]],
  [100, ['VARCHAR_IGNORECASE', sqlType('VARCHAR')]],
  [1111, ['OTHER', sqlType('OTHER')]],
]);

export function typeOf(code: number, precision = 0, scale = 0): readonly [string, SqlType] {
  const [name, type] = TYPES.get(code) ?? fail('08000', `The type number ${code} is not known`);
  const isSized = isDecimal(type) || type.kind.startsWith('VAR');
  return [
    name,
    isSized
      ? sqlType(type.kind, Math.max(precision, 0), isDecimal(type) ? checkedScale(scale) : 0)
      : type,
  ];
}

export function readColumns(input: BinaryInput, areParameters: boolean): LegacyColumn[] {
  return Array.from({ length: readCount(input) }, () => {
    const code = input.int16();
    const [typeName, type] = typeOf(code, input.int32(), input.int32());
    const [label, table, name] = Array.from({ length: 4 }, () => input.text());
    const [bits, catalog, schema] =
      table && name
        ? [input.int32(), input.text(), input.text()]
        : [Trait.PERHAPS_NULLABLE, '', ''];
    if (areParameters) input.skip(4);
    const traits = (bits & 3) | (bits & IDENTITY_BIT ? Trait.IDENTITY : 0);
    return { code, typeName, label, type, traits, source: [catalog, schema, table, name] };
  });
}

/** Dates and times travel as moments, in milliseconds, which mean their reading in `zone`. */
function momentCodec(type: SqlType, zone: Zone): Codec {
  const hasNanos = type.kind === 'TIMESTAMP';
  return {
    width: hasNanos ? 12 : 8,
    read(input) {
      const utc = Math.floor(Number(input.int64()) / 1000);
      // The nearest midnight is right even if the server is in another zone.
      const seconds = utc + zone(utc) + (type.kind === 'DATE' ? SECONDS_PER_DAY / 2 : 0);
      return fromMoment({ seconds, nanos: hasNanos ? input.int32() : 0, offset: 0 }, type);
    },
    write(output, value) {
      const { seconds, nanos } = toMoment(value, type);
      output.int64((seconds - offsetAtWallClock(seconds, zone)) * 1000 + Math.floor(nanos / 1e6));
      if (hasNanos) output.int32(nanos);
    },
  };
}

export function columnCodec(type: SqlType, zone: Zone): Codec {
  return isDateTime(type) ? momentCodec(type, zone) : resultCodec(type, NO_LOBS);
}

/** The digits and scale of a decimal as it was given: version 1 stores it so. */
function ownDecimal(input: unknown): Value {
  if (input === null || input === undefined) return null;
  const text = typeof input === 'boolean' ? String(Number(input)) : fromText(input);
  const [, whole, fraction = '', exponent = '0'] = NUMBER.exec(text) ?? [];
  if (!/\d/.test(`${whole}${fraction}`)) fail('22018', `${quoteForMessage(text)} is not a number`);
  const scale = fraction.length - Number(exponent);
  return [BigInt(whole + fraction + '0'.repeat(Math.max(0, -scale))), Math.max(0, scale)];
}

export function parameterOf(
  type: SqlType,
  zone: Zone,
): { bind: (input: unknown) => Value; codec: Codec } {
  const codec = columnCodec(type, zone);
  if (!isDecimal(type)) return { bind: fromJavaScript(type, CLIENT_ENVIRONMENT), codec };
  const write: Codec['write'] = (output, value) => {
    const [digits, scale] = value as [Exact, number];
    output.countedInteger(digits);
    output.int32(scale);
  };
  return { bind: ownDecimal, codec: { ...codec, write } };
}
