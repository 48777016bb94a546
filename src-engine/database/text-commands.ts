// The statements that concern delimited files.
import { findRelation, notFound, spellName } from '../catalog/lookup.ts';
import type { Table } from '../catalog/objects.ts';
import { requireAdmin } from '../catalog/security/checks.ts';
import { type Command, type Commands, type StatementResult, direct } from '../executor/command.ts';
import type { Context } from '../executor/context.ts';
import { DEFINITION_COMMANDS } from '../executor/ddl/commands.ts';
import { tableToChange } from '../executor/ddl/names.ts';
import type { LobIds } from '../files/script/literal-reader.ts';
import { NO_SIDE_FILES } from '../files/side-files.ts';
import { exportData, importData } from '../files/text/data-files.ts';
import { TextTables } from '../files/text/text-tables.ts';
import type { QualifiedName } from '../syntax/tree/names.ts';
import type { SetTable } from '../syntax/tree/table-definition.ts';
import { fail } from '../types/errors.ts';
import type { Database } from './database.ts';

export function tableNamed(context: Context, name: QualifiedName): Table {
  const table = findRelation(context, name);
  return table?.kind === 'table' ? table : notFound(spellName(name), name);
}

function lobsOf({ database }: Context): LobIds {
  return ((database as Database).persistence.sideFiles ?? NO_SIDE_FILES).lobs;
}

/** A `mem:` database has no folder, so an administrator may read any file, and write none. */
function textTablesOf(context: Context): TextTables {
  const { sideFiles } = (context.database as Database).persistence;
  if (sideFiles) return sideFiles.text;
  requireAdmin(context);
  const home = { catalog: context.catalog, lobs: lobsOf(context), source: { folder: '.' } };
  return new TextTables({ ...home, mayLeave: true, isWritable: false }, false);
}

function setSource({ table: name, setting }: SetTable, context: Context): StatementResult {
  const table = tableToChange(context, name);
  if (table.storage !== 'TEXT') fail('S0522', `${table.name} is not a TEXT table`, name);
  const tables = textTablesOf(context);
  const { source } = table;
  if (setting.kind === 'source-header') {
    tables.setHeader(table, setting.header);
    return { updateCount: 0, log: [] };
  }
  if (setting.kind === 'source') {
    tables.assign(context, table, setting.source.trim(), setting.descending, true);
  } else if (setting.kind === 'source-connected' && source) {
    const isDone = setting.connected && source.connected;
    if (!isDone) tables.assign(context, table, source.text, source.descending, setting.connected);
  }
  return { updateCount: 0 };
}

const SET_TABLE = DEFINITION_COMMANDS['set-table'] as Command<SetTable>;
const SET_SOURCE = direct('definition', setSource);

export const TEXT_COMMANDS: Commands = {
  'set-table': {
    effect: SET_TABLE.effect,
    compile: (statement, compilation) =>
      (statement.setting.kind.startsWith('source') ? SET_SOURCE : SET_TABLE).compile(
        statement,
        compilation,
      ),
  },

  'export-data': direct('data', ({ table, source }, context) => {
    requireAdmin(context);
    return {
      updateCount: exportData(context, tableNamed(context, table), source, lobsOf(context)),
    };
  }),

  'import-data': direct('data', (statement, context) => {
    requireAdmin(context);
    const table = tableToChange(context, statement.table);
    return { updateCount: importData(context, table, statement, lobsOf(context)) };
  }),
};
