// The text of SET TABLE ... SOURCE: a file's name, and options with a semicolon before each.
import { fail } from '../../types/errors.ts';

export interface Separator {
  readonly text: string;
  /** The field reaches to the line's end, where `text` must stand. Written with a final \n. */
  readonly endsLine: boolean;
}

export interface TextOptions {
  readonly name: string;
  readonly field: Separator;
  /** Follows a VARCHAR field. */
  readonly varchar: Separator;
  /** Follows a LONGVARCHAR field in version 1. */
  readonly longVarchar: Separator;
  /** Null when quotes are ordinary characters. */
  readonly quote: string | null;
  readonly quotesAll: boolean;
  readonly hasHeader: boolean;
  /** An empty field of a NOT NULL column stands for its default. */
  readonly fillsNulls: boolean;
  readonly encoding: string;
}

const ESCAPES: Readonly<Record<string, string>> = {
  semi: ';',
  space: ' ',
  quote: '"',
  apos: "'",
  colon: ':',
  n: '\n',
  r: '\r',
  t: '\t',
  '\\': '\\',
};

function unescaped(text: string): string {
  return text.replace(
    /\\(semi|space|quote|apos|colon|[nrt\\]|u[\da-fA-F]{4})/g,
    (_, name: string) =>
      name[0] === 'u' ? String.fromCharCode(Number.parseInt(name.slice(1), 16)) : ESCAPES[name],
  );
}

function separatorOf(written: string): Separator {
  const text = unescaped(written);
  if (text === '')
    fail('S1000', 'A separator may not be empty. Write \\semi, \\space or \\t for those');
  return { text: text.replace(/\n$/, ''), endsLine: text.endsWith('\n') };
}

/** `defaults` is the text of SET DATABASE TEXT TABLE DEFAULTS. */
export function parseOptions(source: string, defaults: string): TextOptions {
  const values = new Map<string, string>();
  const pieces = source.split(';');
  for (const piece of [...defaults.split(';'), ...pieces]) {
    const [, key, value] = /^\s*(?:textdb\.)?([^=]*?)\s*=(.*)$/s.exec(piece) ?? [];
    if (key) values.set(key.toLowerCase(), value.trim());
  }
  const names = pieces.map((piece) => piece.trim()).filter((piece) => /^[^=]+$/.test(piece));
  if (names.length === 0) fail('S1000', 'The source names no file');
  if (names.length > 1) fail('S1000', `The option ${names[1]} has no value`);
  const flag = (key: string, usual = false): boolean =>
    (values.get(key)?.toLowerCase() ?? String(usual)) === 'true';
  const quote = unescaped(values.get('qc') ?? '"');
  if (!/^[\0-\x7f]$/.test(quote)) fail('S1000', 'The option qc takes one ASCII character');
  const field = values.get('fs') ?? ',';
  return {
    name: names[0],
    field: separatorOf(field),
    varchar: separatorOf(values.get('vs') ?? field),
    longVarchar: separatorOf(values.get('lvs') ?? field),
    quote: flag('quoted', true) || flag('all_quoted') ? quote : null,
    quotesAll: flag('all_quoted'),
    hasHeader: flag('ignore_first'),
    fillsNulls: flag('null_def'),
    encoding: values.get('encoding') ?? 'ISO-8859-1',
  };
}
