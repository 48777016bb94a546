import { askToConfirm } from '../dialogs/dialogs.tsx';
import { type Tab, removeTab } from './store.ts';

/** Asks first, unless the tab is empty or holds only a short text that has been run as it is. */
export async function closeTab(tab: Tab): Promise<void> {
  const text = tab.text.trim();
  const isTrifle = text === '' || (tab.run?.text === tab.text && !text.includes('\n'));
  const warning = 'The SQL in this tab will be discarded.';
  if (isTrifle || (await askToConfirm(`Close ${tab.title}?`, warning, 'Discard'))) removeTab(tab);
}
