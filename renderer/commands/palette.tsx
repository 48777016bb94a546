import { showPicker } from '../dialogs/picker.tsx';
import { COMMANDS, COMMAND_IDS, isEnabled, runCommand, shortcutText } from './commands.ts';

export function showPalette(): Promise<void> {
  const picks = COMMAND_IDS.filter(isEnabled).map((id) => ({
    title: COMMANDS[id].title,
    detail: COMMANDS[id].menu,
    hint: shortcutText(id),
    action: () => runCommand(id),
  }));
  return showPicker({ label: 'Command palette', placeholder: 'Search for a command', picks });
}
