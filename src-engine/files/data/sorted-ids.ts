// Sorts more rows than memory holds: runs are sorted by their keys, and only their ids are kept.
import type { RowId } from '../../storage/store.ts';
import type { Comparator } from '../../types/compare.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Records } from './records.ts';

const RUN_VALUES = 1 << 19;
const RUN_BYTES = 32 << 20;
const VALUE_OVERHEAD = 32;

export interface KeyOrder {
  readonly records: Records;
  readonly columns: readonly number[];
  readonly comparators: readonly Comparator<Value>[];
}

export interface SortedIds {
  readonly count: number;
  readonly next: () => RowId;
}

export type RowWalk = (visit: (id: RowId) => void) => void;
type Run = Uint32Array | Float64Array;

/** Compares the rows at two places of `ids`, whose keys lie one after another in `keys`. */
function comparing({ comparators }: KeyOrder, ids: RowId[], keys: Row): Comparator<number> {
  const width = comparators.length;
  return (a, b) => {
    for (let part = 0; part < width; part++) {
      const order = comparators[part](keys[a * width + part], keys[b * width + part]);
      if (order !== 0) return order;
    }
    return ids[a] - ids[b];
  };
}

function sortedRuns(order: KeyOrder, rows: RowWalk): Run[] {
  const { records, columns } = order;
  const runs: Run[] = [];
  let [ids, keys, bytes]: [RowId[], Row, number] = [[], [], 0];
  const endRun = (): void => {
    const run = records.file.isLarge ? new Float64Array(ids.length) : new Uint32Array(ids.length);
    const places = ids.map((_, at) => at).sort(comparing(order, ids, keys));
    for (let at = 0; at < run.length; at++) run[at] = ids[places[at]];
    if (run.length > 0) runs.push(run);
    [ids, keys, bytes] = [[], [], 0];
  };
  rows((id) => {
    for (const column of columns) {
      const value = records.get(id, column);
      keys.push(value);
      if (typeof value === 'string' || value instanceof Uint8Array) bytes += value.length;
      if (typeof value !== 'number') bytes += VALUE_OVERHEAD;
    }
    if (ids.push(id) + keys.length >= RUN_VALUES || bytes >= RUN_BYTES) endRun();
  });
  endRun();
  return runs;
}

function merging(order: KeyOrder, runs: readonly Run[]): () => RowId {
  const { records, columns } = order;
  const taken = runs.map(() => 0);
  const [heads, keys]: [RowId[], Row] = [[], []];
  const compare = comparing(order, heads, keys);
  /** The numbers of the runs that have rows left, the one whose turn it is last. */
  const queue: number[] = [];
  const advance = (run: number): void => {
    if (taken[run] === runs[run].length) return;
    const id = (heads[run] = runs[run][taken[run]++]);
    for (let part = 0; part < columns.length; part++) {
      keys[run * columns.length + part] = records.get(id, columns[part]);
    }
    let low = 0;
    for (let high = queue.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (compare(queue[middle], run) > 0) low = middle + 1;
      else high = middle;
    }
    for (let at = queue.length; at > low; at--) queue[at] = queue[at - 1];
    queue[low] = run;
  };
  for (const run of runs.keys()) advance(run);
  return () => {
    const run = queue.pop() ?? 0;
    const id = heads[run];
    advance(run);
    return id;
  };
}

/** Equal keys come in the order of their ids. */
export function sortIds(order: KeyOrder, rows: RowWalk): SortedIds {
  const runs = sortedRuns(order, rows);
  const count = runs.reduce((sum, { length }) => sum + length, 0);
  let at = 0;
  return { count, next: runs.length > 1 ? merging(order, runs) : () => runs[0][at++] };
}
