import { Bookmark, BookmarkPlus } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import type { SavedQuery } from '../../electron/workbench/api.ts';
import { CommandIconButton } from '../commands/command-controls.tsx';
import { host } from '../host/host.ts';
import { useAnswer } from '../host/use-answer.ts';
import { type Item, ListPanel } from './list-panel.tsx';
import { deleteQuery, openSavedQuery, renameQuery, useQueriesVersion } from './saved-queries.ts';

const EMPTY = {
  icon: Bookmark,
  title: 'No saved queries',
  text: "Save a tab's SQL under a name, and it is listed here.",
};

function itemOf(connectionId: string, query: SavedQuery): Item {
  return {
    title: query.name,
    sql: query.sql,
    open: () => openSavedQuery(connectionId, query),
    entries: [
      { title: 'Rename…', action: () => renameQuery(connectionId, query) },
      { title: 'Delete…', action: () => deleteQuery(connectionId, query) },
    ],
  };
}

export function SavedQueriesPanel({ connectionId }: { connectionId: string }): ReactNode {
  const ask = useCallback(
    async () =>
      (await host.savedQueries({ connectionId })).map((query) => itemOf(connectionId, query)),
    [connectionId],
  );
  const answer = useAnswer(ask, useQueriesVersion());
  const action = <CommandIconButton id="saveQuery" icon={BookmarkPlus} />;
  return (
    <ListPanel
      label="Saved queries"
      searchLabel="Search saved queries"
      empty={EMPTY}
      {...{ answer, action }}
    />
  );
}
