import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { connect, importFile } from '../../../src-engine/index.ts';

export const folder = mkdtempSync(join(tmpdir(), 'hyperdesk-data-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
let count = 0;

export function saved(content, ending = 'csv') {
  const path = join(folder, `${++count}.${ending}`);
  writeFileSync(path, content);
  return path;
}

export async function database(sql = '') {
  const connection = await connect(`jdbc:hsqldb:mem:data${++count}`);
  if (sql) await connection.execute(sql);
  return connection;
}

export async function rowsOf(connection, sql = 'SELECT * FROM t') {
  const result = await connection.query(sql);
  const rows: (string | null)[][] = [];
  while (await result.next()) rows.push(result.columns.map((_, at) => result.getString(at + 1)));
  await result.close();
  return rows;
}

/** Imports into the table T of a new database, which `sql` may have made. */
export async function imported(content, { ending = 'csv', sql = '', ...options } = {}) {
  const connection = await database(sql);
  const report = await importFile(connection, saved(content, ending), { table: 't', ...options });
  const { columns } = await connection.introspector.structure(report.table);
  return {
    columns: columns.map(({ name, type }) => `${name} ${type}`),
    rows: await rowsOf(connection),
    notes: report.notes.map(({ message }) => message).join('\n'),
  };
}
