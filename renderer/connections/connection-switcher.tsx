import { ChevronsUpDown, Database } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import { commandEntry } from '../commands/command-controls.tsx';
import { Menu, type MenuEntry } from '../controls/menu.tsx';
import { host } from '../host/host.ts';
import { showConnection } from './actions.tsx';
import { COLOURS } from './colours.tsx';
import { useConnections } from './store.ts';

export function ConnectionSwitcher({ active }: { active: ConnectionSummary }): ReactNode {
  const open = useConnections((state) => state.open);
  const trigger = (
    <button
      type="button"
      className="button quiet connection-switcher"
      title={active.address}
      aria-label={`Connection: ${active.name}`}
    >
      <Database />
      <span className="clipped">{active.name}</span>
      <ChevronsUpDown className="muted" />
    </button>
  );
  const entries = (): MenuEntry[] => [
    ...open.map(({ id, name, readOnly, inTransaction }) => ({
      title: name,
      hint: inTransaction ? 'Transaction open' : readOnly ? 'Read-only' : '',
      checked: id === active.id,
      action: () => showConnection(id),
    })),
    'separator',
    ...(['startPage', 'openFile', 'newConnection'] as const).map(commandEntry),
    'separator',
    {
      title: 'Colour',
      entries: COLOURS.map(([colour, title]) => ({
        title,
        checked: colour === active.colour,
        action: () => host.setColour({ connectionId: active.id, colour }),
      })),
    },
    commandEntry('reconnect'),
    commandEntry('disconnect'),
  ];
  return <Menu trigger={trigger} entries={entries} />;
}
