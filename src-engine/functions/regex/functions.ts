import { fail } from '../../types/errors.ts';
import { quoteForMessage } from '../../types/messages.ts';
import { arrayOf, BOOLEAN, INTEGER, type SqlType, VARCHAR } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { FunctionDefinition } from '../definition.ts';
import { checkLength } from '../limits.ts';
import { amount, shortText, text } from '../parameters.ts';
import {
  type FunctionTable,
  type Implementation,
  jdbcBuiltIn,
  optional,
  remembering,
} from '../signature.ts';
import { compilePattern, type Pattern } from './pattern.ts';
import { compileReplacement } from './replacement.ts';

function matching(
  type: SqlType,
  answer: (source: string, pattern: Pattern) => Value,
): FunctionDefinition {
  return jdbcBuiltIn([text, shortText], () => {
    const compile = remembering(compilePattern);
    return { type, apply: (source: string, pattern: string) => answer(source, compile(pattern)) };
  });
}

function firstMatch(source: string, { finder }: Pattern): RegExpExecArray | null {
  finder.lastIndex = 0;
  return finder.exec(source);
}

/** An empty match is followed by a step of one character. */
function nextMatch(last: RegExpExecArray, { finder }: Pattern): RegExpExecArray | null {
  const { input } = last;
  if (last[0] === '') finder.lastIndex += (input.codePointAt(last.index) ?? 0) > 0xffff ? 2 : 1;
  return finder.exec(input);
}

/** REGEXP_REPLACE's options as Java's flags. `c` cancels an earlier `i`, and widens a later one. */
function flagsOf(options: string): string {
  if (/[^icnm]/.test(options)) {
    fail('22511', `The options ${quoteForMessage(options)} may hold only i, c, n and m`);
  }
  return options
    .replace(/i(?=.*c)/g, '')
    .replaceAll('c', 'u')
    .replaceAll('n', 's');
}

function replacing(): Implementation {
  const compile = remembering((source, options) => {
    const pattern = compilePattern(source, flagsOf(options));
    return { pattern, replacer: remembering((written) => compileReplacement(written, pattern)) };
  });
  return {
    type: VARCHAR,
    apply(source: string, sought: string, written = '', start?: number, count = 0, options = '') {
      // HSQLDB checks the start, and then replaces from the first character all the same.
      if (start !== undefined && (start < 1 || start >= source.length)) {
        fail('22003', `The start ${start} is not within the text`);
      }
      if (count < 0 || count >= 2) {
        fail(count < 0 ? '22003' : '22511', 'The count must be 0 for all matches, or 1');
      }
      const { pattern, replacer } = compile(sought, options);
      let result = '';
      let end = 0;
      let match = firstMatch(source, pattern);
      while (match) {
        result += source.slice(end, match.index) + replacer(written)(match);
        checkLength(result.length);
        end = match.index + match[0].length;
        match = count < 1 ? nextMatch(match, pattern) : null;
      }
      return result + source.slice(end);
    },
  };
}

export const REGEX_FUNCTIONS: FunctionTable = {
  'REGEXP_MATCHES REGEXP_LIKE': matching(BOOLEAN, (source, { whole }) => whole.test(source)),
  REGEXP_COUNT: matching(INTEGER, (source, { finder }) => source.match(finder)?.length ?? 0),
  REGEXP_INSTR: matching(INTEGER, (source, { finder }) => source.search(finder) + 1),
  'REGEXP_SUBSTRING REGEXP_SUBSTR': matching(
    VARCHAR,
    (source, pattern) => firstMatch(source, pattern)?.[0] ?? null,
  ),
  REGEXP_SUBSTRING_ARRAY: matching(
    arrayOf(VARCHAR),
    (source, { finder }) => source.match(finder) ?? [],
  ),
  REGEXP_REPLACE: jdbcBuiltIn(
    [text, shortText, ...[text, amount, amount, text].map(optional)],
    replacing,
  ),
};
