// The first bytes of NAME.data.
import { type ReadableFile, readBytes } from '../io/readable-file.ts';

export interface Header {
  /** Bytes that no row uses any more. */
  readonly lost: number;
  /** Where the next row goes. */
  readonly end: number;
  /** The bytes in a unit of position. Before 2.5.1 it is 0, and the script tells. */
  readonly scale: number;
  /** False from the first change after a checkpoint until the next one. */
  readonly isSaved: boolean;
  /** The checkpoint that saved the file. Before 2.5.1 there is none, and a row may lie here. */
  readonly timestamp: number | null;
  /** Marks the format of HyperXtremeSQL. */
  readonly isForeign: boolean;
}

export const SHORTEST_HEADER = 32;
const LONGEST_HEADER = 40;
const [LOST, END, SCALE, FLAGS, TIMESTAMP] = [4, 12, 22, 28, 32];
const [INCREMENTAL, SAVED, VERSION_2, FOREIGN, STAMPED] = [0x40, 0x20, 0x08, 0x04, 0x02];
const FIRST_ROW = 64;

/** Null when the file is too short to have one. */
export function readHeader(file: ReadableFile): Header | null {
  if (file.size < SHORTEST_HEADER) return null;
  const bytes = Buffer.alloc(LONGEST_HEADER);
  bytes.set(readBytes(file, 0, LONGEST_HEADER));
  const long = (at: number): number => Number(bytes.readBigInt64BE(at));
  return {
    lost: long(LOST),
    end: long(END),
    scale: bytes.readUInt16BE(SCALE),
    isSaved: (bytes[FLAGS] & SAVED) !== 0,
    timestamp: bytes[FLAGS] & STAMPED ? long(TIMESTAMP) : null,
    isForeign: (bytes[FLAGS] & FOREIGN) !== 0,
  };
}

export function emptyHeader(scale: number): Header {
  const end = Math.max(FIRST_ROW, scale);
  return { lost: 0, end, scale, isSaved: true, timestamp: 0, isForeign: false };
}

/**
 * It says that the file has no table spaces. We keep no directory of them, and HSQLDB, if told of
 * spaces, would write a new one over the rows.
 */
export function headerBytes({ lost, end, scale, isSaved, timestamp }: Header): Buffer {
  const bytes = Buffer.alloc(timestamp === null ? SHORTEST_HEADER : LONGEST_HEADER);
  bytes.writeBigInt64BE(BigInt(lost), LOST);
  bytes.writeBigInt64BE(BigInt(end), END);
  bytes.writeUInt16BE(scale, SCALE);
  bytes[FLAGS] =
    INCREMENTAL | VERSION_2 | (isSaved ? SAVED : 0) | (timestamp === null ? 0 : STAMPED);
  if (timestamp !== null) bytes.writeBigInt64BE(BigInt(timestamp), TIMESTAMP);
  return bytes;
}
