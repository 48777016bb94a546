// In an encrypted log each line is a record: its encrypted length in four bytes, then itself.
import { fail } from '../../types/errors.ts';
import type { Cipher } from '../cipher.ts';
import { ByteStream } from '../io/byte-stream.ts';
import type { Chunks } from '../io/readable-file.ts';

const LINE_FEED = 10;
const LARGEST_RECORD = 512 << 20;
/** Stands for a record that is cut short, as a line without an end does in a plain log. */
const TORN_END = Buffer.from('?');

/** HSQLDB reads one statement from a record, and a connection's mark counts as one. */
export function encryptLog(lines: Buffer, cipher: Cipher): Buffer {
  const parts: Buffer[] = [];
  for (let start = 0; start < lines.length;) {
    const isMark = lines.toString('latin1', start, start + 3) === '/*C';
    const end = isMark ? lines.indexOf('*/', start) + 2 : lines.indexOf(LINE_FEED, start) + 1;
    const record = cipher.encrypt(lines.subarray(start, end));
    const length = Buffer.alloc(4);
    length.writeInt32BE(record.length);
    parts.push(length, record);
    start = end;
  }
  return Buffer.concat(parts);
}

export function* decryptLog(chunks: Chunks, cipher: Cipher): Generator<Uint8Array, void, void> {
  const stream = new ByteStream(chunks);
  for (let head = stream.peek(4); head.length > 0; head = stream.peek(4)) {
    const size = head.length < 4 ? 0 : head.readUInt32BE();
    if (size > LARGEST_RECORD) fail('S1000', `A record claims ${size} bytes`);
    if (size === 0 || stream.peek(4 + size).length < 4 + size) return yield TORN_END;
    yield cipher.decrypt(stream.take(4 + size).subarray(4));
  }
}
