// What the introspectors share.
import type { Spelling } from '../dialect.ts';
import type { CatalogQuery, Grant, Introspector, Sequence } from '../introspection.ts';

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

function isYes(text: string): boolean {
  return /^(TRUE|YES|1)$/.test(text);
}

/** `TABLES` gives a schema's names and whether each is of a view, and `VIEWS` names and queries. */
export function schemaLists(
  ask: Ask,
  spelling: Spelling,
  queries: { readonly TABLES: string; readonly VIEWS: string },
): Pick<Introspector, 'tables' | 'views'> {
  return {
    tables: async (schema) =>
      (await ask(queries.TABLES, schema)).map(([name, isView]) => ({
        schema,
        name,
        kind: isYes(isView) ? 'view' : 'table',
        sqlName: spelling.spellTable({ schema, name }),
      })),
    views: async (schema) =>
      (await ask(queries.VIEWS, schema)).map(([name, query]) => ({ schema, name, query })),
  };
}

export function sequenceOf(schema: string, row: readonly string[]): Sequence {
  const [name, declared, next, increment, minimum, maximum, cycle] = row;
  const type =
    declared === 'INTEGER' ? declared : /^(TINY|SMALL)INT$/.test(declared) ? 'SMALLINT' : 'BIGINT';
  return { schema, name, type, next, increment, minimum, maximum, cycle: isYes(cycle) };
}

export function grantsOf(grantee: string, rows: readonly string[][]): Grant[] {
  return rows.map(([privilege, object, grantable]) => ({
    grantee,
    privilege,
    object,
    grantable: isYes(grantable),
  }));
}
