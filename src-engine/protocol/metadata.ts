// The descriptions that go before rows and parameters. Each begins with its form and a count.
import { type BinaryInput, int32At } from '../types/binary/input.ts';
import type { BinaryOutput } from '../types/binary/output.ts';
import { BIGINT, type SqlType } from '../types/sql-type.ts';
import { readType, skipTypeCode, writeType, writeTypeCode } from './type-codes.ts';

const Form = { COLUMNS: 1, TYPES: 2, PARAMETERS: 4, KEY_PLACES: 5 } as const;

/** The bits that describe a column. Without either of the first two, it is NOT NULL. */
export const Trait = {
  NULLABLE: 1,
  PERHAPS_NULLABLE: 2,
  IDENTITY: 4,
  WRITABLE: 8,
  SEARCHABLE: 16,
} as const;

export interface WireColumn {
  readonly label: string;
  readonly type: SqlType;
  readonly traits: number;
  /** Catalog, schema, table and column. Each is empty where there is none. */
  readonly source: readonly string[];
}

export interface WireParameter {
  readonly name: string;
  readonly type: SqlType;
  readonly mode: number;
  readonly traits: number;
}

/** A count of things that take a byte or more each, which the rest of the part must have. */
export function readCount(input: BinaryInput): number {
  const count = input.int32();
  input.at = input.skip(count);
  return count;
}

function readList<Item>(input: BinaryInput, read: () => Item): Item[] {
  input.skip(4);
  return Array.from({ length: readCount(input) }, read);
}

/**
 * With `places`, each row ends in a hidden number by which it can be edited, and each column has
 * its place in the table, or -1.
 */
export function writeColumns(
  output: BinaryOutput,
  columns: readonly WireColumn[],
  places?: readonly number[],
): void {
  output.int32(Form.COLUMNS);
  output.int32(columns.length);
  output.int32(columns.length + (places ? 1 : 0));
  for (const { type } of columns) writeType(output, type);
  if (places) writeType(output, BIGINT);
  for (const { label, source, traits } of columns) {
    for (const name of [label, ...source]) output.text(name);
    output.byte(traits);
  }
  for (const place of places ?? []) output.int32(place);
}

/** Hidden columns are left out: HSQLDB describes them, but sends no values for them. */
export function readColumns(input: BinaryInput): WireColumn[] {
  input.skip(4);
  const count = readCount(input);
  const types = Array.from({ length: readCount(input) }, () => readType(input));
  const columns = types.slice(0, count).map((type) => {
    const [label, ...source] = Array.from({ length: 5 }, () => input.text());
    return { label: label || source[3], type, source, traits: input.byte() };
  });
  if (types.length !== count) input.skip(4 * count);
  return columns;
}

export function writeParameters(output: BinaryOutput, parameters: readonly WireParameter[]): void {
  output.int32(Form.PARAMETERS);
  output.int32(parameters.length);
  for (const { name, type, mode, traits } of parameters) {
    writeType(output, type);
    output.text(name);
    output.byte((mode << 4) | traits);
  }
}

export function readParameters(input: BinaryInput): WireParameter[] {
  return readList(input, () => {
    const [type, name, bits] = [readType(input), input.text(), input.byte()];
    return { name, type, mode: bits >> 4, traits: bits & 3 };
  });
}

export function writeTypeCodes(output: BinaryOutput, types: readonly SqlType[]): void {
  output.int32(Form.TYPES);
  output.int32(types.length);
  for (const type of types) writeTypeCode(output, type);
}

/** The codes lack sizes, so readers use the types that they know. Tells which have a type. */
export function skipTypeCodes(input: BinaryInput): boolean[] {
  if (int32At(input.bytes, input.at) === Form.COLUMNS) return readColumns(input).map(() => true);
  return readList(input, () => skipTypeCode(input));
}

/** The columns wanted as generated keys: names, or places from 0. */
export function readKeyColumns(input: BinaryInput): (string | number)[] {
  const byPlace = input.int32() === Form.KEY_PLACES;
  return Array.from({ length: readCount(input) }, () => (byPlace ? input.int32() : input.text()));
}
