import { isDialogOpen } from '../dialogs/dialogs.tsx';
import { handleEvents, host, isDesktop } from '../host/host.ts';
import { attempt } from '../shell/notice.tsx';
import {
  COMMANDS,
  COMMAND_IDS,
  installCommands,
  isEnabled,
  onCommandsChange,
  runCommand,
} from './commands.ts';
import { isPressed } from './shortcuts.ts';
import { FEATURES } from './table.ts';

/** Commands may share a key, if they are never enabled together. */
function onKeyDown(event: KeyboardEvent): void {
  const ids = COMMAND_IDS.filter((id) => isPressed(COMMANDS[id].shortcut ?? '', event));
  if (ids.length === 0 || event.isComposing || isDialogOpen()) return;
  event.preventDefault();
  event.stopPropagation();
  if (!event.repeat) runCommand(ids.find(isEnabled) ?? ids[0]);
}

function keepNativeMenu(): void {
  let sent = '';
  const update = (): void => {
    const items = COMMAND_IDS.map((id) => {
      const { menu, section, title, shortcut, checked } = COMMANDS[id];
      return { id, menu, section, title, shortcut, enabled: isEnabled(id), checked: checked?.() };
    });
    const state = items.map(({ enabled, checked }) => [enabled, checked]).join();
    if (state !== sent) attempt(host.setMenu({ items }));
    sent = state;
  };
  onCommandsChange(update);
  update();
}

export function bindCommands(): void {
  installCommands(FEATURES);
  // Captured, so that the editor's own bindings don't take the keys first.
  addEventListener('keydown', onKeyDown, { capture: true });
  handleEvents({
    // On macOS, a key that a dialog has let pass comes back as its menu item.
    command: (id) =>
      COMMAND_IDS.filter((known) => known === id && !isDialogOpen()).forEach(runCommand),
  });
  if (isDesktop) keepNativeMenu();
}
