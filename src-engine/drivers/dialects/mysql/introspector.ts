import { asScript } from '../../../syntax/splitter.ts';
import { SqlError } from '../../../types/errors.ts';
import type {
  CatalogQuery,
  Introspector,
  ObjectName,
  Routine,
  Sequence,
  View,
} from '../../introspection.ts';
import { asker, grantsOf, grouped, schemaLists, sequenceOf } from '../catalog.ts';
import { rebuiltDefinition } from '../rebuilt-definition.ts';
import { declaredQuery } from './catalog-text.ts';
import { ddl } from './ddl.ts';
import { SPELLING } from './spelling.ts';
import { readStructure } from './structure.ts';

const SYSTEM_SCHEMAS = new Set(['information_schema', 'mysql', 'performance_schema', 'sys']);

const SCHEMAS = `SELECT SCHEMA_NAME, BINARY SCHEMA_NAME = DATABASE()
  FROM information_schema.SCHEMATA ORDER BY 1`;
const IN_SCHEMA = 'FROM information_schema.TABLES WHERE TABLE_SCHEMA = ?';
const TABLES = `SELECT TABLE_NAME, TABLE_TYPE = 'VIEW' ${IN_SCHEMA} AND TABLE_TYPE <> 'SEQUENCE' ORDER BY 1`;
const SEQUENCES = `SELECT TABLE_NAME ${IN_SCHEMA} AND TABLE_TYPE = 'SEQUENCE' ORDER BY 1`;
const IDENTITIES = `SELECT TABLE_NAME ${IN_SCHEMA} AND AUTO_INCREMENT IS NOT NULL ORDER BY 1`;
const VIEWS = `SELECT TABLE_NAME, VIEW_DEFINITION FROM information_schema.VIEWS
  WHERE TABLE_SCHEMA = ? ORDER BY 1`;
const ROUTINES = `SELECT ROUTINE_NAME, ROUTINE_TYPE, DTD_IDENTIFIER FROM information_schema.ROUTINES
  WHERE ROUTINE_SCHEMA = ? AND ROUTINE_TYPE IN ('FUNCTION', 'PROCEDURE') ORDER BY 1`;
const PARAMETERS = `SELECT CONCAT(ROUTINE_TYPE, SPECIFIC_NAME),
  CONCAT_WS(' ', NULLIF(PARAMETER_MODE, 'IN'), PARAMETER_NAME, DTD_IDENTIFIER)
  FROM information_schema.PARAMETERS WHERE SPECIFIC_SCHEMA = ? AND ORDINAL_POSITION > 0
  ORDER BY ORDINAL_POSITION`;
const TRIGGERS = `SELECT TRIGGER_NAME, EVENT_OBJECT_TABLE, CONCAT(ACTION_TIMING, ' ', EVENT_MANIPULATION)
  FROM information_schema.TRIGGERS WHERE TRIGGER_SCHEMA = ? ORDER BY 1`;
const PECULIARITIES = `SELECT TABLE_NAME, 'system versioning and the history of rows' ${IN_SCHEMA}
    AND TABLE_TYPE = 'SYSTEM VERSIONED'
  UNION ALL SELECT TABLE_NAME, 'partitioning' ${IN_SCHEMA} AND CREATE_OPTIONS LIKE '%partitioned%'
  UNION ALL SELECT TABLE_NAME, CONCAT('the check ', CONSTRAINT_NAME, ', which is not enforced')
    FROM information_schema.TABLE_CONSTRAINTS
    WHERE TABLE_SCHEMA = ? AND (FALSE /*!80016 OR ENFORCED = 'NO' */)
  UNION ALL SELECT NULL, CONCAT('event ', EVENT_NAME) FROM information_schema.EVENTS
    WHERE EVENT_SCHEMA = ?`;
const GRANTEES = `SELECT GRANTEE, MAX(PRIVILEGE_TYPE = 'SUPER') FROM information_schema.USER_PRIVILEGES
  GROUP BY GRANTEE ORDER BY 1`;
const GRANTS = `SELECT PRIVILEGE_TYPE, '*.*', IS_GRANTABLE FROM information_schema.USER_PRIVILEGES
    WHERE GRANTEE = ? AND PRIVILEGE_TYPE <> 'USAGE'
  UNION ALL SELECT PRIVILEGE_TYPE, CONCAT(TABLE_SCHEMA, '.*'), IS_GRANTABLE
    FROM information_schema.SCHEMA_PRIVILEGES WHERE GRANTEE = ?
  UNION ALL SELECT PRIVILEGE_TYPE, CONCAT(TABLE_SCHEMA, '.', TABLE_NAME), IS_GRANTABLE
    FROM information_schema.TABLE_PRIVILEGES WHERE GRANTEE = ? ORDER BY 2, 1`;

export function mysqlIntrospector(query: CatalogQuery): Introspector {
  const ask = asker(query);

  async function statements(object: ObjectName): Promise<string[]> {
    const { kind } = object;
    if (kind === 'index' || kind === 'domain' || kind === 'type') {
      return rebuiltDefinition(introspector, ddl, object);
    }
    try {
      const rows = await ask(`SHOW CREATE ${kind.toUpperCase()} ${SPELLING.spellTable(object)}`);
      return rows.flatMap((row) => row.slice(1).filter((text) => text.startsWith('CREATE ')));
    } catch (error) {
      const isMissing = error instanceof SqlError && /not exist|doesn't exist/.test(error.message);
      if (isMissing) return [];
      throw error;
    }
  }

  async function sequences(schema: string): Promise<Sequence[]> {
    const found: Sequence[] = [];
    for (const [name] of await ask(SEQUENCES, schema)) {
      const [row] = await ask(`SELECT next_not_cached_value, IF(increment = 0, 1, increment),
        minimum_value, maximum_value, cycle_option <> 0 FROM ${SPELLING.spellTable({ schema, name })}`);
      found.push(sequenceOf(schema, [name, 'BIGINT', ...row]));
    }
    return found;
  }

  async function routines(schema: string): Promise<Routine[]> {
    const parameters = grouped(await ask(PARAMETERS, schema));
    return (await ask(ROUTINES, schema)).map(([name, type, result]) => ({
      schema,
      name,
      kind: type === 'PROCEDURE' ? 'procedure' : 'function',
      specificName: name,
      signature: `(${parameters.get(type + name)?.join(', ') ?? ''})${result && ` RETURNS ${result}`}`,
    }));
  }

  const lists = schemaLists(ask, SPELLING, { TABLES, VIEWS });
  async function views(schema: string): Promise<View[]> {
    const found: View[] = [];
    for (const view of await lists.views(schema))
      found.push({ ...view, query: await declaredQuery(ask, view, view.query) });
    return found;
  }

  const introspector: Introspector = {
    ...lists,
    views,
    schemas: async () =>
      (await ask(SCHEMAS)).map(([name, current]) => ({
        name,
        current: current === '1',
        system: SYSTEM_SCHEMAS.has(name),
      })),
    structure: (table) => readStructure(ask, table),
    sequences,
    routines,
    triggers: async (schema) =>
      (await ask(TRIGGERS, schema)).map(([name, table, event]) => ({ schema, name, table, event })),
    types: async () => [],
    async identityPositions(schema) {
      const positions = [];
      // MySQL 8 answers from old statistics in information_schema, but not here.
      for (const [name] of await ask(IDENTITIES, schema)) {
        const [text = ''] = await statements({ kind: 'table', schema, name });
        positions.push({ table: name, next: /\n\).* AUTO_INCREMENT=(\d+)/.exec(text)?.[1] ?? '1' });
      }
      return positions;
    },
    peculiarities: async (schema) =>
      (await ask(PECULIARITIES, schema, schema, schema, schema)).map(([table, description]) => ({
        table: table || null,
        description,
      })),
    grantees: async () =>
      (await ask(GRANTEES)).map(([name, admin]) => ({ name, kind: 'user', admin: admin === '1' })),
    grants: async (grantee) => grantsOf(grantee, await ask(GRANTS, grantee, grantee, grantee)),
    definition: async (object) => asScript(await statements(object)),
  };
  return introspector;
}
