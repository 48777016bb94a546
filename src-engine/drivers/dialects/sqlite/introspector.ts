import { asScript } from '../../../syntax/splitter.ts';
import type { CatalogQuery, Introspector, ObjectName } from '../../introspection.ts';
import { asker, schemaLists } from '../catalog.ts';
import { piecesOf } from '../tokens.ts';
import { SPELLING } from './spelling.ts';
import { objectsOf, readStructure } from './structure.ts';
import { readTableText, viewQuery } from './table-text.ts';

const TABLES = `SELECT name, type = 'view' FROM pragma_table_list
  WHERE schema = ? AND type <> 'shadow' AND name NOT GLOB 'sqlite_*' ORDER BY name`;

function eventOf(sql: string): string {
  const words = piecesOf(sql, 'sqlite').map(({ word }) => word);
  const at = words.findIndex((word) => /^(INSERT|UPDATE|DELETE)$/.test(word));
  const timing =
    words[at - 1] === 'OF' ? 'INSTEAD OF' : words[at - 1] === 'AFTER' ? 'AFTER' : 'BEFORE';
  return `${timing} ${words[at]}`;
}

async function none(): Promise<never[]> {
  return [];
}

export function sqliteIntrospector(query: CatalogQuery): Introspector {
  const ask = asker(query);

  async function statements({ kind, schema, name }: ObjectName): Promise<string[]> {
    const own = (await objectsOf(ask, schema, kind)).filter((row) => row[0] === name);
    const indexes = kind === 'table' ? await objectsOf(ask, schema, 'index') : [];
    return [...own, ...indexes.filter((row) => row[1] === name)].map((row) => row[2]);
  }

  return {
    schemas: async () =>
      (await ask('SELECT name FROM pragma_database_list ORDER BY name')).map(([name]) => ({
        name,
        current: name === 'main',
        system: name === 'temp',
      })),
    tables: schemaLists(ask, SPELLING, { TABLES, VIEWS: '' }).tables,
    structure: (table) => readStructure(ask, table),
    views: async (schema) =>
      (await objectsOf(ask, schema, 'view')).map(([name, , sql]) => ({
        schema,
        name,
        query: viewQuery(sql),
      })),
    sequences: none,
    routines: none,
    triggers: async (schema) =>
      (await objectsOf(ask, schema, 'trigger')).map(([name, table, sql]) => ({
        schema,
        name,
        table,
        event: eventOf(sql),
      })),
    types: none,
    async identityPositions(schema) {
      const tables = await objectsOf(ask, schema, 'table');
      if (!tables.some(([name]) => name === 'sqlite_sequence')) return [];
      const list = SPELLING.spellTable({ schema, name: 'sqlite_sequence' });
      const rows = await ask(`SELECT name, seq FROM ${list} ORDER BY name`);
      return rows.map(([table, last]) => ({ table, next: String(BigInt(last) + 1n) }));
    },
    peculiarities: async (schema) =>
      (await objectsOf(ask, schema, 'table')).flatMap(([table, , sql]) =>
        Array.from(readTableText(sql).oddities, (words) => ({
          table,
          description: `the clause ${words}`,
        })),
      ),
    grantees: none,
    grants: none,
    definition: async (object) => asScript(await statements(object)),
  };
}
