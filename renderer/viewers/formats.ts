/** What a value looks like inside. Bytes come in hexadecimal. */
const PICTURES: readonly (readonly [RegExp, string])[] = [
  [/^89504e47/i, 'image/png'],
  [/^ffd8ff/i, 'image/jpeg'],
  [/^47494638/i, 'image/gif'],
  [/^52494646.{8}57454250/i, 'image/webp'],
  [/^424d.{8}00000000/i, 'image/bmp'],
  [/^3c737667/i, 'image/svg+xml'],
];
const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s{}[\],:"]+/g;
const BYTES_PER_LINE = 16;

export function pictureType(start: string, isBytes: boolean): string | undefined {
  if (isBytes) return PICTURES.find(([pattern]) => pattern.test(start))?.[1];
  return /^\s*(<\?xml[^>]*>\s*)?<svg[\s>]/.test(start) ? 'image/svg+xml' : undefined;
}

export interface JsonToken {
  readonly kind: 'keyword' | 'string' | 'number' | '';
  readonly text: string;
}

/** JSON laid out in lines. Its tokens stay as they are, so no digit is lost. Null for what isn't JSON. */
export function jsonTokens(text: string): JsonToken[] | null {
  try {
    JSON.parse(text);
  } catch {
    return null;
  }
  const tokens = text.match(JSON_TOKEN) ?? [];
  let depth = 0;
  const newLine = (step: number): string => `\n${'  '.repeat((depth += step))}`;
  return tokens.map((token, at): JsonToken => {
    if (token === '{' || token === '[') return { kind: '', text: token + newLine(1) };
    if (token === '}' || token === ']') return { kind: '', text: newLine(-1) + token };
    if (token === ',' || token === ':')
      return { kind: '', text: token + (token === ',' ? newLine(0) : ' ') };
    if (token[0] === '"')
      return { kind: tokens[at + 1] === ':' ? 'keyword' : 'string', text: token };
    return /^[{[]/.test(token)
      ? { kind: '', text: token.replaceAll(/\s/g, '') }
      : { kind: 'number', text: token };
  });
}

/** Each line has its offset, its bytes, and those of them that are ASCII. */
export function hexDump(hex: string, offset: number): string {
  const lines = hex.match(new RegExp(`.{1,${BYTES_PER_LINE * 2}}`, 'g')) ?? [];
  return lines
    .map((line, at) => {
      const pairs = line.match(/../g) ?? [];
      const letters = pairs
        .map((pair) => String.fromCharCode(parseInt(pair, 16)))
        .join('')
        .replaceAll(/[^ -~]/g, '·');
      const place = (offset + at * BYTES_PER_LINE).toString(16).padStart(8, '0');
      return `${place}  ${pairs.join(' ').padEnd(BYTES_PER_LINE * 3)} ${letters}`;
    })
    .join('\n');
}
