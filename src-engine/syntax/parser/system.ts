import { fail } from '../../types/errors.ts';
import type { Backup, ExportScript, ImportErrorMode, SystemStatement } from '../tree/system.ts';
import { text } from './constants.ts';
import { tableName } from './names.ts';
import type { Parser, Rule } from './parser.ts';
import { choices, phrases } from './phrases.ts';
import { SETTINGS } from './settings.ts';
import { moment } from './table-settings.ts';

const SHUTDOWN_MODES = choices('IMMEDIATELY', 'COMPACT', 'SCRIPT');
const ERROR_MODES = phrases<ImportErrorMode>({
  'CONTINUE ON ERROR': 'CONTINUE',
  'STOP ON ERROR': 'STOP',
  'CHECK ON ERROR': 'CHECK',
});
const BACKUP_OPTIONS = phrases<Partial<Backup>>({
  BLOCKING: { blocking: true },
  'NOT BLOCKING': { blocking: false },
  COMPRESSED: { compressed: true },
  'NOT COMPRESSED': { compressed: false },
  SCRIPT: { script: true },
  'AS FILES': { files: true },
});
const EXPORT_SCOPES = phrases<ExportScript['scope']>({
  DATABASE: 'DATABASE',
  'DATABASE STRUCTURE': 'STRUCTURE',
  'DATABASE DATA': 'DATA',
  'DATABASE VERSIONING DATA': 'VERSIONING',
  TABLE: 'TABLE',
});

function pathAfter(word: string, parser: Parser): string {
  parser.expect(word);
  return text(parser);
}

/** Nothing may follow these without a semicolon, lest a misspelt option be taken for a statement. */
function alone(parser: Parser, statement: SystemStatement): SystemStatement {
  if (!parser.atEnd && !parser.is(';')) parser.unexpected();
  return statement;
}

function backup(parser: Parser, start: number): Backup {
  const path = text(parser);
  const options: Partial<Backup> = {};
  while (BACKUP_OPTIONS.next.has(parser.token.key)) {
    const { token } = parser;
    const added = parser.expectPhrase(BACKUP_OPTIONS);
    if (Object.keys(added)[0] in options) parser.unexpected('each option once', token);
    Object.assign(options, added);
  }
  const { blocking = true, script = false, files = false, compressed = !files } = options;
  if ((script && !blocking) || (files && compressed)) {
    fail('42581', 'These backup options cannot go together', parser.span(start));
  }
  return { kind: 'backup', path, blocking, script, files, compressed, ...parser.span(start) };
}

function exportScript(parser: Parser, start: number): ExportScript {
  const scope = parser.expectPhrase(EXPORT_SCOPES);
  const table = scope === 'TABLE' ? tableName(parser) : undefined;
  if (table) parser.expect('DATA');
  const since = scope === 'VERSIONING' && parser.accept('FROM') ? moment(parser) : undefined;
  const columnNames = parser.clause('WITH', 'COLUMN', 'NAMES');
  return {
    kind: 'export-script',
    scope,
    table,
    since,
    columnNames,
    path: pathAfter('TO', parser),
    ...parser.span(start),
  };
}

function importScript(versioning: boolean): Rule<SystemStatement> {
  return (parser, start) => {
    const path = pathAfter('FROM', parser);
    const onError = versioning
      ? (parser.acceptPhrase(ERROR_MODES) ?? 'STOP')
      : parser.expectPhrase(ERROR_MODES);
    return { kind: 'import-script', versioning, path, onError, ...parser.span(start) };
  };
}

function importData(parser: Parser, start: number): SystemStatement {
  parser.accept('TABLE');
  const table = tableName(parser);
  const source = pathAfter('FROM', parser);
  return {
    kind: 'import-data',
    table,
    source,
    onError: parser.expectPhrase(ERROR_MODES),
    ...parser.span(start),
  };
}

function checkIndexes(all: boolean): Rule<SystemStatement> {
  return (parser, start) => {
    const table = all ? undefined : tableName(parser);
    parser.expect('INDEX');
    return {
      kind: 'check-indexes',
      table,
      fix: parser.clause('AND', 'FIX'),
      ...parser.span(start),
    };
  };
}

export const SYSTEM_STATEMENTS: Record<string, Rule<SystemStatement>> = {
  ...SETTINGS,
  'BACKUP DATABASE TO': backup,
  CHECKPOINT: (parser, start) =>
    alone(parser, { kind: 'checkpoint', defrag: parser.accept('DEFRAG'), ...parser.span(start) }),
  'PERFORM CHECK ALL TABLE': checkIndexes(true),
  'PERFORM CHECK TABLE': checkIndexes(false),
  'PERFORM EXPORT DATA FROM TABLE': (parser, start) => ({
    kind: 'export-data',
    table: tableName(parser),
    source: pathAfter('TO', parser),
    ...parser.span(start),
  }),
  'PERFORM EXPORT SCRIPT FOR': exportScript,
  'PERFORM IMPORT DATA INTO': importData,
  'PERFORM IMPORT SCRIPT DATA': importScript(false),
  'PERFORM IMPORT SCRIPT VERSIONING DATA': importScript(true),
  SCRIPT: (parser, start) => ({
    kind: 'script',
    path: parser.token.type === 'text' ? text(parser) : undefined,
    ...parser.span(start),
  }),
  SHUTDOWN: (parser, start) =>
    alone(parser, {
      kind: 'shutdown',
      mode: parser.acceptPhrase(SHUTDOWN_MODES),
      ...parser.span(start),
    }),
};
