// What the profile of a table, which SQL works out, shares with that of a result.
import {
  type SqlType,
  isInteger,
  isLob,
  isBinary,
  isNumber,
} from '../../src-engine/types/sql-type.ts';
import type { Bar } from './worker/tasks/pictures-api.ts';

/** A column with no more values than this shows them, and not a histogram. */
export const MOST_VALUES = 6;
const RANGES = 20;
const MOST_PERIODS = 120;
const LONGEST_LABEL = 80;

export type Nature = 'number' | 'date' | 'other' | 'opaque';

export function natureOf(type: SqlType): Nature {
  if (isNumber(type)) return 'number';
  if (type.kind === 'DATE' || type.kind.startsWith('TIMESTAMP')) return 'date';
  return isLob(type) || isBinary(type) || type.kind === 'ARRAY' || type.kind === 'OTHER'
    ? 'opaque'
    : 'other';
}

export function shortened(text: string): string {
  return text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text;
}

/** Ranges of one round width. Value `v` is in range number `floor(v / width)`. */
export interface Ranges {
  readonly width: number;
  readonly first: number;
  readonly last: number;
  readonly isWhole: boolean;
}

/** Null where doubles cannot tell the ranges apart. */
export function rangesOf(least: number, greatest: number, type: SqlType): Ranges | null {
  const rough = Math.max((greatest - least) / RANGES, isInteger(type) ? 1 : 0);
  if (!(rough > 1e-9 && rough < 1e18) || Math.abs(least) / rough > 1e12) return null;
  const width =
    [1, 2, 5, 10]
      .map((step) => Number(`${step}e${Math.floor(Math.log10(rough))}`))
      .find((each) => each >= rough) ?? rough;
  return {
    width,
    first: rangeOf(least, width),
    last: rangeOf(greatest, width),
    isWhole: isInteger(type),
  };
}

export function rangeOf(value: number, width: number): number {
  // 0.3 / 0.1 falls just short of 3.
  return Math.floor(Number((value / width).toPrecision(15)));
}

export function rangeBars(
  { width, first, last, isWhole }: Ranges,
  counts: ReadonlyMap<number, number>,
): Bar[] {
  const edge = (range: number): number => Number((range * width).toPrecision(15));
  const bars = Array.from({ length: last - first + 1 }, (_, at) => {
    const [from, to] = [edge(first + at), edge(first + at + 1)];
    return {
      label: isWhole && width === 1 ? `${from}` : `${from} to ${isWhole ? to - 1 : to}`,
      count: 0,
    };
  });
  for (const [range, count] of counts)
    bars[Math.max(0, Math.min(bars.length - 1, range - first))].count += count;
  return bars;
}

/** The years, months or days from one date to another, as the starts of dates in ISO 8601. */
export function periodsOf(least: string, greatest: string): string[] | null {
  const [from, to] = [least, greatest].map((text) => new Date(`${text.slice(0, 10)}T00:00Z`));
  const days = (to.getTime() - from.getTime()) / 86_400_000;
  if (!(days > 0 && days < MOST_PERIODS * 365)) return null;
  const length = days <= 62 ? 10 : days <= 4 * 365 ? 7 : 4;
  const periods = new Set<string>();
  for (; from <= to; from.setUTCDate(from.getUTCDate() + 1))
    periods.add(from.toISOString().slice(0, length));
  return [...periods];
}

export function periodBars(periods: readonly string[], counts: ReadonlyMap<string, number>): Bar[] {
  return [...new Set([...periods, ...counts.keys()])]
    .sort()
    .map((label) => ({ label, count: counts.get(label) ?? 0 }));
}
