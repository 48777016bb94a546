import { Ellipsis, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Button, IconButton } from '../controls/controls.tsx';
import { Menu, type MenuChoice, type MenuEntry } from '../controls/menu.tsx';
import { MENUS } from './command.ts';
import {
  COMMANDS,
  COMMAND_IDS,
  type CommandId,
  isEnabled,
  runCommand,
  shortcutText,
  useEnabled,
} from './commands.ts';

interface Props {
  readonly id: CommandId;
  readonly icon: LucideIcon;
}

function useButton(id: CommandId): ComponentProps<'button'> {
  const { title, shortcut } = COMMANDS[id];
  return {
    title: shortcut ? `${title} (${shortcutText(id)})` : title,
    disabled: !useEnabled(id),
    onClick: () => runCommand(id),
    // The caret stays in the editor.
    onMouseDown: (event) => event.preventDefault(),
  };
}

export function CommandButton({
  id,
  icon: Icon,
  look,
}: Props & { look: 'primary' | 'quiet' }): ReactNode {
  return (
    <Button look={look} {...useButton(id)}>
      <Icon />
      {COMMANDS[id].title}
    </Button>
  );
}

export function CommandIconButton({ id, icon }: Props): ReactNode {
  return <IconButton icon={icon} label={COMMANDS[id].title} {...useButton(id)} />;
}

/** A command as an item of any menu. */
export function commandEntry(id: CommandId): MenuChoice {
  const { title, checked } = COMMANDS[id];
  const action = isEnabled(id) ? () => runCommand(id) : null;
  return { title, hint: shortcutText(id), checked: checked?.(), action };
}

function entriesOf(menu: string): MenuEntry[] {
  return COMMAND_IDS.filter((id) => COMMANDS[id].menu === menu).flatMap((id, index, ids) => [
    index > 0 && COMMANDS[id].section !== COMMANDS[ids[index - 1]].section && 'separator',
    commandEntry(id),
  ]);
}

/** Every command, for a browser, which has no menu bar. */
export function AppMenu(): ReactNode {
  return (
    <Menu
      trigger={<IconButton icon={Ellipsis} label="Menu" />}
      align="end"
      entries={() => MENUS.map((title) => ({ title, entries: entriesOf(title) }))}
    />
  );
}
