import type { Isolation } from '../../storage/transaction.ts';
import type { Value } from '../../types/value.ts';
import { Authority } from '../security/authority.ts';
import type { SessionInfo } from '../session-info.ts';
import type { Fields } from './system-view.ts';
import type { Viewer } from './viewer.ts';

/** JDBC's numbers for the levels. */
const LEVELS: Readonly<Record<Isolation, number>> = {
  'READ UNCOMMITTED': 1,
  'READ COMMITTED': 2,
  'REPEATABLE READ': 4,
  SERIALIZABLE: 8,
};

function isReadOnly({ state, database }: SessionInfo): boolean {
  return database.readOnly || (state.nextModes?.readOnly ?? state.readOnly);
}

/** Only data statements are noted, and no password is ever part of one. */
function statementOf({ state: { running } }: SessionInfo): string {
  return running ? running.source.slice(running.statement.start, running.statement.end) : '';
}

export function sessionInfoRows({ session, catalog }: Viewer): Fields[] {
  const { state, database, transaction } = session;
  const facts: Record<string, Value> = {
    AUTOCOMMIT: state.autoCommit,
    CONNECTED: new Date(state.connectedAt).toISOString().replace('T', ' ').replace('Z', '000+0:00'),
    'CURRENT SCHEMA': state.schema.name,
    'CURRENT STATEMENT': statementOf(session),
    DATABASE: `${database.type}:${database.path}`,
    'DATABASE READONLY': database.readOnly,
    IDENTITY: state.lastIdentity,
    IGNORECASE: state.ignoreCase,
    'ISOLATION LEVEL': LEVELS[transaction.isolation],
    'RESULT MEMORY ROWS':
      state.resultMemoryRows ?? catalog.settings.number('hsqldb.result_max_memory_rows'),
    ROLE: state.role ?? '',
    'SESSION ID': state.id,
    'SESSION READONLY': isReadOnly(session),
    USER: state.user,
  };
  return Object.entries(facts).map(([KEY, value]) => ({
    KEY,
    VALUE: typeof value === 'boolean' ? String(value).toUpperCase() : value,
  }));
}

export function sessionRows({ session: own, authority, catalog }: Viewer): Fields[] {
  const all = [...own.database.sessions];
  const idsOf = (test: (other: SessionInfo) => boolean): string =>
    all
      .filter(test)
      .map(({ state }) => state.id)
      .join(',');
  return (authority.isAdmin ? all : [own]).map((session) => {
    const { state, transaction } = session;
    const { waitingFor } = transaction;
    return {
      SESSION_ID: state.id,
      CONNECTED: { utc: state.connectedAt * 1000, offset: 0 },
      USER_NAME: state.user,
      IS_ADMIN: new Authority(catalog, state.user).isAdmin,
      AUTOCOMMIT: state.autoCommit,
      READONLY: isReadOnly(session),
      LAST_IDENTITY: state.lastIdentity,
      SCHEMA: state.schema.name,
      TRANSACTION: transaction.active && !(session === own && state.autoCommit),
      TRANSACTION_SIZE: transaction.size,
      WAITING_FOR_THIS: idsOf((other) => other.transaction.waitingFor.includes(transaction)),
      THIS_WAITING_FOR: idsOf((other) => waitingFor.includes(other.transaction)),
      CURRENT_STATEMENT: session === own || waitingFor.length > 0 ? statementOf(session) : '',
      LATCH_COUNT: waitingFor.length,
    };
  });
}
