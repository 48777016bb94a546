import { spellIdentifier } from '../../syntax/identifiers.ts';
import type { Catalog } from '../catalog.ts';
import { tablesOf, triggersOf, userSchemas } from '../lookup.ts';
import type { Schema, Table } from '../objects.ts';
import { granteeLines, grantLines } from '../security/script.ts';

import { commentLines, creationLines, objectDefinition, schemaDefinition } from './objects.ts';
import { type Step, creationOrder } from './order.ts';
import { routineDefinition } from './routines.ts';
import { sequenceRestart } from './sequences.ts';
import { fullName } from './spelling.ts';
import { lateTableLines, tableSettingLines } from './tables.ts';

/** The lines that only a database's files can supply. System schemas' tables are asked too. */
export interface ScriptHooks {
  /** SET TABLE ... SPACE and SET TABLE ... INDEX. */
  readonly storageLines?: (table: Table) => readonly string[];
  /** SET TABLE ... SOURCE. */
  readonly sourceLines?: (table: Table) => readonly string[];
}

const PLACEHOLDER_BODY = { text: "SIGNAL SQLSTATE '45000'", references: [] };

function stepLines({ action, object }: Step): string[] {
  if (object.kind === 'schema') return [schemaDefinition(object)];
  if (action === 'create') return [...creationLines(object), ...commentLines(object)];
  if (action === 'declare') return [routineDefinition({ ...object, body: PLACEHOLDER_BODY })];
  const name = fullName({ schema: object.schema, name: object.specificName });
  return [`ALTER SPECIFIC ROUTINE ${name} BODY ${object.body.text}`, ...commentLines(object)];
}

function triggerLines(schema: Schema): string[] {
  const lines = triggersOf(schema).flatMap(objectDefinition);
  return lines.length === 0 ? [] : [`SET SCHEMA ${spellIdentifier(schema.name)}`, ...lines];
}

/**
 * A database's definitions, as the statements of a 2.7.1 `.script` and in an order in which they
 * load. Stored SQL keeps its line ends and comments: a file's writer must escape the former.
 */
export function definitionScript(catalog: Catalog, hooks: ScriptHooks = {}): string[] {
  const schemas = userSchemas(catalog);
  const allSchemas = [...catalog.schemas.values()];
  const tables = allSchemas.flatMap(tablesOf);
  return [
    ...catalog.settings.lines(),
    ...(catalog.name === 'PUBLIC'
      ? []
      : [`ALTER CATALOG PUBLIC RENAME TO ${spellIdentifier(catalog.name)}`]),
    ...granteeLines(catalog),
    ...creationOrder(catalog).flatMap(stepLines),
    ...schemas.flatMap(tablesOf).flatMap(lateTableLines),
    ...schemas.flatMap(triggerLines),
    ...allSchemas.flatMap(({ sequences }) => [...sequences.values()].map(sequenceRestart)),
    `SET DATABASE DEFAULT INITIAL SCHEMA ${spellIdentifier(catalog.defaultSchema.name)}`,
    ...tables.flatMap((table) => hooks.storageLines?.(table) ?? []),
    ...tables.flatMap((table) => [
      ...(hooks.sourceLines?.(table) ?? []),
      ...tableSettingLines(table),
    ]),
    ...grantLines(catalog),
  ];
}
