import { fail } from '../../types/errors.ts';
import { type Chunks, asBuffer } from './readable-file.ts';

/** Takes a stream apart by counts of bytes. Memory follows what arrives, not what is asked for. */
export class ByteStream {
  /** How many bytes have been taken. */
  position = 0;
  readonly #chunks: Iterator<Uint8Array>;
  #held: Buffer = Buffer.alloc(0);

  constructor(chunks: Chunks) {
    this.#chunks = chunks[Symbol.iterator]();
  }

  /** The next bytes, left in the stream: fewer only at its end. */
  peek(count: number): Buffer {
    if (this.#held.length < count) {
      const parts: Uint8Array[] = [this.#held];
      for (let size = this.#held.length; size < count;) {
        const next = this.#chunks.next();
        if (next.done) break;
        parts.push(next.value);
        size += next.value.length;
      }
      this.#held = Buffer.concat(parts);
    }
    return this.#held.subarray(0, count);
  }

  take(count: number): Buffer {
    const bytes = this.peek(count);
    if (bytes.length < count) fail('S1000', 'The file ends too early');
    this.#held = this.#held.subarray(count);
    this.position += count;
    return bytes;
  }

  /** The next `count` bytes, or all that are left if there are fewer. */
  *chunks(count = Infinity): Generator<Buffer, void> {
    const end = this.position + count;
    while (this.position < end) {
      if (this.#held.length > 0) {
        yield this.take(Math.min(this.#held.length, end - this.position));
        continue;
      }
      const next = this.#chunks.next();
      if (next.done) return;
      this.#held = asBuffer(next.value);
    }
  }
}
