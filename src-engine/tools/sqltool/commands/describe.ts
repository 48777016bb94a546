// `\d TABLE` and the lists of `\dt` and its kin. The headings are JDBC's, as in SqlTool.
import { precisionOf } from '../../../catalog/information-schema/type-fields.ts';
import type { Connection } from '../../../client/connection.ts';
import type { DialectName } from '../../../drivers/dialect.ts';
import type { SchemaSummary, TableSummary } from '../../../drivers/introspection.ts';
import { displaySize } from '../../../types/describe.ts';
import { type SqlType, isDateTime } from '../../../types/sql-type.ts';
import { refuse } from '../errors.ts';
import type { Cells, TableColumn } from '../output/cells.ts';
import { finderOf } from '../patterns.ts';
import type { Script } from '../script.ts';
import { valuesOf } from './connection.ts';

interface Listing {
  readonly labels: readonly string[];
  rows(connection: Connection, filter: string): Promise<Cells[]>;
}

const CATALOG_QUERIES: Readonly<Record<DialectName, string>> = {
  hsqldb: 'SELECT CATALOG_NAME FROM INFORMATION_SCHEMA.INFORMATION_SCHEMA_CATALOG_NAME',
  postgres: 'SELECT datname FROM pg_database WHERE datallowconn ORDER BY 1',
  mysql: 'SHOW DATABASES',
  sqlite: 'SELECT name FROM pragma_database_list',
};
const SYNONYMS = `SELECT SYNONYM_NAME FROM INFORMATION_SCHEMA.SYSTEM_SYNONYMS
  WHERE SYNONYM_SCHEMA = `;

/** A filter is `NAME`, `SCHEMA.NAME` or, for the current schema, `.NAME`. NAME may be empty. */
async function schemasFor(
  { introspector }: Connection,
  filter: string,
): Promise<[SchemaSummary[], string]> {
  const schemas = await introspector.schemas();
  const [, schemaName, rest] = /^([^.*+?^|\\[(]*)\.(?![*+?])(.*)$/s.exec(filter) ?? [];
  if (rest === undefined) return [schemas, filter];
  return [
    schemas.filter(({ name, current }) => (schemaName ? name === schemaName : current)),
    rest,
  ];
}

function inSchemas(
  labels: readonly string[],
  namesIn: (connection: Connection, schema: SchemaSummary) => Promise<string[]>,
): Listing {
  return {
    labels,
    async rows(connection, filter) {
      const [schemas, pattern] = await schemasFor(connection, filter);
      const matches = finderOf(pattern);
      const rows: Cells[] = [];
      for (const schema of schemas) {
        const names = await namesIn(connection, schema);
        for (const name of matches(schema.name) ? names : names.filter(matches))
          rows.push([schema.name, name]);
      }
      return rows;
    },
  };
}

function tables(wanted: (table: TableSummary, schema: SchemaSummary) => boolean): Listing {
  return inSchemas(['TABLE_SCHEM', 'TABLE_NAME'], async ({ introspector }, schema) => {
    const all = await introspector.tables(schema.name);
    return all.filter((table) => wanted(table, schema)).map(({ name }) => name);
  });
}

/** A list whose first column the filter is tried on. */
function named(
  labels: readonly string[],
  read: (connection: Connection) => Promise<string[][]>,
): Listing {
  return {
    labels,
    async rows(connection, filter) {
      const matches = finderOf(filter);
      return (await read(connection)).filter(([name]) => matches(name));
    },
  };
}

async function grantees({ introspector }: Connection, wanted: string): Promise<string[][]> {
  const all = (await introspector.grantees()).filter(({ kind }) => kind === wanted);
  return all.map(({ name, admin }) =>
    wanted === 'user' ? [name, admin ? 'TRUE' : 'FALSE'] : [name],
  );
}

async function indexes(connection: Connection, filter: string): Promise<Cells[]> {
  const { introspector, dialect } = connection;
  const [schemas, wanted] = await schemasFor(connection, filter);
  const rows: Cells[] = [];
  for (const schema of schemas.filter(({ system }) => !system)) {
    for (const table of await introspector.tables(schema.name)) {
      if (wanted && table.name !== wanted && table.name !== dialect.foldName(wanted)) continue;
      for (const { name, unique, columns, descending } of (await introspector.structure(table))
        .indexes) {
        const start = [table.schema, table.name, unique ? 'FALSE' : 'TRUE', name];
        for (const column of columns)
          rows.push([...start, column, descending?.includes(column) ? 'D' : 'A']);
      }
    }
  }
  return rows;
}

const LISTINGS: Readonly<Record<string, Listing | undefined>> = {
  t: tables(({ kind }, { system }) => kind === 'table' && !system),
  v: tables(({ kind }, { system }) => kind === 'view' && !system),
  S: tables((_, { system }) => system),
  '*': tables(() => true),
  s: inSchemas(['SEQUENCE_SCHEMA', 'SEQUENCE_NAME'], async ({ introspector }, schema) =>
    (await introspector.sequences(schema.name)).map(({ name }) => name),
  ),
  a: inSchemas(['TABLE_SCHEM', 'TABLE_NAME'], async (connection, { name }) => {
    const { dialect } = connection;
    return dialect.name === 'hsqldb'
      ? valuesOf(connection, SYNONYMS + dialect.quoteText(name))
      : [];
  }),
  n: named(['TABLE_SCHEM'], async ({ introspector }) =>
    (await introspector.schemas()).map(({ name }) => [name]),
  ),
  c: named(['TABLE_CAT'], async (connection) =>
    (await valuesOf(connection, CATALOG_QUERIES[connection.dialect.name])).map((name) => [name]),
  ),
  u: named(['USER_NAME', 'ADMIN'], (connection) => grantees(connection, 'user')),
  r: named(['ROLE_NAME'], (connection) => grantees(connection, 'role')),
  i: {
    labels: ['TABLE_SCHEM', 'TABLE_NAME', 'NON_UNIQUE', 'INDEX_NAME', 'COLUMN_NAME', 'ASC_OR_DESC'],
    rows: indexes,
  },
};

async function print(
  script: Script,
  columns: TableColumn[],
  rows: Cells[],
  className?: string,
): Promise<void> {
  const table = script.printer.table(columns, className);
  await table.rows(rows);
  await table.end();
}

export async function listObjects(script: Script, letter: string, filter: string): Promise<void> {
  const listing = LISTINGS[letter] ?? refuse('describe.unknown', letter);
  const rows = await listing.rows(script.session.connection, filter.trim());
  await print(
    script,
    listing.labels.map((label) => ({ label })),
    rows,
  );
  script.variables.set('#', String(rows.length));
  if (rows.length !== 1) await script.tell('sql.fetched', rows.length);
}

function sizesOf(type: SqlType): string[] {
  const isTime = isDateTime(type) || type.kind === 'INTERVAL';
  const precision = precisionOf(type) ?? (isTime ? displaySize(type) : type.precision);
  return [displaySize(type), type.kind === 'ARRAY' ? 0 : precision, type.scale].map((size) =>
    size ? String(size) : '',
  );
}

export async function describeTable(script: Script, argument: string): Promise<void> {
  const [, name, anywhere, pattern] =
    /^((?:"[^"]*"|\S)+)\s*(\/?)(.*)$/s.exec(argument.trim()) ?? refuse('describe.usage');
  const result = await script.session.connection.query(`SELECT * FROM ${name} WHERE 1 = 2`);
  await result.close();
  const matches = finderOf(pattern);
  const rows = result.columns
    .map(({ label, typeName, type, nullable }) => {
      const [width, precision, scale] = sizesOf(type);
      return [label, typeName, width, nullable ? '' : '*', precision, scale];
    })
    .filter((row) => matches(anywhere ? row.join(' ') : row[0]));
  const labels = script.say('describe.labels').split(' ');
  const columns = labels.map((label, index) => ({ label, alignsRight: [2, 4, 5].includes(index) }));
  await print(script, columns, rows, 'sqltool-describe');
}
