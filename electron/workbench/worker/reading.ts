import type { Connection } from '../../../src-engine/client/connection.ts';
import { textRow } from './pages.ts';

export type Texts = (string | null)[];

/** A whole result, with its values spelled as the grid shows them. */
export async function readTexts(
  connection: Connection,
  sql: string,
  parameters: readonly unknown[] = [],
): Promise<Texts[]> {
  const resultSet = await connection.query(sql, parameters);
  const rows: Texts[] = [];
  try {
    while (await resultSet.next()) rows.push(textRow(resultSet));
  } finally {
    await resultSet.close();
  }
  return rows;
}

/** For a query in which NULL and the empty text need not be told apart. */
export async function readWords(
  connection: Connection,
  sql: string,
  parameters?: readonly unknown[],
): Promise<string[][]> {
  return (await readTexts(connection, sql, parameters)).map((row) => row.map((text) => text ?? ''));
}
