import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeHtml, writeJson } from '../../../renderer/grid/copy-formats.ts';
import { readTabSeparated, writeTabSeparated } from '../../../renderer/grid/tab-separated.ts';
import { Totals } from '../../../renderer/grid/totals.ts';

const column = (label, kind) => ({ label, type: { kind }, numeric: kind === 'BIGINT' });

it('reads back any rows that it has written, with NULL apart from the empty text', () => {
  const text = fc.option(fc.string({ unit: fc.constantFrom('a', '"', '\t', '\n', '\r', ' ') }));
  const rows = fc.array(fc.array(text, { minLength: 2, maxLength: 4 }), { minLength: 1 });
  fc.assert(
    fc.property(rows, (all) => {
      expect(readTabSeparated(writeTabSeparated(all))).toEqual(all);
    }),
    { seed: 9 },
  );
});

it('reads what spreadsheets copy', () => {
  expect(readTabSeparated('\ufeff007\t"two\nlines"\r\n5" disk\t"open\r\n')).toEqual([
    ['007', 'two\nlines'],
    ['5" disk', '"open'],
  ]);
  expect(readTabSeparated(`"${'x'.repeat(1e6)}\t1`)[0][1]).toBe('1');
});

it('writes JSON with every digit and every column', () => {
  const columns = [column('id', 'BIGINT'), column('id', 'VARCHAR'), column('on', 'BOOLEAN')];
  expect(
    writeJson(columns, [
      ['9007199254740993', '007', 'TRUE'],
      ['NaN', null, null],
    ]),
  ).toBe(
    '[\n  {"id": 9007199254740993, "id_2": "007", "on": true},\n  {"id": "NaN", "id_2": null, "on": null}\n]',
  );
});

it('marks text and long numbers as text for a spreadsheet', () => {
  const columns = [column('a', 'VARCHAR'), column('b', 'BIGINT'), column('c', 'BIGINT')];
  const cells = writeHtml(columns, [['=1<2', '9007199254740993', '7']]).match(/<td.*?<\/td>/g);
  expect(cells).toEqual([
    expect.stringMatching(/@.*>=1&#60;2</),
    expect.stringMatching(/@.*>9007199254740993</),
    '<td>7</td>',
  ]);
});

it.each([
  [
    ['9007199254740993', '0.1', '0.20'],
    ['9007199254740993.30', '3002399751580331.10', '0.10', '9007199254740993.00'],
  ],
  [
    ['1', '-3', '0', 'NaN'],
    ['-2', '-0.6667', '-3', '1'],
  ],
  [
    ['1.0E3', '2.5E-1'],
    ['1000.25', '500.125', '0.25', '1000.00'],
  ],
  [
    ['100', '300'],
    ['400', '200', '100', '300'],
  ],
])('totals %j exactly', (numbers, figures) => {
  const totals = new Totals();
  numbers.forEach((text) => totals.add(text));
  expect(totals.figures.map(([, figure]) => figure)).toEqual(figures);
});
