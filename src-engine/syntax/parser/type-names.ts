import { declareType, type Place, type Sizes } from '../../types/declare.ts';
import { at, fail } from '../../types/errors.ts';
import { isText, type SqlType } from '../../types/sql-type.ts';
import type { TypeName } from '../tree/names.ts';
import { integer } from './constants.ts';
import { intervalType } from './interval-types.ts';
import { isName, objectName } from './names.ts';
import type { Parser } from './parser.ts';
import { choices } from './phrases.ts';

export interface TypeOptions {
  /** Of stored data, so that the session's defaults for columns apply. */
  isColumn?: boolean;
  /** SQL_VARCHAR and its kin, in CONVERT. */
  jdbcNames?: boolean;
}

const LONG_NAMES = choices(
  'BINARY LARGE OBJECT',
  'BINARY VARYING',
  'BIT VARYING',
  'CHAR LARGE OBJECT',
  'CHAR VARYING',
  'CHARACTER LARGE OBJECT',
  'CHARACTER VARYING',
  'DOUBLE PRECISION',
  'LONG RAW',
  'LONG VARCHAR',
);
const ZONES = choices('WITH TIME ZONE', 'WITHOUT TIME ZONE');

const LENGTH_UNITS = choices('CHARACTERS', 'OCTETS');
const ORACLE_UNITS = choices('CHAR', 'BYTE');
const SQL_SERVER_MAX = 2 ** 24;
/** Old files give these a size, which means nothing. */
const SIZED_IN_OLD_FILES = new Set(
  'BIGINT BOOLEAN DATE DOUBLE FLOAT INTEGER OBJECT OTHER REAL SMALLINT TINYINT'.split(' '),
);

export function typeName(parser: Parser, options: TypeOptions = {}): TypeName {
  const element = scalarType(parser, options);
  if (!parser.accept('ARRAY')) return element;
  let capacity: number | undefined;
  if (parser.accept('[')) {
    const { token } = parser;
    capacity = integer(parser);
    if (capacity < 0) fail('42592', "An array's capacity cannot be negative", token);
    parser.expect(']');
  }
  return { kind: 'array', element, capacity, ...parser.span(element.start) };
}

function scalarType(parser: Parser, options: TypeOptions): TypeName {
  const { start, key } = parser.token;
  if (!isName(parser.token)) parser.unexpected('a type');
  if (parser.accept('INTERVAL'))
    return { kind: 'built-in', type: intervalType(parser), ...parser.span(start) };
  const longName = parser.acceptPhrase(LONG_NAMES);
  const name = longName ? undefined : objectName(parser);
  const type = key === '' ? undefined : builtIn(parser, longName ?? key, start, options);
  if (!type) {
    if (name?.end === parser.end && !startsBuiltInType(parser))
      return { kind: 'named', name, ...parser.span(start) };
    return fail('42509', `There is no built-in type ${longName ?? name?.name}`, parser.span(start));
  }
  if (!isText(type)) return { kind: 'built-in', type, ...parser.span(start) };
  if (parser.accept('CHARACTER', 'SET')) objectName(parser);
  const collation = parser.accept('COLLATE') ? objectName(parser) : undefined;
  return { kind: 'built-in', type, collation, ...parser.span(start) };
}

/** As after the NATIONAL of NATIONAL CHARACTER, which shows that no domain was meant. */
function startsBuiltInType({ token, rules }: Parser): boolean {
  return token.key !== '' && declareType(token.key, {}, rules, 'script') !== undefined;
}

function builtIn(
  parser: Parser,
  written: string,
  start: number,
  options: TypeOptions,
): SqlType | undefined {
  const { rules } = parser;
  let name = written;
  let place: Place = rules.script ? 'script' : options.isColumn ? 'column' : 'cast';
  if (options.jdbcNames && name.startsWith('SQL_')) [name, place] = [name.slice(4), 'script'];
  let given = parser.is('(') ? parser.bracketed(sizes) : {};
  if (rules.script && SIZED_IN_OLD_FILES.has(name)) given = {};
  const zone = /TIME/.test(name) ? parser.acceptPhrase(ZONES) : undefined;
  if (zone) name = `${name} ${zone}`;
  if (rules.syntaxDb2 && parser.accept('FOR', 'BIT', 'DATA')) {
    name = name.includes('VAR') ? 'VARBINARY' : 'BINARY';
  }
  if (rules.syntaxMys) parser.accept('UNSIGNED');
  return at(parser.span(start), () => declareType(name, given, rules, place));
}

function length(parser: Parser): number {
  const { type, text } = parser.token;
  const [, digits, unit] = /^(\d+)([KMGTP]?)$/.exec(text) ?? [];
  if (!digits || (type !== 'number' && type !== 'size')) parser.unexpected('a size');
  parser.take();
  return Number(digits) * 1024 ** (unit ? 'KMGTP'.indexOf(unit) + 1 : 0);
}

function sizes(parser: Parser): Sizes {
  if (parser.rules.syntaxMss && parser.accept('MAX')) return { precision: SQL_SERVER_MAX };
  const precision = length(parser);
  parser.acceptPhrase(LENGTH_UNITS);
  const scale = parser.accept(',') ? integer(parser) : undefined;
  if (parser.rules.syntaxOra) parser.acceptPhrase(ORACLE_UNITS);
  // The files write a length of 0 for a type that has none.
  return parser.rules.script && precision === 0 && scale === 0 ? {} : { precision, scale };
}
