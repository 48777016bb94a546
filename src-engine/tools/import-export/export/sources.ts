// What there is to export in a database.
import type { Connection } from '../../../client/connection.ts';
import type { RowReader } from '../../../drivers/driver.ts';
import type { TableName, TableStructure } from '../../../drivers/introspection.ts';
import { locateTable } from '../table-names.ts';
import type { Heading } from './writer.ts';

export type ExportSource =
  /** A name as text is `NAME` or `SCHEMA.NAME`. Views count as tables. */
  | { readonly kind: 'table'; readonly table: string | TableName }
  /** `name` is the table in INSERT statements, and the title. */
  | { readonly kind: 'query'; readonly sql: string; readonly name?: string }
  /** Every table of every schema but the system's. */
  | { readonly kind: 'database' };

export interface Rows extends Heading, Pick<RowReader, 'read' | 'close'> {
  /** Where it is known in advance. */
  readonly rowCount?: number;
}

export interface Exportable {
  readonly name: string;
  open(): Promise<Rows>;
}

function rowsOf(
  reader: RowReader,
  heading: Omit<Heading, 'columns'>,
  structure?: TableStructure,
): Rows {
  const columns = reader.columns.map(({ label, type }): Heading['columns'][number] => {
    const { generated, identity } = structure?.columns.find(({ name }) => name === label) ?? {};
    return {
      label,
      type,
      generated: generated === 'computed' ? generated : identity?.always ? 'always' : undefined,
    };
  });
  return { ...heading, columns, read: () => reader.read(), close: () => reader.close() };
}

function tableSource(
  connection: Connection,
  table: TableName,
  structure: TableStructure,
  current: string | undefined,
): Exportable {
  const { dialect } = connection;
  const isAtHand = table.schema === current;
  const name = isAtHand ? table.name : `${table.schema}.${table.name}`;
  const sqlName = isAtHand ? dialect.spellName(table.name) : dialect.spellTable(table);
  const sql = `SELECT * FROM ${dialect.spellTable(table)}`;
  return {
    name,
    open: async () => rowsOf(await connection.scan(sql), { name, sqlName }, structure),
  };
}

/** Parents come before their children, so that the rows can be inserted in this order. */
async function allTables(connection: Connection): Promise<Exportable[]> {
  const { introspector } = connection;
  const schemas = await introspector.schemas();
  const current = schemas.find((schema) => schema.current)?.name;
  // To MySQL, the other schemas are other databases.
  const isOwn =
    connection.dialect.name === 'mysql' ? (name: string) => name === current : () => true;
  const waiting = new Map<string, TableName>();
  const keyOf = ({ schema, name }: TableName): string => JSON.stringify([schema, name]);
  for (const schema of schemas.filter(({ system, name }) => !system && isOwn(name))) {
    for (const table of await introspector.tables(schema.name)) {
      if (table.kind === 'table') waiting.set(keyOf(table), table);
    }
  }
  const ordered: Exportable[] = [];
  async function visit(table: TableName): Promise<void> {
    if (!waiting.delete(keyOf(table))) return;
    const structure = await introspector.structure(table);
    for (const { target } of structure.foreignKeys) await visit(target);
    ordered.push(tableSource(connection, table, structure, current));
  }
  for (const table of waiting.values()) await visit(table);
  return ordered;
}

export async function exportablesOf(
  connection: Connection,
  source: ExportSource,
): Promise<Exportable[]> {
  if (source.kind === 'database') return allTables(connection);
  if (source.kind === 'query') {
    const { sql, name = connection.dialect.foldName('query_result') } = source;
    return [{ name, open: async () => rowsOf(await connection.scan(sql), { name }) }];
  }
  const { introspector } = connection;
  const table =
    typeof source.table === 'string'
      ? (await locateTable(connection, source.table)).table
      : source.table;
  const structure = await introspector.structure(table);
  if (structure.columns.length === 0)
    throw new Error(`There is no table ${table.name} in ${table.schema}`);
  const current = (await introspector.schemas()).find((schema) => schema.current)?.name;
  return [tableSource(connection, table, structure, current)];
}
