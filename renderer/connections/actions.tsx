import type { ConnectRequest, ConnectionSummary } from '../../electron/workbench/api.ts';
import { askToChoose, askToConfirm } from '../dialogs/dialogs.tsx';
import { chooseFile } from '../dialogs/file-dialog.tsx';
import { host } from '../host/host.ts';
import { inWorker } from '../host/tasks.ts';
import { cancelRun, isBusy } from '../results/runs.ts';
import { forgetTree, refreshTree } from '../schema-tree/store.ts';
import { attempt, clearNotice } from '../shell/notice.tsx';
import { forgetTabs, restoreTabs, saveTabsNow, tabsOf, useTabs } from '../tabs/store.ts';
import { overcome, upgradeWarning } from './obstacles.tsx';
import { connectionOf, listsChanged, useConnections } from './store.ts';

export async function showConnection(id: string): Promise<void> {
  await restoreTabs(id);
  useConnections.setState({ activeId: id });
  void refreshTree(id);
}

async function askToUpgrade({ id, name, files }: ConnectionSummary): Promise<void> {
  const text = upgradeWarning(files?.version ?? '2');
  const agreed = await askToConfirm(
    `Upgrade the files of ${name}?`,
    text,
    'Upgrade and go on',
    'danger',
  );
  await host.answerUpgrade({ connectionId: id, agreed });
}

/** Follows the host's list, which another page may have changed. */
export function setConnections(open: readonly ConnectionSummary[]): void {
  const before = useConnections.getState();
  const isOpen = (id: string | null): boolean => open.some((connection) => connection.id === id);
  useConnections.setState({ open, activeId: isOpen(before.activeId) ? before.activeId : null });
  for (const { id } of before.open.filter((connection) => !isOpen(connection.id))) {
    forgetTabs(id);
    forgetTree(id);
  }
  for (const connection of open) {
    const earlier = connectionOf(connection.id, before);
    if (connection.awaitsUpgrade && !earlier?.awaitsUpgrade) attempt(askToUpgrade(connection));
    if (earlier?.lost && !connection.lost) void refreshTree(connection.id);
  }
}

/** Asks for what the database turns out to need. False when the user gives up. */
export async function connectTo(request: ConnectRequest): Promise<boolean> {
  clearNotice();
  useConnections.setState({ connecting: true });
  const outcome = await host
    .connect(request)
    .finally(() => useConnections.setState({ connecting: false }));
  if (outcome.kind !== 'connected') {
    const next = await overcome(outcome, request);
    return next !== null && connectTo(next);
  }
  listsChanged();
  await showConnection(outcome.connection.id);
  return true;
}

export async function openDatabaseFile(): Promise<void> {
  const extensions = ['script', 'odb', 'sqlite', 'sqlite3', 'db'];
  const path = await chooseFile({ mode: 'open', title: 'Open a database', extensions });
  if (path !== null) await connectTo({ target: { kind: 'file', path } });
}

/** Has the user commit or roll back an open transaction. False when they would rather stay. */
export async function settleTransaction(connectionId: string): Promise<boolean> {
  const connection = connectionOf(connectionId);
  if (!connection?.inTransaction) return true;
  const text = `${connection.name} has changes that are not committed.`;
  const choice = await askToChoose('A transaction is open', text, ['Commit', 'Roll back']);
  if (choice) await inWorker(connectionId, choice === 'Commit' ? 'commit' : 'rollback', undefined);
  return choice !== null;
}

export async function reconnect(connectionId: string): Promise<void> {
  clearNotice();
  if (await settleTransaction(connectionId)) await host.reconnect({ connectionId });
}

export async function disconnect(connectionId: string): Promise<void> {
  const losses = tabsOf(connectionId).flatMap((tab) => {
    const loss = tab.unsaved ?? (isBusy(tab) && 'The statement that is running will be cancelled.');
    return loss ? `${tab.title}: ${loss}` : [];
  });
  if (
    losses.length > 0 &&
    !(await askToConfirm('Disconnect?', losses.join('\n'), 'Disconnect', 'danger'))
  )
    return;
  await Promise.all(tabsOf(connectionId).filter(isBusy).map(cancelRun));
  if (!(await settleTransaction(connectionId))) return;
  await saveTabsNow(connectionId);
  await host.disconnect({ connectionId });
}

// The browser, or the desktop's window, then asks whether to go on.
addEventListener('beforeunload', (event) => {
  const isPending = useConnections.getState().open.some(({ inTransaction }) => inTransaction);
  if (isPending || useTabs.getState().tabs.some(({ unsaved }) => unsaved)) event.preventDefault();
});
