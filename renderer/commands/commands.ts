/** The commands by name. They are installed at the start, so any module may import this one. */
import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import { useConnections } from '../connections/store.ts';
import { isDialogOpen } from '../dialogs/dialogs.tsx';
import { useRuns } from '../results/runs.ts';
import { useSettings } from '../settings/settings.ts';
import { attempt } from '../shell/notice.tsx';
import { useTabs } from '../tabs/store.ts';
import { type Command, type Commands, MENUS } from './command.ts';
import { describeShortcut } from './shortcuts.ts';
import type { CommandId } from './table.ts';

export type { CommandId };

/** Sections that a command names come before those that are given by default. */
const FIRST_DEFAULT_SECTION = 100;

export const COMMANDS = {} as Readonly<Record<CommandId, Command>>;
/** In the order of the menus. */
export const COMMAND_IDS: CommandId[] = [];

export function installCommands(features: readonly Commands[]): void {
  const all = features
    .flatMap((feature, index) =>
      Object.entries(feature).map(
        ([id, command]) => [id, { section: FIRST_DEFAULT_SECTION + index, ...command }] as const,
      ),
    )
    .sort(([, a], [, b]) => MENUS.indexOf(a.menu) - MENUS.indexOf(b.menu) || a.section - b.section);
  Object.assign(COMMANDS, Object.fromEntries(all));
  COMMAND_IDS.push(...all.map(([id]) => id as CommandId));
}

const changes = create(() => ({}));

/** Names a store that decides whether some command is enabled or checked. */
export function commandsFollow(store: { subscribe(listener: () => void): unknown }): void {
  store.subscribe(() => changes.setState({}));
}

[useConnections, useTabs, useRuns, useSettings].forEach(commandsFollow);

export const onCommandsChange: (listener: () => void) => () => void = changes.subscribe;

export function isEnabled(id: CommandId): boolean {
  return COMMANDS[id].action() !== null;
}

export function useEnabled(id: CommandId): boolean {
  return useSyncExternalStore(onCommandsChange, () => isEnabled(id));
}

export function runCommand(id: CommandId): void {
  if (!isDialogOpen()) attempt(COMMANDS[id].action()?.());
}

export function shortcutText(id: CommandId): string {
  return describeShortcut(COMMANDS[id].shortcut ?? '');
}
