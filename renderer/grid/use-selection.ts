import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { Selection } from './context.ts';
import { labelsOf, recall, remember } from './memory.ts';
import type { Place } from './navigation.ts';
import type { Sheet } from './sheet.ts';
import type { Columns } from './use-columns.ts';
import { ROW_HEIGHT, type RowScroll } from './use-row-scroll.ts';

const CORNER = { row: 0, column: 0 };
const FIRST_CELL = { anchor: CORNER, active: CORNER };

interface Selecting {
  readonly selection: Selection;
  readonly select: (selection: Selection) => void;
  /** Brings a cell into view and makes it active. With `extending`, the selection's anchor stays. */
  readonly moveTo: (place: Place, extending?: boolean) => void;
}

/** The selection and the scrolling. Both come back with the same query, and start afresh with another. */
export function useSelection(
  scroller: RefObject<HTMLElement | null>,
  sheet: Sheet,
  scroll: RowScroll,
  columns: Columns,
): Selecting {
  const { tab, sql, result, rowCount } = sheet;
  const [{ labels, view }] = useState(() => {
    const key = labelsOf(result.columns);
    const kept = recall(tab, key).view;
    return { labels: key, view: kept?.sql === sql ? kept : undefined };
  });
  const [wanted, select] = useState(view?.selection ?? FIRST_CELL);
  const within = ({ row, column }: Place): Place => ({
    row: Math.max(0, Math.min(rowCount - 1, row)),
    column: Math.max(0, Math.min(columns.order.length - 1, column)),
  });
  const selection = { anchor: within(wanted.anchor), active: within(wanted.active) };

  const [selectedIn, setSelectedIn] = useState(sql);
  if (selectedIn !== sql) {
    const top = { ...selection.active, row: 0 };
    setSelectedIn(sql);
    select({ anchor: top, active: top });
  }

  // Scrolling waits for a drawing that has the rows: those of a new run, or one that was just added.
  const pending = useRef<{ sql: string; view?: typeof view; place?: Place }>({ sql, view });
  useLayoutEffect(() => {
    const { view: earlier, place, sql: shown } = pending.current;
    if (shown !== sql) {
      pending.current = { sql };
      scroll.scrollTo(0);
    } else if (place) {
      pending.current = { sql };
      columns.reveal(within(place).column);
      scroll.reveal(within(place).row);
    } else if (
      earlier &&
      scroll.isMeasured &&
      (result.complete || (rowCount - scroll.rowsInView) * ROW_HEIGHT > earlier.top)
    ) {
      pending.current = { sql };
      scroller.current?.scrollTo({ left: earlier.left });
      scroll.scrollTo(earlier.top);
    }
  });

  const { top } = scroll;
  const { slots } = columns;
  useEffect(() => {
    const left = scroller.current?.scrollLeft ?? 0;
    if (!pending.current.view)
      remember(tab, labels, { view: { sql, top, left, selection: wanted } });
  }, [scroller, tab, labels, sql, top, slots, wanted]);

  return {
    selection,
    select,
    moveTo(place, extending) {
      pending.current = { sql, place };
      select({ anchor: extending ? selection.anchor : place, active: place });
    },
  };
}
