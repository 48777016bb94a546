// Splits a delimited file's lines into fields, and joins fields into a line.
import { fail } from '../../types/errors.ts';
import type { Separator, TextOptions } from './options.ts';
import type { TextLine } from './text-lines.ts';

export interface TextRecord {
  /** One for each column. Fields beyond those are passed over, and missing ones are null. */
  readonly fields: (string | null)[];
  /** As it is in the file. */
  readonly text: string;
  /** In bytes. A quoted field may take several lines. */
  readonly start: number;
  readonly end: number;
}

type Format = Pick<TextOptions, 'quote' | 'quotesAll'>;

const LONGEST_RECORD = 256 << 20;

function isBlank(text: string): boolean {
  return /^[\0- ]*$/.test(text);
}

function bare(text: string): string | null {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) < 32) end--;
  return end > 0 && (text.charCodeAt(0) > 32 || !isBlank(text)) ? text.slice(0, end) : null;
}

/** Reads the record that begins with `first`. It takes `more` lines while a quote is open. */
export function readRecord(
  first: TextLine,
  more: Iterator<TextLine, void>,
  separators: readonly Separator[],
  { quote }: Format,
): TextRecord {
  let line = first;
  let whole = first.text;
  let at = 0;

  function quoted(mark: string): string {
    let value = '';
    for (at++; ;) {
      const end = line.text.indexOf(mark, at);
      if (end >= 0) {
        const isDoubled = line.text[end + 1] === mark;
        value += line.text.slice(at, isDoubled ? end + 1 : end);
        at = end + (isDoubled ? 2 : 1);
        if (!isDoubled) return value;
        continue;
      }
      const next = more.next();
      if (next.done || whole.length > LONGEST_RECORD) {
        fail('S1000', 'A quote is never closed. If quotes are ordinary text, add quoted=false');
      }
      value += line.text.slice(at) + line.ending;
      whole += line.ending + next.value.text;
      line = next.value;
      at = 0;
    }
  }

  function field({ text: separator, endsLine }: Separator): string | null {
    const head = quote !== null && line.text[at] === quote ? quoted(quote) : null;
    const { text } = line;
    if (endsLine && !text.endsWith(separator)) fail('S1000', `The line must end in ${separator}`);
    const found = endsLine ? text.length - separator.length : text.indexOf(separator, at);
    const end = found < 0 ? text.length : found;
    const tail = text.slice(at, end);
    at = end + separator.length;
    return head === null ? bare(tail) : head + tail;
  }

  const fields = separators.map(field);
  while (quote !== null && at < line.text.length) field(separators[separators.length - 1]);
  return { fields, text: whole, start: first.start, end: line.end };
}

/** A field as it is written before `separator`. Fails if it could not be read back. */
export function spellField(
  text: string,
  separator: Separator,
  { quote, quotesAll }: Format,
): string {
  const splits =
    !separator.endsLine && (text + separator.text).indexOf(separator.text) < text.length;
  if (quote === null) {
    if (!splits && !/[\r\n]/.test(text)) return text;
    fail('S1000', 'With quoted=false a value cannot hold a separator or the end of a line');
  }
  const isPlain = !splits && !isBlank(text) && !text.includes(quote) && !/\p{Cc}/u.test(text);
  return isPlain && !quotesAll ? text : quote + text.replaceAll(quote, quote + quote) + quote;
}

export function joinFields(fields: readonly string[], separators: readonly Separator[]): string {
  const last = fields.length - 1;
  return fields
    .map((field, at) =>
      at < last || separators[at].endsLine ? field + separators[at].text : field,
    )
    .join('');
}
