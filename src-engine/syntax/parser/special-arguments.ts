import type { Call, Keyword } from '../tree/expression.ts';
import type { Parser } from './parser.ts';
import { choices, type Phrases } from './phrases.ts';

const TRIM_SIDES = choices('LEADING', 'TRAILING', 'BOTH');
const LENGTH_UNITS = choices('CHARACTERS', 'OCTETS');
const DIRECTIONS = choices('ASC', 'DESC');
const NULL_PLACES = choices('FIRST', 'LAST');
const REGEX_ANCHORS = choices('START', 'AFTER');
const REGEX_CLAUSES = choices('FLAG', 'IN', 'WITH', 'FROM', 'OCCURRENCE', 'GROUP');

/** Collects a call's arguments, with the words between them. */
export class Arguments {
  readonly list: Call['args'] = [];
  readonly parser: Parser;

  constructor(parser: Parser) {
    this.parser = parser;
  }

  operand(): void {
    this.list.push(this.parser.grammar.operand(this.parser));
  }

  /** Adds a keyword for the tokens that were taken since `start`. */
  keyword(word: string, start: number): void {
    const keyword: Keyword = { kind: 'keyword', word, start, end: this.parser.end };
    this.list.push(keyword);
  }

  accept(word: string): boolean {
    return this.parser.is(word) && this.anyWord();
  }

  anyWord(): true {
    const { key, start } = this.parser.take();
    this.keyword(key, start);
    return true;
  }

  choose(table: Phrases<string>, required = false): boolean {
    const { start } = this.parser;
    const word = required ? this.parser.expectPhrase(table) : this.parser.acceptPhrase(table);
    if (word) this.keyword(word, start);
    return word !== undefined;
  }

  /** A word and the operand after it. */
  required(word: string): void {
    if (!this.optional(word)) this.parser.unexpected(word);
  }

  optional(word: string): boolean {
    if (!this.accept(word)) return false;
    this.operand();
    return true;
  }

  afterCommas(): void {
    while (this.parser.accept(',')) this.operand();
  }

  lengthUnit(): void {
    if (this.accept('USING')) this.choose(LENGTH_UNITS, true);
  }
}

function trim(args: Arguments): void {
  const hasSide = args.choose(TRIM_SIDES);
  if (args.optional('FROM')) return;
  args.operand();
  if (hasSide) args.required('FROM');
  else args.optional('FROM');
}

function substring(args: Arguments): void {
  args.operand();
  if (args.parser.is(',')) return args.afterCommas();
  args.required('FROM');
  args.optional('FOR');
  args.lengthUnit();
}

function position(args: Arguments): void {
  args.operand();
  args.required('IN');
  args.lengthUnit();
}

function positionInArray(args: Arguments): void {
  args.operand();
  args.required('IN');
  args.optional('FROM');
}

function overlay(args: Arguments): void {
  args.operand();
  args.required('PLACING');
  args.required('FROM');
  args.optional('FOR');
  args.lengthUnit();
}

function extract(args: Arguments): void {
  if (args.parser.token.type !== 'word') args.parser.unexpected('a field such as YEAR');
  args.anyWord();
  args.required('FROM');
}

function length(args: Arguments): void {
  args.operand();
  args.lengthUnit();
}

function regex(args: Arguments): void {
  args.choose(REGEX_ANCHORS);
  args.operand();
  while (args.choose(REGEX_CLAUSES)) {
    if (!args.accept('ALL')) args.operand();
    args.lengthUnit();
  }
}

/** A bare first word is a keyword, given at least `count` arguments. DATEDIFF(a, b) has none. */
function leadingWord(count: number): (args: Arguments) => void {
  return (args) => {
    const { token } = args.parser;
    args.operand();
    args.afterCommas();
    const [first] = args.list;
    if (
      token.type !== 'word' ||
      token.key === '' ||
      first.kind !== 'column' ||
      args.list.length < count
    )
      return;
    args.list[0] = { kind: 'keyword', word: token.key, start: token.start, end: token.end };
  };
}

function sortArray(args: Arguments): void {
  args.operand();
  args.choose(DIRECTIONS);
  if (args.accept('NULLS')) args.choose(NULL_PLACES, true);
}

const SYNTAXES: Record<string, (args: Arguments) => void> = {
  CHARACTER_LENGTH: length,
  CHAR_LENGTH: length,
  DATEADD: leadingWord(3),
  DATEDIFF: leadingWord(3),
  DATENAME: leadingWord(2),
  DATEPART: leadingWord(2),
  DIAGNOSTICS: leadingWord(1),
  EXTRACT: extract,
  OCCURRENCES_REGEX: regex,
  OVERLAY: overlay,
  POSITION: position,
  POSITION_ARRAY: positionInArray,
  POSITION_REGEX: regex,
  SORT_ARRAY: sortArray,
  SUBSTRING: substring,
  SUBSTRING_REGEX: regex,
  TIMESTAMPADD: leadingWord(3),
  TIMESTAMPDIFF: leadingWord(3),
  TRANSLATE_REGEX: regex,
  TRIM: trim,
};

/** By function, what reads the inside of its brackets. */
export const SPECIAL_ARGUMENTS = new Map(
  Object.entries(SYNTAXES).map(([name, syntax]) => [
    name,
    (parser: Parser): Call['args'] => {
      const args = new Arguments(parser);
      syntax(args);
      return args.list;
    },
  ]),
);
