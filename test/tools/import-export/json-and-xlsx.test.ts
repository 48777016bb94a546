import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { JsonScanner } from '../../../src-engine/tools/import-export/read/json-scanner.ts';
import { imported } from './support.ts';

const [FIRST, SECOND] = ['{"id": 9007199254740993, "x": 1.500}', '{"tag": {"a": [1.10]}, "id": 2}'];

it.each([
  ['json', `[${FIRST}, ${SECOND}]`],
  ['json', `// mine\n[\n${FIRST}, /* and */\n${SECOND},\n]`],
  ['json', `{"count": 2, "tags": ["a"], "data": [${FIRST}, ${SECOND}]}`],
  ['json', `${FIRST}\n${SECOND}`],
  ['jsonl', `\ufeff${FIRST}\r\n\r\n${SECOND}\r\n`],
  ['jsonl', `[${FIRST}, ${SECOND}]`],
  ['txt', '[["id", "x", "tag"], [9007199254740993, 1.500], [2, null, {"a": [1.10]}]]'],
])('reads exact numbers and every key from a .%s file with %j', async (ending, content) => {
  expect(await imported(content, { ending })).toMatchObject({
    columns: ['ID BIGINT', 'X DECIMAL(15,3)', 'TAG VARCHAR(255)'],
    rows: [
      ['9007199254740993', '1.500', null],
      ['2', null, '{"a":[1.10]}'],
    ],
  });
});

it.each([
  ['json', '[{"a": 1},\n{"a": 2', 'not valid in line 2: expected a comma or }, but the text ends'],
  ['json', "[{'a': 1}]", 'expected a name in double quotes'],
  ['json', '[{"a": 1}, 5]', 'In row 2 (line 1), it is not an object'],
  ['json', '[{"a": 1, "a": 2}, {"a": 1}]', 'the key a is given twice'],
  ['json', `[{"a": ${'['.repeat(9999)}`, 'nested over 500 deep'],
  ['json', '[]', 'no column to import'],
  ['jsonl', '{"a": 1}\n{"a": oops}\n', "In row 2, expected a value, but found 'oops}'"],
])('refuses a broken .%s file, case %#', async (ending, content, message) => {
  await expect(imported(content, { ending })).rejects.toThrow(message);
});

it('scans JSON that arrives a character at a time', () => {
  const text = JSON.stringify([{ 'a"\\': ['\u0001é\n', -1.5e-7, true, null, {}] }, 12345]);
  expect(new JsonScanner(Array.from(text)).json()).toBe(text);
});

async function workbook(fill) {
  const book = new ExcelJS.Workbook();
  fill(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

it.each([false, true])('reads cells by their formats (1904: %s)', async (date1904) => {
  const bytes = await workbook((book) => {
    book.properties.date1904 = date1904;
    book.addWorksheet('Notes').addRow(['Read me']);
    const sheet = book.addWorksheet('Sales');
    const cells = {
      code: [7, '000'],
      price: [12.5, '#,##0.00 "EUR"'],
      sum: [{ formula: '0.1+0.2', result: 0.1 + 0.2 }],
      third: [1 / 3],
      sold: [new Date('2024-01-31'), 'dd.mm.yyyy'],
      seen: [new Date('2024-01-31T10:20:30Z'), 'm/d/yy h:mm'],
      opens: [0.375, 'h:mm'],
      rich: [{ richText: [{ text: 'a ' }, { text: 'b', font: { bold: true } }] }],
      ok: [true],
    };
    sheet.getCell('B1').value = 'Title';
    for (const [at, [name, [value, numFmt]]] of Object.entries(cells).entries()) {
      sheet.getCell(3, at + 2).value = name;
      Object.assign(sheet.getCell(4, at + 2), { value }, numFmt && { numFmt });
    }
  });
  const { rows, notes } = await imported(bytes, { ending: 'xlsx' });
  expect(rows).toEqual([
    [
      '007',
      '12.50',
      '0.3',
      '0.3333333333333333E0',
      '2024-01-31',
      '2024-01-31 10:20:30',
      '9:00:00',
      'a b',
      'TRUE',
    ],
  ]);
  expect(notes).toContain('The sheet "Sales" was read, and not "Notes"');
  expect((await imported(bytes, { sheet: 'notes' })).columns).toEqual(['Read me VARCHAR(255)']);
  await expect(imported(bytes, { sheet: 'x' })).rejects.toThrow('no sheet x, only Notes, Sales');
  await expect(imported(bytes.subarray(0, -40))).rejects.toThrow('cut short or damaged');
});

it('does not take a formula without a result for NULL', async () => {
  const bytes = await workbook((book) =>
    book.addWorksheet('A').addRows([
      ['a', 'b'],
      [1, { formula: 'A2' }],
    ]),
  );
  await expect(imported(bytes)).rejects.toThrow('the formula in B2 has no saved result');
});
