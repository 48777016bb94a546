import { useSyncExternalStore } from 'react';
import { useConnections } from '../connections/store.ts';
import { isDialogOpen } from '../dialogs/dialogs.tsx';
import { host, isDesktop } from '../host/host.ts';
import { attempt } from '../shell/notice.tsx';
import { useTabs } from '../tabs/store.ts';
import { useTheme } from '../theme/theme.ts';
import { COMMANDS, COMMAND_IDS, type CommandId, runCommand } from './commands.ts';
import { isPressed } from './shortcuts.ts';

/** Listens to every store that decides whether a command is enabled. */
function subscribe(listener: () => void): () => void {
  const stops = [useConnections, useTabs, useTheme].map((store) => store.subscribe(listener));
  return () => stops.forEach((stop) => stop());
}

function isEnabled(id: CommandId): boolean {
  return COMMANDS[id].action() !== null;
}

export function useEnabled(id: CommandId): boolean {
  return useSyncExternalStore(subscribe, () => isEnabled(id));
}

function onKeyDown(event: KeyboardEvent): void {
  const id = COMMAND_IDS.find((each) => isPressed(COMMANDS[each].shortcut ?? '', event));
  if (!id || event.isComposing || isDialogOpen()) return;
  event.preventDefault();
  event.stopPropagation();
  if (!event.repeat) runCommand(id);
}

function keepNativeMenu(): void {
  let sent = '';
  const update = (): void => {
    const items = COMMAND_IDS.map((id) => {
      const { menu, title, shortcut } = COMMANDS[id];
      return { id, menu, title, shortcut, enabled: isEnabled(id) };
    });
    const state = items.map(({ enabled }) => enabled).join();
    if (state !== sent) attempt(host.setMenu({ items }));
    sent = state;
  };
  subscribe(update);
  update();
}

export function bindCommands(): void {
  // Captured, so that the editor's own bindings don't take the keys first.
  addEventListener('keydown', onKeyDown, { capture: true });
  if (isDesktop) keepNativeMenu();
}
