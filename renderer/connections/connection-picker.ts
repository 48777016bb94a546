import { Database } from 'lucide-react';
import type { Target } from '../../electron/workbench/api.ts';
import { type Pick, showPicker } from '../dialogs/picker.tsx';
import { host } from '../host/host.ts';
import { connectTo, showConnection } from './actions.tsx';
import { shortAddress, useConnections } from './store.ts';

/** The open, the saved and the recent connections, in one list for the keyboard. */
export async function pickConnection(): Promise<void> {
  const { open } = useConnections.getState();
  const [saved, recent] = await Promise.all([host.savedConnections(), host.recentConnections()]);
  const pickOf = (title: string, address: string, hint: string, action: Pick['action']): Pick => ({
    title,
    hint,
    action,
    icon: Database,
    detail: shortAddress(address),
  });
  const closed = (name: string, address: string, hint: string, target: Target): Pick[] =>
    open.some((each) => each.name === name)
      ? []
      : [pickOf(name, address, hint, () => connectTo({ target }))];
  const picks = [
    ...open.map(({ id, name, address }) => pickOf(name, address, 'Open', () => showConnection(id))),
    ...saved.entries.flatMap(({ id, address }) =>
      closed(id, address, 'Saved', { kind: 'saved', id }),
    ),
    ...recent.flatMap(({ name, address, url }) =>
      closed(name, address, 'Recent', { kind: 'recent', url }),
    ),
  ];
  await showPicker({ label: 'Connections', placeholder: 'Search for a connection', picks });
}
