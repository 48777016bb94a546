import { ArrowUpRight } from 'lucide-react';
import { type ReactNode, memo } from 'react';
import type { Cell, ResultColumn } from '../../electron/workbench/api.ts';
import { CellText, isPlain } from './cell-text.tsx';
import { parentLink } from './links.ts';
import type { Sheet, SheetRow } from './sheet.ts';
import type { Slot } from './use-columns.ts';
import { surelyFits } from './widths.ts';

interface Props extends Pick<SheetRow, 'change'>, Pick<Sheet, 'source' | 'target'> {
  /** Until they arrive, the cells are blank. */
  readonly cells: SheetRow['cells'] | undefined;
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

interface CellProps extends Pick<Slot, 'at' | 'left' | 'gap' | 'width'> {
  readonly className: string;
  readonly cell: Cell | undefined;
  readonly isSelected: boolean;
  readonly isEdited: boolean;
  /** The table that its value refers to. */
  readonly parent: string | undefined;
  readonly id: string | undefined;
  readonly editor: ReactNode;
}

/** Scrolling sideways redraws only the cells that come into view. */
const GridCell = memo(function GridCell(props: CellProps): ReactNode {
  const { at, left, gap, width, className, cell, isSelected, isEdited, parent, id, editor } = props;
  const fits = surelyFits(cell, width, parent !== undefined);
  return (
    <div
      role="gridcell"
      aria-colindex={at + 1}
      aria-selected={isSelected}
      aria-description={isEdited ? 'edited' : undefined}
      id={id}
      className={`${className}${id ? ' active' : ''}${isEdited ? ' edited' : ''}${parent ? ' linked' : ''}${fits ? '' : ' overlong'}`}
      style={{ left, marginLeft: gap, width }}
    >
      {editor || (isPlain(cell) ? cell : <CellText cell={cell} />)}
      {parent && (
        <span className="cell-link" aria-hidden title={`Go to the row in ${parent}`}>
          <ArrowUpRight />
        </span>
      )}
    </div>
  );
});

/** The cells of a row. Scrolling down redraws only those of the rows that come into view. */
export const Cells = memo(function Cells(props: Props): ReactNode {
  const { cells, change, target, columns, slots, start, end, active, activeId, editor } = props;
  return slots.map((slot) => {
    const { at, column, left, gap, width } = slot;
    const isEdited =
      change?.kind === 'update' &&
      change.after.some((each) => each.column === target?.columns[column]?.name);
    const cell = cells ? cells[column] : '';
    const link = cells && (cell ?? null) !== null ? parentLink(props, column) : undefined;
    return (
      <GridCell
        key={slot.key}
        at={at}
        left={left}
        gap={gap}
        width={width}
        className={slotClasses(slot, columns[column])}
        cell={cell}
        isSelected={at >= start && at < end}
        isEdited={isEdited}
        parent={link?.table.name}
        id={at === active ? activeId : undefined}
        editor={at === active && editor}
      />
    );
  });
});
