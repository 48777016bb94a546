import { fail } from '../../types/errors.ts';
import { type Chunks, asBuffer } from '../io/readable-file.ts';
import { unescapeText } from './escapes.ts';

const [LINE_FEED, RETURN, SPACE] = [10, 13, 32];
/** About the longest string that JavaScript holds. */
const LONGEST_LINE = 500 << 20;

/** Steps through a stream's lines without making strings of them. */
export class Lines {
  /** The current line lies between `start` and `end`, without the blanks around it. */
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  end = 0;
  /** From 1. */
  number = 0;
  /** False for a last line that has no line end. */
  isWhole = true;
  readonly #chunks: Iterator<Uint8Array>;
  #rest = 0;
  #terminator = 0;

  constructor(chunks: Chunks) {
    this.#chunks = chunks[Symbol.iterator]();
  }

  /** Moves to the next line that is not blank. */
  next(): boolean {
    do {
      this.number++;
      let end = this.bytes.indexOf(this.#terminator, this.#rest);
      if (end < 0) end = this.#refill();
      const { bytes } = this;
      let start = this.#rest;
      if (start >= bytes.length) return false;
      this.#rest = end + 1;
      while (end > start && isBlank(bytes[end - 1])) end--;
      while (start < end && isBlank(bytes[start])) start++;
      this.start = start;
      this.end = end;
    } while (this.start === this.end);
    return true;
  }

  startsWith(prefix: Uint8Array): boolean {
    const { bytes, start } = this;
    if (this.end - start < prefix.length) return false;
    for (let index = prefix.length - 1; index >= 0; index--) {
      if (bytes[start + index] !== prefix[index]) return false;
    }
    return true;
  }

  /** The line's first bytes, with their escapes. */
  head(length: number): string {
    return this.bytes.toString('latin1', this.start, Math.min(this.end, this.start + length));
  }

  text(): string {
    return unescapeText(this.head(Infinity));
  }

  /** Reads on until a line ends, and gives where. */
  #refill(): number {
    const parts = [this.bytes.subarray(this.#rest)];
    let size = parts[0].length;
    let end = -1;
    while (end < 0) {
      const next = this.#chunks.next();
      if (next.done) break;
      const chunk = asBuffer(next.value);
      if (this.#terminator === 0) this.#terminator = terminatorIn(chunk);
      const found = this.#terminator === 0 ? -1 : chunk.indexOf(this.#terminator);
      if (found >= 0) end = size + found;
      parts.push(chunk);
      size += chunk.length;
      if (size > LONGEST_LINE) fail('S1000', `The line is longer than ${LONGEST_LINE >> 20} MB`);
    }
    this.bytes = Buffer.concat(parts);
    this.#rest = 0;
    this.isWhole = end >= 0;
    return end >= 0 ? end : size;
  }
}

/** Old Macs ended lines with a return alone. 0 while there is no telling. */
function terminatorIn(chunk: Buffer): number {
  if (chunk.includes(LINE_FEED)) return LINE_FEED;
  return chunk.subarray(0, -1).includes(RETURN) ? RETURN : 0;
}

function isBlank(byte: number): boolean {
  return byte === SPACE || (byte >= 9 && byte <= RETURN);
}
