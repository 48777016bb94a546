import { quoteText, spellIdentifier } from '../../syntax/identifiers.ts';
import type { Schema, SchemaObject, UserType, View } from '../objects.ts';
import { routineDefinition, triggerDefinition } from './routines.ts';
import { sequenceDefinition } from './sequences.ts';
import { clauses, columnList, fullName, qualified, spellType } from './spelling.ts';
import { lateTableLines, tableLines } from './tables.ts';

export function schemaDefinition({ name, owner }: Schema): string {
  return `CREATE SCHEMA ${spellIdentifier(name)} AUTHORIZATION ${spellIdentifier(owner)}`;
}

function viewDefinition(view: View): string {
  return clauses(
    `CREATE VIEW ${fullName(view)} ${columnList(view.columns)} AS ${view.query.text}`,
    view.checkOption && `WITH ${view.checkOption === 'LOCAL' ? 'LOCAL ' : ''}CHECK OPTION`,
  );
}

function userTypeDefinition(userType: UserType): string {
  return clauses(
    `CREATE ${userType.kind === 'domain' ? 'DOMAIN' : 'TYPE'} ${fullName(userType)}`,
    `AS ${spellType({ ...userType.type, userType: undefined })}`,
    userType.default && `DEFAULT ${userType.default.text}`,
    ...userType.checks.map(
      ({ name, condition }) => `CONSTRAINT ${spellIdentifier(name)} CHECK(${condition.text})`,
    ),
  );
}

function sourceName(source: string | SchemaObject): string {
  return typeof source === 'string' ? spellIdentifier(source) : fullName(source);
}

/** The statements that make an object, but for foreign keys that must wait for other tables. */
export function creationLines(object: SchemaObject): string[] {
  const name = fullName(object);
  switch (object.kind) {
    case 'table':
      return tableLines(object);
    case 'view':
      return [viewDefinition(object)];
    case 'sequence':
      return [sequenceDefinition(object)];
    case 'domain':
    case 'distinct-type':
      return [userTypeDefinition(object)];
    case 'function':
    case 'procedure':
      return [routineDefinition(object)];
    case 'trigger':
      return [triggerDefinition(object)];
    case 'synonym':
      return [`CREATE SYNONYM ${name} FOR ${qualified(object.target.schema, object.target.name)}`];
    case 'collation': {
      const origin = `FOR ${sourceName(object.characterSet)} FROM ${sourceName(object.source)}`;
      const padding = object.collation.padSpace ? 'PAD SPACE' : 'NO PAD';
      return [`CREATE COLLATION ${name} ${origin} ${padding}`];
    }
    case 'character-set':
      return [`CREATE CHARACTER SET ${name} AS GET ${sourceName(object.source)}`];
    default:
      return [];
  }
}

const COMMENT_TARGETS: Partial<Record<SchemaObject['kind'], string>> = {
  table: 'TABLE',
  view: 'TABLE',
  sequence: 'SEQUENCE',
  function: 'ROUTINE',
  procedure: 'ROUTINE',
  trigger: 'TRIGGER',
};

export function commentLines(object: SchemaObject): string[] {
  const target = COMMENT_TARGETS[object.kind];
  const name = fullName(object);
  const lines: string[] = [];
  if (target && object.comment !== undefined) {
    lines.push(`COMMENT ON ${target} ${name} IS ${quoteText(object.comment)}`);
  }
  if (object.kind !== 'table' && object.kind !== 'view') return lines;
  for (const { name: column, comment } of object.columns) {
    if (comment === undefined) continue;
    lines.push(`COMMENT ON COLUMN ${name}.${spellIdentifier(column)} IS ${quoteText(comment)}`);
  }
  return lines;
}

/** Every statement that defines one object, without semicolons. What it needs must exist. */
export function objectDefinition(object: SchemaObject | Schema): string[] {
  if (object.kind === 'schema') return [schemaDefinition(object)];
  const late = object.kind === 'table' ? lateTableLines(object) : [];
  return [...creationLines(object), ...late, ...commentLines(object)];
}
