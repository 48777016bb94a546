import {
  type Action,
  type Command,
  type Commands,
  TAB_KEY,
  onConnection,
  onTab,
} from '../commands/command.ts';
import { canRun, cancelRun, isBusy } from '../results/runs.ts';
import { addQueryTab } from '../tabs/store.ts';
import { type QueryTab, isQuery } from './query-tab.ts';
import { runScript, runStatement } from './running.ts';

export function onQuery(
  work: (tab: QueryTab) => ReturnType<Action>,
  when = (_tab: QueryTab): boolean => true,
): Command['action'] {
  return onTab(
    (tab) => work(tab as QueryTab),
    (tab) => isQuery(tab) && when(tab),
  );
}

export const queryCommands = {
  newTab: {
    menu: 'File',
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
} satisfies Commands;
