import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import { type Commands, onConnection } from '../commands/command.ts';
import { settleTransaction } from '../connections/actions.tsx';
import { activeConnection, connectionOf } from '../connections/store.ts';
import { inWorker } from '../host/tasks.ts';
import { refreshTree } from '../schema-tree/store.ts';
import { announce } from '../shell/notice.tsx';

/** Turning it on would commit, so the user is asked first. */
async function switchAutoCommit(connectionId: string): Promise<void> {
  const enabled = !connectionOf(connectionId)?.autoCommit;
  if (enabled && !(await settleTransaction(connectionId))) return;
  await inWorker(connectionId, 'setAutoCommit', enabled);
}

async function commit(connectionId: string): Promise<void> {
  await inWorker(connectionId, 'commit', undefined);
  announce('Committed');
}

async function rollback(connectionId: string): Promise<void> {
  await inWorker(connectionId, 'rollback', undefined);
  announce('Rolled back');
  // In some databases that undoes definitions too.
  await refreshTree(connectionId);
}

function canEnd({ lost, autoCommit, inTransaction }: ConnectionSummary): boolean {
  return !lost && (inTransaction || !autoCommit);
}

export const transactionCommands = {
  autoCommit: {
    menu: 'Query',
    title: 'Auto-commit',
    action: onConnection(switchAutoCommit, ({ lost }) => !lost),
    checked: () => activeConnection()?.autoCommit ?? true,
  },
  commit: { menu: 'Query', title: 'Commit', action: onConnection(commit, canEnd) },
  rollback: { menu: 'Query', title: 'Roll back', action: onConnection(rollback, canEnd) },
} satisfies Commands;
