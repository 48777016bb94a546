import type { SequenceOptions } from '../tree/table-definition.ts';
import { bigInteger } from './constants.ts';
import type { Parser } from './parser.ts';
import { phrases } from './phrases.ts';
import { typeName } from './type-names.ts';

type Option = (parser: Parser) => SequenceOptions;

function after(word: string, parser: Parser): bigint {
  parser.expect(word);
  return bigInteger(parser);
}

function restart(parser: Parser): SequenceOptions {
  return { restart: parser.accept('WITH') ? bigInteger(parser) : null };
}

const BASIC: Record<string, Option> = {
  INCREMENT: (parser) => ({ increment: after('BY', parser) }),
  MAXVALUE: (parser) => ({ max: bigInteger(parser) }),
  MINVALUE: (parser) => ({ min: bigInteger(parser) }),
  CYCLE: () => ({ cycle: true }),
  'NO MAXVALUE': () => ({ max: null }),
  'NO MINVALUE': () => ({ min: null }),
  'NO CYCLE': () => ({ cycle: false }),
};

const START: Record<string, Option> = { 'START WITH': (parser) => ({ start: bigInteger(parser) }) };

/** Oracle's and DB2's words. Those about caching and order have no effect. */
const DIALECT_OPTIONS = phrases<Option>({
  CACHE: (parser) => {
    bigInteger(parser);
    return {};
  },
  NOCACHE: () => ({}),
  ORDER: () => ({}),
  NOORDER: () => ({}),
  NOCYCLE: () => ({ cycle: false }),
  NOMAXVALUE: () => ({ max: null }),
  NOMINVALUE: () => ({ min: null }),
});

// 1.8 wrote a comma between an identity's options.
export const IDENTITY_OPTIONS = phrases<Option>({ ...BASIC, ...START, ',': () => ({}) });
export const CREATE_OPTIONS = phrases<Option>({
  ...BASIC,
  ...START,
  AS: (parser) => ({ type: typeName(parser) }),
});
export const ALTER_OPTIONS = phrases<Option>({ ...BASIC, ...START, RESTART: restart });
export const ALTER_COLUMN_OPTIONS = phrases<Option>({
  ...Object.fromEntries(Object.entries(BASIC).map(([words, option]) => [`SET ${words}`, option])),
  RESTART: restart,
});

/** Any number of the table's options, each at most once. */
export function sequenceOptions(parser: Parser, table: typeof CREATE_OPTIONS): SequenceOptions {
  const { syntaxOra, syntaxDb2 } = parser.rules;
  const options: SequenceOptions = {};
  for (;;) {
    const { token } = parser;
    const option =
      parser.acceptPhrase(table) ??
      (syntaxOra || syntaxDb2 ? parser.acceptPhrase(DIALECT_OPTIONS) : undefined);
    if (!option) return options;
    const added = option(parser);
    if (Object.keys(added).some((key) => key in options))
      parser.unexpected('each option once', token);
    Object.assign(options, added);
  }
}
