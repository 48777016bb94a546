// Which open transactions a definition waits for.
import { findRelation } from '../../catalog/lookup.ts';
import type { Table } from '../../catalog/objects.ts';
import { Blocked } from '../../storage/transaction.ts';
import type { Statement } from '../../syntax/tree/statement.ts';
import type { Context } from '../context.ts';

const LOCAL_IN_EFFECT = new Set<Statement['kind']>([
  'alter-table',
  'comment',
  'create-domain',
  'create-index',
  'create-role',
  'create-routine',
  'create-sequence',
  'create-synonym',
  'create-table',
  'create-trigger',
  'create-type',
  'create-user',
  'create-view',
]);

/** Statements that were waiting for the committed transaction go before the one that commits it. */
export function commitAndGiveWay(context: Context): void {
  const isAwaited = context.transaction.manager.isAwaited(context.transaction);
  context.commit();
  if (isAwaited) throw new Blocked([]);
}

/** Whether it waits only for the tables that it changes. Any other waits for an idle database. */
export function locksItsTables(statement: Statement): boolean {
  if (statement.kind !== 'drop') return LOCAL_IN_EFFECT.has(statement.kind);
  return ['TABLE', 'VIEW', 'INDEX'].includes(statement.object.type);
}

/** Throws `Blocked` if another transaction has a lock on the table, or needs its old rows. */
export function requireUnlocked({ transaction }: Context, table: Table): void {
  transaction.manager.requireFree(transaction, table.data, true);
  transaction.manager.requireSettled(transaction, table.data);
}

/** ALTER TABLE waits for its table, even if it changes only what belongs to a column. */
export function requireAlteredTableFree(context: Context, statement: Statement): void {
  const table = statement.kind === 'alter-table' && findRelation(context, statement.table);
  if (table && table.kind === 'table') requireUnlocked(context, table);
}

/** Throws `Blocked` unless a checkpoint could run now. */
export function requireIdle({ transaction }: Context): void {
  transaction.manager.requireAlone(transaction);
}
