// Values as a client meets them, in either version of the protocol.
import { Trait, type WireColumn } from '../../protocol/metadata.ts';
import {
  type Codec,
  DIGITS,
  type LobNumbers,
  arrayCodec,
  codecFor,
  readScale,
} from '../../types/binary/values.ts';
import { typeName } from '../../types/describe.ts';
import { DEFAULT_RULES, type TypeEnvironment } from '../../types/environment.ts';
import { formatExact, rescale } from '../../types/exact.ts';
import { type SqlType, isDecimal } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { machineZone } from '../../types/zone.ts';
import type { ColumnDescription, RowReader } from '../driver.ts';
import { clockArrayCodec, withUsualSizes } from './arrays.ts';

export const CLIENT_ENVIRONMENT: TypeEnvironment = {
  rules: DEFAULT_RULES,
  zoneOffset: machineZone,
  statementTime: () => Date.now() * 1000,
};

/** HSQLDB's decimals each have a scale of their own. One that is not its column's is spelled out. */
export function resultCodec(type: SqlType, lobs: LobNumbers): Codec {
  if (type.element) return clockArrayCodec(type) ?? arrayCodec(resultCodec(type.element, lobs));
  const codec = codecFor(type, lobs);
  if (!isDecimal(type)) return codec;
  return {
    width: DIGITS,
    write: (output, value) => codec.write(output, value),
    read(input) {
      const [digits, held] = [input.countedInteger(), readScale(input)];
      const scale = Math.max(held, 0);
      const value = rescale(digits, held, scale, 'down');
      return scale === type.scale ? value : formatExact(value, scale);
    },
  };
}

export function describe({ label, type, traits, source }: WireColumn): ColumnDescription {
  const [, schema, table, column] = source;
  return {
    label,
    type: withUsualSizes(type),
    typeName: typeName(type),
    nullable: (traits & (Trait.NULLABLE | Trait.PERHAPS_NULLABLE)) !== 0,
    origin: schema && table && column ? { schema, table, column } : undefined,
  };
}

export function readerOf(columns: readonly ColumnDescription[], rows: readonly Row[]): RowReader {
  const blocks = rows.length > 0 ? [rows] : [];
  return { columns, read: () => blocks.pop() ?? null, close: () => void blocks.pop() };
}
