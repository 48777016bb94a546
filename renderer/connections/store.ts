import { create } from 'zustand';
import type { ConnectionSummary } from '../../electron/workbench/api.ts';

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
