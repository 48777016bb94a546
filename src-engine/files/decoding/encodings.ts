import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { fail } from '../../types/errors.ts';

const MARKS = [
  ['efbbbf', 'UTF-8'],
  ['fffe0000', 'UTF-32LE'],
  ['0000feff', 'UTF-32BE'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
] as const;

/** Java's own names, which the code page library does not know. */
const ALIASES = new Map([
  ['utf8', 'UTF-8'],
  ['unicodelittle', 'UTF-16LE'],
  ['unicodelittleunmarked', 'UTF-16LE'],
  ['unicodebig', 'UTF-16BE'],
  ['unicodebigunmarked', 'UTF-16BE'],
  ['xmacroman', 'macintosh'],
]);

/** The code page tables, loaded on first use. */
export function codePages(): typeof Iconv {
  return createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
}

/** Takes the names of Java, of Windows and of the web, and fails on an unknown one. */
export function encodingNamed(name: string): string {
  const known = ALIASES.get(name.toLowerCase().replace(/[^a-z\d]/g, ''));
  if (known) return known;
  if (!codePages().encodingExists(name) || /^(hex|base64)$/i.test(name)) {
    fail('22021', `There is no encoding ${name}. Some are UTF-8, UTF-16LE and windows-1252`);
  }
  return name;
}

export function byteOrderMark(head: Buffer): { encoding: string; length: number } | undefined {
  const start = head.toString('hex', 0, 4);
  const found = MARKS.find(([mark]) => start.startsWith(mark));
  return found && { encoding: found[1], length: found[0].length / 2 };
}

/** UTF-16 without a mark shows in its zero bytes, which fall on one side of each pair. */
export function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(head.length, 4096);
  for (let index = 0; index < length; index++) if (head[index] === 0) zeros[index & 1]++;
  const most = Math.max(...zeros);
  if (most * 10 <= length || Math.min(...zeros) * 4 > most) return undefined;
  return most === zeros[1] ? 'UTF-16LE' : 'UTF-16BE';
}

/** Adds no byte-order mark, so that pieces can be joined. */
export function encodeText(text: string, encoding: string): Buffer {
  const name = encodingNamed(encoding);
  if (name === 'UTF-8') return Buffer.from(text);
  return codePages().encode(text, /^utf.?16$/i.test(name) ? 'UTF-16BE' : name, { addBOM: false });
}
