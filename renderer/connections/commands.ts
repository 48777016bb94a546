import { type Commands, always, onConnection } from '../commands/command.ts';
import { connectTo, disconnect, openDatabaseFile, reconnect } from './actions.tsx';
import { pickConnection } from './connection-picker.ts';
import { canConvert, saveAsVersion2 } from './conversion.ts';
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
  switchConnection: {
    menu: 'File',
    section: 2,
    title: 'Switch connection…',
    shortcut: 'Mod+Shift+L',
    action: always(pickConnection),
  },
  saveAsVersion2: {
    menu: 'File',
    section: 4,
    title: 'Save as a 2.x database…',
    action: onConnection(saveAsVersion2, canConvert),
  },
  reconnect: { menu: 'File', section: 2, title: 'Reconnect', action: onConnection(reconnect) },
  disconnect: { menu: 'File', section: 2, title: 'Disconnect', action: onConnection(disconnect) },
} satisfies Commands;
