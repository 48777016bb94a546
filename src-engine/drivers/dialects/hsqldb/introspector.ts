import { asScript } from '../../../syntax/splitter.ts';
import type { CatalogQuery, Introspector, ObjectName, Routine } from '../../introspection.ts';
import { asker, grantsOf, grouped, schemaLists, sequenceOf } from '../catalog.ts';
import { rebuiltDefinition } from '../rebuilt-definition.ts';
import { ddl, SPELLING } from './ddl.ts';
import { identityPositions, peculiarities, scriptedDefinition } from './script.ts';
import { readStructure, structureReader } from './structure.ts';

const SYSTEM_SCHEMAS = new Set(['INFORMATION_SCHEMA', 'SYSTEM_LOBS']);

const SCHEMAS = `SELECT TABLE_SCHEM, CURRENT_SCHEMA FROM INFORMATION_SCHEMA.SYSTEM_SCHEMAS
  ORDER BY TABLE_SCHEM`;
const TABLES = `SELECT TABLE_NAME, TABLE_TYPE = 'VIEW' FROM INFORMATION_SCHEMA.SYSTEM_TABLES
  WHERE TABLE_SCHEM = ? ORDER BY TABLE_NAME`;
const VIEWS = `SELECT TABLE_NAME, VIEW_DEFINITION FROM INFORMATION_SCHEMA.VIEWS
  WHERE TABLE_SCHEMA = ? ORDER BY TABLE_NAME`;
const SEQUENCES = `SELECT SEQUENCE_NAME, DATA_TYPE, NEXT_VALUE, INCREMENT, MINIMUM_VALUE,
  MAXIMUM_VALUE, CYCLE_OPTION FROM INFORMATION_SCHEMA.SYSTEM_SEQUENCES
  WHERE SEQUENCE_SCHEMA = ? ORDER BY SEQUENCE_NAME`;
const ROUTINES = `SELECT ROUTINE_NAME, SPECIFIC_NAME, ROUTINE_TYPE, DTD_IDENTIFIER,
  ROUTINE_DEFINITION FROM INFORMATION_SCHEMA.ROUTINES
  WHERE ROUTINE_SCHEMA = ? ORDER BY ROUTINE_NAME, SPECIFIC_NAME`;
const PARAMETERS = `SELECT SPECIFIC_NAME, PARAMETER_MODE, PARAMETER_NAME, DTD_IDENTIFIER
  FROM INFORMATION_SCHEMA.PARAMETERS WHERE SPECIFIC_SCHEMA = ? ORDER BY ORDINAL_POSITION`;
const TRIGGERS = `SELECT TRIGGER_NAME, EVENT_OBJECT_TABLE, ACTION_TIMING, EVENT_MANIPULATION
  FROM INFORMATION_SCHEMA.TRIGGERS WHERE TRIGGER_SCHEMA = ? ORDER BY TRIGGER_NAME`;
const TYPES = `SELECT DOMAIN_NAME, DTD_IDENTIFIER, TRUE FROM INFORMATION_SCHEMA.DOMAINS
  WHERE DOMAIN_SCHEMA = ?
  UNION ALL SELECT USER_DEFINED_TYPE_NAME, SOURCE_DTD_IDENTIFIER, FALSE
  FROM INFORMATION_SCHEMA.USER_DEFINED_TYPES WHERE USER_DEFINED_TYPE_SCHEMA = ? ORDER BY 1`;
const GRANTEES = `SELECT AUTHORIZATION_NAME, AUTHORIZATION_TYPE, ADMIN
  FROM INFORMATION_SCHEMA.AUTHORIZATIONS
  LEFT JOIN INFORMATION_SCHEMA.SYSTEM_USERS ON USER_NAME = AUTHORIZATION_NAME ORDER BY 1`;
const GRANTS = [
  `SELECT 'ROLE', ROLE_NAME, IS_GRANTABLE FROM INFORMATION_SCHEMA.ROLE_AUTHORIZATION_DESCRIPTORS
    WHERE GRANTEE = ? AND ROLE_NAME <> 'PUBLIC'`,
  `SELECT PRIVILEGE_TYPE, TABLE_SCHEMA || '.' || TABLE_NAME, IS_GRANTABLE
    FROM INFORMATION_SCHEMA.TABLE_PRIVILEGES
    WHERE GRANTEE = ? AND TABLE_SCHEMA NOT IN ('INFORMATION_SCHEMA', 'SYSTEM_LOBS')`,
  `SELECT PRIVILEGE_TYPE, ROUTINE_SCHEMA || '.' || ROUTINE_NAME, IS_GRANTABLE
    FROM INFORMATION_SCHEMA.ROUTINE_PRIVILEGES
    WHERE GRANTEE = ? AND ROUTINE_SCHEMA NOT IN ('INFORMATION_SCHEMA', 'SYSTEM_LOBS')`,
  `SELECT PRIVILEGE_TYPE, OBJECT_SCHEMA || '.' || OBJECT_NAME, IS_GRANTABLE
    FROM INFORMATION_SCHEMA.USAGE_PRIVILEGES
    WHERE GRANTEE = ? AND OBJECT_SCHEMA NOT IN ('INFORMATION_SCHEMA', 'SYSTEM_LOBS')`,
];

/** Plain SQL over INFORMATION_SCHEMA, so it serves the embedded engine and servers alike. */
export function hsqldbIntrospector(query: CatalogQuery): Introspector {
  const ask = asker(query);

  async function routines(schema: string): Promise<Routine[]> {
    const parameters = grouped(await ask(PARAMETERS, schema));
    return (await ask(ROUTINES, schema)).map(([name, specificName, type, result]) => {
      const list = (parameters.get(specificName) ?? []).map(([mode, ...rest]) =>
        [mode === 'IN' ? '' : mode, ...rest].join(' ').trim(),
      );
      const kind = type === 'PROCEDURE' ? 'procedure' : 'function';
      const returns = kind === 'function' && result ? ` RETURNS ${result}` : '';
      return { schema, name, kind, specificName, signature: `(${list.join(', ')})${returns}` };
    });
  }

  async function statements(object: ObjectName): Promise<string[]> {
    if (object.kind === 'function' || object.kind === 'procedure') {
      return (await ask(ROUTINES, object.schema))
        .filter((row) => row[0] === object.name && row[1] === (object.specificName ?? row[1]))
        .map((row) => row[4]);
    }
    const scripted = await scriptedDefinition(ask, object);
    return scripted.length > 0 ? scripted : rebuiltDefinition(introspector, ddl, object);
  }

  const introspector: Introspector = {
    schemas: async () =>
      (await ask(SCHEMAS)).map(([name, current]) => ({
        name,
        current: name === current,
        system: SYSTEM_SCHEMAS.has(name),
      })),
    ...schemaLists(ask, SPELLING, { TABLES, VIEWS }),
    structure: (table) => readStructure(ask, table),
    structures: (schema) => structureReader(ask, schema),
    sequences: async (schema) =>
      (await ask(SEQUENCES, schema)).map((row) => sequenceOf(schema, row)),
    routines,
    triggers: async (schema) =>
      (await ask(TRIGGERS, schema)).map(([name, table, timing, event]) => ({
        schema,
        name,
        table,
        event: `${timing} ${event}`,
      })),
    types: async (schema) =>
      (await ask(TYPES, schema, schema)).map(([name, base, isDomain]) => ({
        schema,
        name,
        kind: isDomain === 'TRUE' ? 'domain' : 'type',
        base,
      })),
    identityPositions: (schema) => identityPositions(ask, schema),
    peculiarities: (schema) => peculiarities(ask, schema),
    grantees: async () =>
      (await ask(GRANTEES)).map(([name, type, admin]) => ({
        name,
        kind: type === 'USER' ? 'user' : 'role',
        admin: admin === 'TRUE' || name === 'DBA',
      })),
    async grants(grantee) {
      const rows = [];
      for (const sql of GRANTS) rows.push(...(await ask(`${sql} ORDER BY 2, 1`, grantee)));
      return grantsOf(grantee, rows);
    },
    definition: async (object) => asScript(await statements(object)),
  };
  return introspector;
}
