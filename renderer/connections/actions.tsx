import type { ConnectRequest, ConnectionSummary } from '../../electron/workbench/api.ts';
import { askToConfirm } from '../dialogs/dialogs.tsx';
import { host } from '../host/host.ts';
import { forgetTree, refreshTree } from '../schema-tree/store.ts';
import { clearNotice } from '../shell/notice.tsx';
import { forgetTabs, restoreTabs, saveTabsNow } from '../tabs/store.ts';
import { askForCredentials } from './credentials-dialog.tsx';
import { useConnections } from './store.ts';

export async function showConnection(id: string): Promise<void> {
  await restoreTabs(id);
  useConnections.setState({ activeId: id });
  void refreshTree(id);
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
}

/** Asks for what the database turns out to need. False when the user gives up. */
export async function connectTo(request: ConnectRequest): Promise<boolean> {
  clearNotice();
  useConnections.setState({ connecting: true });
  const outcome = await host
    .connect(request)
    .finally(() => useConnections.setState({ connecting: false }));
  switch (outcome.kind) {
    case 'connected':
      await showConnection(outcome.connection.id);
      return true;
    case 'refused': {
      const credentials = await askForCredentials(outcome, request.credentials !== undefined);
      return credentials !== null && connectTo({ ...request, credentials });
    }
    case 'locked': {
      const text = `Another program has ${outcome.name} open. You can look at a read-only snapshot of it, which won't show that program's later changes.`;
      const agreed = await askToConfirm('The database is in use', text, 'Open read-only');
      return agreed && connectTo({ ...request, readOnly: true });
    }
  }
}

export async function reconnect(connectionId: string): Promise<void> {
  clearNotice();
  await host.reconnect({ connectionId });
  await refreshTree(connectionId);
}

export async function disconnect(connectionId: string): Promise<void> {
  await saveTabsNow(connectionId);
  await host.disconnect({ connectionId });
}
