import { expect, it } from 'vitest';
import { RowCache } from '../../../renderer/grid/row-cache.ts';

function cacheOver(source) {
  const asked = [];
  const read = async (start, count) => {
    asked.push(start);
    return Array.from({ length: Math.min(count, source.rowCount - start) }, (_, row) => [
      `${start + row}`,
    ]);
  };
  return { cache: new RowCache(read, () => {}), asked };
}

it('skips the windows that were dragged past', async () => {
  const { cache, asked } = cacheOver({ rowCount: 1e7 });
  await Promise.all([0, 5000, 90_000, 9_000_000].map((start) => cache.want(start, start + 30)));
  expect(asked).toEqual([0, 9_000_000]);
  expect(cache.row(9_000_029)).toEqual(['9000029']);
});

it('forgets rows that are far from the view', async () => {
  const { cache } = cacheOver({ rowCount: 1e7 });
  for (let start = 0; start < 5000; start += 100) await cache.want(start, start + 30);
  expect([cache.row(0), cache.row(4800)]).toEqual([undefined, ['4800']]);
});

it('reads a block again when the result has grown', async () => {
  const source = { rowCount: 10 };
  const { cache } = cacheOver(source);
  await cache.want(0, 10);
  source.rowCount = 40;
  await cache.want(0, 40);
  expect(cache.row(39)).toEqual(['39']);
});
