import type { BinaryInput } from '../types/binary/input.ts';
import type { BinaryOutput } from '../types/binary/output.ts';
import {
  type Codec,
  type LobNumbers,
  codecFor,
  readValue,
  writeValue,
} from '../types/binary/values.ts';
import { fail } from '../types/errors.ts';
import { BOOLEAN, INTEGER, type SqlType, VARCHAR } from '../types/sql-type.ts';
import type { Row } from '../types/value.ts';
import { type Writer, partOf } from './messages.ts';
import { readCount, skipTypeCodes, writeTypeCodes } from './metadata.ts';

const refuseLob = (): never => fail('08000', 'A large object is not expected here');
export const NO_LOBS: LobNumbers = { lobOf: refuseLob, idOf: refuseLob };

/** A session attribute travels as a row: which one it is, and its value in one of the others. */
export const ATTRIBUTE_TYPES = [INTEGER, INTEGER, BOOLEAN, VARCHAR];

export function codecsFor(types: readonly SqlType[], lobs = NO_LOBS): Codec[] {
  return types.map((type) => codecFor(type, lobs));
}

export function readRow(input: BinaryInput, codecs: readonly Codec[]): Row {
  const row: Row = [];
  for (const codec of codecs) row.push(readValue(input, codec));
  return row;
}

export function writeRow(output: BinaryOutput, codecs: readonly Codec[], row: Row): void {
  for (let index = 0; index < codecs.length; index++) writeValue(output, codecs[index], row[index]);
}

/** A count of rows, then those. */
export function readRows(input: BinaryInput, codecs: readonly Codec[]): Row[] {
  // Rows without columns take no bytes, so only this bounds their number.
  const count = codecs.length > 0 ? readCount(input) : input.int32();
  if (count > 2 ** 24) fail('08000', `A batch of ${count} rows is too long`);
  const rows: Row[] = [];
  while (rows.length < count) rows.push(readRow(input, codecs));
  return rows;
}

/** The layout that batches, their counts and a change of attribute share. */
export function listPart(
  kind: number,
  types: readonly SqlType[],
  rows: readonly Row[],
  { statement = 0, lobs = NO_LOBS }: { statement?: number | bigint; lobs?: LobNumbers } = {},
): Writer {
  const codecs = codecsFor(types, lobs);
  return partOf(kind, (output) => {
    output.int64(0);
    output.int64(statement);
    output.int16(0);
    writeTypeCodes(output, types);
    output.int32(rows.length);
    for (const row of rows) writeRow(output, codecs, row);
  });
}

/** Moves to the rows of a `listPart`, and gives the number of its statement. */
export function openList(input: BinaryInput): number {
  input.skip(8);
  const statement = Number(input.int64());
  input.skip(2);
  skipTypeCodes(input);
  return statement;
}
