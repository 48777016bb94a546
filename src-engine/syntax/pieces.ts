import type { Span } from '../types/errors.ts';
import { type Dialect, Scanner } from './splitting/scanner.ts';

export interface Piece extends Span {
  /** A word in upper case or a single sign. It is empty for quoted text and a part of a name. */
  readonly word: string;
  /** How many round brackets are open around it. A bracket lies outside itself. */
  readonly depth: number;
}

/** The words, signs and quoted texts of any dialect's SQL, which need not be valid or finished. */
export function* piecesOf(sql: string, dialect: Dialect): Generator<Piece, undefined> {
  const scanner = new Scanner(sql, dialect);
  let depth = 0;
  while (scanner.next()) {
    const { word, start, end } = scanner;
    if (word === ')') depth--;
    yield { word, start, end, depth };
    if (word === '(') depth++;
  }
}
