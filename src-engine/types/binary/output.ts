import type { Exact } from '../value.ts';

const LARGEST_SHORT_INTEGER = 2 ** 47;

export function setInt32At(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value >> 24;
  bytes[at + 1] = value >> 16;
  bytes[at + 2] = value >> 8;
  bytes[at + 3] = value;
}

/** Writes what `BinaryInput` reads, into the first `size` of `bytes`, which grows as it must. */
export class BinaryOutput {
  bytes: Buffer = Buffer.allocUnsafe(256);
  size = 0;

  /** Adds `count` bytes of no set value, and gives their place. It may replace `bytes`. */
  reserve(count: number): number {
    const at = this.size;
    if (at + count > this.bytes.length) {
      const bytes = Buffer.allocUnsafe(Math.max(at + count, at * 2));
      this.bytes.copy(bytes, 0, 0, at);
      this.bytes = bytes;
    }
    this.size = at + count;
    return at;
  }

  /** What has been written. It is valid until the next write. */
  written(): Buffer {
    return this.bytes.subarray(0, this.size);
  }

  byte(value: number): void {
    const at = this.reserve(1);
    this.bytes[at] = value;
  }

  int16(value: number): void {
    this.byte(value >> 8);
    this.byte(value);
  }

  int32(value: number): void {
    const at = this.reserve(4);
    setInt32At(this.bytes, at, value);
  }

  int64(value: Exact): void {
    const at = this.reserve(8);
    if (typeof value === 'bigint') this.bytes.writeBigInt64BE(value, at);
    else {
      setInt32At(this.bytes, at, Math.floor(value / 2 ** 32));
      setInt32At(this.bytes, at + 4, value);
    }
  }

  double(value: number): void {
    const at = this.reserve(8);
    this.bytes.writeDoubleBE(value, at);
  }

  put(bytes: Uint8Array): void {
    const at = this.reserve(bytes.length);
    this.bytes.set(bytes, at);
  }

  countedBytes(bytes: Uint8Array): void {
    this.int32(bytes.length);
    this.put(bytes);
  }

  /** In as few bytes as hold it with its sign. */
  countedInteger(value: Exact): void {
    if (typeof value === 'number' && Math.abs(value) < LARGEST_SHORT_INTEGER) {
      let count = 1;
      for (let limit = 128; value >= limit || value < -limit; limit *= 256) count++;
      const at = this.reserve(4 + count);
      const { bytes } = this;
      setInt32At(bytes, at, count);
      if (count > 4) bytes.writeIntBE(value, at + 4, count);
      else
        for (let index = 0; index < count; index++)
          bytes[at + 3 + count - index] = value >> (8 * index);
      return;
    }
    const big = BigInt(value);
    const count = ((big < 0n ? ~big : big).toString(2).length >> 3) + 1;
    const digits = BigInt.asUintN(count * 8, big).toString(16);
    this.countedBytes(Buffer.from(digits.padStart(count * 2, '0'), 'hex'));
  }

  text(text: string): void {
    const start = this.reserve(4 + text.length * 3) + 4;
    const { bytes } = this;
    let at = start;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x80 && code > 0) {
        bytes[at++] = code;
        continue;
      }
      if (code < 0x800) bytes[at++] = 0xc0 | (code >> 6);
      else {
        bytes[at++] = 0xe0 | (code >> 12);
        bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
      }
      bytes[at++] = 0x80 | (code & 0x3f);
    }
    setInt32At(bytes, start - 4, at - start);
    this.size = at;
  }
}
