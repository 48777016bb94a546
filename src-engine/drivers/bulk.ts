// Whole tables in and out, on any driver.
import { fail } from '../types/errors.ts';
import { formatValue } from '../types/format.ts';
import { toJavaScript } from '../types/javascript.ts';
import type { Dialect } from './dialect.ts';
import { hsqldb } from './dialects/hsqldb/dialect.ts';
import type { DriverConnection, LoadTarget, RowBlocks, RowReader } from './driver.ts';
import type { CatalogQuery } from './introspection.ts';
import { quietly } from './quietly.ts';

export function dialectOf(connection: DriverConnection): Dialect {
  return connection.dialect ?? hsqldb;
}

export async function readRows(
  connection: DriverConnection,
  sql: string,
  parameters: readonly unknown[],
): Promise<RowReader> {
  const { rows } = await connection.execute(sql, parameters);
  return rows ?? fail('07005', 'The statement gives no rows');
}

export function catalogQuery(connection: DriverConnection): CatalogQuery {
  return async (sql, parameters) => {
    const reader = await readRows(connection, sql, parameters);
    const texts: (string | null)[][] = [];
    try {
      for (let block = await reader.read(); block; block = await reader.read()) {
        for (const row of block) {
          texts.push(
            reader.columns.map(({ type }, at) =>
              row[at] === null ? null : formatValue(row[at], type),
            ),
          );
        }
      }
    } finally {
      await reader.close();
    }
    return texts;
  };
}

/** An INSERT up to the word VALUES, which gives even identity columns their values. */
export function insertHeading(dialect: Dialect, { table, columns }: LoadTarget): string {
  const names = columns.map(({ name }) => dialect.spellName(name)).join(', ');
  const overriding = columns.some(({ identity }) => identity?.always);
  const heading = `INSERT INTO ${dialect.spellTable(table)} (${names})`;
  return `${heading} ${overriding ? 'OVERRIDING SYSTEM VALUE ' : ''}VALUES`;
}

async function loadInBatches(connection: DriverConnection, target: LoadTarget, blocks: RowBlocks) {
  const { columns } = target;
  const marks = columns.map(() => '?').join(', ');
  const insert = await connection.prepare(
    `${insertHeading(dialectOf(connection), target)} (${marks})`,
  );
  let count = 0;
  try {
    for await (const block of blocks) {
      if (block.length === 0) continue;
      await insert.executeBatch(
        block.map((row) => columns.map(({ sqlType }, at) => toJavaScript(row[at], sqlType))),
      );
      count += block.length;
    }
  } finally {
    await insert.close();
  }
  return count;
}

export async function loadRows(
  connection: DriverConnection,
  target: LoadTarget,
  blocks: RowBlocks,
): Promise<number> {
  const load = (): Promise<number> =>
    connection.load?.(target, blocks) ?? loadInBatches(connection, target, blocks);
  if (!(await connection.getAutoCommit())) return load();
  await connection.setAutoCommit(false);
  try {
    const count = await load();
    await connection.commit();
    return count;
  } catch (error) {
    await quietly(() => connection.rollback());
    throw error;
  } finally {
    await quietly(() => connection.setAutoCommit(true));
  }
}
