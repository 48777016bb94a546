// Java's .properties format.
import { isUtf8 } from 'node:buffer';
import { markedEncoding } from '../script/escapes.ts';

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };
const ENTRY = /^((?:\\.|[^\\=: \t\f])*)[ \t\f]*[=:]?[ \t\f]*(.*)$/s;

/** Without a byte-order mark it is ISO-8859-1; or, as in Java 9 and later, UTF-8 if it can be. */
export function decodeProperties(bytes: Buffer): string {
  const encoding = markedEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  return encoding ? new TextDecoder(encoding).decode(bytes) : bytes.toString('latin1');
}

function unescape(text: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) =>
    code.length > 1
      ? String.fromCharCode(Number.parseInt(code.slice(1), 16))
      : (ESCAPES[code] ?? code),
  );
}

function goesOn(line: string): boolean {
  return line.endsWith('\\') && /(?<!\\)(\\\\)*\\$/.test(line);
}

export function parseProperties(text: string): Map<string, string> {
  const entries = new Map<string, string>();
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.replace(/^[ \t\f]+/, ''));
  for (let index = 0; index < lines.length; index++) {
    let line = lines[index];
    if (line === '' || line[0] === '#' || line[0] === '!') continue;
    while (goesOn(line)) line = line.slice(0, -1) + (lines[++index] ?? '');
    const [, key, value] = ENTRY.exec(line) ?? [];
    entries.set(unescape(key), unescape(value));
  }
  return entries;
}
