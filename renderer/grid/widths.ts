import type { Cell, ResultColumn } from '../../electron/workbench/api.ts';
import { token } from '../theme/token.ts';

const PADDING = 24;
const CELL_PADDING = 16;
const WIDEST_AT_FIRST = 380;
const WIDEST_FITTED = 800;
/** A table's column may get the sign of a key, or of sorting. */
const ICON_WIDTH = 16;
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

function widthFor({ label, origin }: ResultColumn, characters: number, widest: number): number {
  const heading = labelWidth(label) + (origin ? ICON_WIDTH : 0);
  // Its cells may get the arrow of a foreign key.
  const cell = characters * CHARACTER_WIDTH + (origin ? CELL_PADDING + ICON_WIDTH : PADDING);
  return Math.ceil(Math.min(widest, Math.max(cell, heading + PADDING)));
}

/** Fits the label and the first rows. Numbers get room to grow, since they often count upwards. */
export function columnWidth(column: ResultColumn): number {
  return widthFor(column, Math.max(column.characters, column.numeric ? 8 : 5), WIDEST_AT_FIRST);
}

/** Fits values of these lengths. */
export function fittedWidth(column: ResultColumn, lengths: readonly number[]): number {
  return widthFor(column, Math.max(4, ...lengths), WIDEST_FITTED);
}

/** Known without measuring. Only in ASCII has every character the font's own width. */
export function surelyFits(cell: Cell | undefined, width: number, hasLink: boolean): boolean {
  const text = cell === null ? ' NULL' : cell;
  const room = width - CELL_PADDING - (hasLink ? ICON_WIDTH : 0);
  return typeof text === 'string' && text.length * CHARACTER_WIDTH <= room && /^[ -~]*$/.test(text);
}

export function gutterWidth(rowCount: number): number {
  return Math.ceil(Math.max(3, String(rowCount).length) * CHARACTER_WIDTH) + 16;
}
