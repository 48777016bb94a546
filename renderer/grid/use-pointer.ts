import { type DOMAttributes, type MouseEvent, useEffect, useRef } from 'react';
import { showContextMenu } from '../controls/menu.tsx';
import { attempt } from '../shell/notice.tsx';
import { type GridContext, isSelected } from './context.ts';
import { editOrView, followParent } from './keys.ts';
import { cellMenu } from './menus.ts';
import type { Place } from './navigation.ts';
import { HEADER_HEIGHT } from './use-row-scroll.ts';

const SCROLL_MILLISECONDS = 50;
/** Stands for the column of a row's number. */
const GUTTER = -1;

function placeOf(target: EventTarget | null): Place | undefined {
  if (!(target instanceof Element)) return undefined;
  const row = Number(target.closest('[aria-rowindex]')?.ariaRowIndex) - 2;
  return row >= 0
    ? { row, column: Number(target.closest('[aria-colindex]')?.ariaColIndex ?? 0) - 1 }
    : undefined;
}

function isIn({ target }: MouseEvent, selector: string): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

/** Clicks and drags over the cells. `extend` moves the selection's free corner, and shows it. */
export function usePointer(
  context: GridContext,
  extend: (place: Place) => void,
): DOMAttributes<HTMLElement> {
  const latest = useRef({ context, extend });
  useEffect(() => void (latest.current = { context, extend }));

  function drag(grid: HTMLElement, byRows: boolean): void {
    const dragging = new AbortController();
    let beyond = { row: 0, column: 0 };
    const timer = setInterval(() => {
      const { row, column } = latest.current.context.selection.active;
      if (beyond.row || beyond.column)
        latest.current.extend({ row: row + beyond.row, column: column + beyond.column });
    }, SCROLL_MILLISECONDS);
    const onMove = ({ target, clientX: x, clientY: y }: globalThis.MouseEvent): void => {
      const { top, bottom, left, right } = grid.getBoundingClientRect();
      const rows =
        y > bottom
          ? Math.ceil((y - bottom) / 8)
          : Math.min(0, Math.floor((y - top - HEADER_HEIGHT) / 8));
      beyond = { row: rows, column: byRows ? 0 : Number(x > right) - Number(x < left) };
      const place = placeOf(target);
      const { select, selection } = latest.current.context;
      if (!place) return;
      const column = byRows || place.column === GUTTER ? selection.active.column : place.column;
      if (place.row !== selection.active.row || column !== selection.active.column)
        select({ ...selection, active: { row: place.row, column } });
    };
    addEventListener('mousemove', onMove, { signal: dragging.signal });
    addEventListener('mouseup', () => (clearInterval(timer), dragging.abort()), { once: true });
  }

  const { selection, select, order } = context;
  return {
    onMouseDown(event) {
      const place = placeOf(event.target);
      if (!place || isIn(event, 'input')) return;
      const byRows = place.column === GUTTER;
      const active = byRows ? { ...place, column: 0 } : place;
      if (event.button !== 0 && isSelected(selection, active)) return;
      const anchor = event.shiftKey ? selection.anchor : active;
      select({ anchor: byRows ? { ...anchor, column: order.length - 1 } : anchor, active });
      if (event.button === 0) drag(event.currentTarget, byRows);
    },
    onClick: (event) => isIn(event, '.cell-link') && attempt(followParent(context)),
    onDoubleClick: (event) =>
      isIn(event, '[role=gridcell]') &&
      !isIn(event, 'input, .cell-link') &&
      attempt(editOrView(context)),
    onContextMenu(event) {
      if (isIn(event, 'input')) return;
      // The menu key points at no cell.
      const box =
        event.button !== 2 &&
        !event.ctrlKey &&
        event.currentTarget.querySelector('.active')?.getBoundingClientRect();
      const corner = box && {
        clientX: box.left,
        clientY: box.bottom,
        preventDefault: () => event.preventDefault(),
      };
      showContextMenu(corner || event, cellMenu(context));
    },
  };
}
