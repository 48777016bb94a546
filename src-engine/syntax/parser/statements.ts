import type { Statement } from '../tree/statement.ts';
import { ACCESS_STATEMENTS } from './access.ts';
import { CHANGES } from './changes.ts';
import { DEFINITIONS } from './definitions.ts';
import type { Parser, Rule } from './parser.ts';
import { phrases } from './phrases.ts';
import { setVariables } from './procedural.ts';
import { cursorQuery } from './queries.ts';
import { ROUTINE_DEFINITIONS } from './routines.ts';
import { SESSION_STATEMENTS } from './session.ts';
import { startsQuery } from './subqueries.ts';
import { SYSTEM_STATEMENTS } from './system.ts';

/** Every statement but a query, by its first words. */
const STATEMENTS = phrases<Rule<Statement>>({
  ...CHANGES,
  ...DEFINITIONS,
  ...ROUTINE_DEFINITIONS,
  ...ACCESS_STATEMENTS,
  ...SESSION_STATEMENTS,
  ...SYSTEM_STATEMENTS,
});

export function statement(parser: Parser): Statement {
  if (startsQuery(parser) || parser.is('(')) return cursorQuery(parser);
  // A variable may have the name of a setting.
  if (parser.is('SET') && parser.peek(2).key === '=')
    return setVariables(parser, parser.take().start);
  return parser.dispatch(STATEMENTS, 'a statement');
}
