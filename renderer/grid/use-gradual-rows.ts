import { useEffect, useState } from 'react';
import type { SheetRow } from './sheet.ts';

const CELLS_PER_FRAME = 160;
const MOST_FRAMES = 4;

type Rows = readonly (SheetRow | undefined)[];

/**
 * Blank rows fill over a few frames, since laying out a screenful of text at once makes the page
 * stutter. A row that replaces another is never held back, so paging does not flicker.
 */
export function useGradualRows(rows: Rows, columnCount: number): Rows {
  const step = Math.ceil(
    Math.max(CELLS_PER_FRAME / Math.max(1, columnCount), rows.length / MOST_FRAMES),
  );
  const ready = rows.filter(Boolean).length;
  const [filled, setFilled] = useState(0);
  if (ready < filled) setFilled(ready);
  useEffect(() => {
    if (ready <= filled) return undefined;
    const frame = requestAnimationFrame(() => setFilled(Math.min(ready, filled + step)));
    return () => cancelAnimationFrame(frame);
  }, [ready, filled, step]);
  const held = new Set(rows.filter(Boolean).slice(filled + step));
  return rows.map((row) => (held.has(row) ? undefined : row));
}
