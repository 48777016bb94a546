// The structure of an HSQLDB 1.8 database, from its SYSTEM_ tables.
import { asScript } from '../../../syntax/splitter.ts';
import { type Ask, asker, grouped } from '../../dialects/catalog.ts';
import { SPELLING } from '../../dialects/hsqldb/ddl.ts';
import { rebuiltDefinition } from '../../dialects/rebuilt-definition.ts';
import type { CatalogQuery, IdentityPosition, Introspector } from '../../introspection.ts';
import { legacyDdl } from './ddl.ts';
import { readStructure } from './structure.ts';

/** The name of the identity column of a table, which is given as SQL. */
export type IdentityOf = (table: string) => Promise<string | undefined>;

const FROM = 'FROM INFORMATION_SCHEMA.SYSTEM';
const SCHEMAS = `SELECT TABLE_SCHEM, VALUE ${FROM}_SCHEMAS, INFORMATION_SCHEMA.SYSTEM_SESSIONINFO
  WHERE "KEY" = 'SCHEMA' ORDER BY 1`;
const TABLES = `SELECT TABLE_NAME, TABLE_TYPE ${FROM}_TABLES WHERE TABLE_SCHEM = ? ORDER BY 1`;
const VIEWS = `SELECT TABLE_NAME, VIEW_DEFINITION ${FROM}_VIEWS WHERE TABLE_SCHEMA = ? ORDER BY 1`;
const SEQUENCES = `SELECT SEQUENCE_NAME, DTD_IDENTIFIER, START_WITH, INCREMENT, MINIMUM_VALUE,
  MAXIMUM_VALUE ${FROM}_SEQUENCES WHERE SEQUENCE_SCHEMA = ? ORDER BY 1`;
const TRIGGERS = `SELECT TRIGGER_NAME, TABLE_NAME, TRIGGER_TYPE, TRIGGERING_EVENT ${FROM}_TRIGGERS
  WHERE TABLE_SCHEM = ? ORDER BY 1`;
const GRANTEES = `SELECT AUTHORIZATION_NAME, AUTHORIZATION_TYPE, ADMIN ${FROM}_AUTHORIZATIONS
  LEFT JOIN INFORMATION_SCHEMA.SYSTEM_USERS U ON U."USER" = AUTHORIZATION_NAME ORDER BY 1`;
const GRANTS = [
  `SELECT 'ROLE', ROLE_NAME, IS_GRANTABLE ${FROM}_ROLE_AUTHORIZATION_DESCRIPTORS WHERE GRANTEE = ?`,
  `SELECT PRIVILEGE, TABLE_SCHEM || '.' || TABLE_NAME, IS_GRANTABLE ${FROM}_TABLEPRIVILEGES
    WHERE GRANTEE = ? AND TABLE_SCHEM <> 'INFORMATION_SCHEMA'`,
];
const RESTART = /^ALTER TABLE (.+) ALTER COLUMN .+ RESTART WITH (-?\d+)$/s;

/** Only the script of the database has them, and only an administrator may read that. */
async function identityPositions(ask: Ask, schema: string): Promise<IdentityPosition[]> {
  const nameOf = (sql: string): string => sql.replace(/^"(.*)"$/s, '$1').replaceAll('""', '"');
  const positions: IdentityPosition[] = [];
  let current = 'PUBLIC';
  for (const [line] of await ask('SCRIPT').catch(() => [])) {
    current = nameOf(
      /^(?:CREATE|SET) SCHEMA (.+?)(?: AUTHORIZATION .+)?$/s.exec(line)?.[1] ?? `"${current}"`,
    );
    const [, table, next] = RESTART.exec(line) ?? [];
    if (table && current === schema) positions.push({ table: nameOf(table), next });
  }
  return positions;
}

export function legacyIntrospector(query: CatalogQuery, identityOf: IdentityOf): Introspector {
  const ask = asker(query);
  const introspector: Introspector = {
    schemas: async () =>
      (await ask(SCHEMAS)).map(([name, current]) => ({
        name,
        current: name === current,
        system: name === 'INFORMATION_SCHEMA',
      })),
    tables: async (schema) =>
      (await ask(TABLES, schema)).map(([name, type]) => ({
        schema,
        name,
        kind: type === 'VIEW' ? 'view' : 'table',
        sqlName: SPELLING.spellTable({ schema, name }),
      })),
    structure: (table) =>
      readStructure(ask, table, () =>
        identityOf(SPELLING.spellTable(table)).catch(() => undefined),
      ),
    views: async (schema) =>
      (await ask(VIEWS, schema)).map(([name, text]) => ({ schema, name, query: text.trim() })),
    sequences: async (schema) =>
      (await ask(SEQUENCES, schema)).map(([name, type, next, increment, minimum, maximum]) => ({
        schema,
        name,
        type: type === 'INTEGER' ? type : 'BIGINT',
        next,
        increment,
        minimum,
        maximum,
        cycle: false,
      })),
    routines: async () => [],
    triggers: async (schema) =>
      (await ask(TRIGGERS, schema)).map(([name, table, timing, event]) => ({
        schema,
        name,
        table,
        event: `${timing.split(' ')[0]} ${event}`,
      })),
    types: async () => [],
    identityPositions: (schema) => identityPositions(ask, schema),
    peculiarities: async () => [],
    grantees: async () =>
      [...grouped(await ask(GRANTEES))].map(([name, [[type, admin]]]) => ({
        name,
        kind: type === 'USER' ? 'user' : 'role',
        admin: admin === 'TRUE' || name === 'DBA',
      })),
    async grants(grantee) {
      const rows = [];
      for (const sql of GRANTS) rows.push(...(await ask(`${sql} ORDER BY 2, 1`, grantee)));
      return rows.map(([privilege, object, grantable]) => ({
        grantee,
        privilege,
        object,
        grantable: grantable === 'YES',
      }));
    },
    definition: async (object) =>
      asScript(await rebuiltDefinition(introspector, legacyDdl, object)),
  };
  return introspector;
}
