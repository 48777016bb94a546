import { type Commands, TAB_KEY, onConnection } from '../commands/command.ts';
import { refreshTree } from './store.ts';

export const treeCommands = {
  refreshTree: {
    menu: 'View',
    title: 'Refresh the tree',
    shortcut: `${TAB_KEY}+R`,
    action: onConnection(refreshTree),
  },
} satisfies Commands;
