import type { RunReport } from '../../electron/workbench/api.ts';
import { statementAt } from '../../src-engine/syntax/splitter.ts';
import type { Span } from '../../src-engine/types/errors.ts';
import { asFailure, host } from '../host/host.ts';
import { type Tab, changeTab, releaseRun, useTabs } from '../tabs/store.ts';

/** True while the tab's statements are running or their rows are still coming. */
export function isBusy({ run }: Tab): boolean {
  return run?.report.status === 'running' || run?.report.status === 'reading';
}

/** A new run may cut short the reading of rows, but never a statement. */
export function canRun({ run }: Tab): boolean {
  return run?.report.status !== 'running';
}

export function showReport(report: RunReport): void {
  const tab = useTabs.getState().tabs.find(({ run }) => run?.report.runId === report.runId);
  if (tab?.run) changeTab(tab, { run: { ...tab.run, report } });
}

async function runSpan(tab: Tab, { start, end }: Span): Promise<void> {
  const { connectionId, text } = tab;
  const report: RunReport = {
    runId: crypto.randomUUID(),
    status: 'running',
    statementCount: 0,
    completed: 0,
    rowsChanged: 0,
    milliseconds: 0,
    results: [],
    failure: null,
  };
  releaseRun(tab);
  changeTab(tab, { run: { report, text, offset: start } });
  try {
    showReport(await host.run({ connectionId, runId: report.runId, sql: text.slice(start, end) }));
  } catch (reason) {
    showReport({ ...report, status: 'failed', failure: asFailure(reason) });
  }
}

/** Runs the selection, or without one the statement at the cursor. */
export async function runStatement(tab: Tab): Promise<void> {
  const { text, selection } = tab;
  const span =
    selection.end > selection.start ? selection : statementAt(text, selection.start, 'hsqldb');
  await runSpan(tab, span ?? selection);
}

export function runScript(tab: Tab): Promise<void> {
  return runSpan(tab, { start: 0, end: tab.text.length });
}

export async function cancelRun({ run }: Tab): Promise<void> {
  if (run) await host.cancelRun({ runId: run.report.runId });
}

/** Where the run's failure lies in the text that the tab had when it began. */
export function failureSpan({ run }: Pick<Tab, 'run'>): Span | null {
  const position = run?.report.failure?.position;
  return run && position
    ? { start: run.offset + position.start, end: run.offset + position.end }
    : null;
}
