import { fail } from '../../types/errors.ts';
import { textLiteral } from '../../types/literals.ts';
import { BARE_FUNCTIONS } from '../keywords.ts';
import type { Expression } from '../tree/expression.ts';
import type { SessionStatement } from '../tree/session.ts';
import { passwordText } from './access.ts';
import { bigInteger, integer, truth } from './constants.ts';
import { cursorOrVariables } from './declarations.ts';
import { factor } from './expressions.ts';
import { isIdentifier, objectName, simpleName, tableName } from './names.ts';
import { objectKinds, objectReference } from './objects.ts';
import type { Parser, Rule } from './parser.ts';
import { choices } from './phrases.ts';
import { callStatement, getDiagnostics, setVariables } from './procedural.ts';
import { TRANSACTION_STATEMENTS } from './transactions.ts';

const RESETS = choices('RESET ALL', 'RESET RESULT SETS', 'RESET TABLE DATA');
const SESSION_ACTIONS = choices('CLOSE', 'RELEASE', 'END STATEMENT');
const DIRECTIONS = choices('TO', 'FROM');
const REFERABLE = objectKinds('TABLE', 'VIEW', 'DOMAIN', 'TYPE', 'SEQUENCE', 'ROUTINE');

/** A value that names something. An identifier stands for its own text. */
function nameValue(parser: Parser): Expression {
  const { key } = parser.token;
  if (!isIdentifier(parser.token) || BARE_FUNCTIONS.has(key) || key === 'USER')
    return factor(parser);
  const { name, start, end } = tableName(parser);
  return { kind: 'literal', ...textLiteral(name, parser.rules), start, end };
}

function naming(kind: 'set-schema' | 'set-catalog' | 'set-path'): Rule<SessionStatement> {
  return (parser, start) => ({ kind, value: nameValue(parser), ...parser.span(start) });
}

function setAuthorization(parser: Parser, start: number): SessionStatement {
  const value = factor(parser);
  if (value.kind === 'column') fail('42584', "The user's name goes in single quotes here", value);
  return { kind: 'set-session-authorization', value, ...parser.span(start) };
}

function setCollation(isNamed: boolean): Rule<SessionStatement> {
  return (parser, start) => {
    const value = isNamed ? nameValue(parser) : undefined;
    if (parser.accept('FOR')) parser.list(objectName);
    return { kind: 'set-collation', value, ...parser.span(start) };
  };
}

function alterSession(parser: Parser, start: number): SessionStatement {
  const session = parser.is('RESET') ? undefined : Number(bigInteger(parser));
  const action =
    session === undefined ? parser.expectPhrase(RESETS) : parser.expectPhrase(SESSION_ACTIONS);
  return { kind: 'alter-session', session, action, ...parser.span(start) };
}

function connect(parser: Parser, start: number): SessionStatement {
  parser.secret = true;
  const user = simpleName(parser);
  if (!parser.rules.script && !parser.is('PASSWORD')) parser.unexpected('PASSWORD');
  const password = parser.accept('PASSWORD') ? passwordText(parser) : undefined;
  return { kind: 'connect', user, password, ...parser.span(start) };
}

function explainPlan(parser: Parser, start: number): SessionStatement {
  parser.enter();
  return parser.leave({
    kind: 'explain-plan',
    statement: parser.grammar.statement(parser),
    ...parser.span(start),
  });
}

/** A SET that names no setting must assign to a variable. */
function setOther(parser: Parser, start: number): SessionStatement {
  const { token } = parser;
  if (isIdentifier(token) && !['=', '[', '.'].includes(parser.peek().key)) {
    fail('42501', `There is no setting or variable named ${token.text}`, token);
  }
  return setVariables(parser, start);
}

export const SESSION_STATEMENTS: Record<string, Rule<SessionStatement>> = {
  ...TRANSACTION_STATEMENTS,
  'ALTER SESSION': alterSession,
  CALL: callStatement,
  'CONNECT USER': connect,
  DECLARE: cursorOrVariables,
  DISCONNECT: (parser, start) => ({ kind: 'disconnect', ...parser.span(start) }),
  'EXPLAIN PLAN FOR': explainPlan,
  'EXPLAIN REFERENCES': (parser, start) => ({
    kind: 'explain-references',
    direction: parser.expectPhrase(DIRECTIONS),
    object: objectReference(parser, parser.expectPhrase(REFERABLE)),
    ...parser.span(start),
  }),
  'GET DIAGNOSTICS': getDiagnostics,
  SET: setOther,
  'SET CATALOG': naming('set-catalog'),
  'SET COLLATION': setCollation(true),
  'SET IGNORECASE': (parser, start) => ({
    kind: 'set-ignore-case',
    on: truth(parser),
    ...parser.span(start),
  }),
  'SET MAXROWS': (parser, start) => ({
    kind: 'set-max-rows',
    rows: integer(parser),
    ...parser.span(start),
  }),
  'SET NO COLLATION': setCollation(false),
  'SET PATH': naming('set-path'),
  'SET ROLE': (parser, start) => ({
    kind: 'set-role',
    value: parser.accept('NONE') ? undefined : nameValue(parser),
    ...parser.span(start),
  }),
  'SET SCHEMA': naming('set-schema'),
  'SET SESSION AUTHORIZATION': setAuthorization,
  'SET SESSION FEATURE': (parser, start) => ({
    kind: 'set-session-feature',
    feature: simpleName(parser).name,
    on: truth(parser),
    ...parser.span(start),
  }),
  'SET SESSION RESULT MEMORY ROWS': (parser, start) => ({
    kind: 'set-result-memory-rows',
    rows: integer(parser),
    ...parser.span(start),
  }),
  'SET TIME ZONE': (parser, start) => ({
    kind: 'set-time-zone',
    value: parser.accept('LOCAL') ? undefined : parser.grammar.operand(parser),
    ...parser.span(start),
  }),
};
