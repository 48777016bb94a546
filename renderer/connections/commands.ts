import { type Commands, always, onConnection } from '../commands/command.ts';
import { connectTo, disconnect } from './actions.tsx';
import { openDatabaseFile, showConnectionDialog } from './connection-dialog.tsx';
import { useConnections } from './store.ts';

export const connectionCommands = {
  openFile: {
    menu: 'File',
    title: 'Open a file…',
    shortcut: 'Mod+O',
    action: always(openDatabaseFile),
  },
  newConnection: {
    menu: 'File',
    title: 'New connection…',
    shortcut: 'Mod+Shift+O',
    action: always(showConnectionDialog),
  },
  openSample: {
    menu: 'File',
    title: 'Open the sample',
    action: always(() => connectTo({ target: { kind: 'sample' } })),
  },
  startPage: {
    menu: 'File',
    title: 'All connections',
    action: onConnection(() => useConnections.setState({ activeId: null })),
  },
  disconnect: { menu: 'File', title: 'Disconnect', action: onConnection(disconnect) },
} satisfies Commands;
