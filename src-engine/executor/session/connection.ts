import { Authority } from '../../catalog/security/authority.ts';
import { SYSTEM_USER, isAdmin, requireAdmin, requireRole } from '../../catalog/security/checks.ts';
import { authenticate, initialSchemaOf } from '../../catalog/security/login.ts';
import type { AlterSession } from '../../syntax/tree/session.ts';
import { fail } from '../../types/errors.ts';
import { machineZone } from '../../types/zone.ts';
import { type Commands, direct } from '../command.ts';
import type { Context } from '../context.ts';
import { withName } from './settings.ts';
import { requireNoTransaction } from './transactions.ts';

function becomeUser(context: Context, user: string): void {
  Object.assign(context.state, {
    user,
    role: null,
    schema: initialSchemaOf(context.catalog, user),
  });
  context.forgetPlans();
}

function changeUser(context: Context, name: string, password?: string): void {
  const { catalog, state } = context;
  requireNoTransaction(context);
  const user =
    password === undefined
      ? catalog.grantees.user(name).name
      : authenticate(catalog, name, password);
  if (user === state.user) return;
  if (password === undefined && new Authority(catalog, user).isAdmin && !isAdmin(context)) {
    fail('28000', `Becoming the administrator ${user} needs the password`);
  }
  requireRole(context, 'CHANGE_AUTHORIZATION');
  becomeUser(context, user);
}

function closeResults({ openReads }: Context): void {
  for (const read of openReads) read.abandon();
}

function clearTemporaryRows(session: Context): void {
  const shared = [...session.catalog.schemas.values()].flatMap((each) => [
    ...each.relations.values(),
  ]);
  for (const table of [...shared, ...session.state.localTables.values()]) {
    if (table.kind === 'table' && table.storage === 'TEMPORARY') session.forgetRows(table);
  }
}

function reset(session: Context): void {
  const { state, catalog } = session;
  session.rollback();
  closeResults(session);
  clearTemporaryRows(session);
  Object.assign(state, { autoCommit: true, lastIdentity: 0, maxRows: 0, zone: machineZone });
  state.ignoreCase = catalog.rules.ignoreCase;
  becomeUser(session, state.login);
}

const ALTERATIONS: Record<AlterSession['action'], (session: Context) => void> = {
  CLOSE: (session) => session.close(),
  RELEASE(session) {
    session.interrupt?.();
    session.rollback();
  },
  'END STATEMENT': (session) => session.interrupt?.(),
  'RESET ALL': reset,
  'RESET RESULT SETS': closeResults,
  'RESET TABLE DATA': clearTemporaryRows,
};

export const CONNECTION_COMMANDS: Commands = {
  'set-session-authorization': withName((name, context) => changeUser(context, name ?? 'NULL')),

  connect: direct('control', ({ user, password }, context) => {
    // Old scripts and logs note who connected. What follows in them has been authorised already.
    if (context.state.user !== SYSTEM_USER) changeUser(context, user.name, password);
  }),

  disconnect: direct('control', (_statement, context) => context.close()),

  'alter-session': direct('control', ({ session: id, action }, context) => {
    if (id !== undefined) requireAdmin(context);
    const wanted = id ?? context.state.id;
    const session = [...context.database.sessions].find(({ state }) => state.id === wanted);
    ALTERATIONS[action](session ?? fail('2E000', `There is no session ${wanted}`));
  }),
};
