import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Spool } from '../../../electron/workbench/spool.ts';
import { StoredResult } from '../../../electron/workbench/stored-result.ts';

const HEAD = { statement: 1, span: { start: 0, end: 1 }, columns: [] };
const pageOf = (rows, longValues = []) => ({
  rowCount: rows.length,
  rows: Buffer.from(JSON.stringify(rows)),
  longValues,
  last: false,
});

it('gives any window of rows, whether they lie in memory or on disk', async () => {
  const row = fc.tuple(fc.option(fc.string({ unit: 'binary' })));
  const property = fc.asyncProperty(
    fc.array(fc.array(row)),
    fc.nat(300),
    fc.nat(40),
    fc.nat(40),
    async (pages, memoryBytes, start, count) => {
      const result = new StoredResult(HEAD, [], new Spool(memoryBytes));
      for (const rows of pages) await result.append(pageOf(rows));
      expect(await result.rows(start, count)).toEqual(pages.flat().slice(start, start + count));
      await result.close();
    },
  );
  await fc.assert(property, { seed: 1 });
});

it('reads a stretch of a long value from disk', async () => {
  const result = new StoredResult(HEAD, [], new Spool(0));
  await result.append(pageOf([['short']]));
  await result.append(
    pageOf([[null]], [{ row: 0, column: 0, bytes: Buffer.from('añb€c', 'utf16le') }]),
  );
  expect(await result.longValue(1, 0, 1, 100)).toBe('ñb€c');
  await result.close();
});
