import { continuesWord, isSpace, lineEnd, quotedEnd, wordEnd } from '../characters.ts';

export type Dialect = 'hsqldb' | 'postgres' | 'mysql' | 'sqlite';

const DOLLAR_TAG = /\$(?:[\p{L}_][\p{L}\d_]*)?\$/uy;

/** Walks a script in pieces that are just fine enough to find where statements end. */
export class Scanner {
  start = 0;
  end = 0;
  /** A word in upper case or a single sign. It is empty for quoted text and a part of a name. */
  word = '';
  atDelimiter = false;

  private readonly text: string;
  private readonly dialect: Dialect;
  private delimiter = ';';

  constructor(text: string, dialect: Dialect) {
    this.text = text;
    this.dialect = dialect;
  }

  /** After MySQL's DELIMITER, the script itself says where statements end. */
  get hasOwnDelimiter(): boolean {
    return this.delimiter !== ';';
  }

  /** Moves to the next piece. False at the end of the text. */
  next(): boolean {
    const { text } = this;
    const start = this.skipBlanks(this.end);
    this.start = this.end = start;
    this.word = '';
    this.atDelimiter = text.startsWith(this.delimiter, start);
    if (start >= text.length) return false;
    const quoted = this.atDelimiter ? undefined : this.quotedPieceEnd(start);
    if (this.atDelimiter) {
      this.end += this.delimiter.length;
      this.word = ';';
    } else if (quoted !== undefined) {
      this.end = quoted < 0 ? text.length : quoted;
    } else if (continuesWord(text.charCodeAt(start))) {
      this.readWord(start);
    } else {
      this.word = text[this.end++];
    }
    return true;
  }

  readDelimiterCommand(): void {
    const end = lineEnd(this.text, this.end);
    this.delimiter = /\S+/.exec(this.text.slice(this.end, end))?.[0] ?? this.delimiter;
    this.end = end;
  }

  private readWord(start: number): void {
    const { text } = this;
    let word = text.slice(start, wordEnd(text, start));
    // As in END$$.
    if (this.hasOwnDelimiter && word.includes(this.delimiter))
      word = word.slice(0, word.indexOf(this.delimiter));
    this.end = start + word.length;
    const isPart = text[start - 1] === '.' || text[start - 1] === '@' || text[this.end] === '.';
    this.word = isPart ? '' : word.toUpperCase();
  }

  /** Where the quoted piece at `start` ends, -1 if it never does, or undefined if there is none. */
  private quotedPieceEnd(start: number): number | undefined {
    const { text, dialect } = this;
    const first = text[start];
    if (first === "'" || first === '"') {
      return dialect === 'mysql' ? escapedEnd(text, start) : quotedEnd(text, start);
    }
    if (dialect === 'postgres') {
      if ((first === 'E' || first === 'e') && text[start + 1] === "'")
        return escapedEnd(text, start + 1);
      return first === '$' ? dollarQuotedEnd(text, start) : undefined;
    }
    if (first === '`') return quotedEnd(text, start);
    if (first === '[' && dialect === 'sqlite') return after(text, ']', start);
    // A comment that MySQL runs. Plain comments never get here.
    return text.startsWith('/*', start) ? after(text, '*/', start + 2) : undefined;
  }

  private skipBlanks(start: number): number {
    let at = start;
    while (at < this.text.length) {
      const next = isSpace(this.text.charCodeAt(at)) ? at + 1 : this.commentEnd(at);
      if (next === at) return at;
      at = next < 0 ? this.text.length : next;
    }
    return at;
  }

  private commentEnd(start: number): number {
    const { text, dialect } = this;
    const first = text[start];
    if (first === '#') return dialect === 'mysql' ? lineEnd(text, start) : start;
    if (first === '-' && text[start + 1] === '-') {
      const isComment = dialect !== 'mysql' || !(text.charCodeAt(start + 2) > 32);
      return isComment ? lineEnd(text, start) : start;
    }
    if (first !== '/' || text[start + 1] !== '*') return start;
    if (dialect === 'postgres') return nestedCommentEnd(text, start);
    const isCode = dialect === 'mysql' && /^M?!/.test(text.slice(start + 2, start + 4));
    return isCode ? start : after(text, '*/', start + 2);
  }
}

function after(text: string, closer: string, from: number): number {
  const at = text.indexOf(closer, from);
  return at < 0 ? -1 : at + closer.length;
}

/** Of text in which a backslash protects the next character. */
function escapedEnd(text: string, start: number): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\' || (text[at] === quote && text[at + 1] === quote)) at++;
    else if (text[at] === quote) return at + 1;
  }
  return -1;
}

function dollarQuotedEnd(text: string, start: number): number | undefined {
  DOLLAR_TAG.lastIndex = start;
  const tag = DOLLAR_TAG.exec(text)?.[0];
  return tag === undefined ? undefined : after(text, tag, start + tag.length);
}

function nestedCommentEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text.startsWith('/*', at)) depth++;
    else if (text.startsWith('*/', at)) depth--;
    else continue;
    at++;
    if (depth === 0) return at + 1;
  }
  return -1;
}
