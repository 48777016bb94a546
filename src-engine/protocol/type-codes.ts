import type { BinaryInput } from '../types/binary/input.ts';
import type { BinaryOutput } from '../types/binary/output.ts';
import { UUID } from '../types/declare.ts';
import { elementOf, intervalQualifier, typeName } from '../types/describe.ts';
import { fail } from '../types/errors.ts';
import { MAX_FRACTION_DIGITS, MAX_LEADING_DIGITS } from '../types/interval.ts';
import {
  BIGINT,
  DOUBLE,
  INTEGER,
  type IntervalField,
  SMALLINT,
  type SqlType,
  TINYINT,
  type TypeKind,
  UNKNOWN,
  arrayOf,
  sqlType,
} from '../types/sql-type.ts';

const CODES: Readonly<Partial<Record<TypeKind, number>>> = {
  UNKNOWN: 0,
  CHARACTER: 1,
  NUMERIC: 2,
  DECIMAL: 3,
  INTEGER: 4,
  SMALLINT: 5,
  DOUBLE: 8,
  VARCHAR: 12,
  BIT: 14,
  'BIT VARYING': 15,
  BOOLEAN: 16,
  BIGINT: 25,
  BLOB: 30,
  CLOB: 40,
  ARRAY: 50,
  BINARY: 60,
  VARBINARY: 61,
  DATE: 91,
  TIME: 92,
  TIMESTAMP: 93,
  'TIME WITH TIME ZONE': 94,
  'TIMESTAMP WITH TIME ZONE': 95,
  OTHER: 1111,
  TINYINT: -6,
  UUID: -11,
};
const LARGEST_SCALE = 10_000;
const FIRST_CLOCK = 91;
const FIRST_INTERVAL = 101;
/** In the order of their codes. */
// prettier-ignore
const INTERVALS = [
  'YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND', 'YEAR TO MONTH', 'DAY TO HOUR',
  'DAY TO MINUTE', 'DAY TO SECOND', 'HOUR TO MINUTE', 'HOUR TO SECOND', 'MINUTE TO SECOND',
];
const KINDS = new Map<number, TypeKind>([
  ...Object.entries(CODES).map(([kind, code]) => [code, kind as TypeKind] as const),
  [6, 'DOUBLE'],
  [7, 'DOUBLE'],
]);
/** Their sizes on the wire are bits, or nothing. */
const UNSIZED = [TINYINT, SMALLINT, INTEGER, BIGINT, DOUBLE, UUID, UNKNOWN];

function codeOf(type: SqlType): number {
  if (type.kind === 'INTERVAL') return FIRST_INTERVAL + INTERVALS.indexOf(intervalQualifier(type));
  return CODES[type.kind] ?? fail('0A501', `A value of the type ${typeName(type)} cannot be sent`);
}

/** A scale sets the work that each value takes, so a wild one is refused. */
export function checkedScale(scale: number, largest = LARGEST_SCALE): number {
  return scale >= 0 && scale <= largest ? scale : fail('08000', `A type claims the scale ${scale}`);
}

function typeOf(code: number, precision: number, scale: number): SqlType {
  checkedScale(scale, code >= FIRST_CLOCK ? MAX_FRACTION_DIGITS : LARGEST_SCALE);
  const qualifier: string | undefined = INTERVALS[code - FIRST_INTERVAL];
  if (precision < 0 || (qualifier && precision > MAX_LEADING_DIGITS)) {
    fail('08000', `A type claims the precision ${precision}`);
  }
  if (qualifier) {
    const [from, to = from] = qualifier.split(' TO ') as IntervalField[];
    return { kind: 'INTERVAL', precision, scale, fields: { from, to } };
  }
  const kind = KINDS.get(code) ?? fail('08000', `The type number ${code} is not known`);
  return UNSIZED.find((type) => type.kind === kind) ?? sqlType(kind, precision, scale);
}

export function writeTypeCode(output: BinaryOutput, type: SqlType): void {
  output.int16(codeOf(type));
  if (type.kind === 'ARRAY') output.int16(codeOf(elementOf(type)));
}

/** Whether the code names a type at all. */
export function skipTypeCode(input: BinaryInput): boolean {
  const code = input.int16();
  if (code === CODES.ARRAY) input.skip(2);
  return code !== CODES.UNKNOWN;
}

/** An array is sent with the sizes of its elements, where HSQLDB sends zeros. */
export function writeType(output: BinaryOutput, type: SqlType): void {
  const { precision, scale } = type.element ?? type;
  writeTypeCode(output, type);
  output.int64(precision);
  output.int32(scale);
}

export function readType(input: BinaryInput): SqlType {
  const first = input.int16();
  const isArray = first === CODES.ARRAY;
  const type = typeOf(isArray ? input.int16() : first, Number(input.int64()), input.int32());
  return isArray ? arrayOf(type) : type;
}
