// What SQLite tells only in the text of a table's CREATE statement.
import type { TableCheck } from '../../introspection.ts';
import { closingBracket, type Piece, piecesOf, unquoted } from '../tokens.ts';

const STARTS_CONSTRAINT = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/;
const KINDS: Readonly<Record<string, string>> = {
  PRIMARY: 'primary',
  UNIQUE: 'unique',
  FOREIGN: 'foreign',
  REFERENCES: 'foreign',
};

export interface TableText {
  readonly checks: TableCheck[];
  /** By a column's name. */
  readonly expressions: Map<string, string>;
  readonly collations: Map<string, string>;
  readonly comments: Map<string, string>;
  comment?: string;
  /** By `constraintKey`. */
  readonly names: Map<string, string>;
  /** Clauses that a definition has no place for. */
  readonly oddities: Set<string>;
  autoIncrement: boolean;
  options: string;
}

/** SQLite has no COMMENT, but keeps the remarks in a table's statement. This one is JSON. */
export function commentText(comment: string): string {
  return `/* COMMENT ${JSON.stringify(comment).replaceAll('*', '\\u002a')} */`;
}

/** The comment in the blanks between two pieces. */
function commentAfter(sql: string, { end }: Piece): string | undefined {
  const json = /^\s*\/\* COMMENT ("(?:[^"\\\0-\x1f]|\\["\\bfnrt]|\\u[\da-f]{4})*") \*\//.exec(
    sql.slice(end),
  )?.[1];
  return json && (JSON.parse(json) as string);
}

export function constraintKey(kind: string, columns: readonly string[]): string {
  return `${kind} ${columns.join(',').toLowerCase()}`;
}

/** The parts between the commas of the brackets that open at `open`. */
function listAt(pieces: readonly Piece[], open: number): Piece[][] {
  const parts: Piece[][] = [[]];
  const end = closingBracket(pieces, open);
  let depth = 0;
  for (const piece of pieces.slice(open + 1, end)) {
    if (piece.word === '(') depth++;
    if (piece.word === ')') depth--;
    if (piece.word === ',' && depth === 0) parts.push([]);
    else parts.at(-1)?.push(piece);
  }
  return parts.filter((part) => part.length > 0);
}

function readElement(sql: string, pieces: Piece[], found: TableText): void {
  const column = STARTS_CONSTRAINT.test(pieces[0].word) ? null : unquoted(pieces[0].text);
  const comment = pieces.map((piece) => commentAfter(sql, piece)).find(Boolean);
  if (column !== null && comment) found.comments.set(column, comment);
  let name = '';
  for (let at = column === null ? 0 : 1; at < pieces.length; at++) {
    const { word } = pieces[at];
    const inBrackets = (): string =>
      sql.slice(pieces[at + 2].start, pieces[closingBracket(pieces, at + 1) - 1].end);
    if (word === '(') at = closingBracket(pieces, at);
    else if (word === 'CONSTRAINT') name = unquoted(pieces[++at].text);
    else if (word === 'CHECK') found.checks.push({ name, condition: inBrackets() });
    else if (word === 'AS' && column !== null) found.expressions.set(column, inBrackets());
    else if (word === 'COLLATE' && column !== null) found.collations.set(column, pieces[++at].text);
    else if (word === 'CONFLICT') found.oddities.add('ON CONFLICT');
    else if (word === 'DEFERRED') found.oddities.add('DEFERRABLE');
    else if (Object.hasOwn(KINDS, word) && name) {
      const open = pieces.findIndex((piece) => piece.word === '(');
      const columns =
        column === null ? listAt(pieces, open).map(([{ text }]) => unquoted(text)) : [column];
      found.names.set(constraintKey(KINDS[word], columns), name);
    }
    if (word !== 'CONSTRAINT') name = '';
  }
}

export function readTableText(sql: string): TableText {
  const pieces = piecesOf(sql, 'sqlite');
  const found: TableText = {
    checks: [],
    expressions: new Map(),
    collations: new Map(),
    comments: new Map(),
    names: new Map(),
    oddities: new Set(pieces[1]?.word === 'VIRTUAL' ? ['VIRTUAL'] : []),
    autoIncrement: pieces.some(({ word }) => word === 'AUTOINCREMENT'),
    options: '',
  };
  if (pieces[1]?.word !== 'TABLE') return found;
  const open = pieces.findIndex(({ word }) => word === '(');
  found.comment = commentAfter(sql, pieces[open]);
  for (const element of listAt(pieces, open)) readElement(sql, element, found);
  const rest = pieces.slice(closingBracket(pieces, open) + 1);
  found.options = rest.map(({ word }) => word).join(' ');
  return found;
}

/** The query of a CREATE VIEW. */
export function viewQuery(sql: string): string {
  const as = piecesOf(sql, 'sqlite').find(({ word }) => word === 'AS');
  return sql.slice(as?.end).trim();
}
