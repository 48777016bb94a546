import { expect, it } from 'vitest';
import { imported } from './support.ts';

const column = (values) => `k\tv\n${values.map((value) => `x\t${value}\n`).join('')}`;
const TEXT = 'VARCHAR(255)';

it.each([
  [['007', '12'], TEXT],
  [['+4930123456'], TEXT],
  [['555 123 456'], TEXT],
  [['192.168.100.200'], TEXT],
  [['12E3', '45E1'], TEXT],
  [['1.2.10'], TEXT],
  [['Nan'], TEXT],
  [['2024-02-30'], TEXT],
  [['$1', '€2'], TEXT],
  [['-1', '0'], 'INTEGER'],
  [['9007199254740993'], 'BIGINT'],
  [['123456789012345678901234567890'], 'DECIMAL(30)'],
  [['1.234,50', '3'], 'DECIMAL(15,2)', ['1234.50', '3.00']],
  [['1,234', '1,234,567'], 'INTEGER', ['1234', '1234567']],
  [['1,234', '0,5'], 'DECIMAL(15,3)', ['1.234', '0.500']],
  [['1\u00a0234,5', '\u22122'], 'DECIMAL(15,1)', ['1234.5', '-2.0']],
  [["1'234.5", '(2.0)', '１２'], 'DECIMAL(15,1)', ['1234.5', '-2.0', '12.0']],
  [['12,34,567.5', '.5'], 'DECIMAL(15,1)', ['1234567.5', '0.5']],
  [['-$1.50', '$2'], 'DECIMAL(15,2)', ['-1.50', '2.00']],
  [['1.25E+03', '5e-2'], 'DECIMAL(15,2)', ['1250.00', '0.05']],
  [['1e300', '1.5'], 'DOUBLE', ['1.0E300', '1.5E0']],
  [['True', 'FALSE', 'NULL'], 'BOOLEAN', ['TRUE', 'FALSE', null]],
  [['31.01.2024', '1.2.2024'], 'DATE', ['2024-01-31', '2024-02-01']],
  [['1/2/2024', '1/31/24'], 'DATE', ['2024-01-02', '2024-01-31']],
  [
    ['31 Jan 2024', 'March 2nd, 2024', '3. März 2024', '04-APR-99', '2024/5/6'],
    'DATE',
    ['2024-01-31', '2024-03-02', '2024-03-03', '1999-04-04', '2024-05-06'],
  ],
  [
    ['1/31/2024 1:05 PM', '2024-02-01'],
    'TIMESTAMP(0)',
    ['2024-01-31 13:05:00', '2024-02-01 00:00:00'],
  ],
  [
    ['2024-01-31T10:00:00.5+05:30'],
    'TIMESTAMP WITH TIME ZONE',
    ['2024-01-31 10:00:00.500000+5:30'],
  ],
  [['9:05', '12:00:01 am'], 'TIME', ['9:05:00', '0:00:01']],
])('makes of %j a column of %s', async (values, type, stored = values) => {
  const { columns, rows } = await imported(column(values));
  expect([columns[1], rows.map((row) => row[1])]).toEqual([`V ${type}`, stored]);
});

it('infers from the whole file, and says which value made a column text', async () => {
  const { columns, notes } = await imported(column([...Array(30_000).fill('1'), 'n/a']));
  expect(columns[1]).toBe(`V ${TEXT}`);
  expect(notes).toBe("Column v is text, because 'n/a' in row 30002 is not a number.");
  expect((await imported(column(['1', 'n/a']), { nulls: ['n/a'] })).rows[1]).toEqual(['x', null]);
});

it.each([
  [column(['01/02/2024', '03/04/2024']), '--date-order mdy', { dateOrder: 'mdy' }, '2024-01-02'],
  [column(['1,234']), '--decimal comma', { decimal: ',' }, '1.234'],
  ['k;v\nx;1.234\n', '--decimal comma', { thousands: '.' }, '1234'],
])('asks what %j means', async (content, flag, answer, stored) => {
  const error = await imported(content).catch((thrown) => thrown);
  expect(error.message).toMatch(/^Column v is ambiguous: '.*' in row 2 may have/);
  expect(error.questions[0].answers[1].flag).toBe(flag);
  expect((await imported(content, answer)).rows[0][1]).toBe(stored);
});

it('lets other columns decide, and says so', async () => {
  const { rows, notes } = await imported('a;b;c;d\n1.234;0,5;01/02/2024;31/01/2024\n');
  expect(rows).toEqual([['1234', '0.5', '2024-02-01', '2024-01-31']]);
  expect(notes).toContain("'1.234' in row 2 is read with a decimal comma, as column b has");
  expect(notes).toContain("'01/02/2024' in row 2 is read with the day first, as column d has");
});

it('takes the names and types that the user gives', async () => {
  const columns = [
    { source: 'A', type: 'VARCHAR(5)' },
    { source: '2', name: 'Total sum', type: 'decimal(6,2)' },
    { source: 'c', name: null },
  ];
  expect(await imported('a,b,c\n1,2,3\n', { columns })).toMatchObject({
    columns: ['A VARCHAR(5)', 'Total sum DECIMAL(6,2)'],
    rows: [['1', '2.00']],
  });
  await expect(imported('a\n1\n', { columns: [{ source: 'z', name: 'y' }] })).rejects.toThrow(
    'no column z',
  );
  await expect(imported('a\n1\n', { columns: [{ source: 'a', type: 'MONEY' }] })).rejects.toThrow(
    'not a type',
  );
});

it.each([
  ['INTEGER', 'abc', 'is not a number'],
  ['INTEGER', '1.5', 'is not a whole number'],
  ['INTEGER', '2147483648', 'is too large for INTEGER'],
  ['DECIMAL(4,2)', '100', 'is too large for DECIMAL(4,2)'],
  ['DECIMAL(4,2)', '0.125', 'has more decimals than DECIMAL(4,2) holds'],
  ['VARCHAR(2)', 'abc', 'has 3 characters, too many for VARCHAR(2)'],
  ['DATE', '45322', "is not a date; if it is a spreadsheet's day number"],
  ['DATE', '2024-01-31 10:00', 'has a time of day, which DATE would lose'],
  ['TIMESTAMP', '2024-01-31 10:00+02:00', 'has a time zone'],
  ['TIME', '10:00:00.5', 'has fractions of a second'],
  ['BOOLEAN', 'maybe', 'is neither true nor false'],
  ['UUID', 'xyz', 'does not fit UUID'],
  ['INTEGER NOT NULL', '', 'is empty, and the column cannot be NULL'],
])('does not put into %s the value %j', async (type, value, reason) => {
  const sql = `CREATE TABLE t (k VARCHAR(1), v ${type})`;
  await expect(imported(column([value]), { sql })).rejects.toThrow(
    `In row 2, column v: '${value}' ${reason}`,
  );
});
