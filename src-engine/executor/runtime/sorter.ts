import { TEXT_HEAD_LENGTH, hasTextHead, textHead } from '../../storage/memory/key-order.ts';
import { sortByNumber } from '../../storage/memory/radix-sort.ts';
import { type Comparator, comparator, isPlainlyOrdered } from '../../types/compare.ts';
import type { SqlRules } from '../../types/environment.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Present, Value } from '../../types/value.ts';

export interface SortKey {
  readonly type: SqlType;
  readonly descending: boolean;
  readonly nullsLast: boolean;
}

interface Key extends SortKey {
  readonly compare: Comparator;
  /** An integer that never falls as values rise. For text, that of the letters from `offset` on. */
  readonly headOf: ((value: Present, offset: number) => number) | null;
}

const FEW = 12;
const WORTH_HEADS = 256;
const LONGEST_HEADED_TEXT = 60;

function headMaker(type: SqlType, rules: Readonly<SqlRules>): Key['headOf'] {
  if (hasTextHead(type, rules)) return textHead;
  if (isPlainlyOrdered(type)) return (value) => Number(value);
  if (type.kind !== 'DOUBLE') return null;
  return (value) => (Number.isNaN(value) ? -Infinity : Math.floor((value as number) * 1024));
}

/** One sort of rows held as columns. Keys are spread by their heads, and compared only for ties. */
class Sorting {
  readonly order: Int32Array;
  readonly #keys: readonly Key[];
  readonly #columns: readonly Value[][];
  #heads: Float64Array | null = null;

  constructor(keys: readonly Key[], columns: readonly Value[][], size: number) {
    this.#keys = keys;
    this.#columns = columns;
    this.order = new Int32Array(size);
    for (let row = 0; row < size; row++) this.order[row] = row;
  }

  /** Sorts a stretch whose rows agree on the keys before `level`, and up to `offset` of its text. */
  sort(start: number, end: number, level: number, offset: number): void {
    if (end - start < 2 || level === this.#keys.length) return;
    const { headOf, descending } = this.#keys[level];
    if (!headOf || end - start < WORTH_HEADS) return this.#sortByComparing(start, end, level);
    const [from, to] = this.#setNullsApart(start, end, level);
    const { order } = this;
    const heads = (this.#heads ??= new Float64Array(order.length));
    const column = this.#columns[level];
    for (let at = from; at < to; at++) {
      const head = headOf(column[order[at]] as Present, offset);
      heads[order[at]] = descending ? -head : head;
    }
    order.set(sortByNumber(order.subarray(from, to), heads), from);
    for (let first = from, last = from + 1; first < to; first = last++) {
      const head = heads[order[first]];
      while (last < to && heads[order[last]] === head) last++;
      if (last - first > 1) this.#sortTies(first, last, level, offset, head);
    }
  }

  #sortTies(start: number, end: number, level: number, offset: number, head: number): void {
    const { order } = this;
    const column = this.#columns[level];
    const value = column[order[start]];
    let same = start + 1;
    while (same < end && Object.is(column[order[same]], value)) same++;
    if (same === end) return this.sort(start, end, level + 1, 0);
    const isExactText = typeof value === 'string' && Math.abs(head) % 256 !== 255;
    if (!isExactText || offset >= LONGEST_HEADED_TEXT) this.#sortByComparing(start, end, level);
    else this.sort(start, end, level, offset + TEXT_HEAD_LENGTH);
  }

  /** Moves the NULLs to their end and sorts them. Gives the stretch of the other rows. */
  #setNullsApart(start: number, end: number, level: number): [number, number] {
    const { order } = this;
    const column = this.#columns[level];
    const nulls: number[] = [];
    let kept = start;
    for (let at = start; at < end; at++) {
      if (column[order[at]] === null) nulls.push(order[at]);
      else order[kept++] = order[at];
    }
    const { nullsLast } = this.#keys[level];
    const nullsAt = nullsLast ? kept : start;
    if (!nullsLast) order.copyWithin(start + nulls.length, start, kept);
    order.set(nulls, nullsAt);
    this.sort(nullsAt, nullsAt + nulls.length, level + 1, 0);
    return nullsLast ? [start, kept] : [start + nulls.length, end];
  }

  #sortByComparing(start: number, end: number, level: number): void {
    const { order } = this;
    if (end - start > FEW) {
      order.subarray(start, end).sort((a, b) => this.#compare(a, b, level));
      return;
    }
    for (let next = start + 1; next < end; next++) {
      const row = order[next];
      let at = next;
      for (; at > start && this.#compare(order[at - 1], row, level) > 0; at--) {
        order[at] = order[at - 1];
      }
      order[at] = row;
    }
  }

  #compare(a: number, b: number, from: number): number {
    for (let level = from; level < this.#keys.length; level++) {
      const x = this.#columns[level][a];
      const y = this.#columns[level][b];
      if (x === y && x !== 0) continue;
      const { compare, descending, nullsLast } = this.#keys[level];
      if (x === null || y === null) return (x === null) === nullsLast ? 1 : -1;
      const order = compare(x, y);
      if (order !== 0) return descending ? -order : order;
    }
    return 0;
  }
}

/** Makes a function from key columns to their rows' numbers in order. Equal rows keep theirs. */
export function sorter(
  order: readonly SortKey[],
  rules: Readonly<SqlRules>,
): (columns: readonly Value[][], size: number) => Int32Array {
  const keys = order.map((key): Key => ({
    ...key,
    compare: comparator(key.type, rules),
    headOf: headMaker(key.type, rules),
  }));
  return (columns, size) => {
    const sorting = new Sorting(keys, columns, size);
    sorting.sort(0, size, 0, 0);
    return sorting.order;
  };
}
