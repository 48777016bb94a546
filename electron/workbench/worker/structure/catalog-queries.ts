// Questions about a whole database that an introspector, which reads one level, does not answer.
import type { Connection } from '../../../../src-engine/client/connection.ts';
import type { Dialect, DialectName } from '../../../../src-engine/drivers/dialect.ts';
import { grouped } from '../../../../src-engine/drivers/dialects/catalog.ts';
import type { TableName } from '../../../../src-engine/drivers/introspection.ts';
import { readWords } from '../reading.ts';

/** Each takes names that are in quotes already. */
interface Queries {
  /** The schema and the name of each table with a foreign key to this one. */
  referring(schema: string, name: string): string;
  /** A row, if it is a view. */
  view(schema: string, name: string): string;
  /** The table and the name of each column and index. */
  parts(schema: string): string;
}

function standardView(schema: string, name: string): string {
  return `SELECT 1 FROM information_schema.views WHERE table_schema = ${schema} AND table_name = ${name}`;
}

const QUERIES: Readonly<Record<DialectName, Queries>> = {
  hsqldb: {
    referring: (schema, name) => `SELECT DISTINCT FKTABLE_SCHEM, FKTABLE_NAME
      FROM INFORMATION_SCHEMA.SYSTEM_CROSSREFERENCE WHERE PKTABLE_SCHEM = ${schema} AND PKTABLE_NAME = ${name} ORDER BY 1, 2`,
    view: (schema, name) => `SELECT 1 FROM INFORMATION_SCHEMA.SYSTEM_TABLES
      WHERE TABLE_SCHEM = ${schema} AND TABLE_NAME = ${name} AND TABLE_TYPE IN ('VIEW', 'SYSTEM TABLE')`,
    parts: (
      schema,
    ) => `SELECT TABLE_NAME, COLUMN_NAME FROM INFORMATION_SCHEMA.SYSTEM_COLUMNS WHERE TABLE_SCHEM = ${schema}
      UNION SELECT TABLE_NAME, INDEX_NAME FROM INFORMATION_SCHEMA.SYSTEM_INDEXINFO
      WHERE TABLE_SCHEM = ${schema} AND INDEX_NAME NOT LIKE 'SYS!_%' ESCAPE '!'`,
  },
  postgres: {
    referring: (schema, name) => `SELECT DISTINCT n.nspname, c.relname FROM pg_constraint k
      JOIN pg_class c ON c.oid = k.conrelid JOIN pg_namespace n ON n.oid = c.relnamespace
      JOIN pg_class t ON t.oid = k.confrelid JOIN pg_namespace s ON s.oid = t.relnamespace
      WHERE s.nspname = ${schema} AND t.relname = ${name} ORDER BY 1, 2`,
    view: (schema, name) => `SELECT 1 FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
      WHERE nspname = ${schema} AND relname = ${name} AND relkind IN ('v', 'm')`,
    parts: (
      schema,
    ) => `SELECT table_name::text, column_name::text FROM information_schema.columns WHERE table_schema = ${schema}
      UNION SELECT tablename::text, indexname::text FROM pg_indexes WHERE schemaname = ${schema}`,
  },
  mysql: {
    referring: (
      schema,
      name,
    ) => `SELECT DISTINCT TABLE_SCHEMA, TABLE_NAME FROM information_schema.KEY_COLUMN_USAGE
      WHERE REFERENCED_TABLE_SCHEMA = ${schema} AND REFERENCED_TABLE_NAME = ${name} ORDER BY 1, 2`,
    view: standardView,
    parts: (
      schema,
    ) => `SELECT TABLE_NAME, COLUMN_NAME FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = ${schema}
      UNION SELECT TABLE_NAME, INDEX_NAME FROM information_schema.STATISTICS WHERE TABLE_SCHEMA = ${schema} AND INDEX_NAME <> 'PRIMARY'`,
  },
  sqlite: {
    referring: (
      schema,
      name,
    ) => `SELECT DISTINCT t.schema, t.name FROM pragma_table_list t, pragma_foreign_key_list(t.name, t.schema) k
      WHERE t.schema = ${schema} AND t.type = 'table' AND k."table" = ${name} COLLATE NOCASE ORDER BY 1, 2`,
    view: (schema, name) =>
      `SELECT 1 FROM pragma_table_list(${name}) WHERE schema = ${schema} AND type = 'view'`,
    parts: (
      schema,
    ) => `WITH t AS (SELECT name, schema FROM pragma_table_list WHERE schema = ${schema} AND type = 'table')
      SELECT t.name, c.name FROM t, pragma_table_xinfo(t.name, t.schema) c
      UNION SELECT t.name, i.name FROM t, pragma_index_list(t.name, t.schema) i WHERE i.origin = 'c'`,
  },
};

function quoted(dialect: Dialect, { schema, name }: TableName): [string, string] {
  return [dialect.quoteText(schema), dialect.quoteText(name)];
}

export async function referringTables(
  connection: Connection,
  table: TableName,
): Promise<TableName[]> {
  const { dialect } = connection;
  const rows = await readWords(
    connection,
    QUERIES[dialect.name].referring(...quoted(dialect, table)),
  );
  return rows.map(([schema, name]) => ({ schema, name }));
}

export async function isView(connection: Connection, table: TableName): Promise<boolean> {
  const { dialect } = connection;
  return (
    (await readWords(connection, QUERIES[dialect.name].view(...quoted(dialect, table)))).length > 0
  );
}

/** For each table, its name and then those of its columns and indexes. */
export async function partNames(connection: Connection, schema: string): Promise<string[][]> {
  const { dialect } = connection;
  const pairs = await readWords(connection, QUERIES[dialect.name].parts(dialect.quoteText(schema)));
  return Array.from(grouped(pairs), ([table, names]) => [table, ...names.flat()]);
}
