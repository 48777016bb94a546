import { type Commands, onConnection } from '../commands/command.ts';
import { moment } from '../controls/wording.ts';
import { showPicker } from '../dialogs/picker.tsx';
import { host } from '../host/host.ts';
import { onQuery } from '../query/commands.ts';
import { appendStatement } from '../query/query-tab.ts';
import { showSidePanel } from '../shell/side-panels.tsx';
import { openSavedQuery, saveQuery } from './saved-queries.ts';

async function pickRecent(connectionId: string): Promise<void> {
  const picks = (await host.history({ connectionId })).map(({ sql, at }) => ({
    title: sql.replaceAll(/\s+/g, ' '),
    hint: moment(at),
    action: () => appendStatement(connectionId, sql),
  }));
  await showPicker({ label: 'Recent statements', placeholder: 'Search what you have run', picks });
}

async function pickSaved(connectionId: string): Promise<void> {
  const picks = (await host.savedQueries({ connectionId })).map((query) => ({
    title: query.name,
    detail: query.sql.slice(0, 1000),
    action: () => openSavedQuery(connectionId, query),
  }));
  await showPicker({ label: 'Saved queries', placeholder: 'Search saved queries', picks });
}

export const libraryCommands = {
  recentStatements: {
    menu: 'Query',
    title: 'Recent statements…',
    shortcut: 'Mod+Shift+H',
    action: onConnection(pickRecent),
  },
  saveQuery: { menu: 'Query', title: 'Save the query…', action: onQuery(saveQuery) },
  openSavedQuery: { menu: 'Query', title: 'Open a saved query…', action: onConnection(pickSaved) },
  showTree: {
    menu: 'View',
    title: 'Show the tree',
    action: onConnection(() => showSidePanel('tree')),
  },
  showQueries: {
    menu: 'View',
    title: 'Show the saved queries',
    action: onConnection(() => showSidePanel('queries')),
  },
  showHistory: {
    menu: 'View',
    title: 'Show the history',
    action: onConnection(() => showSidePanel('history')),
  },
} satisfies Commands;
