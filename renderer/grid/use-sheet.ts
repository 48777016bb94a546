import { startTransition, useEffect, useMemo, useState } from 'react';
import { connectionOf, useConnections } from '../connections/store.ts';
import { useStaged } from '../editing/staged.ts';
import { asFailure, host } from '../host/host.ts';
import { useTask } from '../host/use-task.ts';
import type { ResultProps } from '../results/result-views.tsx';
import { isBusy, runOf, useRuns } from '../results/runs.ts';
import { useVersion } from '../schema-tree/versions.ts';
import { isSameTable } from '../table-tab/table-tab.ts';
import { RowCache } from './row-cache.ts';
import { type Sheet, type SheetRow, addedRow, storedRow } from './sheet.ts';

const LONGEST_STATEMENT = 100_000;
const READ_AHEAD_ROWS = 30;

export function useSheet({ tab, runId, result, sql }: ResultProps): Sheet {
  const { id, connectionId } = tab;
  const origins = result.columns.map(({ origin }) => origin ?? null);
  const hasOrigin = origins.some(Boolean) && sql.length < LONGEST_STATEMENT;
  const busy = useRuns(() => isBusy(tab));
  const version = useVersion(connectionId, 'schema');
  const { value: source, error } = useTask(
    connectionId,
    'rowSource',
    hasOrigin && !busy ? { sql, origins } : null,
    version,
  );
  const isReadOnly = useConnections((state) => connectionOf(connectionId, state)?.readOnly);
  const waiting = useStaged((all) => all[id]);
  const isBlocked = waiting !== undefined && !isSameTable(waiting.table, source?.target?.table);
  const target = isReadOnly || isBlocked ? null : (source?.target ?? null);
  const staged = target ? waiting : undefined;
  const added = useMemo(
    () => [...(staged?.changes ?? [])].filter(([, { kind }]) => kind === 'insert'),
    [staged],
  );
  const reason = isReadOnly
    ? 'The connection is read-only.'
    : !hasOrigin
      ? 'They do not come from a table.'
      : source?.target && waiting
        ? `Apply or discard the changes to ${waiting.table.name} first.`
        : (error ?? source?.reason ?? 'They are still being read.');
  return useMemo(
    () => ({
      tab: { id, connectionId },
      runId,
      result,
      sql,
      source,
      target,
      reason,
      staged,
      added,
      rowCount: result.rowCount + added.length,
    }),
    [id, connectionId, runId, result, sql, source, target, reason, staged, added],
  );
}

export interface RowWindow {
  /** Undefined until the row arrives. */
  readonly rowAt: (index: number) => SheetRow | undefined;
  /** No row has arrived yet. */
  readonly isWaiting: boolean;
  readonly error: string;
}

/** Fetches the rows from `start` up to `end`. Those of an earlier run stay until the new ones come. */
export function useRowWindow(sheet: Sheet, start: number, end: number): RowWindow {
  const {
    tab,
    runId,
    result: { statement, rowCount },
  } = sheet;
  const [arrived, setArrived] = useState<{ cache?: RowCache }>({});
  const [error, setError] = useState('');
  const cache = useMemo(() => {
    const made: RowCache = new RowCache(
      (from, count) => host.readRows({ runId, statement, start: from, count }),
      // A screenful of new cells is drawn in slices, between which the page answers.
      () => startTransition(() => setArrived({ cache: made })),
    );
    return made;
  }, [runId, statement]);
  const last = Math.min(end + READ_AHEAD_ROWS, rowCount);
  useEffect(() => {
    cache.want(start, last).catch((reason: unknown) => {
      if (runOf(tab)?.report.runId === runId) setError(asFailure(reason).message);
    });
  }, [cache, start, last, tab, runId]);
  function rowAt(index: number): SheetRow | undefined {
    if (index >= rowCount) return addedRow(sheet, index);
    const cells = arrived.cache?.row(index);
    return cells && storedRow(sheet, index, cells);
  }
  return { rowAt, isWaiting: !arrived.cache, error };
}
