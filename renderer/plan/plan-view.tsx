import {
  ArrowDownUp,
  Circle,
  Combine,
  Funnel,
  Gauge,
  Hash,
  type LucideIcon,
  RefreshCw,
  Scissors,
  Search,
  Sigma,
  Table2,
  Variable,
} from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PlanStep } from '../../electron/workbench/worker/tasks/pictures-api.ts';
import { dialectOf } from '../connections/store.ts';
import { Button, IconButton, Placeholder, Spinner } from '../controls/controls.tsx';
import { Answered, PaneBar } from '../controls/panes.tsx';
import { duration, grouped } from '../controls/wording.ts';
import { useTask } from '../host/use-task.ts';
import { parametersOf, withQuestionMarks } from '../query/parameters.ts';
import { useVersion } from '../schema-tree/versions.ts';
import { attempt } from '../shell/notice.tsx';
import { SqlText } from '../sql-text/sql-text.tsx';
import type { Tab } from '../tabs/store.ts';
import type { PlanState } from './commands.ts';
import { askForPlanValues, needsValues, usePlanValues } from './values.ts';
import './plan.css';

/** Reading this many rows of a table is worth the user's eye. */
const LARGE_SCAN = 10_000;

const ICONS: readonly (readonly [RegExp, LucideIcon])[] = [
  [/^(Search|Fetch|Index|Bitmap)/, Search],
  [/^(Scan|Seq Scan|Count)/, Table2],
  [/join|Loop|Append/i, Combine],
  [/^Hash\b/, Hash],
  [/Group|Aggregate/i, Sigma],
  [/Sort|Top rows|order by/i, ArrowDownUp],
  [/^Filter/, Funnel],
  [/^Limit/, Scissors],
];

/** For each level above a step: whether a later step hangs from the same parent. */
function guidesOf(steps: readonly PlanStep[], at: number): boolean[] {
  const later = steps.slice(at + 1);
  return Array.from(
    { length: steps[at].level - 1 },
    (_, depth) => later.find(({ level }) => level <= depth + 2)?.level === depth + 2,
  );
}

function Steps({ steps }: { steps: readonly PlanStep[] }): ReactNode {
  const isMeasured = steps.some(({ actualRows }) => actualRows !== undefined);
  const sizeOf = ({ rows, actualRows }: PlanStep): number => actualRows ?? rows ?? 0;
  const most = Math.max(1, ...steps.map(sizeOf));
  return (
    <div className="rest scrolling" role="region" aria-label="Plan" tabIndex={0} data-pane>
      <table className="listing plan" role="treegrid" aria-label="Steps">
        <thead>
          <tr>
            <th>Step</th>
            <th className="figure">{isMeasured ? 'Expected' : 'Rows'}</th>
            {isMeasured && <th className="figure">Rows</th>}
            <th>
              <span className="unseen">Share</span>
            </th>
            {isMeasured && <th className="figure">Time</th>}
          </tr>
        </thead>
        <tbody>
          {steps.map((step, at) => {
            const { level, title, detail, rows, actualRows = 0, milliseconds = 0, isScan } = step;
            const Icon = ICONS.find(([pattern]) => pattern.test(title))?.[1] ?? Circle;
            const isCostly = isScan && sizeOf(step) >= LARGE_SCAN;
            return (
              <tr key={at} aria-level={level} className={isCostly ? 'costly' : undefined}>
                <td>
                  <div className="step">
                    {guidesOf(steps, at).map((goesOn, depth) => (
                      <span
                        key={depth}
                        className={`guide${goesOn ? ' through' : ''}${depth === level - 2 ? ' elbow' : ''}`}
                      />
                    ))}
                    <span className="step-icon">
                      <Icon />
                    </span>
                    <strong>{title}</strong>
                    {isCostly && <span className="badge">reads every row</span>}
                    <code className="clipped muted" title={detail}>
                      {detail}
                    </code>
                  </div>
                </td>
                <td className="figure">{rows === null ? '' : grouped(rows)}</td>
                {isMeasured && <td className="figure">{grouped(actualRows)}</td>}
                <td className="share">
                  {sizeOf(step) > 0 && (
                    <span style={{ width: `${(100 * sizeOf(step)) / most}%` }} />
                  )}
                </td>
                {isMeasured && <td className="figure">{duration(milliseconds)}</td>}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

export default function PlanView({ tab }: { tab: Tab<PlanState> }): ReactNode {
  const {
    id,
    connectionId,
    state: { sql },
  } = tab;
  const parameters = usePlanValues((all) => all[id]);
  const takesValues = needsValues(connectionId, sql);
  const lacksValues = takesValues && !parameters;
  const [asked, setAsked] = useState<{ count: number; measured?: string }>({ count: 0 });
  const measures = asked.measured === sql;
  const version = useVersion(connectionId, 'schema');
  const marked = withQuestionMarks(sql, parametersOf(sql, dialectOf(connectionId)));
  const answer = useTask(
    connectionId,
    'plan',
    lacksValues ? null : { sql: marked, parameters, measures },
    [asked.count, !measures && version],
  );
  const ask = (measured?: string): void => setAsked({ count: asked.count + 1, measured });
  async function changeValues(): Promise<void> {
    const values = await askForPlanValues(tab, sql);
    if (!values) return;
    usePlanValues.setState({ [id]: values });
    ask();
  }
  return (
    <div className="stack">
      <PaneBar>
        <h2>Plan</h2>
        <span className="clipped muted spacer">
          Rows flow upwards.{' '}
          {measures
            ? 'The query was run to count them.'
            : 'The counts are what the database expects.'}
        </span>
        {answer.pending && answer.value && <Spinner />}
        {takesValues && (
          <Button look="quiet" onClick={() => attempt(changeValues())}>
            <Variable /> Parameters…
          </Button>
        )}
        {dialectOf(connectionId) === 'postgres' && (
          <Button look="quiet" onClick={() => ask(sql)}>
            <Gauge /> Run and measure
          </Button>
        )}
        <IconButton icon={RefreshCw} label="Explain again" onClick={() => ask()} />
      </PaneBar>
      {lacksValues ? (
        <Placeholder>Give the parameters their values to see the plan.</Placeholder>
      ) : (
        <Answered answer={answer} subject="The plan">
          {(steps) =>
            steps.length > 0 ? (
              <Steps steps={steps} />
            ) : (
              <Placeholder>This statement searches no table.</Placeholder>
            )
          }
        </Answered>
      )}
      <SqlText className="plan-sql" connectionId={connectionId} sql={sql} label="Statement" />
    </div>
  );
}
