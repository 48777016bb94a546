import { type ReactNode, useCallback } from 'react';
import type { Cell, ResultColumn, ResultName } from '../../electron/workbench/api.ts';
import { Callout } from '../controls/controls.tsx';
import { counted, grouped } from '../controls/wording.ts';
import { type Close, Dialog, showDialog } from '../dialogs/dialogs.tsx';
import { host } from '../host/host.ts';
import { useAnswer } from '../host/use-answer.ts';
import type { Place } from './navigation.ts';

const VIEWED_CHARACTERS = 50_000;

export interface CellAt extends ResultName, Place {
  readonly cell: Cell;
}

/** One line of a value. NULL and line breaks are marks that no text can imitate. */
export function CellText({ cell }: { cell: Cell }): ReactNode {
  if (cell === null) return <span className="null">NULL</span>;
  const text = typeof cell === 'string' ? cell : `${cell.preview}…`;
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

async function textOf({ cell, ...place }: CellAt, count = Infinity): Promise<string> {
  if (cell === null || typeof cell === 'string') return cell ?? '';
  return host.readValue({ ...place, start: 0, count: Math.min(count, cell.length) });
}

/** Copies the whole value, however little of it the grid holds. */
export async function copyCell(at: CellAt): Promise<void> {
  await navigator.clipboard.writeText(await textOf(at));
}

function ValueDialog({
  at,
  column,
  close,
}: {
  at: CellAt;
  column: ResultColumn;
  close: Close<never>;
}): ReactNode {
  const { value, error } = useAnswer(useCallback(() => textOf(at, VIEWED_CHARACTERS), [at]));
  const length = at.cell?.length ?? 0;
  const facts = [
    column.typeName,
    at.cell !== null && counted(length, 'character'),
    length > VIEWED_CHARACTERS && `the first ${grouped(VIEWED_CHARACTERS)} are shown`,
  ];
  return (
    <Dialog
      wide
      title={`${column.label}, row ${grouped(at.row + 1)}`}
      action="Copy"
      dismissal="Close"
      onSubmit={() => copyCell(at).then(() => close(null))}
      onDismiss={() => close(null)}
    >
      <pre className="well cell-value" tabIndex={0} role="region" aria-label="Value">
        {at.cell === null ? <CellText cell={null} /> : value}
      </pre>
      <p className="muted">{facts.filter(Boolean).join(' · ')}</p>
      {error && <Callout>{error}</Callout>}
    </Dialog>
  );
}

export async function viewCell(at: CellAt, column: ResultColumn): Promise<void> {
  await showDialog<never>((close) => <ValueDialog at={at} column={column} close={close} />);
}
