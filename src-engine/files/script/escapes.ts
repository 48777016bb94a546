// Scripts, logs and properties are ASCII, with \uXXXX for every other character.
import { ByteStream } from '../io/byte-stream.ts';
import type { Chunks } from '../io/readable-file.ts';

const BYTE_ORDER_MARKS = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function escapeText(text: string): string {
  return text.replace(/[^\x20-\x7f]|\\(?=u)/g, escapeCharacter);
}

export function unescapeText(text: string): string {
  if (!text.includes('\\u')) return text;
  return text.replace(/\\u([\da-fA-F]{4})/g, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

/** The encoding that a byte-order mark declares. Without one, bytes are Latin-1, as in HSQLDB. */
export function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 3);
  return Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
}

/** Brings a file that an editor saved as Unicode back to ASCII with escapes. */
export function* asEscapedText(chunks: Chunks): Generator<Uint8Array> {
  const stream = new ByteStream(chunks);
  const encoding = markedEncoding(stream.peek(3));
  if (!encoding) return yield* stream.chunks();
  const decoder = new TextDecoder(encoding);
  for (const chunk of stream.chunks()) {
    const text = decoder.decode(chunk, { stream: true });
    yield Buffer.from(text.replace(/[^\0-\x7f]/g, escapeCharacter), 'latin1');
  }
}
