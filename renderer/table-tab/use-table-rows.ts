import { useCallback, useEffect, useState } from 'react';
import type { ResultSummary } from '../../electron/workbench/api.ts';
import type { RowChoice } from '../../electron/workbench/worker/tasks/rows-api.ts';
import { connectionOf } from '../connections/store.ts';
import { asFailure } from '../host/host.ts';
import { inWorker } from '../host/tasks.ts';
import { isBusy, startRun, useRun } from '../results/runs.ts';
import { useVersion } from '../schema-tree/versions.ts';
import type { TabName } from '../tabs/store.ts';
import { tabValues } from '../tabs/tab-values.ts';
import { type TableTab, choiceOf } from './table-tab.ts';

/** A table of any size opens with this many rows, and each further load has `GROWTH` times more. */
const FIRST_ROWS = 1000;
const GROWTH = 10;

/** One reading of the table. */
interface Load {
  readonly choice: string;
  readonly version: number;
  /** Null reads all rows. */
  readonly limit: number | null;
  /** Without its limit. Absent until the run has begun. */
  readonly sql?: string;
  readonly error?: string;
  readonly ended?: Promise<unknown>;
}

interface Shown {
  readonly runId: string;
  readonly result: ResultSummary;
  readonly sql: string;
}

export interface TableRows {
  /** The earlier rows stay until the next can take their place. */
  readonly shown: Shown | undefined;
  readonly error: string | undefined;
  readonly busy: boolean;
  /** The table may have rows beyond those that were read. */
  readonly hasMore: boolean;
  readonly loadMore: (() => void) | null;
  readonly loadAll: () => void;
}

const useLoads = tabValues<Load>();

async function begin(tab: TabName, wanted: Load): Promise<void> {
  const earlier = useLoads.getState()[tab.id]?.ended;
  const load = { ...wanted, ended: earlier };
  const isLatest = (): boolean => useLoads.getState()[tab.id] === load;
  useLoads.setState({ [tab.id]: load });
  try {
    const request = { ...(JSON.parse(load.choice) as RowChoice), limit: load.limit };
    const { whole, limited } = await inWorker(tab.connectionId, 'tableQuery', request);
    // A new run would cancel the last.
    if (connectionOf(tab.connectionId)?.inTransaction) await earlier;
    if (!isLatest()) return;
    const ended = startRun(tab, { text: limited });
    useLoads.setState({ [tab.id]: { ...load, sql: whole, ended } });
  } catch (reason) {
    if (isLatest()) useLoads.setState({ [tab.id]: { ...load, error: asFailure(reason).message } });
  }
}

/** Reads the rows that the tab has chosen, and again whenever they may have changed. */
export function useTableRows({ id, connectionId, state }: TableTab): TableRows {
  const choice = JSON.stringify(choiceOf(state));
  const version = useVersion(connectionId, 'rows');
  const load = useLoads((loads) => loads[id]);
  const report = useRun({ id, connectionId })?.report;
  const read = useCallback(
    (limit: number | null) => void begin({ id, connectionId }, { choice, version, limit }),
    [id, connectionId, choice, version],
  );
  useEffect(() => {
    if (load?.choice !== choice) read(FIRST_ROWS);
    else if (load.version !== version) read(load.limit);
  }, [load, choice, version, read]);

  const [shown, setShown] = useState<Shown>();
  const result = load?.sql === undefined ? undefined : report?.results[0];
  const busy = !load?.error && (load?.sql === undefined || isBusy({ id, connectionId }));
  if (report && result && load?.sql && result !== shown?.result) {
    const canReplace = !busy || load.sql !== shown?.sql || result.rowCount >= shown.result.rowCount;
    if (canReplace) setShown({ runId: report.runId, result, sql: load.sql });
  }

  const limit = load?.limit ?? null;
  const isCut = !busy && result?.rowCount === limit;
  const loadMore = useCallback(() => read(limit && limit * GROWTH), [read, limit]);
  const isCancelled = !busy && report?.status === 'cancelled';
  return {
    shown,
    busy,
    error:
      load?.error ??
      (busy
        ? undefined
        : (report?.failure?.message ??
          (isCancelled && !result ? 'The reading was cancelled.' : undefined))),
    hasMore: isCut || isCancelled,
    loadMore: isCut ? loadMore : null,
    loadAll: () => read(null),
  };
}
