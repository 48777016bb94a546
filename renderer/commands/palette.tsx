import { showPicker } from '../dialogs/picker.tsx';
import {
  COMMANDS,
  COMMAND_IDS,
  type CommandId,
  isEnabled,
  runCommand,
  shortcutText,
} from './commands.ts';

function stateOf(id: CommandId): string | undefined {
  const { checked } = COMMANDS[id];
  return checked && (checked() ? 'On' : 'Off');
}

export function showPalette(): Promise<void> {
  const picks = COMMAND_IDS.filter(isEnabled).map((id) => ({
    title: COMMANDS[id].title,
    detail: COMMANDS[id].menu,
    hint: stateOf(id) ?? shortcutText(id),
    action: () => runCommand(id),
  }));
  return showPicker({ label: 'Command palette', placeholder: 'Search for a command', picks });
}
