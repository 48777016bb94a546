import { findSchemaOf, notFound, spellName } from '../../catalog/lookup.ts';
import type { CharacterSet } from '../../catalog/objects.ts';
import { resolveCollation } from '../../planner/binder/type-names.ts';
import { words } from '../../syntax/keywords.ts';
import type { CreateCharacterSet, CreateCollation } from '../../syntax/tree/definition.ts';
import type { QualifiedName } from '../../syntax/tree/names.ts';
import type { Edit } from './edit.ts';
import { alreadyExists, schemaToChange } from './names.ts';

const CHARACTER_SETS = words(`
  SQL_TEXT SQL_IDENTIFIER SQL_CHARACTER LATIN1 ASCII_GRAPHIC GRAPHIC_IRV ASCII_FULL ISO8BIT UTF32
  UTF16 UTF8
`);

function characterSetOf({ context }: Edit, name: QualifiedName): CharacterSet | string {
  const mayBeBuiltIn = name.schema === undefined || name.schema === 'INFORMATION_SCHEMA';
  if (mayBeBuiltIn && CHARACTER_SETS.has(name.name)) return name.name;
  const found = findSchemaOf(context, name)?.characterSets.get(name.name);
  return found ?? notFound(spellName(name), name);
}

export function createCharacterSet(edit: Edit, statement: CreateCharacterSet): void {
  const { name } = statement;
  const schema = schemaToChange(edit.context, name);
  const source = characterSetOf(edit, statement.source);
  if (schema.characterSets.has(name.name)) alreadyExists(name);
  edit.put(schema.characterSets, name.name, {
    kind: 'character-set',
    schema,
    name: name.name,
    source,
  });
}

export function createCollation(edit: Edit, statement: CreateCollation): void {
  const { context, catalog } = edit;
  const { name: written, padSpace = true } = statement;
  const { name } = written;
  const schema = schemaToChange(context, written);
  const characterSet = characterSetOf(edit, statement.characterSet);
  const model = resolveCollation(statement.source, context);
  const home = model.schema === undefined ? undefined : catalog.schemas.get(model.schema);
  const source = home?.collations.get(model.name) ?? model.name;
  if (schema.collations.has(name)) alreadyExists(written);
  const collation = { ...model, schema: schema.name, name, padSpace };
  edit.put(schema.collations, name, {
    kind: 'collation',
    schema,
    name,
    collation,
    source,
    characterSet,
  });
}
