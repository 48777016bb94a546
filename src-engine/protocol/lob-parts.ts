// The parts that carry large objects. Unlike all others, they do not state their own length.
import { BinaryInput } from '../types/binary/input.ts';
import type { BinaryOutput } from '../types/binary/output.ts';
import { fail } from '../types/errors.ts';
import type { Exact } from '../types/value.ts';
import { Part } from './codes.ts';

export const LobStep = {
  GET_BYTES: 1,
  SET_BYTES: 2,
  GET_TEXT: 3,
  SET_TEXT: 4,
  FIND_BYTES: 5,
  FIND_TEXT: 6,
  CREATE_BLOB: 7,
  CREATE_CLOB: 8,
  TRUNCATE: 9,
  GET_LENGTH: 10,
  SLICE: 11,
  DUPLICATE: 12,
  BYTES: 21,
  LENGTH: 22,
  TEXT: 23,
  BYTES_FOUND: 25,
  TEXT_FOUND: 26,
  BLOB_CREATED: 27,
  CLOB_CREATED: 28,
  TRUNCATED: 29,
} as const;

export interface LobPart {
  readonly step: number;
  readonly id: Exact;
  /** An offset; or the only number, of a step that has one. */
  readonly at: number;
  readonly length: number;
  /** `length` bytes, or as many UTF-16 units with the high byte first. */
  readonly data: Uint8Array;
}

/** The kind, the database, the session, the object and the step. */
const HEAD = 25;
/** With the offset and the length: all that comes before the data. */
export const LOB_HEAD_BYTES = HEAD + 16;
const NO_DATA = new Uint8Array(0);
/** For the steps with an offset and a length, the bytes that follow for each unit of length. */
const UNITS = new Map<number, number>([
  [LobStep.GET_BYTES, 0],
  [LobStep.GET_TEXT, 0],
  [LobStep.SLICE, 0],
  [LobStep.DUPLICATE, 0],
  [LobStep.SET_BYTES, 1],
  [LobStep.FIND_BYTES, 1],
  [LobStep.CREATE_BLOB, 1],
  [LobStep.BYTES, 1],
  [LobStep.SET_TEXT, 2],
  [LobStep.FIND_TEXT, 2],
  [LobStep.CREATE_CLOB, 2],
  [LobStep.TEXT, 2],
]);

/** Where the part at `start` ends; or, if the first `size` bytes cannot tell, a place before that. */
export function lobPartEnd(bytes: Buffer, start: number, size: number): number {
  if (size < start + HEAD) return start + HEAD;
  const unit = UNITS.get(bytes.readInt32BE(start + HEAD - 4));
  const end = start + HEAD + (unit === undefined ? 8 : 16);
  if (!unit || size < end) return end;
  const length = Number(new BinaryInput(bytes, end - 8).int64());
  return length >= 0 ? end + length * unit : fail('08000', 'A large object has a negative length');
}

export function readLobPart(input: BinaryInput): LobPart {
  input.skip(12);
  const id = input.int64();
  const step = input.int32();
  const at = Number(input.int64());
  const length = UNITS.has(step) ? Number(input.int64()) : 0;
  return { step, id, at, length, data: input.bytes.subarray(input.at, input.end) };
}

/** Given a `length` and no `data`, it leaves the data to the caller. */
export function writeLobPart(
  output: BinaryOutput,
  { step, id, at = 0, length = 0, data = NO_DATA }: Pick<LobPart, 'step' | 'id'> & Partial<LobPart>,
): void {
  const unit = UNITS.get(step);
  output.byte(Part.LOB);
  output.int32(0);
  output.int64(0);
  output.int64(id);
  output.int32(step);
  output.int64(at);
  if (unit !== undefined) output.int64(unit > 0 && data !== NO_DATA ? data.length / unit : length);
  output.put(data);
}
