import { create } from 'zustand';
import type { ResultSummary, RunReport } from '../../electron/workbench/api.ts';
import type { Span } from '../../src-engine/types/errors.ts';
import { asFailure, handleEvents, host } from '../host/host.ts';
import { defineSetting } from '../settings/settings.ts';
import { attempt } from '../shell/notice.tsx';
import { type TabName, useTabs } from '../tabs/store.ts';

const LONGEST_REMEMBERED = 50_000;

/** Stands for the summary of a script, among the numbers of its statements. */
export const SUMMARY = 0;

export const textResults = defineSetting<boolean>('textResults', false);

export interface TabRun {
  readonly report: RunReport;
  /** The tab's text when the run began, and where in it the part that was run starts. */
  readonly text: string;
  readonly offset: number;
  /** What was sent in place of that part, and with it. */
  readonly sent: Pick<RunRequest, 'sql' | 'parameters'>;
  /** The statement whose result the user has chosen, or SUMMARY. */
  readonly chosen?: number;
}

export interface RunRequest {
  readonly text: string;
  /** The part to run. All of it by default. */
  readonly span?: Span;
  /** Sent in place of that part, with everything at the same offset. */
  readonly sql?: string;
  /** It goes into the history. */
  readonly isTyped?: boolean;
  /** For each statement, in order. */
  readonly parameters?: readonly (readonly (string | null)[])[];
}

/** The last run of each tab, by the tab's id. It is freed when the tab closes. */
export const useRuns = create<Readonly<Record<string, TabRun | undefined>>>(() => ({}));

export function runOf({ id }: TabName, runs = useRuns.getState()): TabRun | undefined {
  return runs[id];
}

export function useRun(tab: TabName): TabRun | undefined {
  return useRuns((runs) => runOf(tab, runs));
}

/** True while the tab's statements are running or their rows are still coming. */
export function isBusy(tab: TabName): boolean {
  const status = runOf(tab)?.report.status;
  return status === 'running' || status === 'reading';
}

/** A new run may cut short the reading of rows, but never a statement. */
export function canRun(tab: TabName): boolean {
  return runOf(tab)?.report.status !== 'running';
}

function showReport(report: RunReport): void {
  for (const [id, run] of Object.entries(useRuns.getState())) {
    if (run?.report.runId === report.runId) useRuns.setState({ [id]: { ...run, report } });
  }
}

function release(tabId: string): void {
  const { [tabId]: run, ...others } = useRuns.getState();
  if (!run) return;
  useRuns.setState(others, true);
  attempt(host.releaseRun({ runId: run.report.runId }));
}

/** Replaces the tab's run, and gives the last report. It asks nothing, and never rejects. */
export async function startRun(
  { id, connectionId }: TabName,
  { text, span = { start: 0, end: text.length }, sql, isTyped, parameters }: RunRequest,
): Promise<RunReport> {
  const runId = crypto.randomUUID();
  const first: RunReport = {
    runId,
    status: 'running',
    statementCount: 0,
    completed: 0,
    rowsChanged: 0,
    milliseconds: 0,
    results: [],
    log: [],
    failure: null,
  };
  release(id);
  useRuns.setState({
    [id]: { report: first, text, offset: span.start, sent: { sql, parameters } },
  });
  const part = text.slice(span.start, span.end);
  const typed = isTyped && part.length <= LONGEST_REMEMBERED ? part : undefined;
  const report = await host
    .run({ connectionId, runId, sql: sql ?? part, typed, parameters })
    .catch((reason): RunReport => ({ ...first, status: 'failed', failure: asFailure(reason) }));
  showReport(report);
  return report;
}

/** Runs again only the statement that gave one of the tab's results. */
export async function rerun(tab: TabName, statement: number): Promise<void> {
  const run = runOf(tab);
  const span = run?.report.results.find((result) => result.statement === statement)?.span;
  if (!run || !span) return;
  const { text, offset, sent } = run;
  await startRun(tab, {
    text,
    span: { start: offset + span.start, end: offset + span.end },
    sql: sent.sql?.slice(span.start, span.end),
    parameters: sent.parameters?.slice(statement - 1, statement),
  });
}

export async function cancelRun(tab: TabName): Promise<void> {
  const run = runOf(tab);
  if (run) await host.cancelRun({ runId: run.report.runId });
}

export function chooseResult(tab: TabName, chosen: number): void {
  const run = runOf(tab);
  if (run) useRuns.setState({ [tab.id]: { ...run, chosen } });
}

/** The one that the user has chosen, or else the last. */
export function shownResult(run: TabRun | undefined): ResultSummary | undefined {
  if (!run || run.chosen === SUMMARY) return undefined;
  const { results } = run.report;
  return results.find(({ statement }) => statement === run.chosen) ?? results.at(-1);
}

/** The statement that gave a result. */
export function sqlOf({ text, offset }: TabRun, { span }: ResultSummary): string {
  return text.slice(offset + span.start, offset + span.end);
}

/** The start of a statement, on one line. */
export function excerptOf({ text, offset }: TabRun, { start, end }: Span): string {
  return text.slice(offset + start, offset + Math.min(end, start + 200)).replaceAll(/\s+/g, ' ');
}

/** Where the run's failure lies in the text that the tab had when it began. */
export function failureSpan(run: TabRun | undefined): Span | null {
  const position = run?.report.failure?.position;
  return run && position
    ? { start: run.offset + position.start, end: run.offset + position.end }
    : null;
}

handleEvents({ runChanged: showReport });
useTabs.subscribe(({ tabs }) => {
  for (const id of Object.keys(useRuns.getState())) {
    if (!tabs.some((tab) => tab.id === id)) release(id);
  }
});
