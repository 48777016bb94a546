import { isAscii, isUtf8 } from 'node:buffer';
import { fail } from '../../types/errors.ts';
import { guessCodePage } from './code-page.ts';
import { byteOrderMark, codePages, encodingNamed, unmarkedUtf16 } from './encodings.ts';

const NOTHING: Buffer = Buffer.alloc(0);
const LONGEST_MARK = 4;
/** In bytes read as Latin-1: a whole UTF-8 character, or else one stray byte. */
const BEYOND_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** How many bytes at the end begin a UTF-8 character without finishing it. */
function unfinished(bytes: Buffer): number {
  for (let count = 1; count <= Math.min(3, bytes.length); count++) {
    const byte = bytes[bytes.length - count];
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return count < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? count : 0;
  }
  return 0;
}

/**
 * Decodes, piece by piece, a text file that a person saved. A byte-order mark decides, and is
 * dropped; then the encoding that was named; then the bytes: UTF-16, UTF-8, or the likeliest code
 * page. A stray byte in UTF-8 is read as windows-1252, unless UTF-8 was named: then it is an error.
 */
export class FileDecoder {
  /** What the bytes so far were read as. */
  encoding: string;
  /** True once bytes were read in a code page that nothing declared. */
  guessed = false;
  /** The length in bytes of the byte-order mark. */
  markLength = 0;
  readonly #named: boolean;
  #started = false;
  #provenUtf8 = false;
  #position = 0;
  #held = NOTHING;
  #other: { write(bytes: Buffer): string; end(): string | undefined } | undefined;

  constructor(encoding?: string) {
    this.#named = encoding !== undefined;
    this.encoding = encoding === undefined ? 'UTF-8' : encodingNamed(encoding);
  }

  write(chunk: Uint8Array): string {
    return this.#decode(Buffer.concat([this.#held, chunk]), false);
  }

  end(): string {
    return this.#decode(this.#held, true) + (this.#other?.end() ?? '');
  }

  #decode(input: Buffer, isLast: boolean): string {
    this.#held = input;
    if (!this.#started && input.length < LONGEST_MARK && !isLast) return '';
    const bytes = this.#started ? input : this.#start(input);
    this.#held = NOTHING;
    if (this.#other) return this.#other.write(bytes);
    const whole = bytes.subarray(0, bytes.length - (isLast ? 0 : unfinished(bytes)));
    const text = this.#asUtf8(whole);
    if (text === undefined) {
      this.#use(guessCodePage(bytes));
      return this.#decode(bytes, isLast);
    }
    this.#held = bytes.subarray(whole.length);
    this.#position += whole.length;
    return text;
  }

  #start(bytes: Buffer): Buffer {
    this.#started = true;
    const mark = byteOrderMark(bytes);
    this.#provenUtf8 = mark !== undefined;
    this.#position = this.markLength = mark?.length ?? 0;
    const eitherOrder = /^utf.?16$/i.test(this.encoding);
    const found = !this.#named || eitherOrder ? unmarkedUtf16(bytes) : undefined;
    this.#use(mark?.encoding ?? found ?? (eitherOrder ? 'UTF-16BE' : this.encoding));
    return bytes.subarray(this.markLength);
  }

  #use(encoding: string): void {
    this.encoding = encoding;
    if (encoding !== 'UTF-8') this.#other = codePages().getDecoder(encoding, { stripBOM: false });
  }

  /** Undefined when the file turns out to be in a code page. */
  #asUtf8(bytes: Buffer): string | undefined {
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (isUtf8(bytes)) {
      this.#provenUtf8 = true;
      return bytes.toString();
    }
    const raw = bytes.toString('latin1');
    const isStray = (found: string): boolean => !isUtf8(Buffer.from(found, 'latin1'));
    const all = [...raw.matchAll(BEYOND_ASCII)];
    const strays = all.filter(([found]) => isStray(found));
    if (this.#named) {
      const place = this.#position + strays[0].index;
      fail('22021', `The text is not UTF-8 (see byte ${place}). Name its real encoding`);
    }
    this.guessed = true;
    if (!this.#provenUtf8 && strays.length * 2 > all.length) return undefined;
    this.#provenUtf8 = true;
    const pages = codePages();
    return raw.replace(BEYOND_ASCII, (found) =>
      pages.decode(Buffer.from(found, 'latin1'), isStray(found) ? 'windows-1252' : 'utf8'),
    );
  }
}

export function decodeText(bytes: Uint8Array, encoding?: string): string {
  const decoder = new FileDecoder(encoding);
  return decoder.write(bytes) + decoder.end();
}

export function* decodeChunks(
  chunks: Iterable<Uint8Array>,
  decoder = new FileDecoder(),
): Generator<string> {
  for (const chunk of chunks) yield decoder.write(chunk);
  yield decoder.end();
}

export async function* decodeStream(
  chunks: AsyncIterable<Uint8Array>,
  decoder = new FileDecoder(),
): AsyncGenerator<string> {
  for await (const chunk of chunks) yield decoder.write(chunk);
  yield decoder.end();
}
