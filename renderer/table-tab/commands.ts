import { type Commands, onConnection, onTab } from '../commands/command.ts';
import { showPicker } from '../dialogs/picker.tsx';
import { discardChanges, reviewChanges } from '../editing/review.tsx';
import { stagedOf } from '../editing/staged.ts';
import { runOf } from '../results/runs.ts';
import { NODE_ICONS } from '../schema-tree/icons.ts';
import { knownTables } from '../schema-tree/store.ts';
import type { Tab } from '../tabs/store.ts';
import { isTableTab, openTable } from './table-tab.ts';

function pickTable(connectionId: string): Promise<void> {
  return showPicker({
    label: 'Open a table',
    placeholder: 'Find a table or a view',
    picks: knownTables(connectionId).map((table) => ({
      title: table.name,
      detail: table.schema,
      icon: NODE_ICONS[table.kind],
      action: () => openTable(connectionId, table),
    })),
  });
}

/** A query is run again only if it is the one that shows the table. */
function review(tab: Tab): Promise<void> {
  const table = stagedOf(tab)?.table.name;
  const result = runOf(tab)?.report.results.findLast(({ columns }) =>
    columns.some(({ origin }) => origin?.table === table),
  );
  return reviewChanges(tab, result?.statement);
}

const hasChanges = (tab: Tab): boolean => stagedOf(tab) !== undefined;

export const tableCommands = {
  openTable: {
    menu: 'Database',
    section: 1,
    title: 'Open a table…',
    shortcut: 'Mod+P',
    action: onConnection(pickTable),
  },
  applyChanges: {
    menu: 'Database',
    title: 'Apply the staged changes…',
    shortcut: 'Mod+S',
    // The first value may still be in its cell's editor.
    action: onTab(
      review,
      (tab) => hasChanges(tab) || (isTableTab(tab) && tab.state.section === 'rows'),
    ),
  },
  discardChanges: {
    menu: 'Database',
    title: 'Discard the staged changes',
    action: onTab(discardChanges, hasChanges),
  },
} satisfies Commands;
