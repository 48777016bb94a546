import { fail } from '../../types/errors.ts';
import { RESERVED } from '../keywords.ts';
import type { Condition, DeclareCursor, DeclareVariables } from '../tree/procedural.ts';
import { defaultValue } from './columns.ts';
import { text } from './constants.ts';
import { newSimpleName } from './names.ts';
import type { Parser } from './parser.ts';
import { choices } from './phrases.ts';
import { cursorQuery } from './queries.ts';
import { typeName } from './type-names.ts';

const SENSITIVITIES = choices('SENSITIVE', 'INSENSITIVE', 'ASENSITIVE');
const CURSOR_WORDS = new Set([...SENSITIVITIES.next.keys(), 'NO', 'SCROLL', 'CURSOR']);
const CONDITION_CLASSES = choices('SQLEXCEPTION', 'SQLWARNING', 'NOT FOUND');

/** What follows DECLARE, for a cursor or for variables. */
export function cursorOrVariables(parser: Parser, start: number): DeclareCursor | DeclareVariables {
  if (RESERVED.has(parser.token.key) && !parser.rules.script) {
    parser.unexpected('a name that is not a reserved word');
  }
  if (CURSOR_WORDS.has(parser.peek().key)) return cursor(parser, start);
  return {
    kind: 'declare-variables',
    names: parser.list(newSimpleName),
    type: typeName(parser, { isColumn: true }),
    default: parser.accept('DEFAULT') ? defaultValue(parser) : undefined,
    ...parser.span(start),
  };
}

function cursor(parser: Parser, start: number): DeclareCursor {
  const name = newSimpleName(parser);
  const sensitivity = parser.acceptPhrase(SENSITIVITIES);
  const scroll = !parser.clause('NO', 'SCROLL') && parser.accept('SCROLL');
  parser.expect('CURSOR');
  const options = { hold: false, returned: false };
  while (parser.is('WITH') || parser.is('WITHOUT')) {
    const on = parser.take().key === 'WITH';
    const isHold = parser.accept('HOLD');
    if (!isHold) parser.expect('RETURN');
    options[isHold ? 'hold' : 'returned'] = on;
  }
  parser.expect('FOR');
  return {
    kind: 'declare-cursor',
    name,
    sensitivity,
    scroll,
    ...options,
    query: cursorQuery(parser),
    ...parser.span(start),
  };
}

/** What follows SQLSTATE. */
export function sqlState(parser: Parser): string {
  parser.accept('VALUE');
  const { token } = parser;
  const state = text(parser);
  if (state.length !== 5) fail('42607', 'An SQLSTATE has five characters', token);
  return state;
}

export function handlerCondition(parser: Parser): Condition {
  if (parser.accept('SQLSTATE')) return { kind: 'SQLSTATE', sqlState: sqlState(parser) };
  return {
    kind: parser.expectPhrase(CONDITION_CLASSES, 'SQLSTATE, SQLEXCEPTION, SQLWARNING or NOT FOUND'),
  };
}
