import type { Connection } from '../../client/connection.ts';
import type { Dialect } from '../../drivers/dialect.ts';
import type { TableName, TableSummary } from '../../drivers/introspection.ts';

const PART = String.raw`("(?:[^"]|"")+"|\x60[^\x60]+\x60|[^."\x60]+)`;
const QUALIFIED = new RegExp(`^(?:${PART}\\.)?${PART}$`);

/** A plain word takes the database's letter case, so that SQL finds it without quotes. */
export function foldedName(name: string, dialect: Dialect): string {
  return /^\p{L}[\p{L}\d_]*$/u.test(name) ? dialect.foldName(name) : name;
}

function resolve(part: string, names: readonly string[], dialect: Dialect): string {
  if (/^["`]/.test(part)) return part.slice(1, -1).replaceAll('""', '"');
  const folded = foldedName(part, dialect);
  const exact = [part, folded].find((name) => names.includes(name));
  return exact ?? names.find((name) => name.toLowerCase() === part.toLowerCase()) ?? folded;
}

export async function currentSchema(connection: Connection): Promise<string> {
  const current = (await connection.introspector.schemas()).find((schema) => schema.current);
  if (!current)
    throw new Error('The connection has no current schema. Name one, as in SCHEMA.TABLE');
  return current.name;
}

/** Finds a table as a person names it. `found` is missing when it does not exist. */
export async function locateTable(
  connection: Connection,
  written: string,
): Promise<{ table: TableName; found?: TableSummary }> {
  const { dialect, introspector } = connection;
  const [, qualifier, part] = QUALIFIED.exec(written.trim()) ?? [];
  if (!part) throw new Error(`"${written}" is not a table's name. Write NAME or SCHEMA.NAME`);
  const schemas = (await introspector.schemas()).map(({ name }) => name);
  const schema = qualifier ? resolve(qualifier, schemas, dialect) : await currentSchema(connection);
  if (!schemas.includes(schema)) throw new Error(`There is no schema ${schema}`);
  const tables = await introspector.tables(schema);
  const name = resolve(
    part,
    tables.map((table) => table.name),
    dialect,
  );
  return { table: { schema, name }, found: tables.find((table) => table.name === name) };
}
