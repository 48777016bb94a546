import type { Span } from '../types/errors.ts';
import { blankEnd, isDigit, quotedEnd, startsWord, wordEnd } from './characters.ts';

export type TokenType =
  | 'word'
  | 'quoted-name'
  | 'number'
  /** A length such as 16M. */
  | 'size'
  | 'text'
  | 'binary'
  | 'bits'
  | 'symbol'
  | 'malformed'
  | 'end';

export interface Token extends Span {
  readonly type: TokenType;
  /**
   * What the grammar matches: a symbol, or a word in upper case. It is empty for all else, and
   * for a word next to a dot, which is only ever a name.
   */
  readonly key: string;
  /** A name, a literal's content (hex digits for binary), or a malformed token's SQLSTATE. */
  readonly text: string;
}

const LONG_SYMBOLS = new Map([
  ['<>', '<>'],
  ['!=', '<>'],
  ['<=', '<='],
  ['>=', '>='],
  ['||', '||'],
  ['::', '::'],
  ['??(', '['],
  ['??)', ']'],
]);
const SYMBOLS = new Set('()[],;.*/+-=<>?:|');
const SIZE_MULTIPLIERS = new Set('KMGTPkmgtp');

/** Reads tokens one at a time. It never throws: bad text gives a `malformed` token. */
export class Lexer {
  private readonly source: string;
  private readonly backticks: boolean;
  private offset = 0;
  private afterDot = false;
  private afterName = false;

  constructor(source: string, { backticks = false } = {}) {
    this.source = source;
    this.backticks = backticks;
  }

  next(): Token {
    const token = this.read(blankEnd(this.source, this.offset));
    this.offset = token.end;
    this.afterDot = token.key === '.';
    this.afterName = token.type === 'word' || token.type === 'quoted-name';
    return token;
  }

  private read(start: number): Token {
    const { source } = this;
    if (start >= source.length) return plain('end', '', start, start);
    const code = source.charCodeAt(start);
    if (startsWord(code)) return this.word(start);
    if (isDigit(code) || (code === 46 && isDigit(source.charCodeAt(start + 1)))) {
      return this.number(start);
    }
    if (code === 39) return this.string('text', start, start, '42584');
    if (code === 34 || (code === 96 && this.backticks)) return this.quotedName(start, start);
    return this.symbol(start);
  }

  private symbol(start: number): Token {
    const first = this.source[start];
    if (first !== ',' && first !== '(' && first !== ')') {
      const run = this.source.slice(start, start + (first === '?' ? 3 : 2));
      const key = LONG_SYMBOLS.get(run);
      if (key) return { type: 'symbol', key, text: key, start, end: start + run.length };
      if (run === '/*') return plain('malformed', '42581', start, this.source.length);
      // A dot that follows no name can only be the start of a number.
      if (first === '.' && !this.afterName) return plain('malformed', '42585', start, start + 1);
      if (!SYMBOLS.has(first)) {
        return plain('malformed', first === '`' ? '42581' : '42582', start, start + 1);
      }
    }
    return { type: 'symbol', key: first, text: first, start, end: start + 1 };
  }

  private word(start: number): Token {
    const { source } = this;
    const end = wordEnd(source, start);
    const text = source.slice(start, end).toUpperCase();
    const following = source.charCodeAt(end);
    if (following === 39 || following === 38) {
      const literal = this.prefixed(text, start, end);
      if (literal) return literal;
    }
    const isPart = this.afterDot || (following === 46 && !isDigit(source.charCodeAt(end + 1)));
    return { type: 'word', key: isPart ? '' : text, text, start, end };
  }

  /** X'..', B'..', N'..', _charset'..', U&'..' and U&"..". */
  private prefixed(prefix: string, start: number, after: number): Token | undefined {
    if (this.source[after] === '&') return prefix === 'U' ? this.unicode(start) : undefined;
    if (prefix === 'N' || prefix[0] === '_') return this.string('text', start, after, '42584');
    if (prefix === 'X') return digitsOnly(this.string('binary', start, after, '42587'));
    if (prefix === 'B') return digitsOnly(this.string('bits', start, after, '42588'));
    return undefined;
  }

  private number(start: number): Token {
    const { source } = this;
    let end = this.digitsEnd(start);
    if (source.charCodeAt(end) === 46) end = this.digitsEnd(end + 1);
    if ((source.charCodeAt(end) | 32) === 101) {
      const exponent = end + (source[end + 1] === '+' || source[end + 1] === '-' ? 2 : 1);
      end = this.digitsEnd(exponent);
      if (end === exponent) return plain('malformed', '42585', start, end);
    }
    const following = source.charCodeAt(end);
    if (following === 46 || (following | 32) === 101)
      return plain('malformed', '42585', start, end + 1);
    if (following > 64 && SIZE_MULTIPLIERS.has(source[end])) {
      return plain('size', source.slice(start, end + 1).toUpperCase(), start, end + 1);
    }
    return plain('number', source.slice(start, end), start, end);
  }

  private digitsEnd(start: number): number {
    let end = start;
    while (isDigit(this.source.charCodeAt(end))) end++;
    return end;
  }

  /** Quoted parts with only blanks between them are one literal. */
  private string(type: TokenType, start: number, quote: number, state: string): Token {
    const { source } = this;
    let text = '';
    for (let open = quote; ;) {
      const end = quotedEnd(source, open);
      if (end < 0) return plain('malformed', state, start, source.length);
      text += unquote(source, open, end);
      open = blankEnd(source, end);
      if (source.charCodeAt(open) !== 39) return plain(type, text, start, end);
    }
  }

  private quotedName(start: number, quote: number): Token {
    const end = quotedEnd(this.source, quote);
    if (end < 0) return plain('malformed', '42583', start, this.source.length);
    return plain('quoted-name', unquote(this.source, quote, end), start, end);
  }

  private unicode(start: number): Token | undefined {
    const { source } = this;
    const quote = start + 2;
    if (source[quote] !== "'" && source[quote] !== '"') return undefined;
    const raw =
      source[quote] === '"'
        ? this.quotedName(start, quote)
        : this.string('text', start, quote, '42584');
    if (raw.type === 'malformed') return raw;
    let { end } = raw;
    let escape = '\\';
    const clause = blankEnd(source, end);
    if (source.slice(clause, wordEnd(source, clause)).toUpperCase() === 'UESCAPE') {
      const open = blankEnd(source, clause + 'UESCAPE'.length);
      end = Math.min(open + 3, source.length);
      if (!/^'[^\da-f+'"\s]'$/i.test(source.slice(open, end))) {
        return plain('malformed', '42586', start, end);
      }
      escape = source[open + 1];
    }
    const text = unescapeUnicode(raw.text, escape);
    return plain(text === undefined ? 'malformed' : raw.type, text ?? '42586', start, end);
  }
}

function plain(type: TokenType, text: string, start: number, end: number): Token {
  return { type, key: '', text, start, end };
}

function unquote(source: string, start: number, end: number): string {
  const quote = source[start];
  const inner = source.slice(start + 1, end - 1);
  return inner.includes(quote) ? inner.replaceAll(quote + quote, quote) : inner;
}

function digitsOnly(token: Token): Token {
  if (token.type === 'malformed') return token;
  const digits = token.text.replaceAll(' ', '');
  const isBinary = token.type === 'binary';
  const bad = isBinary ? digits.length % 2 === 1 || /[^\da-f]/i.test(digits) : /[^01]/.test(digits);
  if (bad) return plain('malformed', isBinary ? '42587' : '42588', token.start, token.end);
  return plain(token.type, digits, token.start, token.end);
}

function unescapeUnicode(raw: string, escape: string): string | undefined {
  let text = '';
  let from = 0;
  for (let at = raw.indexOf(escape); at >= 0; at = raw.indexOf(escape, from)) {
    text += raw.slice(from, at);
    if (raw[at + 1] === escape) {
      text += escape;
      from = at + 2;
      continue;
    }
    const digits = /^(?:[\da-f]{4}|\+[\da-f]{6})/i.exec(raw.slice(at + 1, at + 8))?.[0];
    if (!digits) return undefined;
    const codePoint = Number.parseInt(digits, 16);
    if (codePoint > 0x10ffff) return undefined;
    text += String.fromCodePoint(codePoint);
    from = at + 1 + digits.length;
  }
  return text + raw.slice(from);
}
