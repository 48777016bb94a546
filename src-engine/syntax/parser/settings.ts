import { fail } from '../../types/errors.ts';
import { OLD_PROPERTY_STATEMENTS, PROPERTY_STATEMENTS, type PropertyForm } from '../properties.ts';
import type { PropertyValue, SystemStatement } from '../tree/system.ts';
import { bigInteger, integer, text, truth } from './constants.ts';
import { PADDINGS } from './definitions.ts';
import { objectName, simpleName } from './names.ts';
import type { Parser, Rule } from './parser.ts';
import { phrases } from './phrases.ts';
import { routineBody } from './routines.ts';

type Reader = (parser: Parser) => PropertyValue;

const DEFAULT_WRITE_DELAY = 500;

function isTruth(parser: Parser): boolean {
  return parser.is('TRUE') || parser.is('FALSE');
}

function delay(parser: Parser): number {
  if (isTruth(parser)) return truth(parser) ? DEFAULT_WRITE_DELAY : 0;
  return Math.max(0, integer(parser)) * (parser.accept('MILLIS') ? 1 : 1000);
}

function truthOrInteger(parser: Parser): PropertyValue {
  return isTruth(parser) ? truth(parser) : integer(parser);
}

const READERS: Record<Extract<PropertyForm, string>, Reader> = {
  truth,
  integer,
  text,
  delay,
  name: (parser) => simpleName(parser).name,
  numbers: (parser) => Number(parser.list(bigInteger)[0]),
  'truth-or-integer': truthOrInteger,
};

function readerOf(form: PropertyForm): Reader {
  if (typeof form === 'string') return READERS[form];
  const table = phrases(form);
  return (parser) => parser.expectPhrase(table);
}

function setting(property: string, form: PropertyForm): Rule<SystemStatement> {
  const read = readerOf(form);
  return (parser, start) => {
    const value = read(parser);
    if (property.startsWith('hsqldb.cache_')) parser.accept('NO', 'CHECK');
    return { kind: 'set-property', property, value, generic: false, ...parser.span(start) };
  };
}

function setProperty(parser: Parser, start: number): SystemStatement {
  const { name, quoted, ...span } = simpleName(parser);
  if (!quoted) fail('42569', "A property's name goes in double quotes", span);
  const isText = parser.token.type === 'text' || parser.token.type === 'quoted-name';
  const value = isText ? parser.take().text : truthOrInteger(parser);
  return { kind: 'set-property', property: name, value, generic: true, ...parser.span(start) };
}

function setFunction(role: 'PASSWORD CHECK' | 'AUTHENTICATION'): Rule<SystemStatement> {
  return (parser, start) => {
    const body = parser.accept('NONE') ? undefined : routineBody(parser);
    return { kind: 'set-database-function', role, body, ...parser.span(start) };
  };
}

export const SETTINGS: Record<string, Rule<SystemStatement>> = {
  ...Object.fromEntries(
    Object.entries({ ...PROPERTY_STATEMENTS, ...OLD_PROPERTY_STATEMENTS }).map(
      ([words, [property, form]]) => [`SET ${words}`, setting(property, form)],
    ),
  ),
  'SET DATABASE AUTHENTICATION FUNCTION': setFunction('AUTHENTICATION'),
  'SET DATABASE COLLATION': (parser, start) => ({
    kind: 'set-database-collation',
    name: objectName(parser),
    padSpace: parser.acceptPhrase(PADDINGS),
    ...parser.span(start),
  }),
  'SET DATABASE DEFAULT INITIAL SCHEMA': (parser, start) => ({
    kind: 'set-default-schema',
    schema: simpleName(parser),
    ...parser.span(start),
  }),
  'SET DATABASE PASSWORD CHECK FUNCTION': setFunction('PASSWORD CHECK'),
  'SET PROPERTY': setProperty,
};
