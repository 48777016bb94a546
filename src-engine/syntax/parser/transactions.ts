import { fail } from '../../types/errors.ts';
import type { TransactionModes, TransactionStatement } from '../tree/session.ts';
import { integer, truth } from './constants.ts';
import { objectName, simpleName, tableName } from './names.ts';
import type { Parser, Rule } from './parser.ts';
import { choices, phrases } from './phrases.ts';

const LEVELS = choices('READ UNCOMMITTED', 'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE');
const LOCK_MODES = choices('READ', 'WRITE');
const CONSTRAINT_MODES = phrases({ DEFERRED: true, IMMEDIATE: false });
const MODES = phrases<Rule<TransactionModes>>({
  'READ ONLY': () => ({ readOnly: true }),
  'READ WRITE': () => ({ readOnly: false }),
  'ISOLATION LEVEL': (parser) => ({ isolation: parser.expectPhrase(LEVELS) }),
});

/** One or more, with or without commas. */
function modes(parser: Parser): TransactionModes {
  const all: TransactionModes = {};
  const { start } = parser;
  do {
    const { token } = parser;
    const added = parser.dispatch(MODES);
    if (Object.keys(added)[0] in all) parser.unexpected('each mode once', token);
    Object.assign(all, added);
    parser.accept(',');
  } while (MODES.next.has(parser.token.key));
  if (all.isolation === 'READ UNCOMMITTED' && all.readOnly === false) {
    fail('42581', 'READ UNCOMMITTED cannot go with READ WRITE', parser.span(start));
  }
  return all;
}

function chains(parser: Parser): boolean {
  if (!parser.accept('AND')) return false;
  const chain = !parser.accept('NO');
  parser.expect('CHAIN');
  return chain;
}

function commit(parser: Parser, start: number): TransactionStatement {
  return { kind: 'commit', chain: chains(parser), ...parser.span(start) };
}

function rollback(parser: Parser, start: number): TransactionStatement {
  if (!parser.clause('TO', 'SAVEPOINT'))
    return { kind: 'rollback', chain: chains(parser), ...parser.span(start) };
  return { kind: 'rollback-to-savepoint', name: simpleName(parser), ...parser.span(start) };
}

function setAutocommit(parser: Parser, start: number): TransactionStatement {
  if (!parser.accept('AT'))
    return { kind: 'set-autocommit', on: truth(parser), ...parser.span(start) };
  const { token } = parser;
  const rows = integer(parser);
  if (rows < 0) fail('22003', 'A count of rows cannot be negative', token);
  parser.expect('ROWS');
  return { kind: 'set-autocommit', on: false, rows, ...parser.span(start) };
}

function setTransaction(local: boolean): Rule<TransactionStatement> {
  return (parser, start) => ({
    kind: 'set-transaction',
    local,
    ...modes(parser),
    ...parser.span(start),
  });
}

export const TRANSACTION_STATEMENTS: Record<string, Rule<TransactionStatement>> = {
  COMMIT: commit,
  'COMMIT WORK': commit,
  'LOCK CATALOG': (parser, start) => ({ kind: 'lock-catalog', ...parser.span(start) }),
  'LOCK TABLE': (parser, start) => ({
    kind: 'lock-tables',
    locks: parser.list(() => ({ table: tableName(parser), mode: parser.expectPhrase(LOCK_MODES) })),
    ...parser.span(start),
  }),
  'RELEASE SAVEPOINT': (parser, start) => ({
    kind: 'release-savepoint',
    name: simpleName(parser),
    ...parser.span(start),
  }),
  ROLLBACK: rollback,
  'ROLLBACK WORK': rollback,
  SAVEPOINT: (parser, start) => ({
    kind: 'savepoint',
    name: simpleName(parser),
    ...parser.span(start),
  }),
  'SET AUTOCOMMIT': setAutocommit,
  'SET CONSTRAINTS': (parser, start) => ({
    kind: 'set-constraints',
    names: parser.accept('ALL') ? undefined : parser.list(objectName),
    deferred: parser.expectPhrase(CONSTRAINT_MODES),
    ...parser.span(start),
  }),
  'SET LOCAL TRANSACTION': setTransaction(true),
  'SET READONLY': (parser, start) => ({
    kind: 'set-session-characteristics',
    readOnly: truth(parser),
    ...parser.span(start),
  }),
  'SET SESSION CHARACTERISTICS AS TRANSACTION': (parser, start) => ({
    kind: 'set-session-characteristics',
    ...modes(parser),
    ...parser.span(start),
  }),
  'SET TRANSACTION': setTransaction(false),
  'START TRANSACTION': (parser, start) => ({
    kind: 'start-transaction',
    ...(MODES.next.has(parser.token.key) && modes(parser)),
    ...parser.span(start),
  }),
};
