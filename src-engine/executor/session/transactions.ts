import { findRelation, notFound, spellName } from '../../catalog/lookup.ts';
import type { Table } from '../../catalog/objects.ts';
import type { Isolation } from '../../storage/transaction.ts';
import type { Identifier } from '../../syntax/tree/names.ts';
import type { TransactionModes } from '../../syntax/tree/session.ts';
import { at, fail } from '../../types/errors.ts';
import { type Commands, direct } from '../command.ts';
import type { Context } from '../context.ts';

const PROMOTED: Record<Isolation, Isolation> = {
  'READ UNCOMMITTED': 'READ COMMITTED',
  'READ COMMITTED': 'READ COMMITTED',
  'REPEATABLE READ': 'SERIALIZABLE',
  SERIALIZABLE: 'SERIALIZABLE',
};

export function requireNoTransaction({ transaction }: Context): void {
  if (transaction.active) fail('25001', 'Commit or roll back the open transaction first');
}

function checked(
  { isolation, readOnly }: TransactionModes,
  { database }: Context,
): { isolation?: Isolation; readOnly?: boolean } {
  if (readOnly === false && database.readOnly) fail('25006', 'The database is read-only');
  return { isolation: isolation && PROMOTED[isolation], readOnly };
}

function setNextModes(modes: TransactionModes, context: Context): void {
  const { state } = context;
  const { isolation = state.nextModes?.isolation, readOnly = state.nextModes?.readOnly } = checked(
    modes,
    context,
  );
  requireNoTransaction(context);
  state.nextModes = { isolation, readOnly };
}

/** AND CHAIN hands the modes of the ending transaction on to the next. */
function end(context: Context, how: 'commit' | 'rollback', chain: boolean): void {
  const { nextModes } = context.state;
  context[how]();
  if (chain) context.state.nextModes = nextModes;
}

function placeOf(name: Identifier, { state }: Context): number {
  const place = state.savepoints.findIndex((savepoint) => savepoint.name === name.name);
  return place >= 0 ? place : fail('3B001', `There is no savepoint ${name.name}`, name);
}

export const TRANSACTION_COMMANDS: Commands = {
  // Under auto-commit the next statement commits by itself, as it does in HSQLDB.
  'start-transaction': direct('control', (modes, context) => {
    setNextModes(modes, context);
    if (!context.state.autoCommit) context.begin();
  }),

  'set-transaction': direct('control', (modes, context) => setNextModes(modes, context)),

  'set-session-characteristics': direct('control', (modes, context) => {
    const { state } = context;
    const { isolation, readOnly } = checked(modes, context);
    state.isolation = isolation ?? state.isolation;
    state.readOnly = readOnly ?? state.readOnly;
    if (!state.nextModes || context.transaction.active) return;
    if (isolation !== undefined) state.nextModes.isolation = undefined;
    if (readOnly !== undefined) state.nextModes.readOnly = undefined;
  }),

  commit: direct('control', ({ chain }, context) => end(context, 'commit', chain)),
  rollback: direct('control', ({ chain }, context) => end(context, 'rollback', chain)),

  savepoint: direct('control', ({ name: { name } }, { state, transaction }) => {
    const others = state.savepoints.filter((savepoint) => savepoint.name !== name);
    if (transaction.size > 0) transaction.marks.add(transaction.size);
    state.savepoints = [...others, { name, size: transaction.size }];
  }),

  'rollback-to-savepoint': direct('control', ({ name }, context) => {
    const { state, transaction } = context;
    const place = placeOf(name, context);
    transaction.undoTo(state.savepoints[place].size);
    state.savepoints = state.savepoints.slice(0, place + 1);
  }),

  'release-savepoint': direct('control', ({ name }, context) => {
    context.state.savepoints = context.state.savepoints.slice(0, placeOf(name, context));
  }),

  'lock-tables': direct('data', ({ locks }, context) => {
    const { transaction } = context;
    const tables = locks.map(({ table: name, mode }) => {
      const table = findRelation(context, name) ?? notFound(spellName(name), name);
      at(name, () => context.authorize(mode === 'READ' ? 'SELECT' : 'UPDATE', table, []));
      return { table, mode };
    });
    const lockedFor = (wanted: string): Table[] =>
      tables.flatMap(({ table, mode }) =>
        mode === wanted && table.kind === 'table' && table.storage !== 'TEMPORARY' ? [table] : [],
      );
    transaction.lockAll(lockedFor('READ'), lockedFor('WRITE'));
  }),

  // Constraints are never deferred.
  'set-constraints': direct('control', () => notFound('CONSTRAINTS')),

  'set-autocommit': direct('control', ({ on, rows }, context) => {
    if (rows !== undefined || on === context.state.autoCommit) return;
    context.commit();
    context.state.autoCommit = on;
  }),
};
