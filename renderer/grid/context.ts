import { createContext } from 'react';
import type { Filter, SortKey } from '../../electron/workbench/worker/tasks/rows-api.ts';
import type { Place } from './navigation.ts';
import type { Sheet, SheetRow } from './sheet.ts';

/** Its columns count from the left of the grid, where pinned ones come first. */
export interface Selection {
  readonly anchor: Place;
  readonly active: Place;
}

/** What a grid can ask of the tab that shows a table. */
export interface Browsing {
  readonly sort: readonly SortKey[];
  readonly setSort: (sort: readonly SortKey[]) => void;
  readonly addFilter: (filter: Filter) => void;
  /** Null when all rows are there. */
  readonly loadMore: (() => void) | null;
}

/** A grid at one moment, for its keys and menus to act on. */
export interface GridContext {
  readonly sheet: Sheet;
  /** The result's columns from left to right, as their places in it. */
  readonly order: readonly number[];
  readonly selection: Selection;
  /** The active cell's row, and the place of its column in the result. */
  readonly row: SheetRow | undefined;
  readonly column: number;
  readonly browsing: Browsing | undefined;
  readonly pinned: readonly number[];
  readonly select: (selection: Selection) => void;
  /** Selects one cell, brings it into view and takes the focus. */
  readonly goTo: (place: Place) => void;
  /** Begins to edit the active cell, with this text in place of its own. */
  readonly edit: (text?: string) => void;
  readonly pin: (column: number, isPinned: boolean) => void;
  readonly fit: (column: number) => void;
}

export const GridContexts = createContext<GridContext | null>(null);

export function spanOf(
  { anchor, active }: Selection,
  axis: keyof Place,
): { start: number; end: number } {
  return {
    start: Math.min(anchor[axis], active[axis]),
    end: Math.max(anchor[axis], active[axis]) + 1,
  };
}

export function selectedRows({ selection, sheet }: Pick<GridContext, 'selection' | 'sheet'>): {
  start: number;
  end: number;
} {
  const { start, end } = spanOf(selection, 'row');
  return { start, end: Math.min(end, sheet.rowCount) };
}

/** As places in the result. */
export function selectedColumns({
  selection,
  order,
}: Pick<GridContext, 'selection' | 'order'>): number[] {
  const { start, end } = spanOf(selection, 'column');
  return order.slice(start, end);
}

export function isSelected(selection: Selection, place: Place): boolean {
  return (['row', 'column'] as const).every(
    (axis) =>
      place[axis] >= spanOf(selection, axis).start && place[axis] < spanOf(selection, axis).end,
  );
}
