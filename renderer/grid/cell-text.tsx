import type { ReactNode } from 'react';
import type { Cell } from '../../electron/workbench/api.ts';

const MOST_SHOWN = 512;

/** It is shown just as it is. */
export function isPlain(cell: Cell | undefined): cell is string {
  return typeof cell === 'string' && cell.length <= MOST_SHOWN && !/[\r\n]/.test(cell);
}

/** One line of a value. NULL, the default and line breaks are marks that no text can imitate. */
export function CellText({ cell }: { cell: Cell | undefined }): ReactNode {
  if (cell === null || cell === undefined)
    return <span className="null">{cell === null ? 'NULL' : 'DEFAULT'}</span>;
  const start = typeof cell === 'string' ? cell.slice(0, MOST_SHOWN) : cell.preview;
  const text = start.length < cell.length ? `${start}…` : start;
  if (!/[\r\n]/.test(text)) return text;
  return text.split(/\r\n|\r|\n/).flatMap((line, index) => [
    index > 0 && (
      <span key={index} className="line-break">
        ↵
      </span>
    ),
    line,
  ]);
}
