import { type RefObject, useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react';

export const ROW_HEIGHT = 24;
export const HEADER_HEIGHT = 28;
/** Well under every browser's limit for an element's height, at any zoom. */
const TALLEST_BODY = 4_000_000;
/** The browser scrolls ahead of the drawing, so rows wait beyond the edges. */
const OVERSCAN_ROWS = 6;
/** In a scale model the wheel waits for the drawing, and the scrollbar jumps past any overscan. */
const SCALED_OVERSCAN_ROWS = 1;

export interface RowScroll {
  readonly bodyHeight: number;
  readonly isMeasured: boolean;
  /** How far down the view is, as if the body had its full height. */
  readonly top: number;
  readonly scrollTo: (top: number) => void;
  /** The rows to draw, from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  readonly rowsInView: number;
  /** Where a row goes in the body. */
  readonly topOf: (row: number) => number;
  readonly reveal: (row: number) => void;
}

/**
 * Virtualises rows of one height. Millions of rows are taller than an element may be, so the
 * scrollbar is only a scale model of `top`, the true offset. The wheel and the keys move `top`
 * itself, and so still reach every row.
 */
export function useRowScroll(scroller: RefObject<HTMLElement | null>, rowCount: number): RowScroll {
  const [height, setHeight] = useState(0);
  const [position, setPosition] = useState({ top: 0, scrollTop: 0 });
  const latest = useRef(position);
  const fullHeight = rowCount * ROW_HEIGHT;
  const bodyHeight = Math.min(fullHeight, TALLEST_BODY);
  const maxTop = Math.max(0, fullHeight - height);
  const scale = fullHeight > bodyHeight ? maxTop / (bodyHeight - height) : 1;

  const moveTo = useCallback(
    (wanted: number): void => {
      const element = scroller.current;
      if (!element) return;
      const top = Math.max(0, Math.min(maxTop, wanted));
      element.scrollTo({ top: top / scale });
      setPosition((latest.current = { top, scrollTop: element.scrollTop }));
    },
    [scroller, maxTop, scale],
  );

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const observer = new ResizeObserver(() => setHeight(element.clientHeight - HEADER_HEIGHT));
    observer.observe(element);
    return () => observer.disconnect();
  }, [scroller]);

  // As more rows arrive the scale changes, and the rows in view must stay where they are.
  useLayoutEffect(() => {
    if (scale > 1 && scroller.current?.scrollTop === latest.current.scrollTop)
      moveTo(latest.current.top);
  }, [scroller, scale, moveTo]);

  useEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const onScroll = (): void => {
      const { scrollTop, scrollHeight, clientHeight } = element;
      if (scrollTop === latest.current.scrollTop) return;
      const atEnd = scale > 1 && scrollTop >= scrollHeight - clientHeight - 1;
      setPosition(
        (latest.current = { top: atEnd ? maxTop : Math.round(scrollTop * scale), scrollTop }),
      );
    };
    const onWheel = (event: WheelEvent): void => {
      if (event.ctrlKey || event.shiftKey) return;
      event.preventDefault();
      element.scrollBy({ left: event.deltaX });
      moveTo(latest.current.top + Math.round(event.deltaY));
    };
    const listening = new AbortController();
    const { signal } = listening;
    element.addEventListener('scroll', onScroll, { signal });
    if (scale > 1) element.addEventListener('wheel', onWheel, { signal, passive: false });
    return () => listening.abort();
  }, [scroller, scale, maxTop, moveTo]);

  const { scrollTop } = position;
  const top = Math.min(position.top, maxTop);
  const shift = scale > 1 ? scrollTop - top : 0;
  const overscan = scale > 1 ? SCALED_OVERSCAN_ROWS : OVERSCAN_ROWS;
  return {
    bodyHeight,
    isMeasured: height > 0,
    top,
    scrollTo: moveTo,
    start: Math.max(0, Math.floor(top / ROW_HEIGHT) - overscan),
    end: Math.min(rowCount, Math.ceil((top + height) / ROW_HEIGHT) + overscan),
    rowsInView: Math.max(1, Math.floor(height / ROW_HEIGHT)),
    topOf: (row) => row * ROW_HEIGHT + shift,
    reveal(row) {
      const lowest = (row + 1) * ROW_HEIGHT - height;
      moveTo(Math.min(row * ROW_HEIGHT, Math.max(latest.current.top, lowest)));
    },
  };
}
