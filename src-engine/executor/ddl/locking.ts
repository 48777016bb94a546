// Which open transactions a definition waits for.
import type { Table } from '../../catalog/objects.ts';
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

/** Whether it waits only for the tables that it changes. Any other waits for an idle database. */
export function locksItsTables(statement: Statement): boolean {
  if (statement.kind !== 'drop') return LOCAL_IN_EFFECT.has(statement.kind);
  return ['TABLE', 'VIEW', 'INDEX'].includes(statement.object.type);
}

/** Throws `Blocked` if another transaction has a lock on the table. */
export function requireUnlocked({ transaction }: Context, table: Table): void {
  transaction.manager.requireFree(transaction, table.data, true);
}

/** Throws `Blocked` unless a checkpoint could run now. */
export function requireIdle({ transaction }: Context): void {
  transaction.manager.requireAlone(transaction);
}
