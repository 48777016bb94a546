import { History, Trash2 } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { create } from 'zustand';
import type { HistoryEntry } from '../../electron/workbench/api.ts';
import { IconButton } from '../controls/controls.tsx';
import { counted, duration, moment } from '../controls/wording.ts';
import { askToConfirm } from '../dialogs/dialogs.tsx';
import { handleEvents, host } from '../host/host.ts';
import { useAnswer } from '../host/use-answer.ts';
import { appendStatement, openQuery } from '../query/query-tab.ts';
import { attempt } from '../shell/notice.tsx';
import { type Item, ListPanel } from './list-panel.tsx';

const EMPTY = {
  icon: History,
  title: 'No history yet',
  text: 'What you run on this database is listed here.',
};

const useHistoryVersion = create(() => 0);
const historyChanged = (): void => useHistoryVersion.setState((version) => version + 1, true);
handleEvents({ historyChanged });

async function forget(connectionId: string, sql?: string): Promise<void> {
  await host.forgetHistory({ connectionId, sql });
  historyChanged();
}

async function clear(connectionId: string): Promise<void> {
  const text = 'This forgets what you have run on this database.';
  if (await askToConfirm('Clear the history?', text, 'Clear', 'danger')) await forget(connectionId);
}

function itemOf(connectionId: string, { sql, at, milliseconds, rows, failed }: HistoryEntry): Item {
  const outcome = failed ? <span className="failed">Failed</span> : counted(rows, 'row');
  return {
    sql,
    note: (
      <>
        {moment(at)} · {outcome} · {duration(milliseconds)}
      </>
    ),
    open: () => appendStatement(connectionId, sql),
    entries: [
      { title: 'Open in a new tab', action: () => void openQuery(connectionId, sql) },
      { title: 'Copy', action: () => navigator.clipboard.writeText(sql) },
      'separator',
      { title: 'Remove from the history', action: () => forget(connectionId, sql) },
    ],
  };
}

export function HistoryPanel({ connectionId }: { connectionId: string }): ReactNode {
  const ask = useCallback(
    async () => (await host.history({ connectionId })).map((entry) => itemOf(connectionId, entry)),
    [connectionId],
  );
  const answer = useAnswer(ask, useHistoryVersion());
  const action = (
    <IconButton
      icon={Trash2}
      label="Clear the history"
      disabled={!answer.value?.length}
      onClick={() => attempt(clear(connectionId))}
    />
  );
  return (
    <ListPanel
      label="History"
      searchLabel="Search the history"
      empty={EMPTY}
      {...{ answer, action }}
    />
  );
}
