import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DelimitedParser } from '../../../src-engine/tools/import-export/read/delimited-parser.ts';
import { imported } from './support.ts';

const TABLE = [
  ['id', 'name', 'code', 'price'],
  ['1', 'Müller', '007', '1234.50'],
  ['2', 'Café Zoë', '', '12.00'],
];
const joined = (separator, quote = '') =>
  TABLE.map((row) => `${row.map((cell) => quote + cell + quote).join(separator)}\n`).join('');
const CLEAN = joined(',');
const RESULT = {
  columns: ['ID INTEGER', 'NAME VARCHAR(255)', 'CODE VARCHAR(255)', 'PRICE DECIMAL(15,2)'],
  rows: [
    ['1', 'Müller', '007', '1234.50'],
    ['2', 'Café Zoë', null, '12.00'],
  ],
};

it.each([
  ['nothing odd', CLEAN],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16 and tabs', Buffer.from(`\ufeff${joined('\t')}`, 'utf16le')],
  ['gzip', gzipSync(CLEAN)],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR, LF and no last line end', CLEAN.replace('\n', '\r').trimEnd()],
  ['blank lines', `\n${CLEAN.replace('\n', '\n  \n')}\n\n\x1a`],
  ['semicolons and decimal commas', joined(';').replace('1234.', '1.234,').replace('12.', '12,')],
  ['pipes', joined('|')],
  ['a space after each comma', joined(', ')],
  ['quotes on everything', joined(',', '"')],
  ['single quotes', joined(',', "'")],
  ['a sep= line', `sep=^\n${joined('^')}`],
  ['a separator at each end', CLEAN.replaceAll('\n', ',\n')],
  ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
])('reads a file with %s, and has nothing to remark', async (_, content) => {
  expect(await imported(content)).toEqual({ ...RESULT, notes: '' });
});

it.each([
  ['a code page', Buffer.from(CLEAN, 'latin1'), "guessed as windows-1252, which gives 'Müller'"],
  ['a title', `Sales, 2024\n\n${CLEAN}`, "starts in row 3. What is above it ('Sales, 2024')"],
  ['export details', `# By: me\nDate:,2024-01-01,10:00\n${CLEAN}`, 'starts in row 3'],
  ['group names', `Item,,,Money\n${CLEAN}`, 'starts in row 2'],
  ['units', CLEAN.replace('\n', '\n,,,[EUR]\n'), 'The units in row 2'],
  ['rows of commas', `${CLEAN},,,\n,,,\n`, 'Empty rows are left out: 2'],
])('reads a file with %s, and says so', async (_, content, note) => {
  expect(await imported(content)).toEqual({ ...RESULT, notes: expect.stringContaining(note) });
});

it('asks about a row of totals', async () => {
  const content = `${CLEAN}Total,,,1246.50\n`;
  await expect(imported(content)).rejects.toThrow('The last row, 4, looks like a total');
  expect(await imported(content, { skipLast: 1 })).toMatchObject(RESULT);
  expect((await imported(content, { skipLast: 0 })).rows).toHaveLength(3);
});

it.each([
  ['1,a\n2,b\n', ['COLUMN_1', 'COLUMN_2'], 2],
  ['land,2020,2021\nx,5,6\n', ['LAND', '2020', '2021'], 1],
  [',a\n0,x\n1,y\n', ['COLUMN_1', 'A'], 2],
  ['a,A, a \n1,2,3\n', ['A', 'A_2', 'A_3'], 1],
  ['price\n1,5\n2,25\n', ['PRICE'], 2],
  ['a,b,c,d,e\n1,,,,\n2,,,,\n', ['A', 'B', 'C', 'D', 'E'], 2],
  ['a,,,\n1,2,3,4\n5,6,7,8\n', ['A', 'COLUMN_2', 'COLUMN_3', 'COLUMN_4'], 2],
  ['a,b\n', ['A', 'B'], 0],
])('finds the header of %j', async (content, names, count) => {
  const { columns, rows } = await imported(content);
  expect([columns.map((column) => column.split(' ')[0]), rows.length]).toEqual([names, count]);
});

it.each([
  ['a,b\n"say \\"hi\\"",x\n', {}, [['say "hi"', 'x']]],
  ['a\tb\n"5 inch\tx\n', {}, [['"5 inch', 'x']]],
  ['a,b\n5" disk," x\r\ny "\n', {}, [['5" disk', ' x\r\ny ']]],
  [
    'a,b\n"",\nx,y\n',
    {},
    [
      ['', null],
      ['x', 'y'],
    ],
  ],
  ['a::b\nx:y::z\n', { separator: '::' }, [['x:y', 'z']]],
  ['a,b\r\nx\ny,z\r\n', { lineEnd: 'crlf' }, [['x\ny', 'z']]],
  ['a,b\n x , y\n', { trim: 'none' }, [[' x ', ' y']]],
  ['a,b\nx\n', { padRows: true }, [['x', null]]],
  [
    'p,q\na,b\nx,y\n',
    { skipRows: 1, header: false },
    [
      ['a', 'b'],
      ['x', 'y'],
    ],
  ],
])('splits %j with %j', async (content, options, rows) => {
  expect((await imported(content, options)).rows).toEqual(rows);
});

it.each([
  ['', 'The file is empty'],
  ['a,b\n"x\ny",1\n2,3,4\n', "In row 3 (line 4), it has 3 fields instead of 2: '2, 3, 4'"],
  ['a,b\nx,y,z\n', 'In row 2, it has 3 fields instead of 2'],
  ['a,b\n1,2\n3\n', 'In row 3, it has 1 field instead of 2'],
  ['a,b\n1,"x\n2,y\n', 'In row 2, a quote is opened and never closed'],
  ['a,b\n1,"x"y\n', 'In row 2, text follows a closing quote'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'an old .xls workbook'],
  [Buffer.from('89504e470d0a1a0a0000000d4948445200000200000002000806000000', 'hex'), 'not text'],
])('refuses %j', async (content, message) => {
  await expect(imported(content)).rejects.toThrow(message);
});

it('splits as csv-parse does, wherever the text is cut', () => {
  const field = fc.string({ unit: fc.constantFrom('a', ' ', '"', ',', '\n', '\r'), maxLength: 5 });
  const table = fc.array(fc.array(field, { minLength: 2, maxLength: 2 }), { minLength: 1 });
  const quoted = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const property = fc.property(table, fc.integer({ min: 1, max: 9 }), (rows, size) => {
    const text = rows.map((row) => row.map(quoted).join()).join('\r\n');
    const pieces = text.match(new RegExp(`[^]{1,${size}}`, 'g'));
    const parser = new DelimitedParser({
      separator: ',',
      quote: '"',
      escape: 'double',
      trim: 'none',
    });
    const ours = [...parser.rows(pieces)].map(({ cells }) => cells.map((cell) => cell ?? ''));
    expect(ours).toEqual(parse(text));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
