import type { MenuEntry } from '../controls/menu.tsx';
import { askToConfirm } from '../dialogs/dialogs.tsx';
import { askForName } from '../dialogs/name-dialog.tsx';
import { isQuery } from '../query/query-tab.ts';
import { runOf } from '../results/runs.ts';
import { type Tab, changeTab, moveTab, removeTab, tabsOf } from './store.ts';

/** A query is a trifle when it is empty, or is one line that has been run as it is. */
function lossOf(tab: Tab): string | undefined {
  if (runOf(tab)?.report.status === 'running' && isQuery(tab))
    return 'The statement that is running will be cancelled.';
  if (tab.unsaved || !isQuery(tab)) return tab.unsaved;
  if (tab.state.isSaved) return undefined;
  if (tab.state.file ?? tab.state.savedAs) return 'Its changes are not saved.';
  const text = tab.state.text.trim();
  const isTrifle = text === '' || (runOf(tab)?.text === tab.state.text && !text.includes('\n'));
  return isTrifle ? undefined : 'The SQL in this tab will be discarded.';
}

/** Asks first, if anything would be lost. False when the user keeps the tab. */
export async function closeTab(tab: Tab): Promise<boolean> {
  const loss = lossOf(tab);
  const agreed = !loss || (await askToConfirm(`Close ${tab.title}?`, loss, 'Discard', 'danger'));
  if (agreed) removeTab(tab);
  return agreed;
}

async function closeTabs(tabs: readonly Tab[]): Promise<void> {
  for (const tab of tabs) if (!(await closeTab(tab))) return;
}

async function renameTab(tab: Tab): Promise<void> {
  const title = await askForName({ title: 'Rename the tab', action: 'Rename', initial: tab.title });
  if (title !== null) changeTab(tab, { title });
}

export function tabEntries(tab: Tab): MenuEntry[] {
  const own = tabsOf(tab.connectionId);
  const others = own.filter(({ id }) => id !== tab.id);
  return [
    isQuery(tab) && { title: 'Rename…', action: () => renameTab(tab) },
    { title: 'Move left', action: own[0].id === tab.id ? null : () => moveTab(tab, -1) },
    { title: 'Move right', action: own.at(-1)?.id === tab.id ? null : () => moveTab(tab, 1) },
    'separator',
    { title: 'Close', action: () => closeTab(tab) },
    { title: 'Close the others', action: others.length > 0 ? () => closeTabs(others) : null },
  ];
}
