/** Counts that go up whenever what a view has read of a database may be out of date. */
import { create } from 'zustand';
import { useRuns } from '../results/runs.ts';
import { useTabs } from '../tabs/store.ts';

interface Versions {
  readonly schema: number;
  readonly rows: number;
}

const useVersions = create<Readonly<Record<string, Versions | undefined>>>(() => ({}));

export function noteChange(connectionId: string, what: keyof Versions): void {
  const { schema = 0, rows = 0 } = useVersions.getState()[connectionId] ?? {};
  useVersions.setState({
    [connectionId]: { schema: schema + Number(what === 'schema'), rows: rows + 1 },
  });
}

/** That of the rows goes up with that of the schema too. */
export function useVersion(connectionId: string, what: keyof Versions): number {
  return useVersions((versions) => versions[connectionId]?.[what] ?? 0);
}

useRuns.subscribe((runs, before) => {
  for (const { id, connectionId } of useTabs.getState().tabs) {
    const report = runs[id]?.report;
    const hasEnded =
      report !== before[id]?.report && report?.status !== 'running' && report?.status !== 'reading';
    // A statement without a result may change rows and not count them, as TRUNCATE does.
    if (report && hasEnded && report.completed > report.results.length)
      noteChange(connectionId, 'rows');
  }
});
