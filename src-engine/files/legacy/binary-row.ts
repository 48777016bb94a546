// The binary rows of versions 1.7 and 1.8: each value follows a byte that is 0 for NULL.
import type { Column } from '../../catalog/objects.ts';
import type { BinaryInput } from '../../types/binary/input.ts';
import { readScale } from '../../types/binary/values.ts';
import { SECONDS_PER_DAY, floorModulo, joinSeconds } from '../../types/calendar.ts';
import { typeName } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { rescale } from '../../types/exact.ts';
import { LAST_TIMESTAMP_SECOND } from '../../types/parse-time.ts';
import type { Exact, Present, Value } from '../../types/value.ts';
import { machineZone } from '../../types/zone.ts';
import { excessScale } from '../script/literal-reader.ts';
import type { Widths } from './widths.ts';

const FARTHEST_EAST = 14 * 3600;

/** One column's value in a row of version 1. */
export interface LegacyField {
  read(input: BinaryInput): Value;
  skip(input: BinaryInput): void;
}

/** Tells `widths` of digits that the column has no room for. */
export function noteScale(column: Column, value: Exact, scale: number, widths?: Widths): void {
  const needed = excessScale(value, scale, column.type.scale);
  if (needed > 0) widths?.needScale(column, needed);
}

export function failLegacyType({ type }: Column): never {
  return fail('S1000', `Version 1 has no type ${typeName(type)}`);
}

function seconds(input: BinaryInput): number {
  const moment = Math.floor(Number(input.int64()) / 1000);
  return Math.abs(moment) < LAST_TIMESTAMP_SECOND * 100
    ? moment
    : fail('22008', 'A date is out of range');
}

/** Times are held as moments, and version 1 shows them in the machine's zone. */
function wallSeconds(input: BinaryInput): number {
  const moment = seconds(input);
  return moment + machineZone(moment);
}

/**
 * A date is midnight in the writer's zone, which the file does not name. The nearest midnight of UTC
 * is right for zones up to 12 hours away, and one further east is known only if it is the machine's.
 */
function dayOf(moment: number): number {
  const [nearest, rest] = [
    Math.round(moment / SECONDS_PER_DAY) + 0,
    floorModulo(moment, SECONDS_PER_DAY),
  ];
  const isFarEast = rest >= SECONDS_PER_DAY - FARTHEST_EAST && rest < SECONDS_PER_DAY / 2;
  return isFarEast && rest + machineZone(moment) === SECONDS_PER_DAY ? nearest + 1 : nearest;
}

/** `width` is null for a value that begins with a count of bytes. */
function field(width: number | null, read: (input: BinaryInput) => Present, tail = 0): LegacyField {
  return {
    read: (input) => (input.byte() === 0 ? null : read(input)),
    skip(input): void {
      if (input.byte() === 0) return;
      input.skip(width ?? input.int32());
      input.skip(tail);
    },
  };
}

export function legacyField(column: Column, widths: Widths | undefined): LegacyField {
  const { kind, scale } = column.type;
  const decimal = (input: BinaryInput): Exact => {
    const digits = input.countedInteger();
    const held = readScale(input);
    noteScale(column, digits, held, widths);
    return rescale(digits, held, scale, 'half-down');
  };
  switch (kind) {
    case 'BOOLEAN':
      return field(1, (input) => input.byte() !== 0);
    case 'TINYINT':
    case 'SMALLINT':
      return field(2, (input) => input.int16());
    case 'INTEGER':
      return field(4, (input) => input.int32());
    case 'BIGINT':
      return field(8, (input) => input.int64());
    case 'DOUBLE':
      return field(8, (input) => input.double());
    case 'DECIMAL':
    case 'NUMERIC':
      return field(null, decimal, 4);
    case 'CHARACTER':
    case 'VARCHAR':
      return field(null, (input) => input.text());
    case 'BINARY':
    case 'VARBINARY':
    case 'OTHER':
      return field(null, (input) => input.countedBytes());
    case 'DATE':
      return field(8, (input) => dayOf(seconds(input)));
    case 'TIME':
      return field(8, (input) =>
        joinSeconds(floorModulo(wallSeconds(input), SECONDS_PER_DAY), 0, scale),
      );
    case 'TIMESTAMP':
      return field(12, (input) => {
        const whole = wallSeconds(input);
        const nanos = input.int32();
        if (nanos < 0 || nanos >= 1e9) fail('22008', 'A fraction of a second is out of range');
        noteScale(column, nanos, 9, widths);
        return joinSeconds(whole, nanos, scale);
      });
    default:
      return field(0, () => failLegacyType(column));
  }
}
