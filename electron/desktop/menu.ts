import {
  type BrowserWindow,
  type ContextMenuParams,
  Menu,
  type MenuItemConstructorOptions,
} from 'electron';
import type { MenuItem } from '../workbench/api.ts';

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

/** The renderer's commands, among the items that each system expects. */
export function showMenu(items: readonly MenuItem[], choose: (id: string) => void): void {
  const isMac = process.platform === 'darwin';
  const itemsOf = (name: string): MenuItemConstructorOptions[] =>
    items
      .filter(({ menu }) => menu === name)
      .flatMap(({ id, title, shortcut, enabled, checked, section }, index, all) => [
        ...(index > 0 && all[index - 1].section !== section ? [SEPARATOR] : []),
        {
          label: title,
          enabled,
          ...(checked !== undefined && { type: 'checkbox' as const, checked }),
          accelerator: shortcut?.replace('Mod', 'CmdOrCtrl'),
          // The renderer handles the keys, as it does in a browser.
          registerAccelerator: false,
          click: () => choose(id),
        },
      ]);
  const others = new Set(
    items.map(({ menu }) => menu).filter((name) => !/^(File|View)$/.test(name)),
  );
  // On macOS the role's own key is the one that closes a tab.
  const leave: MenuItemConstructorOptions = isMac
    ? { role: 'close', accelerator: 'Shift+Cmd+W' }
    : { role: 'quit' };
  const template: MenuItemConstructorOptions[] = [
    { label: 'File', submenu: [...itemsOf('File'), SEPARATOR, leave] },
    { role: 'editMenu' },
    ...[...others].map((label) => ({ label, submenu: itemsOf(label) })),
    {
      label: 'View',
      submenu: [
        ...itemsOf('View'),
        SEPARATOR,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
  ];
  if (isMac) template.unshift({ role: 'appMenu' });
  if (isMac) template.push({ role: 'windowMenu' });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

/** Electron has no menu of its own for text. One that the page draws never gets here. */
export function showTextMenu(
  window: BrowserWindow,
  { isEditable, editFlags }: ContextMenuParams,
): void {
  if (!isEditable && !editFlags.canCopy) return;
  const copy: MenuItemConstructorOptions = { role: 'copy', enabled: editFlags.canCopy };
  const editing: MenuItemConstructorOptions[] = [
    { role: 'cut', enabled: editFlags.canCut },
    copy,
    { role: 'paste', enabled: editFlags.canPaste },
    SEPARATOR,
    { role: 'selectAll' },
  ];
  Menu.buildFromTemplate(isEditable ? editing : [copy]).popup({ window });
}
