// Functions that rewrite, pad and join character strings.
import { collationOf } from '../types/collation.ts';
import { fail } from '../types/errors.ts';
import { quoteForMessage } from '../types/messages.ts';
import { INTEGER, isText, type SqlType, sqlType, UNKNOWN, VARCHAR } from '../types/sql-type.ts';
import type { Present, Value } from '../types/value.ts';
import type { FunctionDefinition } from './definition.ts';
import { checkedCount, checkLength } from './limits.ts';
import { conversion, fitOperator } from './operations.ts';
import {
  ANY_LENGTH_TEXT,
  anything,
  exactAmount,
  integer,
  shortText,
  text,
  untypedAs,
} from './parameters.ts';
import {
  builtIn,
  type Call,
  type FunctionTable,
  type Implementation,
  jdbcBuiltIn,
  optional,
  type Parameter,
  remembering,
  repeated,
} from './signature.ts';
import { trimmer } from './strings.ts';

const LAST_CODE_POINT = 0x10ffff;
/** The languages in which the letter I changes case in a way of their own. */
const SPECIAL_CASING = /^(tr|az|lt)\b/;

const printed: Parameter = { ...anything, passedAs: () => ANY_LENGTH_TEXT };
const operand = untypedAs(UNKNOWN, anything);
const trim = trimmer('BOTH');

/** The type of a result that is its argument, rewritten. */
function sameText(type: SqlType): SqlType {
  return type.kind === 'VARCHAR' && type.precision === 0 ? { ...type, ...VARCHAR } : type;
}

function caseChanger(
  change: (value: string) => string,
  changeIn: (value: string, language: string) => string,
): FunctionDefinition {
  return builtIn([text], ({ types: [type], environment }) => {
    const language = SPECIAL_CASING.exec(collationOf(type, environment.rules).locale ?? '')?.[0];
    const apply = language ? (value: string) => changeIn(value, language) : change;
    return { type: sameText(type), apply };
  });
}

function repeat(value: string, count: number): string {
  if (value === '') return value;
  checkLength(value.length * checkedCount(count));
  return value.repeat(count);
}

function replace(value: string, sought: string, replacement = ''): string {
  if (sought === '') return value;
  let result = '';
  let end = 0;
  for (let start = value.indexOf(sought); start >= 0; start = value.indexOf(sought, end)) {
    result += value.slice(end, start) + replacement;
    checkLength(result.length);
    end = start + sought.length;
  }
  return result + value.slice(end);
}

/** Spaces around the value are dropped first. A value that is too long is cut on the padded side. */
function padder(side: 'left' | 'right'): FunctionDefinition {
  return jdbcBuiltIn([printed, integer, optional(text)], ({ types, constants }) => {
    const length = Math.max(Number(constants[1] ?? VARCHAR.precision), 0);
    return {
      type: sqlType(types[0].kind === 'CLOB' ? 'CLOB' : 'VARCHAR', length),
      apply(padded: string, size: number, fill = ' ') {
        checkLength(checkedCount(size));
        const value = trim(padded, ' ');
        return side === 'left'
          ? value.slice(Math.max(value.length - size, 0)).padStart(size, fill || ' ')
          : value.slice(0, size).padEnd(size, fill || ' ');
      },
    };
  });
}

function translation({ types }: Call): Implementation {
  const tableOf = remembering(
    (from, to) => new Map(from.split('').map((unit, index) => [unit, to.charAt(index)])),
  );
  return {
    type: sameText(types[0]),
    apply(value: string, from: string, to: string) {
      const table = tableOf(from, to);
      let result = '';
      for (let index = 0; index < value.length; index++) {
        result += table.get(value[index]) ?? value[index];
      }
      return result;
    },
  };
}

/** The `||` operator over all the arguments. */
function concatenation({ types, environment }: Call): Implementation {
  let type = types[0];
  const steps = types.slice(1).map((next) => {
    const { type: joined, apply } = fitOperator('||', [type, next], environment);
    const [left, right] = [type, next].map((side) => conversion(side, joined, environment));
    type = joined;
    return (a: Value, b: Value): Value => {
      if (a === null) return b === null ? null : right(b);
      return b === null ? left(a) : apply(a, b);
    };
  });
  return {
    type,
    parameters: types.map((given) => (given.kind === 'UNKNOWN' ? type : given)),
    acceptsNull: isText(type) && !environment.rules.concatNulls,
    apply(...values: Value[]) {
      let result = values[0];
      for (let index = 1; index < values.length; index++) {
        result = steps[index - 1](result, values[index]);
      }
      return result;
    },
  };
}

function joinWithSeparator(separator: string | null, ...values: (string | null)[]): Value {
  if (separator === null) return null;
  const parts = values.filter((value) => value !== null);
  checkLength(parts.reduce((sum, part) => sum + part.length + separator.length, 0));
  return parts.join(separator);
}

/** Only the low 16 bits count. */
function character(code: number): Present {
  if (code <= -1 || code >= LAST_CODE_POINT + 1) fail('22511', `${code} is not a character's code`);
  return String.fromCharCode(code);
}

function escapeUnicode(value: string): string {
  const escape = (unit: string): string =>
    `\\${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  checkLength(value.length * 5);
  return value.replace(/[^ -[\]-~]/g, escape);
}

function unescapeUnicode(value: string): string {
  return value.replace(/\\(\\|[\da-f]{4})?/gi, (_, code?: string) => {
    if (code === '\\') return code;
    if (code) return String.fromCharCode(parseInt(code, 16));
    return fail('42586', `In ${quoteForMessage(value)}, a \\ needs four hexadecimal digits`);
  });
}

export const TEXT_FUNCTIONS: FunctionTable = {
  'UPPER UCASE': caseChanger(
    (value) => value.toUpperCase(),
    (value, language) => value.toLocaleUpperCase(language),
  ),
  'LOWER LCASE': caseChanger(
    (value) => value.toLowerCase(),
    (value, language) => value.toLocaleLowerCase(language),
  ),
  REPLACE: jdbcBuiltIn([text, text, optional(text)], { type: VARCHAR, apply: replace }),
  TRANSLATE: builtIn([shortText, shortText, shortText], translation),
  REVERSE: jdbcBuiltIn([shortText], ({ types }) => ({
    type: sameText(types[0]),
    apply: (value: string) => Array.from(value).reverse().join(''),
  })),
  LPAD: padder('left'),
  RPAD: padder('right'),
  REPEAT: jdbcBuiltIn([text, exactAmount], { type: VARCHAR, apply: repeat }),
  SPACE: jdbcBuiltIn([integer], { type: VARCHAR, apply: (count: number) => repeat(' ', count) }),
  CONCAT: builtIn([operand, operand, repeated(operand)], concatenation),
  CONCAT_WS: builtIn([printed, printed, printed, repeated(printed)], {
    type: VARCHAR,
    acceptsNull: true,
    apply: joinWithSeparator,
  }),
  ASCII: jdbcBuiltIn([text], {
    type: INTEGER,
    apply: (value: string) => (value === '' ? null : value.charCodeAt(0)),
  }),
  'CHAR CHR': jdbcBuiltIn([exactAmount], { type: sqlType('VARCHAR', 1), apply: character }),
  ASCIISTR: jdbcBuiltIn([text], { type: VARCHAR, apply: escapeUnicode }),
  UNISTR: jdbcBuiltIn([text], ({ types }) => ({
    type: sameText(types[0]),
    apply: unescapeUnicode,
  })),
};
