import type { SqlRules } from '../../types/environment.ts';
import { fail, type Span } from '../../types/errors.ts';
import { Lexer, type Token } from '../lexer.ts';
import { MAX_CHAIN, MAX_NESTING, MAX_STATEMENT_LENGTH, MAX_STATEMENT_TOKENS } from '../limits.ts';
import type { Expression } from '../tree/expression.ts';
import type { QualifiedName } from '../tree/names.ts';
import type { Query } from '../tree/query.ts';
import type { Statement } from '../tree/statement.ts';
import type { Phrases } from './phrases.ts';

export interface ParseRules extends SqlRules {
  /** The text is from a database's own files, where older versions' liberties are allowed. */
  script: boolean;
}

/** The rules that contain one another. Reaching them through the parser keeps imports one-way. */
export interface Grammar {
  /** An expression in a list or an argument. A predicate there cannot follow bare arithmetic. */
  readonly value: (parser: Parser) => Expression;
  /** An expression after WHERE, ON, WHEN and their kin. */
  readonly condition: (parser: Parser) => Expression;
  /** Arithmetic and concatenation only. */
  readonly operand: (parser: Parser) => Expression;
  /** `first` is a query in brackets that has already been read, from the offset `start`. */
  readonly query: (parser: Parser, first?: { query: Query; start: number }) => Query;
  readonly statement: (parser: Parser) => Statement;
}

/** The names of existing objects that an unfinished statement has used. */
export interface Progress {
  readonly tables: QualifiedName[];
  /** Of a new index on the first table. */
  index?: QualifiedName;
}

/** Reads a construct whose leading words, which began at `start`, have been taken. */
export type Rule<Result> = (parser: Parser, start: number) => Result;

/** Reads the expression that the next word begins, or takes nothing if that is only a name. */
export type Form = (parser: Parser, start: number) => Expression | undefined;

const MALFORMED: Record<string, string> = {
  '42581': 'This comment is never closed with */',
  '42582': 'This character has no meaning in SQL',
  '42583': 'This quoted name is never closed',
  '42584': "This text is never closed with '",
  '42585': 'This is not a valid number',
  '42586': 'This Unicode literal has a bad escape',
  '42587': 'A binary literal needs pairs of hexadecimal digits between quotes',
  '42588': 'A bit literal needs the digits 0 and 1 between quotes',
};

/** A place in a run of tokens. It only moves forward, so parsing takes linear time. */
export class Parser {
  readonly rules: Readonly<ParseRules>;
  readonly grammar: Grammar;
  /** The next token to take. */
  token: Token;
  /** Where the last token that was taken ends. */
  end = 0;
  parameterCount = 0;
  /** VALUE is a keyword here, not a column. */
  inDomain = false;
  /** DEFAULT is a value here. */
  inAssignment = false;
  /** Once a password may have come, errors quote none of the text. */
  secret = false;
  /** Filled in if it is given. */
  progress: Progress | undefined;

  private readonly source: string;
  private readonly lexer: Lexer;
  private readonly ahead: Token[] = [];
  private statementStart = 0;
  private tokenCount = 0;
  private nesting = 0;
  private height = 0;

  constructor(source: string, rules: Readonly<ParseRules>, grammar: Grammar) {
    this.source = source;
    this.rules = rules;
    this.grammar = grammar;
    this.lexer = new Lexer(source, { backticks: rules.syntaxMys });
    this.token = this.lexer.next();
  }

  beginStatement(): void {
    this.statementStart = this.token.start;
    this.tokenCount = this.parameterCount = this.height = 0;
  }

  get start(): number {
    return this.token.start;
  }

  get atEnd(): boolean {
    return this.token.type === 'end';
  }

  span(start: number): Span {
    return { start, end: this.end };
  }

  take(): Token {
    const { token } = this;
    if (++this.tokenCount > MAX_STATEMENT_TOKENS) {
      fail('54000', `A statement may hold at most ${MAX_STATEMENT_TOKENS} tokens`, token);
    }
    if (token.end - this.statementStart > MAX_STATEMENT_LENGTH) {
      fail('54000', `A statement may hold at most ${MAX_STATEMENT_LENGTH} characters`, token);
    }
    this.end = token.end;
    this.token = this.ahead.shift() ?? this.lexer.next();
    return token;
  }

  peek(distance = 1): Token {
    if (distance === 0) return this.token;
    while (this.ahead.length < distance) this.ahead.push(this.lexer.next());
    return this.ahead[distance - 1];
  }

  /** Whether these words or symbols come next. */
  is(first: string, second?: string, third?: string): boolean {
    return (
      this.token.key === first &&
      (second === undefined || this.peek(1).key === second) &&
      (third === undefined || this.peek(2).key === third)
    );
  }

  /** Takes all of the words, or none. */
  accept(first: string, second?: string, third?: string): boolean {
    if (!this.is(first, second, third)) return false;
    this.take();
    if (second) this.take();
    if (third) this.take();
    return true;
  }

  expect(...keys: string[]): void {
    for (const key of keys) {
      if (this.token.key !== key) this.unexpected(key);
      this.take();
    }
  }

  /** Takes `first` if it comes, and then requires the rest. */
  clause(first: string, ...rest: string[]): boolean {
    if (!this.accept(first)) return false;
    this.expect(...rest);
    return true;
  }

  /** Takes the longest phrase of the table that comes next. */
  acceptPhrase<Meaning>(table: Phrases<Meaning>): Meaning | undefined {
    let meaning: Meaning | undefined;
    let length = 0;
    let branch = table.next.get(this.token.key);
    for (let distance = 1; branch; distance++) {
      if (branch.meaning !== undefined) [meaning, length] = [branch.meaning, distance];
      branch = branch.next.size > 0 ? branch.next.get(this.peek(distance).key) : undefined;
    }
    while (length-- > 0) this.take();
    return meaning;
  }

  /** Follows the table as far as the words go, so that an error falls on the first wrong one. */
  expectPhrase<Meaning>(table: Phrases<Meaning>, wanted?: string): Meaning {
    let branch = table;
    for (let next; (next = branch.next.get(this.token.key)); branch = next) this.take();
    if (branch.meaning !== undefined) return branch.meaning;
    const options = [...branch.next.keys()];
    const listed = options.length <= 8 ? options.join(' or ') : undefined;
    return this.unexpected(branch === table ? (wanted ?? listed) : listed);
  }

  /** Runs the rule that the next words select. */
  dispatch<Result>(table: Phrases<Rule<Result>>, wanted?: string): Result {
    const { start } = this;
    return this.expectPhrase(table, wanted)(this, start);
  }

  /** One or more items, with commas between them. */
  list<Item>(item: (parser: Parser) => Item): Item[] {
    const items = [item(this)];
    while (this.accept(',')) items.push(item(this));
    return items;
  }

  bracketed<Inner>(inner: (parser: Parser) => Inner): Inner {
    this.expect('(');
    const result = inner(this);
    this.expect(')');
    return result;
  }

  bracketedList<Item>(item: (parser: Parser) => Item): Item[] {
    return this.bracketed(() => this.list(item));
  }

  /** Every rule that can contain itself calls this first and `leave` last. */
  enter(): void {
    if (++this.nesting > MAX_NESTING) {
      fail('54001', `A statement may nest at most ${MAX_NESTING} levels deep`, this.token);
    }
  }

  leave<Result>(result: Result): Result {
    this.nesting--;
    return result;
  }

  /** A rule that builds a left-deep tree calls `link` for each level, between these two. */
  beginChain(): number {
    const outer = this.height;
    this.height = 0;
    return outer;
  }

  link(): void {
    if (++this.height > MAX_CHAIN) {
      fail('54001', `At most ${MAX_CHAIN} operators or joins may follow each other`, this.token);
    }
  }

  endChain(outer: number): void {
    if (outer > this.height) this.height = outer;
  }

  unexpected(wanted?: string, token = this.token): never {
    const hint = wanted ? `; expected ${wanted}` : '';
    if (token.type === 'end') return fail('42590', `The statement ends too early${hint}`, token);
    const shown = this.secret ? 'text' : this.excerpt(token);
    if (token.type === 'malformed' && shown !== '`') {
      return fail(token.text, MALFORMED[token.text], token);
    }
    return fail('42581', `Unexpected ${shown}${hint}`, token);
  }

  private excerpt({ start, end }: Span): string {
    return end - start > 40
      ? `${this.source.slice(start, start + 40)}…`
      : this.source.slice(start, end);
  }
}
