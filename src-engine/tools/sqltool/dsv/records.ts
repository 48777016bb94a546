// Cuts a DSV or CSV file into records, and records into fields.
import { refuse } from '../errors.ts';

export interface TextRecord {
  readonly text: string;
  /** What parted it from the next. */
  readonly end: string;
  /** Its number among the pieces that the row splitter makes, which are usually lines. */
  readonly line: number;
}

/** A match this near to the end of a piece might have been longer. */
const MARGIN = 256;
const OPENING_QUOTE = /[ \t]*?"/y;

/** Reads records from text that arrives in pieces. */
export class RecordReader {
  readonly #pieces: AsyncGenerator<string>;
  readonly #splitter: RegExp;
  #text = '';
  #at = 0;
  #line = 0;
  #isAllRead = false;

  constructor(pieces: AsyncGenerator<string>, splitter: RegExp) {
    this.#pieces = pieces;
    this.#splitter = splitter;
  }

  async next(): Promise<TextRecord | null> {
    for (;;) {
      const match = findSeparator(this.#splitter, this.#text, this.#at);
      const isSure = this.#isAllRead || this.#splitter.lastIndex + MARGIN < this.#text.length;
      if (match && isSure) return this.#take(match.index, match[0]);
      if (this.#isAllRead)
        return this.#at < this.#text.length ? this.#take(this.#text.length, '') : null;
      await this.#readMore();
    }
  }

  async close(): Promise<void> {
    await this.#pieces.return(undefined);
  }

  #take(stop: number, end: string): TextRecord {
    const text = this.#text.slice(this.#at, stop);
    this.#at = stop + end.length;
    return { text, end, line: ++this.#line };
  }

  /** Doubles what is held, so that a huge record is not searched again for each piece. */
  async #readMore(): Promise<void> {
    this.#text = this.#text.slice(this.#at);
    this.#at = 0;
    for (const wanted = 2 * this.#text.length; this.#text.length <= wanted;) {
      const piece = await this.#pieces.next();
      this.#isAllRead = piece.done === true;
      if (piece.done) return;
      this.#text += piece.value;
    }
  }
}

function findSeparator(splitter: RegExp, text: string, start: number): RegExpExecArray | null {
  splitter.lastIndex = start;
  const match = splitter.exec(text);
  return match?.[0] === '' ? refuse('dsv.emptySplitter') : match;
}

function closingQuote(text: string, start: number): number {
  let at = text.indexOf('"', start);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** Null when a quoted field is still open at the end. A quote within a field is plain text. */
export function splitFields(text: string, splitter: RegExp, quotes: boolean): string[] | null {
  const fields: string[] = [];
  for (let at = 0; ;) {
    let separator = findSeparator(splitter, text, at);
    let start = '';
    OPENING_QUOTE.lastIndex = at;
    const isQuoted =
      quotes &&
      OPENING_QUOTE.test(text) &&
      OPENING_QUOTE.lastIndex <= (separator?.index ?? Infinity);
    if (isQuoted) {
      const open = OPENING_QUOTE.lastIndex;
      const close = closingQuote(text, open);
      if (close < 0) return null;
      start = text.slice(at, open - 1) + text.slice(open, close).replaceAll('""', '"');
      separator = findSeparator(splitter, text, (at = close + 1));
    }
    fields.push(start + text.slice(at, separator?.index));
    if (!separator) return fields;
    at = separator.index + separator[0].length;
  }
}
