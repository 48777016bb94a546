import { type Dialect, Scanner } from '../../syntax/splitting/scanner.ts';
import type { Span } from '../../types/errors.ts';

export interface Piece extends Span {
  readonly text: string;
  /** A word in upper case or a single sign. It is empty for quoted text and a part of a name. */
  readonly word: string;
}

/** Words, signs and quoted text, without blanks and comments. */
export function piecesOf(sql: string, dialect: Dialect): Piece[] {
  const scanner = new Scanner(sql, dialect);
  const pieces: Piece[] = [];
  while (scanner.next()) {
    const { start, end, word } = scanner;
    pieces.push({ start, end, word, text: sql.slice(start, end) });
  }
  return pieces;
}

/** The index of the bracket that closes the one at `open`, or the length if none does. */
export function closingBracket(pieces: readonly Piece[], open: number): number {
  let depth = 0;
  for (let at = open; at < pieces.length; at++) {
    if (pieces[at].word === '(') depth++;
    else if (pieces[at].word === ')' && --depth === 0) return at;
  }
  return pieces.length;
}

/** A name or a text without its quotes, of whichever kind. */
export function unquoted(text: string): string {
  const [quote] = text;
  if (quote === '[') return text.slice(1, -1);
  return /["'`]/.test(quote) ? text.slice(1, -1).replaceAll(quote + quote, quote) : text;
}
