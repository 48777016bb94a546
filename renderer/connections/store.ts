import { create } from 'zustand';
import type { ConnectionSummary, DialectName } from '../../electron/workbench/api.ts';

interface ConnectionsState {
  readonly open: readonly ConnectionSummary[];
  /** Null shows the start page. */
  readonly activeId: string | null;
  readonly connecting: boolean;
}

export const useConnections = create<ConnectionsState>(() => ({
  open: [],
  activeId: null,
  connecting: false,
}));

export function activeConnection(
  { open, activeId } = useConnections.getState(),
): ConnectionSummary | undefined {
  return open.find(({ id }) => id === activeId);
}

export function connectionOf(
  id: string,
  { open } = useConnections.getState(),
): ConnectionSummary | undefined {
  return open.find((connection) => connection.id === id);
}

export function dialectOf(connectionId: string): DialectName {
  return connectionOf(connectionId)?.dialect ?? 'hsqldb';
}

export function shortAddress(address: string): string {
  return address.replaceAll(/^jdbc:(hsqldb:(file:)?|sqlite:)?|[;?].*/gi, '');
}

/** Counts the changes to the saved and the recent connections. */
export const useListsVersion = create(() => 0);

export function listsChanged(): void {
  useListsVersion.setState((version) => version + 1, true);
}

// The user may be coming back from editing the RC file.
addEventListener('focus', listsChanged);
