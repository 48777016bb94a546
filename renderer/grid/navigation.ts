export interface Place {
  readonly row: number;
  readonly column: number;
}

interface Keystroke {
  readonly key: string;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
}

/** Where a key moves the active cell, as in a spreadsheet. Null for a key that doesn't move it. */
export function placeAfter(
  { key, ctrlKey, metaKey }: Keystroke,
  { row, column }: Place,
  last: Place,
  pageRows: number,
): Place | null {
  const far = ctrlKey || metaKey;
  const step = far ? Infinity : 1;
  const moves: Record<string, [number, number] | undefined> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
    Home: [far ? -Infinity : 0, -Infinity],
    End: [far ? Infinity : 0, Infinity],
  };
  const move = moves[key];
  if (!move) return null;
  return {
    row: Math.max(0, Math.min(last.row, row + move[0])),
    column: Math.max(0, Math.min(last.column, column + move[1])),
  };
}
