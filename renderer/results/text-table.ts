import type { Cell, ResultColumn } from '../../electron/workbench/api.ts';

const WIDEST_COLUMN = 80;

function spelled(cell: Cell): string {
  if (cell === null) return '(null)';
  return (typeof cell === 'string' ? cell : `${cell.preview}…`)
    .replaceAll(/\r\n?|\n/g, '↵')
    .replaceAll('\t', '→');
}

/** Rows as aligned text. A long value pushes the rest of its line along. */
export function textTable(
  columns: readonly Pick<ResultColumn, 'label' | 'numeric'>[],
  rows: readonly (readonly Cell[])[],
): string {
  const lines = [columns.map(({ label }) => label), ...rows.map((row) => row.map(spelled))];
  const widths = columns.map((_, index) =>
    Math.min(WIDEST_COLUMN, Math.max(...lines.map((line) => line[index].length))),
  );
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const padded = (text: string, index: number): string =>
    columns[index].numeric ? text.padStart(widths[index]) : text.padEnd(widths[index]);
  return lines.map((line) => line.map(padded).join('  ').trimEnd()).join('\n');
}
