import { useState } from 'react';

/** Elements are placed from the origin, so it may not fall far behind. */
const FARTHEST = 10_000;

/**
 * For the `count` rows or columns that are drawn from `start` on: subtract this from each one's index
 * to get its key. A short scroll leaves the origin, so only what comes into view is drawn. A jump takes
 * the origin along, so the elements that are there get new text, which costs far less than new ones.
 */
export function useOrigin(start: number, count: number): number {
  const [drawn, setDrawn] = useState({ start, origin: start });
  if (start === drawn.start) return drawn.origin;
  const step = start - drawn.start;
  const isJump = Math.abs(step) > count / 2;
  const moved = isJump ? drawn.origin + step : drawn.origin;
  const origin = Math.abs(start - moved) > FARTHEST ? start : moved;
  setDrawn({ start, origin });
  return origin;
}
