// What the introspectors share.
import type { CatalogQuery } from '../introspection.ts';

/** Runs a query in which NULL and the empty text need not be told apart. */
export type Ask = (sql: string, ...parameters: string[]) => Promise<string[][]>;

export function asker(query: CatalogQuery): Ask {
  return async (sql, ...parameters) =>
    (await query(sql, parameters)).map((row) => row.map((value) => value ?? ''));
}

/** Rows by their first column, which is taken off. */
export function grouped(rows: readonly string[][]): Map<string, string[][]> {
  const groups = new Map<string, string[][]>();
  for (const [name, ...rest] of rows) {
    if (!groups.get(name)?.push(rest)) groups.set(name, [rest]);
  }
  return groups;
}
