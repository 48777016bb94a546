import { connectTo, disconnect } from '../connections/actions.tsx';
import { openDatabaseFile, showConnectionDialog } from '../connections/connection-dialog.tsx';
import { activeConnection, useConnections } from '../connections/store.ts';
import { isDialogOpen } from '../dialogs/dialogs.tsx';
import { isDesktop } from '../host/host.ts';
import { canRun, cancelRun, isBusy, runScript, runStatement } from '../results/runs.ts';
import { refreshTree } from '../schema-tree/store.ts';
import { attempt } from '../shell/notice.tsx';
import { focusNextPane } from '../shell/panes.ts';
import { closeTab } from '../tabs/close-tab.ts';
import { type Tab, activeTab, addTab } from '../tabs/store.ts';
import { chooseTheme, useTheme } from '../theme/theme.ts';
import { describeShortcut } from './shortcuts.ts';

type Action = () => Promise<unknown> | void;

export interface Command {
  readonly menu: 'File' | 'Query' | 'View';
  readonly title: string;
  readonly shortcut?: string;
  /** What the command would do now, or null while it is disabled. */
  readonly action: () => Action | null;
}

function always(action: Action): Command['action'] {
  return () => action;
}

function onConnection(work: (id: string) => ReturnType<Action>): Command['action'] {
  return () => {
    const connection = activeConnection();
    return connection ? () => work(connection.id) : null;
  };
}

function onTab(work: (tab: Tab) => Promise<void>, when = (_tab: Tab) => true): Command['action'] {
  return () => {
    const tab = activeTab();
    return tab && when(tab) ? () => work(tab) : null;
  };
}

/** A browser keeps Mod with these letters for its own tabs. */
const TAB_KEY = isDesktop ? 'Mod' : 'Alt';

const TABLE = {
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
  runStatement: {
    menu: 'Query',
    title: 'Run',
    shortcut: 'Mod+Enter',
    action: onTab(runStatement, canRun),
  },
  runScript: {
    menu: 'Query',
    title: 'Run all',
    shortcut: 'Mod+Shift+Enter',
    action: onTab(runScript, canRun),
  },
  cancel: { menu: 'Query', title: 'Cancel', shortcut: 'Mod+.', action: onTab(cancelRun, isBusy) },
  newTab: {
    menu: 'Query',
    title: 'New tab',
    shortcut: `${TAB_KEY}+T`,
    action: onConnection((id) => void addTab(id)),
  },
  closeTab: {
    menu: 'Query',
    title: 'Close tab',
    shortcut: `${TAB_KEY}+W`,
    action: onTab(closeTab),
  },
  refreshTree: {
    menu: 'View',
    title: 'Refresh the tree',
    shortcut: `${TAB_KEY}+R`,
    action: onConnection(refreshTree),
  },
  nextPane: {
    menu: 'View',
    title: 'Go to the next pane',
    shortcut: 'F6',
    action: onConnection(focusNextPane),
  },
  toggleTheme: {
    menu: 'View',
    title: 'Switch light and dark',
    action: always(() => chooseTheme(useTheme.getState().dark ? 'light' : 'dark')),
  },
  systemTheme: {
    menu: 'View',
    title: "Follow the system's theme",
    action: () => (useTheme.getState().choice === 'system' ? null : () => chooseTheme('system')),
  },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof TABLE;

/** Declared once: the menus, the buttons and the shortcuts are all made from this. */
export const COMMANDS: Readonly<Record<CommandId, Command>> = TABLE;
export const COMMAND_IDS = Object.keys(TABLE) as readonly CommandId[];

export function runCommand(id: CommandId): void {
  if (!isDialogOpen()) attempt(COMMANDS[id].action()?.());
}

export function shortcutText(id: CommandId): string {
  return describeShortcut(COMMANDS[id].shortcut ?? '');
}
