import type { ReactNode } from 'react';
import { Callout } from '../controls/controls.tsx';
import { Dialog, showDialog } from '../dialogs/dialogs.tsx';
import './tools.css';

export function Remarked({
  tone,
  title,
  lines,
}: {
  tone: 'danger' | 'warning' | 'note';
  title: string;
  lines: readonly string[];
}): ReactNode {
  if (lines.length === 0) return null;
  return (
    <Callout tone={tone}>
      <div className="tool-remarks" role="group" aria-label={title} tabIndex={0}>
        <strong>{title}</strong>
        {lines.map((line, place) => (
          <p key={place}>{line}</p>
        ))}
      </div>
    </Callout>
  );
}

/** Says how a tool's work went, table by table. */
export async function showReport(
  title: string,
  remarks: ReactNode,
  tables: readonly (readonly [name: string, rows: string, outcome?: string])[],
): Promise<void> {
  await showDialog((close) => (
    <Dialog
      wide
      focusesAction
      title={title}
      action="Done"
      dismissal={null}
      onSubmit={() => close(null)}
      onDismiss={() => close(null)}
    >
      {remarks}
      {tables.length > 0 && (
        <div className="well" role="region" aria-label="Tables" tabIndex={0}>
          <table className="tool-table">
            <thead>
              <tr>
                <th scope="col">Table</th>
                <th scope="col" className="number">
                  Rows
                </th>
                <td />
              </tr>
            </thead>
            <tbody>
              {tables.map(([name, rows, outcome]) => (
                <tr key={name}>
                  <td>{name}</td>
                  <td className="number">{rows}</td>
                  <td className="muted">{outcome}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Dialog>
  ));
}
