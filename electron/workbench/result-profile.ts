import type { Cell, ResultColumn } from './api.ts';
import {
  MOST_VALUES,
  natureOf,
  periodBars,
  periodsOf,
  rangeBars,
  rangeOf,
  rangesOf,
  shortened,
} from './profile-bars.ts';
import type { StoredResult } from './stored-result.ts';
import type { Bar, ColumnProfile } from './worker/tasks/pictures-api.ts';

/** Every distinct value is held in memory. */
const MOST_CELLS = 1_000_000;
const BLOCK_ROWS = 1000;

type Counts = Map<string, number>;

function regrouped<Key>(counts: Counts, keyOf: (value: string) => Key): Map<Key, number> {
  const groups = new Map<Key, number>();
  for (const [value, count] of counts)
    groups.set(keyOf(value), (groups.get(keyOf(value)) ?? 0) + count);
  return groups;
}

function isLess(a: string, b: string, numeric: boolean): boolean {
  // Doubles decide unless they are equal, as those of two large integers may be.
  if (!numeric) return a < b;
  return Number(a) === Number(b) ? a < b !== a.startsWith('-') : Number(a) < Number(b);
}

function histogramOf(
  { type }: ResultColumn,
  counts: Counts,
  least: string,
  greatest: string,
): Bar[] | null {
  const ranges = natureOf(type) === 'number' && rangesOf(Number(least), Number(greatest), type);
  if (ranges)
    return rangeBars(
      ranges,
      regrouped(counts, (value) => rangeOf(Number(value), ranges.width) || 0),
    );
  const periods = natureOf(type) === 'date' && periodsOf(least, greatest);
  return periods
    ? periodBars(
        periods,
        regrouped(counts, (value) => value.slice(0, periods[0].length)),
      )
    : null;
}

function profileOf(column: ResultColumn, counts: Counts, rows: number): ColumnProfile {
  const { label, typeName, numeric } = column;
  const isOpaque = natureOf(column.type) === 'opaque';
  let [least, greatest]: (string | null)[] = [null, null];
  let [present, sum] = [0, 0];
  let common: Bar[] = [];
  for (const [value, count] of counts) {
    present += count;
    if (isOpaque) continue;
    if (numeric) sum += Number(value) * count;
    if (least === null || isLess(value, least, numeric)) least = value;
    if (greatest === null || isLess(greatest, value, numeric)) greatest = value;
    if (count > (common[MOST_VALUES - 1]?.count ?? 0)) {
      common = [...common, { label: shortened(value), count }]
        .sort((a, b) => b.count - a.count)
        .slice(0, MOST_VALUES);
    }
  }
  const histogram =
    counts.size > MOST_VALUES && least !== null && greatest !== null
      ? histogramOf(column, counts, least, greatest)
      : null;
  return {
    name: label,
    type: typeName,
    rows,
    nulls: rows - present,
    distinct: isOpaque ? null : counts.size,
    least: least && shortened(least),
    greatest: greatest && shortened(greatest),
    mean: numeric && Number.isFinite(sum / present) ? sum / present : null,
    isHistogram: histogram !== null,
    bars: histogram ?? common,
  };
}

function textOf(cell: NonNullable<Cell>): string {
  return typeof cell === 'string' ? cell : cell.preview + cell.digest;
}

/** Of the first rows that have been read. The query is not run again. */
export async function profileResult(result: StoredResult): Promise<ColumnProfile[]> {
  const { columns, rowCount } = result.summary;
  const rows = Math.min(rowCount, Math.ceil(MOST_CELLS / columns.length));
  const tallies = columns.map((): Counts => new Map());
  for (let start = 0; start < rows; start += BLOCK_ROWS) {
    for (const row of await result.rows(start, Math.min(BLOCK_ROWS, rows - start))) {
      row.forEach(
        (cell, at) =>
          cell !== null && tallies[at].set(textOf(cell), (tallies[at].get(textOf(cell)) ?? 0) + 1),
      );
    }
    await new Promise((resolve) => setImmediate(resolve));
  }
  return columns.map((column, at) => profileOf(column, tallies[at], rows));
}
