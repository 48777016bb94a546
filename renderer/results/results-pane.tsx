import { CircleCheck, CircleStop, ListChecks, Rows3 } from 'lucide-react';
import { type ReactNode, Suspense, useState } from 'react';
import type { Failure, ResultSummary, RunReport } from '../../electron/workbench/api.ts';
import { shortcutText } from '../commands/commands.ts';
import { Callout, IconButton, Placeholder, Spinner } from '../controls/controls.tsx';
import { Fallback } from '../controls/fallback.tsx';
import { counted, duration, grouped } from '../controls/wording.ts';
import type { TabName } from '../tabs/store.ts';
import { RESULT_ACTIONS, RESULT_VIEWS, type ResultView } from './result-views.tsx';
import { RunLog } from './run-log.tsx';
import {
  SUMMARY,
  type TabRun,
  chooseResult,
  excerptOf,
  failureSpan,
  shownResult,
  sqlOf,
  textResults,
  useRun,
} from './runs.ts';
import './results.css';

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `Line ${lines.length}, column ${(lines.at(-1) ?? '').length + 1}`;
}

function FailureBanner({ run, failure }: { run: TabRun; failure: Failure }): ReactNode {
  const span = failureSpan(run);
  const details = [
    span && placeOf(run.text, span.start),
    failure.sqlState && `SQLSTATE ${failure.sqlState}`,
    run.report.statementCount > 1 && 'The script stopped here',
  ];
  return (
    <Callout banner>
      <p className="failure-message">{failure.message}</p>
      <p className="muted">{details.filter(Boolean).join(' · ')}</p>
    </Callout>
  );
}

/** What stands in for the grid when no statement has given rows. */
function Outcome({ report }: { report: RunReport }): ReactNode {
  const { status, statementCount, rowsChanged } = report;
  if (status === 'failed') return null;
  if (status === 'cancelled') return <Placeholder icon={<CircleStop />} title="Stopped" />;
  if (status === 'done' && statementCount === 0) {
    return <Placeholder title="Nothing to run">Write a statement in the editor above.</Placeholder>;
  }
  if (status === 'done') {
    const title = rowsChanged > 0 ? `Changed ${counted(rowsChanged, 'row')}` : 'Done';
    return <Placeholder icon={<CircleCheck className="succeeded" />} title={title} />;
  }
  return (
    <div className="delayed stack">
      <Placeholder icon={<Spinner />} title="Running…">
        <kbd>{shortcutText('cancel')}</kbd> cancels
      </Placeholder>
    </div>
  );
}

function summaryOf(report: RunReport, result: ResultSummary | undefined): string {
  const { status, statementCount, completed, rowsChanged, milliseconds } = report;
  const isLive = status === 'running' || status === 'reading';
  const statements = counted(statementCount, 'statement');
  return [
    status === 'cancelled' && 'Cancelled',
    status === 'failed' && 'Failed',
    result &&
      counted(result.rowCount, 'row') + (result.complete ? '' : isLive ? ' so far' : ' read'),
    statementCount > 1 &&
      (completed < statementCount ? `${grouped(completed)} of ${statements}` : statements),
    (rowsChanged > 0 || (status === 'done' && !result)) && `${counted(rowsChanged, 'row')} changed`,
    milliseconds > 0 && duration(milliseconds),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** A tab for each statement that gave rows, and one for what all of them did. */
function ResultTabs({
  run,
  shown,
  onChoose,
}: {
  run: TabRun;
  shown: number;
  onChoose: (statement: number) => void;
}): ReactNode {
  return (
    <div role="group" aria-label="Results of the script" className="result-choices">
      <button type="button" aria-pressed={shown === SUMMARY} onClick={() => onChoose(SUMMARY)}>
        <ListChecks /> Summary
      </button>
      {run.report.results.map(({ statement, span, rowCount }) => (
        <button
          type="button"
          key={statement}
          title={excerptOf(run, span)}
          aria-pressed={statement === shown}
          onClick={() => onChoose(statement)}
        >
          Statement {statement} <small>{grouped(rowCount)}</small>
        </button>
      ))}
    </div>
  );
}

function RunView({ tab, run }: { tab: TabName; run: TabRun }): ReactNode {
  const { runId, results, failure, status, statementCount, log } = run.report;
  const result = shownResult(run);
  const isScript = statementCount > 1 && log.length > 0;
  const [chosenView, setView] = useState<ResultView>();
  const prefersText = textResults.use();
  const view = chosenView ?? RESULT_VIEWS[prefersText ? 1 : 0];
  const props = result && { tab, runId, result, sql: sqlOf(run, result) };
  return (
    <div className="stack">
      {failure && <FailureBanner run={run} failure={failure} />}
      {isScript && results.length > 0 && (
        <ResultTabs
          run={run}
          shown={result?.statement ?? SUMMARY}
          onChoose={(statement) => chooseResult(tab, statement)}
        />
      )}
      <div className="rest">
        {props ? (
          <Fallback key={`${props.result.statement} ${view.title}`}>
            <Suspense fallback={<Placeholder icon={<Spinner />} />}>
              <view.View {...props} />
            </Suspense>
          </Fallback>
        ) : isScript ? (
          <RunLog run={run} />
        ) : (
          <Outcome report={run.report} />
        )}
      </div>
      <footer className="results-footer">
        {(status === 'reading' || (status === 'running' && isScript)) && <Spinner />}
        <span
          role="status"
          aria-label="Outcome"
          aria-busy={status === 'running' || status === 'reading'}
        >
          {summaryOf(run.report, result)}
        </span>
        <span className="spacer" />
        {props &&
          RESULT_VIEWS.map((each) => (
            <IconButton
              key={each.title}
              icon={each.icon}
              label={each.title}
              aria-pressed={each === view}
              onClick={() => setView(each)}
            />
          ))}
        {props && RESULT_ACTIONS.map((Action, index) => <Action key={index} {...props} />)}
      </footer>
    </div>
  );
}

export function ResultsPane({ tab }: { tab: TabName }): ReactNode {
  const run = useRun(tab);
  if (run) return <RunView key={run.report.runId} tab={tab} run={run} />;
  return (
    <Placeholder icon={<Rows3 />} title="No results yet">
      Press <kbd>{shortcutText('runStatement')}</kbd> to run a statement, or double-click a table to
      see its rows.
    </Placeholder>
  );
}
