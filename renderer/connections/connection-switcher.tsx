import { Check, ChevronsUpDown, Database } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import { CommandItem, Menu } from '../commands/command-controls.tsx';
import { attempt } from '../shell/notice.tsx';
import { showConnection } from './actions.tsx';
import { useConnections } from './store.ts';

export function ConnectionSwitcher({ active }: { active: ConnectionSummary }): ReactNode {
  const open = useConnections((state) => state.open);
  const trigger = (
    <button
      type="button"
      className="button quiet connection-switcher"
      title={active.address}
      aria-label={`Connection: ${active.name}`}
    >
      <Database />
      <span className="clipped">{active.name}</span>
      <ChevronsUpDown className="muted" />
    </button>
  );
  return (
    <Menu trigger={trigger} align="start">
      <DropdownMenu.RadioGroup
        value={active.id}
        onValueChange={(id) => attempt(showConnection(id))}
      >
        {open.map(({ id, name, address }) => (
          <DropdownMenu.RadioItem key={id} value={id} title={address}>
            <span className="clipped spacer">{name}</span>
            {id === active.id && <Check />}
          </DropdownMenu.RadioItem>
        ))}
      </DropdownMenu.RadioGroup>
      <DropdownMenu.Separator />
      <CommandItem id="startPage" />
      <CommandItem id="openFile" />
      <CommandItem id="newConnection" />
      <DropdownMenu.Separator />
      <CommandItem id="disconnect" />
    </Menu>
  );
}
