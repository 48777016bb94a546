import { type Commands, TAB_KEY, always, onConnection, onTab } from '../commands/command.ts';
import { showPalette } from '../commands/palette.tsx';
import { changeSettings, useSettings } from '../settings/settings.ts';
import { closeTab } from '../tabs/close-tab.ts';
import { useTheme } from '../theme/theme.ts';
import { focusNextPane } from './panes.ts';

export const shellCommands = {
  closeTab: { menu: 'File', title: 'Close tab', shortcut: `${TAB_KEY}+W`, action: onTab(closeTab) },
  palette: {
    menu: 'View',
    title: 'Command palette…',
    shortcut: 'Mod+K',
    action: always(showPalette),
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
    action: always(() => changeSettings({ theme: useTheme.getState().dark ? 'light' : 'dark' })),
  },
  systemTheme: {
    menu: 'View',
    title: "Follow the system's theme",
    action: () =>
      useSettings.getState().theme === 'system' ? null : () => changeSettings({ theme: 'system' }),
  },
} satisfies Commands;
