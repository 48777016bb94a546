/** What a feature needs to declare its commands. table.ts gathers them. */
import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import { activeConnection } from '../connections/store.ts';
import { isDesktop } from '../host/host.ts';
import type { Setting } from '../settings/settings.ts';
import { type Tab, activeTab } from '../tabs/store.ts';

export const MENUS = ['File', 'Query', 'Command', 'Database', 'Tools', 'View'] as const;

export type Action = () => Promise<unknown> | void;

export interface Command {
  readonly menu: (typeof MENUS)[number];
  /** Orders the menu, which has a line between sections. By default, each feature has its own. */
  readonly section?: number;
  readonly title: string;
  readonly shortcut?: string;
  /** What the command would do now, or null while it is disabled. */
  readonly action: () => Action | null;
  /** Makes it a switch. */
  readonly checked?: () => boolean;
}

export type Commands = Readonly<Record<string, Command>>;

/** A browser keeps Mod with T, W, R and N for its own tabs. */
export const TAB_KEY = isDesktop ? 'Mod' : 'Alt';

export function always(action: Action): Command['action'] {
  return () => action;
}

export function onConnection(
  work: (connectionId: string) => ReturnType<Action>,
  when = (_connection: ConnectionSummary): boolean => true,
): Command['action'] {
  return () => {
    const connection = activeConnection();
    return connection && when(connection) ? () => work(connection.id) : null;
  };
}

export function onTab(
  work: (tab: Tab) => ReturnType<Action>,
  when = (_tab: Tab): boolean => true,
): Command['action'] {
  return () => {
    const tab = activeTab();
    return tab && when(tab) ? () => work(tab) : null;
  };
}

export function toggling(setting: Setting<boolean>): Pick<Command, 'action' | 'checked'> {
  return { action: always(() => setting.set(!setting.get())), checked: setting.get };
}
