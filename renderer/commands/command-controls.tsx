import { Ellipsis, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { type ComponentProps, Fragment, type ReactNode } from 'react';
import { Button, IconButton } from '../controls/controls.tsx';
import { useEnabled } from './bindings.ts';
import { COMMANDS, COMMAND_IDS, type CommandId, runCommand, shortcutText } from './commands.ts';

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

export function CommandItem({ id }: { id: CommandId }): ReactNode {
  return (
    <DropdownMenu.Item disabled={!useEnabled(id)} onSelect={() => runCommand(id)}>
      {COMMANDS[id].title}
      <kbd aria-hidden>{shortcutText(id)}</kbd>
    </DropdownMenu.Item>
  );
}

export function Menu({
  trigger,
  align,
  children,
}: {
  trigger: ReactNode;
  align: 'start' | 'end';
  children: ReactNode;
}): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align={align} sideOffset={4}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** Every command, for a browser, which has no menu bar. */
export function AppMenu(): ReactNode {
  return (
    <Menu trigger={<IconButton icon={Ellipsis} label="Menu" />} align="end">
      {COMMAND_IDS.map((id, index) => (
        <Fragment key={id}>
          {index > 0 && COMMANDS[id].menu !== COMMANDS[COMMAND_IDS[index - 1]].menu && (
            <DropdownMenu.Separator />
          )}
          <CommandItem id={id} />
        </Fragment>
      ))}
    </Menu>
  );
}
