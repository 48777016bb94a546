import type { ReactNode } from 'react';
import type {
  ColumnChoice,
  ImportPreview,
  PreviewColumn,
} from '../../../electron/workbench/tools-api.ts';
import { Select } from '../../controls/controls.tsx';
import { SettledInput } from '../../controls/settled-input.tsx';

type Change = (choice: ColumnChoice) => void;

function Heading({
  column,
  tableColumns,
  onChange,
}: {
  column: PreviewColumn;
  tableColumns: readonly string[] | null;
  onChange: Change;
}): ReactNode {
  const { source, name, type } = column;
  const change = (parts: Partial<ColumnChoice>): void =>
    onChange({ ...parts, source: `${column.number}` });
  const label = `Column for ${source}`;
  return (
    <th scope="col">
      <div className="clipped">{source}</div>
      {tableColumns ? (
        <>
          <Select
            aria-label={label}
            value={name ?? ''}
            options={[['', 'Leave out'], ...tableColumns]}
            onChange={(text) => change({ name: text || null })}
          />
          <div className="muted clipped">{type}</div>
        </>
      ) : (
        <>
          <SettledInput
            aria-label={label}
            placeholder="Leave out"
            value={name ?? ''}
            onChange={(text) => change({ name: text || null })}
          />
          <SettledInput
            data-code
            aria-label={`Type of ${source}`}
            disabled={name === null}
            value={type}
            onChange={(text) => change({ type: text || undefined })}
          />
        </>
      )}
    </th>
  );
}

/** The first rows as they would be stored, under the names and types that they would get. */
export function PreviewTable({
  preview: { columns, rows, tableColumns },
  onChange,
}: {
  preview: ImportPreview;
  onChange: Change;
}): ReactNode {
  return (
    <table className="tool-table import-preview" aria-label="Preview">
      <thead>
        <tr>
          <th scope="col" className="number">
            Row
          </th>
          {columns.map((column) => (
            <Heading
              key={column.number}
              column={column}
              tableColumns={tableColumns}
              onChange={onChange}
            />
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ number, cells, problem }) => (
          <tr key={number} title={problem}>
            <td className={`number ${problem ? 'bad' : 'muted'}`}>{number}</td>
            {cells.map(({ text, isBad }, place) => (
              <td
                key={place}
                className={[
                  columns[place].numeric && 'number',
                  isBad && 'bad',
                  columns[place].name === null && 'muted',
                ]
                  .filter(Boolean)
                  .join(' ')}
              >
                {text ?? <i className="muted">NULL</i>}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
