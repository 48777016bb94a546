// The built commands on each kind of database.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { connect, importFile } from '../../../dist/index.js';
import { describeOn, newDatabase } from '../../drivers/databases.mjs';
import { CLI } from '../../support/web-app.mjs';
import { rowsOf, saved } from './support.ts';

const hyperdesk = (...words) => promisify(execFile)(process.execPath, [CLI, ...words]);
const TYPED = `\ufeffCode;Big;Price;Sold;Paid;Note
007;9007199254740993;1.234,50;31.01.2024;true;"é;""x"" "
8;;;;;""
`;
const CLEAN = `code,big,price,sold,paid,note
007,9007199254740993,1234.50,2024-01-31,true,"é;""x"" "
8,,,,,""
`;

describeOn(['hsql', 'postgres', 'mysql', 'sqlite'], 'data files', (kind: string) => {
  it('come back clean, and go in whole or not at all', async () => {
    const url = await newDatabase(kind);
    await hyperdesk('import', saved(TYPED), '--into', url, '--table', 'sale');
    const { stdout } = await hyperdesk('export', '--from', url, '--table', 'sale');
    expect(stdout.toLowerCase()).toBe(CLEAN);

    const connection = await connect(url);
    await connection.execute('CREATE TABLE t (id INTEGER PRIMARY KEY, unit_price DECIMAL(4,2))');
    const path = saved('ID,Unit Price\n1,1.5\n1,2.5\n2,dear\n3,3\n');
    await expect(importFile(connection, path, { table: 't' })).rejects.toThrow(/row 3/i);
    expect(await rowsOf(connection)).toEqual([]);
    const rejectFile = saved('');
    const report = await importFile(connection, path, { table: 't', rejectFile });
    expect(report).toMatchObject({ rows: 2, rejected: 2 });
    expect(readFileSync(rejectFile, 'utf8')).toMatch(/1,2\.5[^]*2,dear/);
    await connection.close();
  });
});

it('names the flag for an ambiguous file', async () => {
  const words = [
    'import',
    saved('a,b\nx,01/02/2024\n'),
    '--into',
    'jdbc:hsqldb:mem:x',
    '--table',
    't',
  ];
  await expect(hyperdesk(...words)).rejects.toThrow('--date-order dmy');
  expect((await hyperdesk(...words, '--date-order', 'dmy', '--dry-run')).stdout).toContain(
    '2024-02-01',
  );
});

it('leaves no table when an import is cancelled', async () => {
  const connection = await connect('jdbc:hsqldb:mem:cancelled;shutdown=true');
  const stop = new AbortController();
  const control = {
    signal: stop.signal,
    onProgress: ({ stage }) => stage === 'Importing' && stop.abort(),
  };
  const path = saved(`id,name\n${'1,x\n'.repeat(200_000)}`);
  await expect(importFile(connection, path, { table: 't' }, control)).rejects.toThrow('aborted');
  expect(await connection.introspector.tables('PUBLIC')).toEqual([]);
  await connection.close();
});
