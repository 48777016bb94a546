import {
  type Action,
  type Command,
  type Commands,
  TAB_KEY,
  onConnection,
  onTab,
  toggling,
} from '../commands/command.ts';
import { dialectOf } from '../connections/store.ts';
import { counted } from '../controls/wording.ts';
import { canRun, cancelRun, isBusy, runOf, shownResult, textResults } from '../results/runs.ts';
import { saveShownResult } from '../results/saving.tsx';
import { announce } from '../shell/notice.tsx';
import { addQueryTab } from '../tabs/store.ts';
import { type QueryTab, isQuery, replaceText, selections, textOf } from './query-tab.ts';
import { confirmsDangers, runScript, runStatement } from './running.tsx';
import { chooseScript, saveScript, saveScriptAs } from './saving.ts';

export function onQuery(
  work: (tab: QueryTab) => ReturnType<Action>,
  when = (_tab: QueryTab): boolean => true,
): Command['action'] {
  return onTab(
    (tab) => work(tab as QueryTab),
    (tab) => isQuery(tab) && when(tab),
  );
}

/** The selection, or else the whole tab. */
async function format(tab: QueryTab): Promise<void> {
  const { formatSql } = await import('./formatting.ts');
  const { text } = tab.state;
  if (textOf(tab.id) !== text) return;
  const selection = selections.get(tab.id);
  const span =
    selection && selection.end > selection.start ? selection : { start: 0, end: text.length };
  const formatted = formatSql(text.slice(span.start, span.end), dialectOf(tab.connectionId));
  replaceText(tab, span, formatted.text);
  if (formatted.skipped > 0)
    announce(`Left ${counted(formatted.skipped, 'statement')} unformatted`);
}

export const queryCommands = {
  newTab: {
    menu: 'File',
    section: 3,
    title: 'New tab',
    shortcut: `${TAB_KEY}+T`,
    action: onConnection((id) => void addQueryTab(id)),
  },
  runStatement: {
    menu: 'Query',
    title: 'Run',
    shortcut: 'Mod+Enter',
    action: onQuery(runStatement, canRun),
  },
  runScript: {
    menu: 'Query',
    title: 'Run all',
    shortcut: 'Mod+Shift+Enter',
    action: onQuery(runScript, canRun),
  },
  cancel: { menu: 'Query', title: 'Cancel', shortcut: 'Mod+.', action: onTab(cancelRun, isBusy) },
  format: { menu: 'Query', title: 'Format', shortcut: 'Mod+Shift+F', action: onQuery(format) },
  openScript: {
    menu: 'File',
    section: 4,
    title: 'Open a script…',
    action: onConnection(chooseScript),
  },
  saveScript: {
    menu: 'File',
    section: 4,
    title: 'Save',
    shortcut: 'Mod+S',
    action: onQuery(saveScript),
  },
  saveScriptAs: {
    menu: 'File',
    section: 4,
    title: 'Save the script as…',
    shortcut: 'Mod+Shift+S',
    action: onQuery(saveScriptAs),
  },
  saveResult: {
    menu: 'File',
    section: 4,
    title: 'Save the result…',
    action: onQuery(saveShownResult, (tab) => shownResult(runOf(tab)) !== undefined),
  },
  confirmDangers: {
    menu: 'Query',
    section: 1000,
    title: 'Confirm destructive statements',
    ...toggling(confirmsDangers),
  },
  textResults: { menu: 'View', title: 'Results as text', ...toggling(textResults) },
} satisfies Commands;
