import type { ReactNode } from 'react';
import { counted, duration, grouped } from '../controls/wording.ts';
import { type TabRun, excerptOf } from './runs.ts';

/** What each statement of a script did. */
export function RunLog({ run }: { run: TabRun }): ReactNode {
  const { log, results } = run.report;
  return (
    <div className="run-log" role="region" aria-label="Statements" tabIndex={0} data-pane>
      <table>
        <tbody>
          {log.map(({ statement, span, rowsChanged, milliseconds }) => {
            const result = results.find((each) => each.statement === statement);
            const rows = result && counted(result.rowCount, 'row');
            return (
              <tr key={statement}>
                <td>{grouped(statement)}</td>
                <td>
                  <code>{excerptOf(run, span)}</code>
                </td>
                <td>{rows ?? (rowsChanged ? `${counted(rowsChanged, 'row')} changed` : 'Done')}</td>
                <td>{duration(milliseconds)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
