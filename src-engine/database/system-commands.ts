// The statements that concern a database's files.
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { tablesOf, userSchemas } from '../catalog/lookup.ts';
import { fullName } from '../catalog/script/spelling.ts';
import { requireAdmin, requireRole } from '../catalog/security/checks.ts';
import { isSystemSchema } from '../catalog/system-names.ts';
import { type Commands, type StatementResult, direct, rowsOf } from '../executor/command.ts';
import { compileExpression } from '../executor/compile.ts';
import type { Context } from '../executor/context.ts';
import { copyFiles, isCompressedName, writeArchive } from '../files/backup/backup.ts';
import { checkIndexes } from '../files/check-indexes.ts';
import { attempt } from '../files/io/disk.ts';
import { makeFolder, removeFile } from '../files/io/writable-file.ts';
import { fileNameStamp, importScript } from '../files/script/import-script.ts';
import { type ScriptPlan, planScript, writeScript } from '../files/script/write-script.ts';
import { NO_SIDE_FILES, type SideFiles } from '../files/side-files.ts';
import { folderSource } from '../files/source.ts';
import type { Backup, ExportScript } from '../syntax/tree/system.ts';
import { toMoment } from '../types/calendar.ts';
import { fail } from '../types/errors.ts';
import { formatLiteral } from '../types/format.ts';
import { LAST_TIMESTAMP_SECOND } from '../types/parse-time.ts';
import { VARCHAR, sqlType } from '../types/sql-type.ts';
import type { Row } from '../types/value.ts';
import { commitAndGiveWay } from '../executor/ddl/locking.ts';
import type { Database } from './database.ts';
import { tableNamed } from './text-commands.ts';

const MOMENT = sqlType('TIMESTAMP WITH TIME ZONE');

function databaseOf(context: Context): Database {
  return context.database as Database;
}

function sideFilesOf(context: Context): SideFiles {
  return databaseOf(context).persistence.sideFiles ?? NO_SIDE_FILES;
}

/** Commits, and waits until no other transaction is open. */
function becomeAlone(context: Context): void {
  commitAndGiveWay(context);
  databaseOf(context).transactions.requireAlone(context.transaction, true);
}

function textRows(labels: readonly string[], rows: readonly Row[]): StatementResult {
  const columns = labels.map((label) => ({ label, type: VARCHAR, nullable: true }));
  return { rows: rowsOf(columns, rows) };
}

function exportScript(
  context: Context,
  path: string,
  choose = (plan: ScriptPlan): ScriptPlan => plan,
): void {
  requireRole(context, 'SCRIPT_OPS');
  becomeAlone(context);
  const sideFiles = sideFilesOf(context);
  const { definitions, tables } = planScript(context.catalog, sideFiles, true);
  const texts = databaseOf(context).persistence.sideFiles?.text.exported() ?? [];
  const headers = texts.flatMap(({ table, header }) =>
    header === undefined
      ? []
      : `SET TABLE ${fullName(table)} SOURCE HEADER ${formatLiteral(header, VARCHAR)}`,
  );
  const plan = choose({
    definitions: [...definitions, ...headers],
    tables: [...tables, ...texts.map(({ table }) => table)],
  });
  makeFolder(dirname(path));
  writeScript(path, plan, sideFiles);
}

/** The versions of rows that began or ended at or after a moment. */
function versionsSince(context: Context, { since }: ExportScript): ScriptPlan['includes'] {
  const moment = since && compileExpression(since, context, {}, MOMENT).evaluate([]);
  if (!moment) return undefined;
  const from = toMoment(moment, MOMENT);
  return ({ columns, systemPeriod }, { store }, id) =>
    [systemPeriod?.from, systemPeriod?.to].some((column) => {
      const value = column && store.column(columns.indexOf(column)).get(id);
      if (!column || !value) return false;
      const { seconds, offset } = toMoment(value, column.type);
      return (
        seconds - offset >= from.seconds - from.offset && seconds - offset < LAST_TIMESTAMP_SECOND
      );
    });
}

function partOf(whole: ScriptPlan, statement: ExportScript, context: Context): ScriptPlan {
  const { scope, table, columnNames: namesColumns } = statement;
  const tables = whole.tables.filter(({ schema }) => !isSystemSchema(schema));
  if (scope === 'DATABASE') return { ...whole, namesColumns };
  if (scope === 'STRUCTURE') return { ...whole, tables: [] };
  if (table) return { definitions: [], tables: [tableNamed(context, table)], namesColumns };
  if (scope !== 'VERSIONING') return { definitions: [], tables, namesColumns };
  const versioned = tables.filter(
    ({ history, indexes }) => history && indexes[0].columns.length > 0,
  );
  return {
    definitions: [],
    tables: versioned,
    namesColumns,
    includes: versionsSince(context, statement),
  };
}

function backUp({ path, blocking, script, compressed, files }: Backup, context: Context): void {
  requireAdmin(context);
  const database = databaseOf(context);
  if (database.type !== 'file') fail('S1000', 'Only a file: database can be backed up');
  if (database.filesReadOnly)
    fail('S1000', 'A database that is open read-only cannot be backed up');
  const { path: base } = database;
  const name = basename(`${base}.script`).slice(0, -'.script'.length);
  const isFolder = /[/\\]$/.test(path);
  if (files && !isFolder) fail('S1000', 'A backup AS FILES needs a folder, whose name ends in /');
  const ending = compressed ? '.tar.gz' : '.tar';
  const archive = isFolder ? join(path, `${name}-${fileNameStamp()}${ending}`) : path;
  if (isCompressedName(archive) !== compressed) {
    fail(
      'S1000',
      `The name of a backup that is${compressed ? '' : ' NOT'} COMPRESSED ends in ${ending}`,
    );
  }
  if (blocking) becomeAlone(context);
  if (database.transactions.isQuiet) database.checkpoint('asked');
  if (files) {
    const folder = isAbsolute(path) ? path : resolve(dirname(`${base}.script`), path);
    copyFiles(join(folder, `${name}.script`).slice(0, -'.script'.length), folderSource(base));
  } else if (script) backUpScript(context, archive, name);
  else writeArchive(archive, name, folderSource(base));
}

function backUpScript(context: Context, archive: string, name: string): void {
  const base = `${context.database.path}.export`;
  removeFile(`${base}.script`);
  try {
    exportScript(context, `${base}.script`);
    const [script, others] = [folderSource(base), folderSource(context.database.path)];
    writeArchive(archive, name, {
      ...others,
      has: (ending) => ending === '.script' || (ending === '.lobs' && others.has(ending)),
      open: (ending) => (ending === '.script' ? script : others).open(ending),
    });
  } finally {
    attempt(() => removeFile(`${base}.script`));
  }
}

export const SYSTEM_COMMANDS: Commands = {
  checkpoint: direct('control', ({ defrag }, context) => {
    requireAdmin(context);
    if (context.database.readOnly) fail('25006', 'The database is read-only');
    if (context.state.nextModes?.readOnly ?? context.state.readOnly)
      fail('25006', 'The session is read-only');
    becomeAlone(context);
    databaseOf(context).checkpoint(defrag ? 'defrag' : 'asked');
  }),

  shutdown: direct('control', ({ mode }, context) => {
    requireAdmin(context);
    if (mode === 'COMPACT') databaseOf(context).persistence.sideFiles?.text.compact(context);
    databaseOf(context).shutDown(mode ?? 'NORMAL');
  }),

  script: direct('control', ({ path }, context) => {
    if (path !== undefined) return exportScript(context, path);
    requireRole(context, 'SCRIPT_OPS');
    const { definitions } = planScript(context.catalog, sideFilesOf(context), true);
    return textRows(
      ['COMMAND'],
      definitions.map((line) => [line]),
    );
  }),

  'export-script': direct('control', (statement, context) =>
    exportScript(context, statement.path, (whole) => partOf(whole, statement, context)),
  ),

  'import-script': direct('control', (statement, context) => {
    requireRole(context, 'SCRIPT_OPS');
    const database = databaseOf(context);
    if (database.readOnly || context.state.readOnly) fail('25006', 'The session is read-only');
    becomeAlone(context);
    database.finishReads();
    try {
      const work = (): void => importScript(context, statement, sideFilesOf(context).lobs);
      const text = database.persistence.sideFiles?.text;
      if (text) text.withDirectRows(work);
      else work();
    } finally {
      database.persistence.sideFiles?.lobs.distrustCounts();
      database.checkpoint('unlogged');
    }
  }),

  'check-indexes': direct('control', ({ table }, context) => {
    requireAdmin(context);
    becomeAlone(context);
    const tables = table
      ? [tableNamed(context, table)]
      : userSchemas(context.catalog).flatMap(tablesOf);
    const cached = tables.filter(({ storage }) => storage === 'CACHED');
    const rows = cached.flatMap((each) => checkIndexes(each, context.rules));
    return textRows(['TABLE_NAME', 'INDEX_NAME', 'INFO'], rows);
  }),

  backup: direct('control', backUp),
};
