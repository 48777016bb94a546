import { fail } from '../errors.ts';
import { toExact } from '../exact.ts';
import type { Exact } from '../value.ts';

const LONGEST_TEXT_BY_HAND = 10;
const NOT_ASCII = /[\x80-\xff]/;

/** Java's modified UTF-8, in which each half of a surrogate pair stands alone. */
function decodeJavaText(bytes: Buffer, start: number, end: number): string {
  const units = Buffer.allocUnsafe((end - start) * 2);
  let size = 0;
  for (let at = start; at < end;) {
    let code = bytes[at++];
    const more = code < 0x80 ? 0 : code >> 5 === 6 ? 1 : code >> 4 === 14 ? 2 : -1;
    if (more < 0 || at + more > end) fail('S1000', 'A text is not in UTF-8');
    if (more > 0) code &= more === 1 ? 0x1f : 0x0f;
    for (const stop = at + more; at < stop; at++) code = (code << 6) | (bytes[at] & 0x3f);
    units[size++] = code;
    units[size++] = code >> 8;
  }
  return units.toString('utf16le', 0, size);
}

export function int32At(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

/** Reads big-endian numbers and counted strings from `at`. Reading past `end` is an error. */
export class BinaryInput {
  bytes: Buffer;
  at: number;
  end: number;

  constructor(bytes: Buffer = Buffer.alloc(0), at = 0, end = bytes.length) {
    this.bytes = bytes;
    this.at = at;
    this.end = end;
  }

  /** Moves past `count` bytes, and gives their place. */
  skip(count: number): number {
    const { at } = this;
    if (count < 0 || count > this.end - at) {
      fail('S1000', `A value claims ${count} bytes, which its record does not have`);
    }
    this.at = at + count;
    return at;
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  int16(): number {
    const at = this.skip(2);
    return ((this.bytes[at] << 24) >> 16) | this.bytes[at + 1];
  }

  int32(): number {
    return int32At(this.bytes, this.skip(4));
  }

  int64(): Exact {
    const at = this.skip(8);
    const high = int32At(this.bytes, at);
    const low = int32At(this.bytes, at + 4);
    if (high === low >> 31) return low;
    if (high > -0x200000 && high < 0x200000) return high * 2 ** 32 + (low >>> 0);
    return toExact(this.bytes.readBigInt64BE(at));
  }

  double(): number {
    return this.bytes.readDoubleBE(this.skip(8));
  }

  /** A copy. */
  take(count: number): Uint8Array {
    return new Uint8Array(this.bytes.subarray(this.skip(count), this.at));
  }

  /** A count of bytes, then those. */
  countedBytes(): Uint8Array {
    return this.take(this.int32());
  }

  /** A count of bytes, then an integer in two's complement. */
  countedInteger(): Exact {
    const { bytes } = this;
    const count = this.int32();
    const start = this.skip(count);
    if (count === 0) fail('S1000', 'A number has no digits');
    if (count > 6) {
      return toExact(
        BigInt.asIntN(count * 8, BigInt(`0x${bytes.toString('hex', start, this.at)}`)),
      );
    }
    let value = (bytes[start] << 24) >> 24;
    for (let at = start + 1; at < start + count; at++) value = value * 256 + bytes[at];
    return value;
  }

  /** A count of bytes, unless it is given, then modified UTF-8. */
  text(count = this.int32()): string {
    const { bytes } = this;
    const start = this.skip(count);
    const end = this.at;
    if (end - start > LONGEST_TEXT_BY_HAND) {
      const text = bytes.toString('latin1', start, end);
      return NOT_ASCII.test(text) ? decodeJavaText(bytes, start, end) : text;
    }
    let text = '';
    for (let at = start; at < end; at++) {
      if (bytes[at] >= 0x80) return decodeJavaText(bytes, start, end);
      text += String.fromCharCode(bytes[at]);
    }
    return text;
  }
}
