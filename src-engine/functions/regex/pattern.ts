// Translates a Java regular expression into a JavaScript one that matches the same text.
//
// Flags are applied while translating, since Java can change them in mid-pattern. Java's group n
// becomes the group named `g` + n, since atomic groups need captures of their own.
import { ANY_CHARACTER, wordBoundary } from './characters.ts';
import { PatternReader } from './reader.ts';

export interface Pattern {
  /** Global: it finds each match in turn. */
  readonly finder: RegExp;
  /** Matches only a whole text. */
  readonly whole: RegExp;
  readonly groupCount: number;
  readonly groupNumbers: ReadonlyMap<string, number>;
}

const LINE_ENDS = String.raw`\n\r\x85\u2028\u2029`;
const NOT_WITHIN_CRLF = String.raw`(?!(?<=\r)\n)`;
const LINE_BREAK = String.raw`(?:\r\n|[\v\f${LINE_ENDS}])`;
const QUANTIFIER = /[*+?]|\{\d+(?:,\d*)?\}/y;

class Translator {
  readonly reader: PatternReader;
  readonly groupNumbers = new Map<string, number>();
  groupCount = 0;
  /** Only JavaScript's own flag can make a back reference ignore case. */
  needsIgnoreCase = false;
  #atomicCount = 0;

  constructor(reader: PatternReader) {
    this.reader = reader;
  }

  alternatives(): string {
    const { reader } = this;
    let source = '';
    while (reader.peek() !== '' && reader.peek() !== ')') {
      source += reader.accept('|') ? '|' : this.#term();
    }
    return source;
  }

  #term(): string {
    const { reader } = this;
    const setting = reader.take(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/y);
    if (setting) {
      this.#setFlags(setting);
      return '';
    }
    const atom = this.#atom();
    reader.peek();
    const quantifier = reader.take(QUANTIFIER)?.[0];
    if (quantifier === undefined) return atom;
    const repeated = `(?:${atom})${quantifier}`;
    if (reader.accept('+')) return this.#atomic(repeated);
    return reader.accept('?') ? `${repeated}?` : repeated;
  }

  #setFlags([, on, off = '']: RegExpExecArray): void {
    const { reader } = this;
    const flags = new Set(reader.flags + on);
    for (const flag of off) flags.delete(flag);
    reader.flags = [...flags].join('');
  }

  /** A lookahead never gives back what it has matched. */
  #atomic(source: string): string {
    const name = `a${++this.#atomicCount}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  #atom(): string {
    const { reader } = this;
    // Java lets a count stand alone, where it repeats the empty text.
    if (reader.take(/(?=\{\d+(?:,\d*)?\})/y)) return '';
    if ('*+?{'.includes(reader.peek())) reader.refuse(`${reader.peek()} repeats nothing`);
    if (reader.accept('(')) return reader.nested(() => this.#group());
    if (reader.accept('.')) return reader.has('s') ? ANY_CHARACTER : `[^${this.#lineEnds()}]`;
    if (reader.accept('^')) return reader.has('m') ? this.#lineStart() : '^';
    if (reader.accept('$')) return this.#lineEnd(reader.has('m'));
    if (reader.accept('\\A')) return '^';
    if (reader.accept('\\z')) return '$';
    if (reader.accept('\\Z')) return this.#lineEnd(false);
    if (reader.accept('\\b')) return wordBoundary(true, reader.has('U'));
    if (reader.accept('\\B')) return wordBoundary(false, reader.has('U'));
    if (reader.accept('\\R')) return LINE_BREAK;
    return this.#backReference() ?? reader.characterSet();
  }

  #lineEnds(): string {
    return this.reader.has('d') ? String.raw`\n` : LINE_ENDS;
  }

  /** No line starts at the very end of the text. */
  #lineStart(): string {
    const guard = this.reader.has('d') ? '' : NOT_WITHIN_CRLF;
    return `(?<![^${this.#lineEnds()}])${guard}(?!$)`;
  }

  /** Even outside multi-line mode, the end may be followed by one last line break. */
  #lineEnd(ofAnyLine: boolean): string {
    const end = ofAnyLine ? '' : '$';
    if (this.reader.has('d')) return String.raw`(?=\n${end}|$)`;
    return String.raw`${NOT_WITHIN_CRLF}(?=(?:\r\n|[${LINE_ENDS}])${end}|$)`;
  }

  #backReference(): string | undefined {
    const { reader } = this;
    const reference = reader.take(/\\(?:([1-9])|k<(\w+)>)/y);
    if (!reference) return undefined;
    let group = reference[1] ? Number(reference[1]) : this.groupNumbers.get(reference[2]);
    if (group === undefined) return reader.refuse(`it has no group named ${reference[2]}`);
    // Further digits belong to the reference for as long as there is such a group.
    while (reference[1] && /\d/.test(reader.peek())) {
      const longer: number = group * 10 + Number(reader.peek());
      if (longer > this.groupCount) break;
      reader.take(/\d/y);
      group = longer;
    }
    this.needsIgnoreCase ||= reader.has('i');
    return group > this.groupCount ? '(?!)' : `\\k<g${group}>`;
  }

  #group(): string {
    const { reader } = this;
    const outerFlags = reader.flags;
    const isAtomic = reader.take(/\?>/y);
    const opening = isAtomic ? '?:' : this.#opening();
    const source = `(${opening}${this.alternatives()})`;
    if (!reader.accept(')')) reader.refuse('a ( is never closed');
    reader.flags = outerFlags;
    return isAtomic ? this.#atomic(source) : source;
  }

  #opening(): string {
    const { reader } = this;
    const lookaround = reader.take(/\?<?[=!]/y);
    if (lookaround) return lookaround[0];
    const setting = reader.take(/\?([idmsuxU]*)(?:-([idmsuxU]*))?:/y);
    if (setting) {
      this.#setFlags(setting);
      return '?:';
    }
    const name = reader.take(/\?<([a-zA-Z][a-zA-Z0-9]*)>/y)?.[1];
    this.groupCount++;
    if (name !== undefined) {
      if (this.groupNumbers.has(name)) reader.refuse(`two groups are named ${name}`);
      this.groupNumbers.set(name, this.groupCount);
    }
    return `?<g${this.groupCount}>`;
  }
}

/** `flags` are the letters of Java's inline flags that are in force at the start. */
export function compilePattern(pattern: string, flags = ''): Pattern {
  const reader = new PatternReader(pattern, flags);
  const translator = new Translator(reader);
  const isSticky = reader.accept('\\G');
  const source = translator.alternatives();
  if (reader.peek() !== '') reader.refuse('a ) closes nothing');
  const mode = translator.needsIgnoreCase ? 'vi' : 'v';
  const { groupCount, groupNumbers } = translator;
  try {
    const finder = new RegExp(source, `${mode}g${isSticky ? 'y' : ''}`);
    // The runtime finds a pattern too large only when it first runs.
    finder.test('');
    return { finder, whole: new RegExp(`^(?:${source})$`, mode), groupCount, groupNumbers };
  } catch {
    return reader.refuse('it is too large, or its repetitions are out of order');
  }
}
