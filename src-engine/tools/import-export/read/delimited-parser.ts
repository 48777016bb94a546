import type { Note, ReadOptions } from '../options.ts';
import type { Cell, SourceRow } from './source.ts';

export type Delimiters = Required<Pick<ReadOptions, 'separator' | 'quote' | 'escape'>> &
  Pick<ReadOptions, 'lineEnd' | 'trim'>;

const [LINE_FEED, RETURN, SPACE] = [10, 13, 32];
const LONGEST_ROW = 2 ** 27;
const LINE_ENDS = { lf: '\n', crlf: '\r\n', cr: '\r' };
const UNCLOSED: Note = { message: 'a quote is opened and never closed', flag: '--quote' };
const STRAY: Note = { message: 'text follows a closing quote', flag: '--quote or --escape' };

/** Splits text into rows and fields. An empty field is null, unless it is quoted. */
export class DelimitedParser {
  /** How many fields so far had quotes, and how many had none. */
  readonly counts = { quoted: 0, bare: 0 };
  readonly #options: Delimiters;
  #text = '';
  #at = 0;
  #problem: Note | undefined;
  #linesInQuotes = 0;

  constructor(options: Delimiters) {
    this.#options = options;
  }

  /** With `isWhole` false, the pieces stop in the middle of a row, which is left out. */
  *rows(pieces: Iterable<string>, isWhole = true): Generator<SourceRow> {
    let [number, line, wanted] = [1, 1, 0];
    for (const piece of withEnd(pieces)) {
      this.#text += piece ?? '';
      // A row that outgrows a piece is tried again once the text has doubled.
      if (piece !== null && this.#text.length < wanted) continue;
      let start = 0;
      for (this.#at = 0; start < this.#text.length; start = this.#at) {
        const cells = this.#row(piece === null && isWhole);
        if (!cells) break;
        yield { number: number++, line, cells, problem: this.#problem };
        line += 1 + this.#linesInQuotes;
      }
      this.#text = this.#text.slice(start);
      wanted = Math.min(2 * this.#text.length, LONGEST_ROW);
      if (this.#text.length > LONGEST_ROW) {
        throw new Error(`The row in line ${line} does not end. Is a closing quote missing?`);
      }
    }
  }

  /** Null when the text ends before the row does. */
  #row(isLast: boolean): Cell[] | null {
    const text = this.#text;
    const { separator } = this.#options;
    const cells: Cell[] = [];
    this.#problem = undefined;
    this.#linesInQuotes = 0;
    for (; ; this.#at += separator.length) {
      cells.push(this.#field());
      if (this.#at >= text.length || !text.startsWith(separator, this.#at)) break;
    }
    // The last character may be half of a line end or of a separator.
    if (this.#at + 1 >= text.length && !isLast) return null;
    const isPair = text.startsWith('\r\n', this.#at) && this.#options.lineEnd !== 'cr';
    this.#at += isPair ? 2 : 1;
    return cells;
  }

  #field(): string | null {
    const text = this.#text;
    const { quote, separator, trim } = this.#options;
    let start = this.#at;
    if (trim !== 'none' && separator !== ' ') while (text.charCodeAt(start) === SPACE) start++;
    if (text[start] === quote) return this.#quoted(start + 1);
    this.counts.bare++;
    const value = this.#bare(start);
    return (trim === 'none' ? value : value.trim()) || null;
  }

  #bare(start: number): string {
    const text = this.#text;
    const { separator, lineEnd } = this.#options;
    const first = separator.charCodeAt(0);
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === first && (separator.length === 1 || text.startsWith(separator, at))) break;
      if (code !== LINE_FEED && code !== RETURN) continue;
      if (!lineEnd || text.startsWith(LINE_ENDS[lineEnd], at)) break;
    }
    this.#at = at;
    return text.slice(start, at);
  }

  #quoted(start: number): string {
    const text = this.#text;
    const { quote, escape, trim } = this.#options;
    const escaper = escape === 'backslash' ? '\\' : quote;
    let [at, hasEscapes] = [start, false];
    for (; at < text.length; at++) {
      const character = text[at];
      if (character === escaper && (text[at + 1] === quote || text[at + 1] === escaper)) {
        hasEscapes = true;
        at++;
      } else if (character === quote) break;
      else if (character === '\n' || (character === '\r' && text[at + 1] !== '\n')) {
        this.#linesInQuotes++;
      }
    }
    this.counts.quoted++;
    if (at >= text.length) this.#problem = UNCLOSED;
    let value = text.slice(start, at);
    if (hasEscapes && escaper === quote) value = value.replaceAll(quote + quote, quote);
    else if (hasEscapes) {
      value = value.replace(/\\(.)/g, (pair, next: string) =>
        next === quote || next === escaper ? next : pair,
      );
    }
    const after = this.#bare(at + 1);
    if (after.trim() === '') return trim === 'all' ? value.trim() : value;
    this.#problem = STRAY;
    return quote + value + quote + after;
  }
}

function* withEnd(pieces: Iterable<string>): Generator<string | null> {
  yield* pieces;
  yield null;
}
