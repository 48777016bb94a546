import type { ResultColumn } from '../../electron/workbench/api.ts';
import { token } from '../theme/token.ts';

const PADDING = 24;
const WIDEST_AT_FIRST = 380;
/** Of the 12 px monospace font, rounded up to cover every system's. */
const CHARACTER_WIDTH = 7.3;

let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

function labelWidth(label: string): number {
  if (ruler === undefined) {
    ruler = new OffscreenCanvas(0, 0).getContext('2d');
    if (ruler) ruler.font = `600 12px ${token('font')}`;
  }
  return ruler?.measureText(label).width ?? label.length * CHARACTER_WIDTH;
}

/** Fits the label and the first rows. Numbers get room to grow, since they often count upwards. */
export function columnWidth({ label, characters, numeric }: ResultColumn): number {
  const values = Math.max(characters, numeric ? 8 : 5) * CHARACTER_WIDTH;
  return Math.ceil(Math.min(WIDEST_AT_FIRST, Math.max(values, labelWidth(label)) + PADDING));
}

export function gutterWidth(rowCount: number): number {
  return Math.ceil(Math.max(3, String(rowCount).length) * CHARACTER_WIDTH) + 16;
}
