import { Check, ChevronRight, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { attempt } from '../shell/notice.tsx';

export interface MenuChoice {
  readonly title: string;
  readonly icon?: LucideIcon;
  /** Shown dimmed on the right, such as a shortcut. */
  readonly hint?: string;
  readonly checked?: boolean;
  /** Null disables the item. A failure is shown as a notice. */
  readonly action?: (() => Promise<unknown> | void) | null;
  /** A submenu. */
  readonly entries?: readonly MenuEntry[];
}

/** False and null are left out, and so is a separator with nothing on one side. */
export type MenuEntry = MenuChoice | 'separator' | false | null | undefined;

function tidied(entries: readonly MenuEntry[]): (MenuChoice | 'separator')[] {
  return entries
    .filter((entry) => !!entry)
    .filter((entry, index, all) => entry !== 'separator' || typeof all[index + 1] === 'object')
    .filter((entry, index) => entry !== 'separator' || index > 0);
}

function Choice({ title, icon: Icon, hint, checked, action, entries }: MenuChoice): ReactNode {
  const label = (
    <>
      {Icon && <Icon className="muted" />}
      <span className="clipped spacer">{title}</span>
      {hint && <kbd aria-hidden>{hint}</kbd>}
    </>
  );
  if (entries) {
    return (
      <DropdownMenu.Sub>
        <DropdownMenu.SubTrigger disabled={entries.length === 0}>
          {label}
          <ChevronRight className="muted" />
        </DropdownMenu.SubTrigger>
        <DropdownMenu.Portal>
          <DropdownMenu.SubContent className="menu" alignOffset={-5} collisionPadding={8}>
            <Entries entries={entries} />
          </DropdownMenu.SubContent>
        </DropdownMenu.Portal>
      </DropdownMenu.Sub>
    );
  }
  // The action waits for the menu to close, so that it may move the focus.
  const props = { disabled: !action, onSelect: () => (chosen = action) };
  return checked === undefined ? (
    <DropdownMenu.Item {...props}>{label}</DropdownMenu.Item>
  ) : (
    <DropdownMenu.CheckboxItem checked={checked} {...props}>
      {label}
      {checked && <Check />}
    </DropdownMenu.CheckboxItem>
  );
}

let chosen: MenuChoice['action'];

function Entries({ entries }: { entries: readonly MenuEntry[] }): ReactNode {
  return tidied(entries).map((entry, index) =>
    entry === 'separator' ? (
      <DropdownMenu.Separator key={index} />
    ) : (
      <Choice key={index} {...entry} />
    ),
  );
}

function act(): void {
  const action = chosen;
  chosen = null;
  attempt(action?.());
}

function LateEntries({ entries }: { entries: () => readonly MenuEntry[] }): ReactNode {
  return <Entries entries={entries()} />;
}

interface MenuProps {
  readonly trigger: ReactNode;
  readonly align?: 'start' | 'end';
  /** Called each time that the menu opens. */
  readonly entries: () => readonly MenuEntry[];
}

export function Menu({ trigger, align = 'start', entries }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align={align}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={() => queueMicrotask(act)}
        >
          <LateEntries entries={entries} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface OpenMenu {
  readonly left: number;
  readonly top: number;
  readonly entries: readonly MenuEntry[];
  readonly opener: Element | null;
}

const useContextMenu = create<{ menu: OpenMenu | null }>(() => ({ menu: null }));

// What a menu is about stays marked, though the menu has taken the focus.
useContextMenu.subscribe(({ menu }, before) => {
  before.menu?.opener?.removeAttribute('data-has-menu');
  menu?.opener?.setAttribute('data-has-menu', '');
});

/** For `onContextMenu`, which the menu key and Shift+F10 raise too. */
export function showContextMenu(
  event: Pick<MouseEvent, 'clientX' | 'clientY' | 'preventDefault'>,
  entries: readonly MenuEntry[],
): void {
  event.preventDefault();
  const menu = { left: event.clientX, top: event.clientY, entries, opener: document.activeElement };
  if (tidied(entries).length > 0) useContextMenu.setState({ menu });
}

export function ContextMenu(): ReactNode {
  const { menu } = useContextMenu();
  if (!menu) return null;
  const { left, top, entries, opener } = menu;
  return (
    <DropdownMenu.Root
      key={`${left} ${top}`}
      open
      modal={false}
      onOpenChange={() => useContextMenu.setState({ menu: null })}
    >
      <DropdownMenu.Trigger
        aria-label="Actions"
        tabIndex={-1}
        style={{ position: 'fixed', left, top }}
      />
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align="start"
          collisionPadding={8}
          onContextMenu={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            const isAdrift = document.activeElement === document.body;
            if (isAdrift && opener instanceof HTMLElement) opener.focus();
            act();
          }}
        >
          <Entries entries={entries} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
