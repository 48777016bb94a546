// Finds the header among a file's first rows, below whatever title stands above it.
import type { ReadOptions } from '../options.ts';
import { readsAsMoment } from '../values/moments.ts';
import { readsAsNumber } from '../values/numbers.ts';
import { type Cell, type SourceRow, isBlank, textOf } from './source.ts';

const MOST_TITLE_ROWS = 40;
const YEAR = /^(19|20)\d\d$/;
const UNIT = /^([([].{1,12}[)\]]|\p{Sc}|%|°[CF]?|[kmcµ]?[gmlsW]|kWh|h|min|pcs|EUR|USD|GBP|CHF)$/u;

export interface Header {
  /** The header, or without one the first row of data. */
  readonly row: SourceRow;
  readonly hasNames: boolean;
  readonly titles: readonly SourceRow[];
  /** A row of units under the header. */
  readonly units?: SourceRow;
}

/** Names match whatever their case, spacing, punctuation and way of storing accents. */
export function nameKey(name: string): string {
  const plain = name.normalize('NFKC').toUpperCase();
  return plain.replace(/[\s_.\-\u200b\ufeff]/g, '') || plain;
}

function kindOf(cell: Cell | undefined): 'blank' | 'number' | 'moment' | 'text' {
  if (isBlank(cell)) return 'blank';
  const text = textOf(cell).trim();
  return readsAsNumber(text) ? 'number' : readsAsMoment(text) ? 'moment' : 'text';
}

const isTyped = (cell: Cell): boolean => ['number', 'moment'].includes(kindOf(cell));
const filled = ({ cells }: SourceRow): Cell[] => cells.filter((cell) => !isBlank(cell));

/** The most values that two rows have each. */
function widthOf(rows: readonly SourceRow[]): number {
  const sizes = rows.map((row) => filled(row).length).sort((a, b) => b - a);
  return sizes.find((size, index) => size === sizes[index + 1] && size * 2 > sizes[0]) ?? sizes[0];
}

function isTitle(row: SourceRow, next: SourceRow | undefined, width: number): boolean {
  const values = filled(row);
  if (!next) return false;
  const isSetApart = next.number > row.number + 1;
  const first = textOf(values[0]);
  if (values.length >= width) return /^#\s.*:/.test(first);
  // Only the first name is missing above a column of row labels.
  const lacksCorner = isBlank(row.cells[0]) && !isBlank(next.cells[0]);
  if (lacksCorner && values.length === width - 1) return false;
  return values.length * 2 <= width || isSetApart || /^#.|:$/.test(first) || values.some(isTyped);
}

/** Numbers and dates can be names too: as years, or above values of another kind. */
function looksLikeData(row: SourceRow, below: readonly SourceRow[]): boolean {
  const typed = [...row.cells.entries()].filter(([, cell]) => isTyped(cell));
  const areYears = typed.every(([, cell]) => YEAR.test(textOf(cell)));
  return typed.some(([column, cell]) => {
    const others = below.map(({ cells }) => cells[column]).filter((other) => !isBlank(other));
    if (areYears) return others.length > 0 && others.every((other) => YEAR.test(textOf(other)));
    return others.every((other) => kindOf(other) === kindOf(cell));
  });
}

function isUnits(row: SourceRow | undefined, below: readonly SourceRow[]): boolean {
  if (!row || below.length === 0) return false;
  const columns = [...row.cells.keys()].filter((column) => !isBlank(row.cells[column]));
  return (
    columns.every((column) => UNIT.test(textOf(row.cells[column]).trim())) &&
    columns.some((column) => below.every(({ cells }) => kindOf(cells[column]) === 'number'))
  );
}

function indexOfHeader(rows: readonly SourceRow[], matches: readonly number[]): number {
  const width = widthOf(rows);
  const best = Math.max(...matches);
  if (best > 1) return matches.indexOf(best);
  const index = rows.findIndex((row, at) => !isTitle(row, rows[at + 1], width));
  if (index > MOST_TITLE_ROWS) return 0;
  if (index === 0 || !looksLikeData(rows[index], rows.slice(index + 1))) return index;
  // A header with few names is no title, when data follows it at once.
  const above = rows.slice(0, index).findLastIndex((row) => !row.cells.some(isTyped));
  const isHeader = above >= 0 && rows[above].number + 1 === rows[above + 1].number;
  return isHeader && !textOf(rows[above].cells[0]).startsWith('#') ? above : index;
}

/** `known` are the columns of the table, if it exists. Undefined when there are no rows. */
export function findHeader(
  sample: readonly SourceRow[],
  known: readonly string[],
  { skipRows, header }: ReadOptions,
): Header | undefined {
  const rows = sample.filter((row) => filled(row).length > 0);
  if (rows.length === 0) return undefined;
  const keys = new Set(known.map(nameKey));
  const matches = rows
    .slice(0, MOST_TITLE_ROWS)
    .map((row) => new Set(filled(row).map((cell) => nameKey(textOf(cell)))))
    .map((names) => [...names].filter((name) => keys.has(name)).length);
  const index = skipRows !== undefined || header === false ? 0 : indexOfHeader(rows, matches);
  const [row, ...below] = rows.slice(index);
  const hasNames = header ?? (matches[index] > 0 || !looksLikeData(row, below));
  const hasUnits = hasNames && skipRows === undefined && isUnits(below[0], below.slice(1));
  return { row, hasNames, titles: rows.slice(0, index), units: hasUnits ? below[0] : undefined };
}
