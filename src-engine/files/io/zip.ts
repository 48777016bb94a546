// Reads single entries of a zip file in place, so that a large one is never held whole.
import { crc32 } from 'node:zlib';
import { fail } from '../../types/errors.ts';
import { inflate, refuseBomb } from './compression.ts';
import { type ReadableFile, chunksOf, readBytes } from './readable-file.ts';

export interface ZipEntry {
  /** Where its local header lies. */
  readonly position: number;
  readonly flags: number;
  readonly method: number;
  /** The last three are absent when the entry was found without the directory. */
  readonly packedSize?: number;
  readonly size?: number;
  readonly checksum?: number;
}

const LOCAL = { mark: Buffer.from('PK\x03\x04'), size: 30 };
const CENTRAL = { mark: 0x02014b50, size: 46 };
const END = { mark: Buffer.from('PK\x05\x06'), size: 22 };
const END_64 = { mark: Buffer.from('PK\x06\x06'), size: 56 };
const SEE_ZIP_64 = 0xffffffff;
const LONGEST_FIELD = 0xffff;
const LARGEST_DIRECTORY = 64 << 20;
const [ENCRYPTED, SIZES_FOLLOW] = [1, 8];
const [STORED, DEFLATED] = [0, 8];

export function isZip(file: ReadableFile): boolean {
  return readBytes(file, 0, 2).toString('latin1') === 'PK';
}

/** The entries by name, or null if the directory at the file's end is missing or damaged. */
export function readDirectory(file: ReadableFile): Map<string, ZipEntry> | null {
  const tail = readBytes(file, Math.max(0, file.size - 2 * LONGEST_FIELD), Infinity);
  const end = tail.lastIndexOf(END.mark);
  if (end < 0 || end + END.size > tail.length) return null;
  let [size, start] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  const wide = start === SEE_ZIP_64 ? tail.lastIndexOf(END_64.mark, end) : -1;
  if (wide >= 0 && wide + END_64.size <= end) {
    [size, start] = [40, 48].map((field) => Number(tail.readBigUInt64LE(wide + field)));
  }
  if (size > LARGEST_DIRECTORY || start + size > file.size) return null;
  const directory = readBytes(file, start, size);
  const entries = new Map<string, ZipEntry>();
  for (let at = 0; at < size;) {
    if (at + CENTRAL.size > size || directory.readUInt32LE(at) !== CENTRAL.mark) return null;
    const nameEnd = at + CENTRAL.size + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    const entry = centralEntry(directory.subarray(at), directory.subarray(nameEnd, extraEnd));
    entries.set(directory.toString('utf8', at + CENTRAL.size, nameEnd), entry);
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
  return entries;
}

function centralEntry(header: Buffer, extra: Buffer): ZipEntry {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) {
    at += 4 + extra.readUInt16LE(at + 2);
  }
  at += 4;
  const [size, packedSize, position] = [24, 20, 42].map((field) => {
    const value = header.readUInt32LE(field);
    if (value !== SEE_ZIP_64 || at + 8 > extra.length) return value;
    return Number(extra.readBigUInt64LE((at += 8) - 8));
  });
  const [flags, method] = [header.readUInt16LE(8), header.readUInt16LE(10)];
  return { position, flags, method, packedSize, size, checksum: header.readUInt32LE(16) };
}

/** Finds the entries of a damaged zip by their own headers. */
export function scanEntries(file: ReadableFile): Map<string, ZipEntry> {
  const entries = new Map<string, ZipEntry>();
  const window = 1 << 20;
  for (let start = 0; start < file.size; start += window) {
    const bytes = readBytes(file, start, window + LOCAL.size + LONGEST_FIELD);
    let at = bytes.indexOf(LOCAL.mark);
    for (; at >= 0 && at + LOCAL.size <= bytes.length; at = bytes.indexOf(LOCAL.mark, at + 1)) {
      if (at >= window) break;
      const nameEnd = at + LOCAL.size + Math.min(bytes.readUInt16LE(at + 26), 1024);
      const [flags, method] = [bytes.readUInt16LE(at + 6), bytes.readUInt16LE(at + 8)];
      const packedSize = flags & SIZES_FOLLOW ? undefined : bytes.readUInt32LE(at + 18);
      const entry = { position: start + at, flags, method, packedSize };
      entries.set(bytes.toString('utf8', at + LOCAL.size, nameEnd), entry);
    }
  }
  return entries;
}

/** Gives all that can be unpacked before it fails on damage. */
export function* unpack(file: ReadableFile, entry: ZipEntry): Generator<Uint8Array> {
  const { position, packedSize = file.size, method } = entry;
  if (entry.flags & ENCRYPTED) fail('S1000', 'The entry is protected by a password');
  if (method !== STORED && method !== DEFLATED) {
    fail('0A501', `Zip compression method ${method} is not supported`);
  }
  refuseBomb(Math.min(packedSize, file.size), entry.size ?? 0);
  const header = readBytes(file, position, LOCAL.size);
  if (header.length < LOCAL.size || !header.subarray(0, 4).equals(LOCAL.mark)) {
    fail('S1000', `There is no zip entry at byte ${position}`);
  }
  const start = position + LOCAL.size + header.readUInt16LE(26) + header.readUInt16LE(28);
  const packed = chunksOf(file, start, start + packedSize);
  let [size, checksum] = [0, 0];
  for (const chunk of method === STORED ? packed : inflate(packed, 'raw')) {
    size += chunk.length;
    if (size > (entry.size ?? Infinity)) fail('S1000', 'The entry is longer than it claims to be');
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== (entry.checksum ?? checksum)) {
    fail('S1000', `The entry at byte ${position} is damaged (its checksum is wrong)`);
  }
}
