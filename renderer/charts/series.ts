/** From the rows of a result to the points of a chart. */
import type { Cell, ResultColumn } from '../../electron/workbench/api.ts';

export type ChartKind = 'bar' | 'line' | 'scatter';
export type Scale = 'category' | 'value' | 'time';

/** Stands for the number of rows, among the places of columns. */
export const COUNT = -1;
const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?))?/;

export interface ChartChoice {
  readonly kind: ChartKind;
  readonly x: number;
  readonly ys: readonly number[];
}

export interface Plot {
  readonly scale: Scale;
  /** Of a scale of categories, whose points hold their places here. */
  readonly categories: readonly string[];
  readonly series: readonly {
    readonly name: string;
    readonly points: readonly [number, number | null][];
  }[];
  /** Some point is the sum of several rows. */
  readonly isSummed: boolean;
}

function isMoment({ type }: ResultColumn): boolean {
  return type.kind === 'DATE' || type.kind.startsWith('TIMESTAMP');
}

/** A line over time, bars over names, and otherwise one number against another. */
export function firstChoice(columns: readonly ResultColumn[]): ChartChoice {
  const x = Math.max(
    0,
    columns.findIndex(({ numeric }) => !numeric),
  );
  const numbers = columns.flatMap(({ numeric }, at) => (numeric && at !== x ? at : []));
  const measures = numbers.filter((at) => !/(^|_)id$/i.test(columns[at].label));
  const kind = isMoment(columns[x])
    ? 'line'
    : columns[x].numeric && numbers.length > 0
      ? 'scatter'
      : 'bar';
  return { kind, x, ys: [measures.at(0) ?? numbers.at(0) ?? COUNT] };
}

function numberOf(cell: Cell): number | null {
  return typeof cell === 'string' && Number.isFinite(Number(cell)) ? Number(cell) : null;
}

/** The time on the clock is taken as UTC, and is shown as UTC, so no zone shifts it. */
function momentOf(cell: Cell): number | null {
  const [, day, time = '00:00'] = (typeof cell === 'string' && MOMENT.exec(cell)) || [];
  return day ? numberOf(`${Date.parse(`${day}T${time}Z`)}`) : null;
}

export function plotOf(
  columns: readonly ResultColumn[],
  rows: readonly (readonly Cell[])[],
  { kind, x, ys }: ChartChoice,
): Plot {
  const scale =
    kind === 'bar'
      ? 'category'
      : isMoment(columns[x])
        ? 'time'
        : columns[x].numeric
          ? 'value'
          : 'category';
  const places = new Map<string | null, number>();
  function placeOf(cell: Cell): number | null {
    if (scale !== 'category') return scale === 'time' ? momentOf(cell) : numberOf(cell);
    const name = cell === null || typeof cell === 'string' ? cell : cell.preview;
    if (!places.has(name)) places.set(name, places.size);
    return places.get(name) ?? null;
  }
  const xs = rows.map((row) => placeOf(row[x]));
  let isSummed = false;
  const series = ys.map((y) => {
    const name = y === COUNT ? 'Rows' : columns[y].label;
    const points = xs.flatMap((place, at): [number, number | null][] =>
      place === null ? [] : [[place, y === COUNT ? 1 : numberOf(rows[at][y])]],
    );
    if (kind === 'scatter' && y !== COUNT) return { name, points };
    const sums = new Map<number, number | null>();
    for (const [place, value] of points) {
      const sum = sums.get(place) ?? null;
      sums.set(place, sum === null ? value : Number((sum + (value ?? 0)).toPrecision(15)));
    }
    isSummed ||= y !== COUNT && sums.size < points.length;
    return { name, points: [...sums].sort(([a], [b]) => a - b) };
  });
  return {
    scale,
    categories: [...places.keys()].map((name) => name ?? '(NULL)'),
    series,
    isSummed,
  };
}
