import { asScript } from '../../../syntax/splitter.ts';
import type { CatalogQuery, Introspector, ObjectName } from '../../introspection.ts';
import { asker, grantsOf, schemaLists, sequenceOf } from '../catalog.ts';
import { rebuiltDefinition } from '../rebuilt-definition.ts';
import { ddl } from './ddl.ts';
import * as queries from './queries.ts';
import { SPELLING } from './spelling.ts';
import { readStructure } from './structure.ts';

export function postgresIntrospector(query: CatalogQuery): Introspector {
  const ask = asker(query);

  async function statements(object: ObjectName): Promise<string[]> {
    const { kind, schema, name, specificName = '' } = object;
    switch (kind) {
      case 'function':
      case 'procedure':
        return (await ask(queries.ROUTINE_DEFINITIONS, schema, name, specificName)).flat();
      case 'trigger':
        return (await ask(queries.TRIGGERS, schema))
          .filter((row) => row[0] === name && row[1] === (object.table ?? row[1]))
          .map((row) => row[2]);
      case 'domain':
      case 'type':
        return (await ask(queries.TYPES, schema))
          .filter((row) => row[0] === name)
          .map(
            ([, , base, rules]) =>
              `CREATE ${kind.toUpperCase()} ${SPELLING.spellTable(object)} AS ${base}${rules}`,
          );
      default:
        return rebuiltDefinition(introspector, ddl, object);
    }
  }

  const introspector: Introspector = {
    ...schemaLists(ask, SPELLING, queries),
    schemas: async () =>
      (await ask(queries.SCHEMAS)).map(([name, current]) => ({
        name,
        current: current === 'TRUE',
        system: name === 'information_schema' || name.startsWith('pg_'),
      })),
    structure: (table) => readStructure(ask, table),
    sequences: async (schema) =>
      (await ask(queries.SEQUENCES, schema)).map((row) => sequenceOf(schema, row)),
    routines: async (schema) =>
      (await ask(queries.ROUTINES, schema)).map(([name, kind, specificName, result]) => ({
        schema,
        name,
        kind: kind === 'p' ? 'procedure' : 'function',
        specificName,
        signature: result ? `${specificName} RETURNS ${result}` : specificName,
      })),
    triggers: async (schema) =>
      (await ask(queries.TRIGGERS, schema)).map(([name, table, text]) => ({
        schema,
        name,
        table,
        event: / ((?:BEFORE|AFTER|INSTEAD OF) .*?) ON /s.exec(text)?.[1] ?? '',
      })),
    types: async (schema) =>
      (await ask(queries.TYPES, schema)).map(([name, kind, base]) => ({
        schema,
        name,
        kind: kind === 'd' ? 'domain' : 'type',
        base,
      })),
    identityPositions: async (schema) =>
      (await ask(queries.IDENTITY_POSITIONS, schema)).map(([table, next]) => ({ table, next })),
    peculiarities: async (schema) =>
      (await ask(queries.PECULIARITIES, schema)).map(([table, description]) => ({
        table: table || null,
        description,
      })),
    grantees: async () =>
      (await ask(queries.GRANTEES)).map(([name, logsIn, admin]) => ({
        name,
        kind: logsIn === 'TRUE' ? 'user' : 'role',
        admin: admin === 'TRUE',
      })),
    grants: async (grantee) => grantsOf(grantee, await ask(queries.GRANTS, grantee)),
    definition: async (object) => asScript(await statements(object)),
  };
  return introspector;
}
