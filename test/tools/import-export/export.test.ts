import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { exportData } from '../../../src-engine/index.ts';
import { database, folder, rowsOf, saved } from './support.ts';

const TABLE = `CREATE TABLE t (id BIGINT, "SUM" DECIMAL(30,4), "AT" TIMESTAMP(0) WITH TIME ZONE, "DAY" DATE, note VARCHAR(40))`;
const ROWS = `INSERT INTO t VALUES
  (9007199254740993, 12345678901234567890.1234, '2024-01-31 09:00:00+5:30', '2024-01-31', '=1+<b>|'),
  (2, -0.5, NULL, NULL, ''), (3, NULL, NULL, NULL, NULL)`;
const connection = await database(`${TABLE}; ${ROWS}`);

async function exported(options, source = { kind: 'table', table: 't' }, from = connection) {
  const path = saved('old');
  await exportData(from, source, path, options);
  return readFileSync(path, options.format === 'xlsx' ? undefined : 'utf8');
}

it('writes CSV with exact values, ISO dates, and NULL apart from the empty text', async () => {
  expect(await exported({ format: 'csv' })).toBe(`ID,SUM,AT,DAY,NOTE
9007199254740993,12345678901234567890.1234,2024-01-31T09:00:00+05:30,2024-01-31,"'=1+<b>|"
2,-0.5000,,,""
3,,,,
`);
  const options = { format: 'tsv', header: false, byteOrderMark: true, formulaGuard: false };
  expect(await exported(options)).toMatch(/^\ufeff9007199254740993\t.*\t=1\+<b>\|\n/);
});

it('writes JSON with all digits, and keeps columns of the same name', async () => {
  expect(await exported({ format: 'json' })).toContain(
    '{"ID":9007199254740993,"SUM":12345678901234567890.1234,',
  );
  const sql = 'SELECT 1 AS id, 2 AS id, ARRAY[1.5E0, NULL] AS a FROM (VALUES 0)';
  expect(await exported({ format: 'jsonl' }, { kind: 'query', sql })).toBe(
    '{"ID":1,"ID_2":2,"A":[1.5,null]}\n',
  );
});

it('keeps text from becoming markup', async () => {
  expect(await exported({ format: 'html' })).toMatch(
    /<td>=1\+&lt;b&gt;\|<\/td>[^]*<td class="null">NULL<\/td><td><\/td>/,
  );
  expect(await exported({ format: 'markdown' })).toMatch(
    /\| =1\+&lt;b&gt;\\\| \|\n\| 2 \| -0.5000 \| \*NULL\* \| \*NULL\* \| {2}\|/,
  );
});

it('keeps odd names as text, in every format', async () => {
  const odd = `=<u>"a'|\`*/;--`;
  const [name, value] = [`"${odd.replaceAll('"', '""')}"`, `'${odd.replaceAll("'", "''")}'`];
  const table = `CREATE TABLE ${name} (${name} VARCHAR(20))`;
  const from = await database(`${table}; INSERT INTO ${name} VALUES ${value}`);
  const as = (format) => exported({ format }, { kind: 'table', table: name }, from);
  const quoted = `"'${odd.replaceAll('"', '""')}"\n`;
  expect(await as('csv')).toBe(quoted.repeat(2));
  expect(await as('tsv')).toBe(quoted.repeat(2));
  expect(JSON.parse(await as('json'))).toEqual([{ [odd]: odd }]);
  expect(JSON.parse(await as('jsonl'))).toEqual({ [odd]: odd });
  expect(await as('html')).not.toContain('<u>');
  expect(await as('markdown')).not.toMatch(/<u>|'\||[^\\][`*]/);
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(await as('xlsx'))).worksheets;
  expect([sheet.getCell('A1').value, sheet.getCell('A2').value]).toEqual([odd, odd]);
  const copy = await database(`${table}; ${String(await as('sql'))}`);
  expect(await rowsOf(copy, `TABLE ${name}`)).toEqual([[odd]]);
});

it('writes a workbook that another library reads, with no formula and no rounded number', async () => {
  const book = await new ExcelJS.Workbook().xlsx.load(await exported({ format: 'xlsx' }));
  const row = (number) => Array.from(book.getWorksheet('T').getRow(number).values).slice(1);
  expect(row(2)).toEqual([
    '9007199254740993',
    '12345678901234567890.1234',
    '2024-01-31T09:00:00+05:30',
    new Date('2024-01-31'),
    '=1+<b>|',
  ]);
  expect(row(3).slice(0, 2)).toEqual([2, -0.5]);
});

it('writes a database as INSERTs that run, parents first', async () => {
  const schema = `${TABLE}; CREATE SCHEMA s; SET SCHEMA public;
    CREATE TABLE s.z (id INT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, twice INT GENERATED ALWAYS AS (id * 2));
    CREATE TABLE "a/b" (z INT REFERENCES s.z)`;
  const source = await database(
    `${schema}; ${ROWS}; INSERT INTO s.z DEFAULT VALUES; INSERT INTO "a/b" VALUES 0`,
  );
  const copy = await database(
    `${schema}; ${String(await exported({ format: 'sql' }, { kind: 'database' }, source))}`,
  );
  for (const sql of ['TABLE t', 'TABLE s.z', 'TABLE "a/b"'])
    expect(await rowsOf(copy, sql)).toEqual(await rowsOf(source, sql));
  const json = JSON.parse(await exported({ format: 'json' }, { kind: 'database' }, source));
  expect(Object.keys(json)).toEqual(['T', 'S.Z', 'a/b']);
  await exportData(source, { kind: 'database' }, join(folder, 'all'), { format: 'csv' });
  expect(readdirSync(join(folder, 'all')).sort()).toEqual(['S.Z.csv', 'T.csv', 'a_b.csv']);
});

it('leaves the old file, and no other, when it fails or is cancelled', async () => {
  const path = saved('old');
  const before = readdirSync(folder);
  const sql = "VALUES ('a'), (REPEAT('x', 32768))";
  await expect(
    exportData(connection, { kind: 'query', sql }, path, { format: 'xlsx' }),
  ).rejects.toThrow('row 2, column C1: 32768 characters');
  const stop = new AbortController();
  const control = { signal: stop.signal, onProgress: () => stop.abort() };
  await expect(
    exportData(connection, { kind: 'query', sql }, path, { format: 'csv' }, control),
  ).rejects.toThrow('aborted');
  expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['old', before]);
});
