import { type ReactNode, useCallback } from 'react';
import { Callout, Placeholder, Spinner } from '../controls/controls.tsx';
import { grouped } from '../controls/wording.ts';
import { host } from '../host/host.ts';
import { useAnswer } from '../host/use-answer.ts';
import type { ResultProps } from './result-views.tsx';
import { textTable } from './text-table.ts';

const MOST_CELLS = 20_000;
const MOST_ROWS = 2000;

export function TextView({ runId, result }: ResultProps): ReactNode {
  const { statement, columns, rowCount } = result;
  const count = Math.min(rowCount, MOST_ROWS, Math.ceil(MOST_CELLS / columns.length));
  const { value: rows, error } = useAnswer(
    useCallback(
      () => host.readRows({ runId, statement, start: 0, count }),
      [runId, statement, count],
    ),
  );
  if (!rows) return error ? <Callout banner>{error}</Callout> : <Placeholder icon={<Spinner />} />;
  return (
    <div className="stack">
      {count < rowCount && (
        <Callout banner tone="note">
          These are the first {grouped(count)} rows. The grid has all of them.
        </Callout>
      )}
      <pre
        className="text-results"
        role="region"
        aria-label="Results as text"
        tabIndex={0}
        data-pane
      >
        {textTable(columns, rows)}
      </pre>
    </div>
  );
}
