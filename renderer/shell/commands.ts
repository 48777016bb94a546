import {
  type Command,
  type Commands,
  TAB_KEY,
  always,
  onConnection,
  onTab,
} from '../commands/command.ts';
import { showPalette } from '../commands/palette.tsx';
import { changeSettings, useSettings } from '../settings/settings.ts';
import { closeTab } from '../tabs/close-tab.ts';
import { showTab, tabsOf } from '../tabs/store.ts';
import { useTheme } from '../theme/theme.ts';
import { focusNextPane } from './panes.ts';

function turnTab(title: string, key: string, step: number): Command {
  const action = onTab(({ id, connectionId }) => {
    const tabs = tabsOf(connectionId);
    showTab(tabs[(tabs.findIndex((tab) => tab.id === id) + step + tabs.length) % tabs.length]);
  });
  return { menu: 'View', title, shortcut: `${TAB_KEY}+${key}`, action };
}

export const shellCommands = {
  closeTab: {
    menu: 'File',
    section: 3,
    title: 'Close tab',
    shortcut: `${TAB_KEY}+W`,
    action: onTab(closeTab),
  },
  palette: {
    menu: 'View',
    section: 1,
    title: 'Command palette…',
    shortcut: 'Mod+K',
    action: always(showPalette),
  },
  nextTab: turnTab('Next tab', 'PageDown', 1),
  previousTab: turnTab('Previous tab', 'PageUp', -1),
  nextPane: {
    menu: 'View',
    title: 'Go to the next pane',
    shortcut: 'F6',
    action: onConnection(focusNextPane),
  },
  toggleTheme: {
    menu: 'View',
    section: 1000,
    title: 'Switch light and dark',
    action: always(() => changeSettings({ theme: useTheme.getState().dark ? 'light' : 'dark' })),
  },
  systemTheme: {
    menu: 'View',
    section: 1000,
    title: "Follow the system's theme",
    action: () =>
      useSettings.getState().theme === 'system' ? null : () => changeSettings({ theme: 'system' }),
  },
} satisfies Commands;
