import { type Commands, always, onConnection } from '../commands/command.ts';
import { connectTo, disconnect, openDatabaseFile, reconnect } from './actions.tsx';
import { showConnectionDialog } from './dialog/connection-dialog.tsx';
import { useConnections } from './store.ts';

export const connectionCommands = {
  openFile: {
    menu: 'File',
    section: 1,
    title: 'Open a file…',
    shortcut: 'Mod+O',
    action: always(openDatabaseFile),
  },
  newConnection: {
    menu: 'File',
    section: 1,
    title: 'New connection…',
    shortcut: 'Mod+Shift+O',
    action: always(showConnectionDialog),
  },
  openSample: {
    menu: 'File',
    section: 1,
    title: 'Open the sample',
    action: always(() => connectTo({ target: { kind: 'sample' } })),
  },
  startPage: {
    menu: 'File',
    section: 2,
    title: 'All connections',
    action: onConnection(() => useConnections.setState({ activeId: null })),
  },
  reconnect: { menu: 'File', section: 2, title: 'Reconnect', action: onConnection(reconnect) },
  disconnect: { menu: 'File', section: 2, title: 'Disconnect', action: onConnection(disconnect) },
} satisfies Commands;
