import { type Commands, TAB_KEY, onConnection, toggling } from '../commands/command.ts';
import { autoRefresh, rowCounts, schemaNames, systemTables, tooltips } from './settings.ts';
import { refreshTree } from './store.ts';

export const treeCommands = {
  refreshTree: {
    menu: 'View',
    title: 'Refresh the tree',
    shortcut: `${TAB_KEY}+R`,
    action: onConnection(refreshTree),
  },
  autoRefresh: { menu: 'View', title: 'Refresh the tree after DDL', ...toggling(autoRefresh) },
  rowCounts: { menu: 'View', title: 'Show row counts', ...toggling(rowCounts) },
  systemTables: { menu: 'View', title: 'Show system tables', ...toggling(systemTables) },
  schemaNames: { menu: 'View', title: 'Show schema names', ...toggling(schemaNames) },
  tooltips: { menu: 'View', title: 'Show tooltips in the tree', ...toggling(tooltips) },
} satisfies Commands;
