import { hasGeneratedName } from '../../catalog/generated-names.ts';
import type { Definition } from '../../syntax/tree/definition.ts';
import type { Statement, StatementOf } from '../../syntax/tree/statement.ts';
import { fail } from '../../types/errors.ts';
import { ACCESS_COMMANDS } from '../access/commands.ts';
import {
  type Command,
  type Commands,
  type Effect,
  type StatementResult,
  direct,
} from '../command.ts';
import type { Context } from '../context.ts';
import { ROUTINE_COMMANDS } from '../routines/commands.ts';
import { alterConstraint, alterTable } from './alter-table.ts';
import { createCharacterSet, createCollation } from './collations.ts';
import { comment } from './comments.ts';
import { createTable, declareLocalTable } from './create-table.ts';
import { drop, dropsLocalTable } from './drop.ts';
import { Edit } from './edit.ts';
import { alterIndex, createIndex } from './indexes.ts';
import { explainReferences } from './references.ts';
import { rename } from './rename.ts';
import { createSchema } from './schemas.ts';
import { alterSequence, createSequence } from './sequences.ts';
import { setTable } from './set-table.ts';
import { createSynonym } from './synonyms.ts';
import { truncate, truncateRows } from './truncate.ts';
import { alterDomain, createUserType } from './user-types.ts';
import { alterView, createView } from './views.ts';
import { requireIdle } from './locking.ts';

type Kind = Exclude<Definition['kind'], 'create-alias'>;
type Definer<Node> = (edit: Edit, statement: Node) => void;

const DEFINERS: { readonly [Each in Kind]: Definer<StatementOf<Each>> } = {
  'create-schema': (edit, statement) => createSchema(edit, statement, runElement),
  'create-table': (edit, statement) =>
    statement.temporary === 'LOCAL'
      ? declareLocalTable(edit, statement)
      : createTable(edit, statement),
  'alter-table': alterTable,
  'set-table': setTable,
  'alter-constraint': alterConstraint,
  'create-index': createIndex,
  'alter-index': alterIndex,
  'create-view': createView,
  'alter-view': alterView,
  'create-sequence': createSequence,
  'alter-sequence': alterSequence,
  'create-domain': createUserType,
  'alter-domain': alterDomain,
  'create-type': createUserType,
  'create-collation': createCollation,
  'create-character-set': createCharacterSet,
  'create-synonym': createSynonym,
  drop,
  rename,
  comment,
  truncate,
};

/** Runs one of the statements within a CREATE SCHEMA. */
export function runElement(edit: Edit, element: Statement): void {
  if (element.kind in DEFINERS) {
    (DEFINERS[element.kind as Kind] as Definer<Statement>)(edit, element);
    return;
  }
  const command = (ROUTINE_COMMANDS[element.kind] ?? ACCESS_COMMANDS[element.kind]) as
    Command | undefined;
  if (!command) fail('42581', 'This statement cannot be part of CREATE SCHEMA', element);
  const { context, source } = edit;
  command.compile(element, { context, source, parameters: [], generatedKeys: false })([]);
}

function effectOf(statement: Statement): Effect {
  if (statement.kind === 'truncate' && !statement.commit && !statement.versioningTo) return 'data';
  if (statement.kind === 'create-table' && statement.temporary === 'LOCAL') return 'data';
  return statement.kind === 'drop' && dropsLocalTable(statement) ? 'control' : 'definition';
}

function define(statement: Statement, context: Context, source: string): StatementResult {
  if (statement.kind === 'truncate' && effectOf(statement) === 'data') {
    return truncateRows(statement, context);
  }
  return Edit.run(context, source, (edit) => {
    runElement(edit, statement);
    if (
      edit.log === undefined &&
      !edit.loading &&
      hasGeneratedName(source.slice(statement.start, statement.end))
    ) {
      edit.log = 'checkpoint';
    }
    if (edit.log === 'checkpoint' && effectOf(statement) === 'definition') requireIdle(context);
  });
}

export const DEFINITION_COMMANDS: Commands = {
  ...Object.fromEntries(Object.keys(DEFINERS).map((kind) => [kind, direct(effectOf, define)])),
  'explain-references': direct('control', explainReferences),
};
