import type { Note, ReadOptions } from '../options.ts';

/** A number that the format marks as one, so that its notation is never in doubt. */
export interface NumberCell {
  readonly digits: string;
  /** A spreadsheet's double, whose digits after the 15th are noise. */
  readonly isDouble?: boolean;
}

export type Cell = string | NumberCell | null;

export interface SourceRow {
  /** From 1, as a spreadsheet would number it; in JSON, the record's number. */
  readonly number: number;
  /** Where it starts in a text file. */
  readonly line?: number;
  cells: Cell[];
  /** Why it could not be read. */
  problem?: Note;
}

/** A file's rows, before anything is known of a header. */
export interface Source {
  /** What was found from the file, for the options that were left out. */
  found(): ReadOptions;
  notes(): Note[];
  readonly sheets?: readonly string[];
  /** For records that name their own fields: the names met so far. */
  readonly names?: readonly string[];
  /** True where every row must have as many fields as the header. */
  readonly isRectangular?: boolean;
  /** Reads from the start, each time. `advance` is told the share of the file that has been read. */
  rows(advance?: (fraction: number) => void): Iterable<SourceRow>;
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'string' ? cell : (cell?.digits ?? '');
}

export function isBlank(cell: Cell | undefined): boolean {
  return typeof cell === 'string' ? cell.trim() === '' : !cell;
}

export function placeOf({ number, line = number }: Pick<SourceRow, 'number' | 'line'>): string {
  return line === number ? `row ${number}` : `row ${number} (line ${line})`;
}

export function firstOf<Item>(items: Iterable<Item>, count: number): Item[] {
  const first: Item[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}
