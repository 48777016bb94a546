import { ArrowUpRight } from 'lucide-react';
import { type ReactNode, memo } from 'react';
import type { ResultColumn } from '../../electron/workbench/api.ts';
import { CellText } from './cell-text.tsx';
import { parentLink } from './links.ts';
import type { Sheet, SheetRow } from './sheet.ts';
import type { Slot } from './use-columns.ts';

interface Props extends Pick<SheetRow, 'cells' | 'change'>, Pick<Sheet, 'source' | 'target'> {
  readonly columns: readonly ResultColumn[];
  readonly slots: readonly Slot[];
  /** The selected columns of this row. */
  readonly start: number;
  readonly end: number;
  /** The active column, in its row only, with its id and perhaps its editor. */
  readonly active: number | undefined;
  readonly activeId: string;
  readonly editor: ReactNode;
}

export function slotClasses({ isPinned }: Slot, { numeric }: ResultColumn): string {
  return `${numeric ? 'numeric' : ''}${isPinned ? ' pinned' : ''}`;
}

/** The cells of a row. Scrolling down redraws only those of the rows that come into view. */
export const Cells = memo(function Cells(props: Props): ReactNode {
  const { cells, change, target, columns, slots, start, end, active, activeId, editor } = props;
  return slots.map((slot) => {
    const { at, column, left, width } = slot;
    const isEdited =
      change?.kind === 'update' &&
      change.after.some((each) => each.column === target?.columns[column]?.name);
    const link = (cells[column] ?? null) !== null && parentLink(props, column);
    return (
      <div
        key={column}
        role="gridcell"
        aria-colindex={at + 1}
        aria-selected={at >= start && at < end}
        aria-description={isEdited ? 'edited' : undefined}
        id={at === active ? activeId : undefined}
        className={`${slotClasses(slot, columns[column])}${at === active ? ' active' : ''}${isEdited ? ' edited' : ''}${link ? ' linked' : ''}`}
        style={{ left, width }}
      >
        {(at === active && editor) || <CellText cell={cells[column]} />}
        {link && (
          <span className="cell-link" aria-hidden title={`Go to the row in ${link.table.name}`}>
            <ArrowUpRight />
          </span>
        )}
      </div>
    );
  });
});
