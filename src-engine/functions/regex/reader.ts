// Reads the parts of a Java pattern that stand for one character: literals, escapes and classes.
import { fail } from '../../types/errors.ts';
import { quoteForMessage } from '../../types/messages.ts';
import { propertyClass, shorthandClass, spellCharacter, spellRange } from './characters.ts';

const MAX_DEPTH = 200;
const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };

/** \Q...\E quotes text. It is undone first, as it may stand anywhere. */
function expandQuotes(pattern: string): string {
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gsu, (escape, quoted?: string) =>
    quoted === undefined
      ? escape
      : quoted.replace(/./gsu, (character) => `\\x{${character.codePointAt(0)?.toString(16)}}`),
  );
}

export class PatternReader {
  /** The letters of Java's flags that are in force. */
  flags: string;
  readonly #original: string;
  readonly #text: string;
  #position = 0;
  #depth = 0;

  constructor(pattern: string, flags: string) {
    this.#original = pattern;
    this.#text = expandQuotes(pattern);
    this.flags = flags;
  }

  refuse(problem: string): never {
    return fail('S1000', `The pattern ${quoteForMessage(this.#original)} is not valid: ${problem}`);
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Takes what a sticky expression matches here. */
  take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.#position;
    const match = expression.exec(this.#text);
    if (match) this.#position = expression.lastIndex;
    return match;
  }

  /** The next code unit, after any comments. It is empty at the end. */
  peek(): string {
    if (this.has('x')) this.take(/(?:[\t-\r ]|#.*)*/y);
    return this.#text.charAt(this.#position);
  }

  accept(text: string): boolean {
    this.peek();
    if (!this.#text.startsWith(text, this.#position)) return false;
    this.#position += text.length;
    return true;
  }

  nested(read: () => string): string {
    if (++this.#depth > MAX_DEPTH) this.refuse(`it is nested more than ${MAX_DEPTH} deep`);
    const result = read();
    this.#depth--;
    return result;
  }

  /** One character or one class, in JavaScript's spelling. */
  characterSet(): string {
    const item = this.#classOrCode();
    if (typeof item === 'string') return item;
    return this.has('i') ? `[${this.#range(item, item)}]` : spellCharacter(item);
  }

  #range(first: number, last: number): string {
    if (last < first) this.refuse('a range runs backwards');
    const unicodeCase = this.has('u') || this.has('U');
    return spellRange(first, last, { ignoreCase: this.has('i'), unicodeCase });
  }

  #classOrCode(): string | number {
    if (this.accept('[')) return this.nested(() => this.#bracketed());
    if (!this.accept('\\')) return this.#code();
    const property = this.take(/([pP])(?:\{([^}]*)\}|([A-Z]))/y);
    if (property) {
      const name = property[2] ?? property[3];
      const members = propertyClass(name, this.has('U'), this.has('i'));
      if (!members) this.refuse(`the character property ${quoteForMessage(name)} is not known`);
      return `[${property[1] === 'P' ? '^' : ''}${members}]`;
    }
    const shorthand = this.take(/[dhsvw]/iy);
    return (shorthand && shorthandClass(shorthand[0], this.has('U'))) ?? this.#escapedCode();
  }

  #code(): number {
    return this.take(/./suy)?.[0].codePointAt(0) ?? this.refuse('it ends too soon');
  }

  #escapedCode(): number {
    const pair = this.take(/u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/uy);
    if (pair) {
      return 0x10000 + (parseInt(pair[1], 16) - 0xd800) * 0x400 + parseInt(pair[2], 16) - 0xdc00;
    }
    const hex = this.take(/x\{(\p{AHex}+)\}|x(\p{AHex}{2})|u(\p{AHex}{4})/uy);
    if (hex) {
      const code = parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
      return code <= 0x10ffff ? code : this.refuse('a code point is too large');
    }
    const octal = this.take(/0([0-3][0-7]{2}|[0-7]{1,2})/y);
    if (octal) return parseInt(octal[1], 8);
    if (this.take(/c/y)) return this.#code() ^ 64;
    const letter = this.take(/[a-zA-Z0-9]/y)?.[0];
    if (letter === undefined) return this.#code();
    return CONTROLS[letter] ?? this.refuse(`the escape \\${letter} is not supported`);
  }

  /** After the opening bracket. A closing bracket that comes first is a member. */
  #bracketed(): string {
    const negation = this.take(/\^/y) ? '^' : '';
    const intersected = [''];
    do {
      if (this.peek() === '') this.refuse('a [ is never closed');
      if (this.accept('&&')) intersected.push('');
      else intersected[intersected.length - 1] += this.#member();
    } while (!this.accept(']'));
    const operands = intersected.filter((members) => members !== '');
    if (operands.length === 1) return `[${negation}${operands[0]}]`;
    return `[${negation}${operands.map((members) => `[${members}]`).join('&&')}]`;
  }

  #member(): string {
    const first = this.#classOrCode();
    if (typeof first === 'string') return first;
    if (!this.take(/-(?![[\]])/y)) return this.#range(first, first);
    const last = this.#classOrCode();
    return typeof last === 'number' ? this.#range(first, last) : this.refuse('a range has no end');
  }
}
