// The lines of a delimited file, each with its place in bytes, so that one can be blanked later.
import { isAscii } from 'node:buffer';
import { fail } from '../../types/errors.ts';
import { byteOrderMark, codePages, encodingNamed, unmarkedUtf16 } from '../decoding/encodings.ts';
import { type ReadableFile, chunksOf, readBytes } from '../io/readable-file.ts';

export interface TextLine {
  readonly text: string;
  /** Empty for a last line that has none. */
  readonly ending: string;
  readonly number: number;
  /** In bytes, without the ending. */
  readonly start: number;
  readonly end: number;
}

const LONGEST_LINE = 256 << 20;
const LATIN_1 = /^(iso[-_]?8859[-_]?1|latin1)$/i;

/** How a file's characters are written. A byte-order mark counts for more than the option. */
export class TextEncoding {
  readonly name: string;
  readonly markLength: number;
  /** The bytes of an ASCII character: 1 or 2. */
  readonly width: number;

  constructor(declared: string, head: Buffer) {
    const mark = byteOrderMark(head);
    const known = LATIN_1.test(declared) ? 'latin1' : encodingNamed(declared);
    const named = /^utf.?16$/i.test(known) ? 'UTF-16BE' : known.replace(/^utf.?16/i, 'UTF-16');
    const mayBeWide = known === 'latin1' || /^utf.?16$/i.test(known);
    this.name = mark?.encoding ?? (mayBeWide ? unmarkedUtf16(head) : undefined) ?? named;
    this.markLength = mark?.length ?? 0;
    this.width = this.#bytesOf('\n').length;
    if (this.width > 2) fail('S1000', `A TEXT table's source cannot be in ${this.name}`);
  }

  /** Fails rather than lose a character. */
  encode(text: string): Buffer {
    const bytes = this.#bytesOf(text);
    if (this.#textOf(bytes) === text) return bytes;
    const lost = Array.from(text).find((each) => this.#textOf(this.#bytesOf(each)) !== each);
    const remedy = 'Give the source an encoding that has it, such as encoding=UTF-8';
    return fail('S0531', `The encoding ${this.name} has no character ${lost}. ${remedy}`);
  }

  /** Bytes that are no character read as U+FFFD, and stay in the file as they are. */
  *linesOf(file: ReadableFile): Generator<TextLine, void> {
    const { width } = this;
    let [position, number, rest] = [this.markLength, 0, ''];
    let isPlain = true;
    const line = (units: string, ending: string): TextLine => {
      const start = position;
      position += (units.length + ending.length) * width;
      const text = isPlain ? units : this.#textOf(Buffer.from(units, 'latin1'));
      return { text, ending, number: ++number, start, end: start + units.length * width };
    };
    for (const chunk of chunksOf(file, position)) {
      isPlain &&= width === 2 || this.name === 'latin1' || (isAscii(chunk) && !chunk.includes(27));
      const units = width === 2 ? this.#textOf(chunk) : chunk.toString('latin1');
      const isWithinLine = !/[\r\n]/.test(units);
      rest += units;
      if (rest.length > LONGEST_LINE) fail('S1000', `Line ${number + 1} is too long`);
      if (isWithinLine) continue;
      let at = 0;
      // A return at the very end may be half of a line's ending.
      for (const { 0: ending, index } of rest.matchAll(/\r\n|\n|\r(?!$)/g)) {
        yield line(rest.slice(at, index), ending);
        at = index + ending.length;
      }
      rest = rest.slice(at);
    }
    const pieces = rest.split('\r');
    for (const units of pieces.slice(0, -1)) yield line(units, '\r');
    if (pieces.at(-1)) yield line(pieces[pieces.length - 1], '');
  }

  #bytesOf(text: string): Buffer {
    if (this.name === 'UTF-8' || this.name === 'latin1') {
      return Buffer.from(text, this.name === 'latin1' ? 'latin1' : 'utf8');
    }
    return codePages().encode(text, this.name, { addBOM: false });
  }

  #textOf(bytes: Buffer): string {
    if (this.name === 'UTF-8') return bytes.toString();
    if (this.name === 'latin1') return bytes.toString('latin1');
    return codePages().decode(bytes, this.name, { stripBOM: false });
  }
}

export function encodingOf(file: ReadableFile, declared: string): TextEncoding {
  return new TextEncoding(declared, readBytes(file, 0, 4096));
}
