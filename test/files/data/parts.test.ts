import { expect, it } from 'vitest';
import { FreeSpace } from '../../../src-engine/files/data/free-space.ts';
import { IdSet } from '../../../src-engine/files/data/id-set.ts';
import { sortIds } from '../../../src-engine/files/data/sorted-ids.ts';
import { RowSpool } from '../../../src-engine/storage/row-spool.ts';
import { Stamps } from '../../../src-engine/storage/stamps.ts';
import { dice } from '../../support/dice.mjs';

it('ranks ids that lie near and far, beyond 32 bits too', () => {
  const { below, pick, several } = dice(1);
  const ids = several(
    3000,
    3000,
    () => pick([0, 32_700, 2 ** 31, 2 ** 37]) + below(pick([70, 90_000])),
  );
  const set = new IdSet();
  const sorted = ids.filter((id) => set.add(id)).sort((a, b) => a - b);
  const visited: number[] = [];
  set.forEach((id) => visited.push(id));
  expect(sorted).toHaveLength(new Set(ids).size);
  expect(visited).toEqual(sorted);
  expect(sorted.map((id) => set.at(set.rankOf(id)))).toEqual(sorted);
  expect([set.rankOf(sorted[99]), set.rankOf(2 ** 33), set.has(2 ** 33)]).toEqual([99, -1, false]);
});

it('never gives out room twice, and keeps a churning file near its size', () => {
  const { below, between, chance } = dice(2);
  const [free, used] = [new FreeSpace(), new Uint8Array(1 << 20)];
  const rows: [number, number][] = [];
  let [end, clashes] = [1, 0];
  for (let step = 0; step < 30_000; step++) {
    if (rows.length === 1000) {
      const [[start, size]] = rows.splice(below(rows.length), 1);
      used.fill(0, start, start + size);
      free.add(start, size);
    }
    const size = chance(0.05) ? between(60, 400) : between(1, 12);
    const taken = free.take(size);
    const start = taken < 0 ? (end += size) - size : taken;
    if (used.subarray(start, start + size).includes(1)) clashes++;
    used.fill(1, start, start + size);
    rows.push([start, size]);
  }
  expect(clashes).toBe(0);
  expect(end).toBeLessThan(2 * rows.reduce((sum, [, size]) => sum + size, 0));
});

it('merges runs of sorted rows, with equal keys by id', () => {
  const padding = 'x'.repeat(100_000);
  const keyOf = (id) => (id * 37) % 101;
  const records = { file: {}, get: (id, column) => (column === 0 ? keyOf(id) : padding) };
  const ids = Array.from({ length: 1500 }, (_, at) => 1500 - at);
  const order = { records, columns: [0, 1], comparators: [(a, b) => a - b, () => 0] };
  const { count, next } = sortIds(order as never, (visit) => ids.forEach(visit));
  expect(Array.from({ length: count }, next)).toEqual(
    ids.toSorted((a, b) => keyOf(a) - keyOf(b) || a - b),
  );
});

it('gives back the rows of a spool from either end, large objects among them', () => {
  const lob = { length: 0, read: () => '' };
  const rows = Array.from({ length: 12_000 }, (_, at) => [
    at,
    2n ** 70n,
    -0,
    [null, 'é'],
    at === 10_000 ? lob : null,
  ]);
  const spool = new RowSpool();
  for (const row of rows) spool.push(row);
  expect(JSON.stringify([...spool.blocks()].flat().map(([at]) => at))).toBe(
    JSON.stringify([...rows.keys()]),
  );
  expect(Array.from({ length: 2100 }, () => spool.pop())).toEqual(rows.slice(-2100).reverse());
  spool.clear();
  expect([spool.size, spool.pop()]).toEqual([0, undefined]);
});

it('keeps the stamps of one transaction and of several', () => {
  const { below, pick } = dice(3);
  const [stamps, model] = [new Stamps(), new Map<number, number>()];
  const ids = [0, 31, 32, 1023, 1024, 2 ** 35 + 63];
  for (let step = 0; step < 3000; step++) {
    const [id, stamp] = [ids[below(ids.length)], pick([0, 0, 0, -1, -1, 7])];
    stamps.set(id, stamp);
    model.set(id, stamp);
    const expected = ids.map((each) => model.get(each) ?? 0);
    expect([stamps.size, ...ids.map((each) => stamps.get(each))].join()).toBe(
      [expected.filter(Boolean).length, ...expected].join(),
    );
  }
});
