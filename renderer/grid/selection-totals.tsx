import { type ReactNode, useEffect, useState } from 'react';
import { counted } from '../controls/wording.ts';
import { type GridContext, selectedColumns, selectedRows } from './context.ts';
import { type Sheet, blocksOf } from './sheet.ts';
import { Totals } from './totals.ts';

const PAUSE_MILLISECONDS = 80;
/** Of the result, since whole rows are read. */
const MOST_CELLS = 5_000_000;

async function totalsOf(
  sheet: Sheet,
  start: number,
  end: number,
  columns: readonly number[],
  signal: AbortSignal,
): Promise<Totals> {
  const totals = new Totals();
  for await (const block of blocksOf(sheet, start, end)) {
    signal.throwIfAborted();
    for (const { cells } of block) {
      for (const column of columns)
        if (typeof cells[column] === 'string') totals.add(cells[column]);
    }
  }
  return totals;
}

/** Floats over the grid while several cells are selected. */
export function SelectionTotals({ context }: { context: GridContext }): ReactNode {
  const { sheet } = context;
  const { start, end } = selectedRows(context);
  const columns = selectedColumns(context);
  const count = (end - start) * columns.length;
  const numeric = columns.filter((place) => sheet.result.columns[place].numeric).join();
  const isSummed =
    count > 1 && numeric !== '' && (end - start) * sheet.result.columns.length <= MOST_CELLS;
  const question = `${start} ${end} ${numeric}`;
  const [answer, setAnswer] = useState<{ question: string; figures: [string, string][] }>();
  useEffect(() => {
    if (!isSummed) return undefined;
    const cancelling = new AbortController();
    const timer = setTimeout(() => {
      totalsOf(sheet, start, end, numeric.split(',').map(Number), cancelling.signal).then(
        ({ figures }) => setAnswer({ question, figures }),
        () => {}, // The selection or the result has gone.
      );
    }, PAUSE_MILLISECONDS);
    return () => (clearTimeout(timer), cancelling.abort());
  }, [sheet, start, end, numeric, isSummed, question]);
  return (
    <div role="status" aria-label="Selection" className="selection-totals" hidden={count <= 1}>
      <span>{counted(count, 'cell')}</span>
      {isSummed &&
        answer?.question === question &&
        answer.figures.map(([name, figure]) => (
          <span key={name}>
            {name} <b>{figure}</b>
          </span>
        ))}
    </div>
  );
}
