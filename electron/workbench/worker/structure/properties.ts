import type { Connection } from '../../../../src-engine/client/connection.ts';
import type { DialectName } from '../../../../src-engine/drivers/dialect.ts';
import { readWords } from '../reading.ts';
import type { Property } from '../tasks/structure-api.ts';

interface Queries {
  /** What to select from, and an expression for each fact. */
  readonly from: string;
  readonly facts: Readonly<Record<string, string>>;
  /** Names and values, for each group. */
  readonly lists: Readonly<Record<string, string>>;
}

const PRAGMAS =
  `application_id auto_vacuum cache_size foreign_keys freelist_count journal_mode locking_mode
  page_count page_size query_only recursive_triggers schema_version synchronous user_version`.split(
    /\s+/,
  );

const QUERIES: Readonly<Record<DialectName, Queries>> = {
  hsqldb: {
    from: 'FROM (VALUES 0)',
    facts: {
      Version: 'DATABASE_VERSION()',
      Name: 'DATABASE_NAME()',
      'Read-only': 'IS_READONLY_DATABASE()',
      'Transaction control': 'TRANSACTION_CONTROL()',
      'Default isolation': 'DATABASE_ISOLATION_LEVEL()',
    },
    lists: {
      Session: `SELECT "KEY", "VALUE" FROM INFORMATION_SCHEMA.SYSTEM_SESSIONINFO
        WHERE "KEY" <> 'CURRENT STATEMENT' ORDER BY 1`,
      Settings:
        'SELECT PROPERTY_NAME, PROPERTY_VALUE FROM INFORMATION_SCHEMA.SYSTEM_PROPERTIES ORDER BY 1',
    },
  },
  postgres: {
    from: '',
    facts: {
      Version: 'version()',
      Name: 'current_database()',
      Size: 'pg_size_pretty(pg_database_size(current_database()))',
      Encoding: "current_setting('server_encoding')",
      User: 'current_user',
      Started: "date_trunc('second', pg_postmaster_start_time())::text",
    },
    lists: { Settings: 'SELECT name, current_setting(name) FROM pg_settings ORDER BY lower(name)' },
  },
  mysql: {
    from: '',
    facts: {
      Version: 'VERSION()',
      Name: 'DATABASE()',
      Encoding: '@@character_set_database',
      Collation: '@@collation_database',
      User: 'CURRENT_USER()',
    },
    lists: { Settings: 'SHOW VARIABLES' },
  },
  sqlite: {
    from: '',
    facts: {
      Version: 'sqlite_version()',
      File: "(SELECT file FROM pragma_database_list WHERE name = 'main')",
      Size: "(SELECT (page_count * page_size / 1024) || ' kB' FROM pragma_page_count, pragma_page_size)",
      Encoding: '(SELECT * FROM pragma_encoding)',
    },
    lists: {
      Settings: PRAGMAS.map(
        (name) => `SELECT '${name}', CAST((SELECT * FROM pragma_${name}) AS TEXT)`,
      ).join(' UNION ALL '),
    },
  },
};

const LEGACY_QUERIES: Queries = {
  ...QUERIES.hsqldb,
  from: `FROM INFORMATION_SCHEMA.SYSTEM_SESSIONINFO WHERE "KEY" = 'DATABASE'`,
  facts: { Version: '"org.hsqldb.Library.getDatabaseProductVersion"()', Name: 'DATABASE()' },
};

const SECRET = /crypt_key|crypt_iv|conninfo|password$/i;

/** An older server lacks some of these, and a user may not see them all. What can be read is given. */
export async function readProperties(connection: Connection): Promise<Property[]> {
  const { dialect } = connection;
  const { from, facts, lists } = dialect.isLegacy ? LEGACY_QUERIES : QUERIES[dialect.name];
  const properties: Property[] = [{ group: 'Database', name: 'Kind', value: dialect.title }];
  const failures: unknown[] = [];
  const read = (sql: string): Promise<string[][]> =>
    readWords(connection, sql).catch((error: unknown) => (failures.push(error), []));
  const [values = []] = await read(`SELECT ${Object.values(facts).join(', ')} ${from}`);
  properties.push(
    ...values.map((value, at) => ({ group: 'Database', name: Object.keys(facts)[at], value })),
  );
  for (const [group, sql] of Object.entries(lists)) {
    for (const [name, value] of await read(sql))
      properties.push({ group, name, value: value && SECRET.test(name) ? '***' : value });
  }
  if (properties.length === 1) throw failures[0];
  return properties;
}
