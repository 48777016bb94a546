import { quoteForMessage } from '../../../types/messages.ts';
import type { Cell } from './source.ts';

const DEEPEST = 500;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$|^(NaN|-?Infinity)$/i;
const WORD = /[\w.+-]*/y;
const STRING_STOP = /["\\\n]/g;

export class JsonError extends Error {
  readonly reason: string;

  constructor(line: number, reason: string) {
    super(`The JSON is not valid in line ${line}: ${reason}`);
    this.reason = reason;
  }
}

/**
 * Reads JSON value by value, and keeps the digits of numbers as they are written. It passes over
 * what people add by hand: comments, a comma after the last item, and a Markdown fence.
 */
export class JsonScanner {
  line = 1;
  readonly #pieces: Iterator<string>;
  #text = '';
  #at = 0;

  constructor(pieces: Iterable<string>) {
    this.#pieces = pieces[Symbol.iterator]();
  }

  /** The first character of the next token, or nothing at the end. */
  peek(): string {
    for (let comment = ''; this.#has(1); this.#at++) {
      const character = this.#text[this.#at];
      const next = character === '\r' || character === '/' || character === '*' ? this.#next() : '';
      if (character === '\n' || (character === '\r' && next !== '\n')) {
        this.line++;
        if (comment === 'line') comment = '';
      } else if (comment === 'block' && character === '*' && next === '/') {
        comment = '';
        this.#at++;
      } else if (comment || character <= ' ' || character === '\u00a0') continue;
      else if (character === '`' || (character === '/' && next === '/')) comment = 'line';
      else if (character === '/' && next === '*') comment = 'block';
      else return character;
    }
    return '';
  }

  take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.#at++;
    return true;
  }

  /** Stops at each item of the array or object that comes next, for the caller to read it. */
  *items(): Generator<void, void> {
    const close = this.take('[') ? ']' : this.take('{') ? '}' : this.expected('[ or {');
    while (!this.take(close)) {
      yield;
      if (!this.take(',') && this.peek() !== close) this.expected(`a comma or ${close}`);
    }
  }

  key(): string {
    const key = this.peek() === '"' ? this.#string() : this.expected('a name in double quotes');
    return this.take(':') ? key : this.expected('a colon');
  }

  /** An array or an object becomes its JSON text. */
  cell(): Cell {
    const first = this.peek();
    if (first === '"') return this.#string();
    if (first === '[' || first === '{') return this.json();
    const word = this.#word();
    return word === 'null' ? null : word === 'true' || word === 'false' ? word : { digits: word };
  }

  /** The next value without its spacing. With `keep` false it is only passed over. */
  json(keep = true, depth = 0): string {
    const first = this.peek();
    if (first === '"') return JSON.stringify(this.#string());
    if (first !== '[' && first !== '{') return this.#word();
    if (depth > DEEPEST) throw new JsonError(this.line, `it is nested over ${DEEPEST} deep`);
    const parts: string[] = [];
    for (const _ of this.items()) {
      const part =
        (first === '{' ? `${JSON.stringify(this.key())}:` : '') + this.json(keep, depth + 1);
      if (keep) parts.push(part);
    }
    return first + parts.join(',') + (first === '[' ? ']' : '}');
  }

  expected(what: string): never {
    const rest = this.peek() && this.#text.slice(this.#at, this.#at + 20).split(/[\r\n]/)[0];
    const found = rest ? `found ${quoteForMessage(rest)}` : 'the text ends';
    throw new JsonError(this.line, `expected ${what}, but ${found}`);
  }

  #next(): string {
    return this.#has(2) ? this.#text[this.#at + 1] : '';
  }

  /** Reads on until `count` characters lie ahead. A long token doubles the text each time. */
  #has(count: number): boolean {
    if (this.#at + count <= this.#text.length) return true;
    this.#text = this.#text.slice(this.#at);
    this.#at = 0;
    while (this.#text.length < 2 * count) {
      const next = this.#pieces.next();
      if (next.done) break;
      this.#text += next.value;
    }
    return count <= this.#text.length;
  }

  #word(): string {
    let word: string;
    do {
      WORD.lastIndex = this.#at;
      word = WORD.exec(this.#text)?.[0] ?? '';
    } while (this.#at + word.length === this.#text.length && this.#has(word.length + 1));
    const isConstant = word === 'null' || word === 'true' || word === 'false';
    if (!isConstant && !NUMBER.test(word)) this.expected('a value');
    this.#at += word.length;
    return word;
  }

  #string(): string {
    let [length, hasEscapes] = [1, false];
    for (;;) {
      if (!this.#has(length + 1)) throw new JsonError(this.line, 'a text has no closing quote');
      STRING_STOP.lastIndex = this.#at + length;
      const stop = STRING_STOP.exec(this.#text);
      length = (stop?.index ?? this.#text.length) - this.#at;
      if (stop?.[0] === '"') break;
      if (stop?.[0] === '\n') throw new JsonError(this.line, 'a text has no closing quote');
      if (stop) [length, hasEscapes] = [length + 2, true];
    }
    const inner = this.#text.slice(this.#at + 1, this.#at + length);
    this.#at += length + 1;
    try {
      return hasEscapes ? (JSON.parse(`"${inner.replaceAll('\t', '\\t')}"`) as string) : inner;
    } catch {
      throw new JsonError(this.line, `${quoteForMessage(inner)} has a wrong escape after a \\`);
    }
  }
}
