import { FileDecoder } from '../../../files/decoding/decoder.ts';
import { inflate, isGzip } from '../../../files/io/compression.ts';
import { type ReadableFile, chunksOf, readBytes } from '../../../files/io/readable-file.ts';
import { quoteForMessage } from '../../../types/messages.ts';
import type { Note } from '../options.ts';

const HEAD_CHARACTERS = 100_000;
/** Small pieces die young, which keeps the heap small. */
const PIECE_BYTES = 1 << 16;

/** The text of a file, which may be compressed with gzip. */
export class TextInput {
  /** The start of the text. */
  readonly head: string = '';
  readonly headIsAll: boolean = true;
  readonly #file: ReadableFile;
  readonly #named: string | undefined;
  #decoder: FileDecoder | undefined;
  #example = '';

  constructor(file: ReadableFile, encoding: string | undefined) {
    this.#file = file;
    this.#named = encoding;
    for (const piece of this.pieces()) {
      this.headIsAll = this.head.length < HEAD_CHARACTERS;
      if (!this.headIsAll) break;
      this.head += piece;
    }
  }

  /** As far as the file has been read. */
  get encoding(): string | undefined {
    return this.#decoder?.encoding;
  }

  notes(): Note[] {
    if (!this.#decoder?.guessed) return [];
    const message =
      this.encoding === 'UTF-8'
        ? 'The file is UTF-8 with stray bytes, which were read as windows-1252.'
        : `The file is not UTF-8. Its encoding was guessed as ${this.encoding}, which gives ${quoteForMessage(this.#example)}.`;
    return [{ message, flag: '--encoding' }];
  }

  *pieces(advance?: (fraction: number) => void): Generator<string> {
    const decoder = new FileDecoder(this.#named);
    this.#decoder ??= decoder;
    const stored = this.#chunks(advance);
    const chunks = isGzip(readBytes(this.#file, 0, 2)) ? inflate(stored, 'gzip') : stored;
    for (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
        yield this.#noting(decoder, decoder.write(chunk.subarray(start, start + PIECE_BYTES)));
      }
    }
    yield this.#noting(decoder, decoder.end());
  }

  #noting(decoder: FileDecoder, text: string): string {
    if (!decoder.guessed) return text;
    this.#decoder = decoder;
    this.#example ||= /\w{0,20}[^\0-\x7f][^\0-\x40]{0,20}/.exec(text)?.[0] ?? '';
    return text;
  }

  *#chunks(advance?: (fraction: number) => void): Generator<Uint8Array> {
    let position = 0;
    for (const chunk of chunksOf(this.#file)) {
      advance?.((position += chunk.length) / this.#file.size);
      yield chunk;
    }
  }
}
