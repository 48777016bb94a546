import { askToConfirm } from '../dialogs/dialogs.tsx';
import { isQuery } from '../query/query-tab.ts';
import { runOf } from '../results/runs.ts';
import { type Tab, removeTab } from './store.ts';

/** A query is a trifle when it is empty, or is one line that has been run as it is. */
function lossOf(tab: Tab): string | undefined {
  if (tab.unsaved || !isQuery(tab)) return tab.unsaved;
  const text = tab.state.text.trim();
  const isTrifle = text === '' || (runOf(tab)?.text === tab.state.text && !text.includes('\n'));
  return isTrifle ? undefined : 'The SQL in this tab will be discarded.';
}

/** Asks first, if anything would be lost. */
export async function closeTab(tab: Tab): Promise<void> {
  const loss = lossOf(tab);
  if (!loss || (await askToConfirm(`Close ${tab.title}?`, loss, 'Discard'))) removeTab(tab);
}
