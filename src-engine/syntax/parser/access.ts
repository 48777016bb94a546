import { PRIVILEGE_ACTIONS } from '../tree/access.ts';
import { fail } from '../../types/errors.ts';
import type {
  AccessStatement,
  Password,
  Privilege,
  PrivilegeAction,
  PrivilegeTarget,
} from '../tree/access.ts';
import type { Identifier, QualifiedName } from '../tree/names.ts';
import { text, textInAnyQuotes, truth } from './constants.ts';
import { identifier, isName, objectName, optionalColumnNames, simpleName } from './names.ts';
import { objectKinds, objectReference, ROUTINE_TYPES } from './objects.ts';
import type { Parser, Rule } from './parser.ts';
import { choices, phrases } from './phrases.ts';
import { filterClause } from './subqueries.ts';

const ACTIONS = choices(...PRIVILEGE_ACTIONS);
const WITH_COLUMNS = new Set(['SELECT', 'INSERT', 'UPDATE', 'REFERENCES']);
const OBJECT_ACTIONS = new Set(['USAGE', 'EXECUTE']);
const GRANTABLE = objectKinds(
  'CHARACTER SET',
  'COLLATION',
  'DOMAIN',
  'FUNCTION',
  'PROCEDURE',
  'ROUTINE',
  'SEQUENCE',
  'TABLE',
  'TYPE',
);
const OBJECT_SETS = phrases({
  'TABLES IN SCHEMA': 'TABLE',
  'SEQUENCES IN SCHEMA': 'SEQUENCE',
  'ROUTINES IN SCHEMA': 'ROUTINE',
} as const);
const DROP_BEHAVIORS = phrases({ CASCADE: true, RESTRICT: false });

/** A bare word is folded to upper case, as a name is. */
export function passwordText(parser: Parser): string {
  return isName(parser.token) ? parser.take().text : text(parser);
}

function password(parser: Parser): Password {
  parser.secret = true;
  const digest = parser.peek().type === 'text' && parser.accept('DIGEST');
  return { text: passwordText(parser), digest };
}

function createUser(parser: Parser, start: number): AccessStatement {
  parser.secret = true;
  const name = simpleName(parser);
  parser.expect('PASSWORD');
  return {
    kind: 'create-user',
    name,
    password: password(parser),
    admin: parser.accept('ADMIN'),
    ...parser.span(start),
  };
}

function initialSchema(parser: Parser): QualifiedName | undefined {
  return parser.accept('DEFAULT') ? undefined : objectName(parser);
}

function alterUser(parser: Parser, start: number): AccessStatement {
  parser.secret = true;
  const user = simpleName(parser);
  parser.expect('SET');
  if (parser.accept('LOCAL'))
    return { kind: 'set-user-local', user, local: truth(parser), ...parser.span(start) };
  if (parser.clause('INITIAL', 'SCHEMA')) {
    return {
      kind: 'set-initial-schema',
      user,
      schema: initialSchema(parser),
      ...parser.span(start),
    };
  }
  parser.expect('PASSWORD');
  return { kind: 'set-password', user, password: password(parser), ...parser.span(start) };
}

function privilege(parser: Parser): Privilege {
  const action = parser.expectPhrase(ACTIONS);
  const columns = WITH_COLUMNS.has(action) ? optionalColumnNames(parser) : undefined;
  return { action, columns, filter: filterClause(parser) };
}

function privilegeTarget(parser: Parser): PrivilegeTarget {
  if (parser.accept('ALL'))
    return {
      kind: 'all-in-schema',
      type: parser.expectPhrase(OBJECT_SETS),
      schema: objectName(parser),
    };
  const next = parser.peek();
  // A table may be named CLASS, TYPE or SEQUENCE.
  const isBare = next.key === 'TO' || next.key === 'FROM';
  if (!isBare && parser.accept('CLASS')) return { kind: 'class', name: textInAnyQuotes(parser) };
  const kind = isBare ? undefined : parser.acceptPhrase(GRANTABLE);
  return { kind: 'object', object: objectReference(parser, kind ?? { type: 'TABLE' }) };
}

/** The one privilege that an object has, unless it is a table. */
function actionFor(target: PrivilegeTarget): PrivilegeAction | undefined {
  if (target.kind === 'class') return 'EXECUTE';
  const { type } = target.kind === 'object' ? target.object : target;
  if (type === 'TABLE') return undefined;
  return ROUTINE_TYPES.includes(type) ? 'EXECUTE' : 'USAGE';
}

function privilegesOn(parser: Parser): {
  privileges: Privilege[] | 'ALL';
  target: PrivilegeTarget;
} {
  const all = parser.accept('ALL', 'PRIVILEGES') || parser.accept('ALL');
  const listed = all ? undefined : parser.list(privilege);
  parser.expect('ON');
  const { token } = parser;
  const target = privilegeTarget(parser);
  const needed = actionFor(target);
  const misfit = listed?.find(({ action }) =>
    needed ? action !== needed : OBJECT_ACTIONS.has(action),
  );
  if (misfit) parser.unexpected(`an object that has the privilege ${misfit.action}`, token);
  const filter = filterClause(parser);
  if (!filter) return { privileges: listed ?? 'ALL', target };
  const filtered =
    listed ?? (['SELECT', 'INSERT', 'UPDATE', 'DELETE'] as const).map((action) => ({ action }));
  return { privileges: filtered.map((each) => ({ ...each, filter })), target };
}

function startsPrivileges(parser: Parser): boolean {
  return parser.is('ALL') || ACTIONS.next.has(parser.token.key);
}

function grantees(parser: Parser, word: 'TO' | 'FROM'): Identifier[] {
  parser.expect(word);
  return parser.list(simpleName);
}

function grantor(parser: Parser): Identifier | undefined {
  if (!parser.clause('GRANTED', 'BY')) return undefined;
  if (!parser.is('CURRENT_USER') && !parser.is('CURRENT_ROLE'))
    parser.unexpected('CURRENT_USER or CURRENT_ROLE');
  return identifier(parser);
}

function refuseAdminOption(parser: Parser, ...words: [string, string]): void {
  if (parser.is(...words)) fail('0A501', 'The ADMIN OPTION is not supported', parser.token);
}

function grant(parser: Parser, start: number): AccessStatement {
  if (startsPrivileges(parser)) {
    const granted = { ...privilegesOn(parser), grantees: grantees(parser, 'TO') };
    const grantOption = parser.clause('WITH', 'GRANT', 'OPTION');
    return {
      kind: 'grant',
      ...granted,
      grantOption,
      grantor: grantor(parser),
      ...parser.span(start),
    };
  }
  const granted = { roles: parser.list(simpleName), grantees: grantees(parser, 'TO') };
  refuseAdminOption(parser, 'WITH', 'ADMIN');
  return {
    kind: 'grant-roles',
    ...granted,
    adminOption: false,
    grantor: grantor(parser),
    ...parser.span(start),
  };
}

function revokedFrom(parser: Parser): {
  grantees: Identifier[];
  grantor?: Identifier;
  cascade: boolean;
} {
  const from = { grantees: grantees(parser, 'FROM'), grantor: grantor(parser) };
  // 1.8 had no CASCADE or RESTRICT here.
  if (parser.rules.script)
    return { ...from, cascade: parser.acceptPhrase(DROP_BEHAVIORS) ?? false };
  return { ...from, cascade: parser.expectPhrase(DROP_BEHAVIORS) };
}

function revoke(parser: Parser, start: number): AccessStatement {
  const grantOption = parser.clause('GRANT', 'OPTION', 'FOR');
  if (grantOption || startsPrivileges(parser)) {
    return {
      kind: 'revoke',
      grantOption,
      ...privilegesOn(parser),
      ...revokedFrom(parser),
      ...parser.span(start),
    };
  }
  refuseAdminOption(parser, 'ADMIN', 'OPTION');
  const roles = parser.list(simpleName);
  return {
    kind: 'revoke-roles',
    roles,
    adminOption: false,
    ...revokedFrom(parser),
    ...parser.span(start),
  };
}

export const ACCESS_STATEMENTS: Record<string, Rule<AccessStatement>> = {
  'ALTER USER': alterUser,
  'CREATE ROLE': (parser, start) => ({
    kind: 'create-role',
    name: simpleName(parser),
    ...parser.span(start),
  }),
  'CREATE USER': createUser,
  GRANT: grant,
  REVOKE: revoke,
  'SET INITIAL SCHEMA': (parser, start) => ({
    kind: 'set-initial-schema',
    schema: initialSchema(parser),
    ...parser.span(start),
  }),
  'SET PASSWORD': (parser, start) => ({
    kind: 'set-password',
    password: password(parser),
    ...parser.span(start),
  }),
};
