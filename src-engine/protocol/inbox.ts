import { fail } from '../types/errors.ts';

/** The length of the message that `bytes` begins with. Above `size`, it is only a lower bound. */
export type Measure = (bytes: Buffer, size: number) => number;

const EMPTY = Buffer.alloc(0);

export function failOverLimit(limit: number): never {
  return fail('08000', `The request is larger than the server's limit of ${limit} bytes`);
}

/** Joins a stream's chunks into messages. It grows by what arrives, never by what is claimed. */
export class Inbox {
  measure: Measure;
  /** The most bytes of one message. */
  limit: number;
  #bytes: Buffer = EMPTY;
  #size = 0;
  #needed = 1;

  constructor(measure: Measure, limit = Infinity) {
    this.measure = measure;
    this.limit = limit;
  }

  get size(): number {
    return this.#size;
  }

  push(chunk: Buffer): void {
    const size = this.#size;
    this.#size += chunk.length;
    if (size === 0) {
      this.#bytes = chunk;
      return;
    }
    if (this.#size > this.#bytes.length) {
      const bytes = Buffer.allocUnsafe(Math.max(this.#size, size * 2));
      this.#bytes.copy(bytes, 0, 0, size);
      this.#bytes = bytes;
    }
    chunk.copy(this.#bytes, size);
  }

  /** The next message, if all of it is here. Later chunks leave it untouched. */
  take(): Buffer | null {
    if (this.#size < this.#needed) return null;
    const bytes = this.#bytes;
    const length = (this.#needed = this.measure(bytes, this.#size));
    if (length > this.limit) failOverLimit(this.limit);
    if (length > this.#size) return null;
    this.#size -= length;
    this.#needed = 1;
    this.#bytes = this.#size === 0 ? EMPTY : bytes.subarray(length);
    return length === bytes.length ? bytes : bytes.subarray(0, length);
  }
}
