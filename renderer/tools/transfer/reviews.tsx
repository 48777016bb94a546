/** What a transfer will do, and what it has done. */
import type { ReactNode } from 'react';
import type {
  Remarks,
  TransferPlan,
  TransferReport,
} from '../../../electron/workbench/tools-api.ts';
import { Callout } from '../../controls/controls.tsx';
import { counted, grouped } from '../../controls/wording.ts';
import { SqlText } from '../../sql-text/sql-text.tsx';
import { Remarked, showReport } from '../report.tsx';

function RemarkList({ remarks: { omissions, notes } }: { remarks: Remarks }): ReactNode {
  const lines = (list: Remarks['notes']): string[] =>
    list.map(({ object, message }) =>
      object === 'database'
        ? message
        : `${object.replace(/^./, (first) => first.toUpperCase())}: ${message}`,
    );
  return (
    <>
      <Remarked tone="warning" title="Not carried" lines={lines(omissions)} />
      <Remarked tone="note" title="Carried in another form" lines={lines(notes)} />
    </>
  );
}

export function PlanReview({
  connectionId,
  plan,
}: {
  connectionId: string;
  plan: TransferPlan;
}): ReactNode {
  return (
    <>
      {plan.obstacles.map((obstacle) => (
        <Callout key={obstacle}>{obstacle}</Callout>
      ))}
      <RemarkList remarks={plan} />
      <div className="tool-halves tool-body">
        <div className="well" role="region" aria-label="Types" tabIndex={0}>
          <table className="tool-table">
            {plan.tables.map(({ label, to, action, columns }) => (
              <tbody key={label}>
                <tr>
                  <th scope="rowgroup" colSpan={3}>
                    {label} → {to.name} <span className="muted">{action}</span>
                  </th>
                </tr>
                {columns.map(({ name, from, to: type }) => (
                  <tr key={name}>
                    <td>{name}</td>
                    <td className="muted">{from}</td>
                    <td>{type}</td>
                  </tr>
                ))}
              </tbody>
            ))}
          </table>
        </div>
        <SqlText
          className="well"
          label="Definitions"
          connectionId={connectionId}
          sql={plan.definitions}
        />
      </div>
    </>
  );
}

export function showTransferReport(
  verb: string,
  report: TransferReport & { rows?: number },
): Promise<void> {
  const { tables, failures, rows = tables.reduce((sum, table) => sum + table.rows, 0) } = report;
  return showReport(
    failures.length > 0
      ? `${verb} with ${counted(failures.length, 'failure')}`
      : `${verb} ${counted(rows, 'row')}`,
    <>
      <Remarked tone="danger" title="Failed" lines={failures} />
      <RemarkList remarks={report} />
    </>,
    tables.map(({ label, rows: count, verified, error }) => [
      label,
      grouped(count),
      error ? 'Stopped' : verified ? 'Rows and checksum agree' : '',
    ]),
  );
}
