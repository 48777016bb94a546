import { Command, InvalidArgumentError, Option } from 'commander';
import type { ColumnChoice, ImportOptions } from '../../src-engine/tools/import-export/options.ts';
import { IMPORT_FORMATS } from '../../src-engine/tools/import-export/read/formats.ts';
import type { DatabaseFlags } from './database-argument.ts';

const CHARACTERS = new Map(
  Object.entries({
    tab: '\t',
    '\\t': '\t',
    comma: ',',
    semicolon: ';',
    pipe: '|',
    space: ' ',
    point: '.',
    apostrophe: "'",
    none: '',
  }),
);

export interface ImportFlags extends DatabaseFlags {
  readonly into: string;
  readonly dryRun?: boolean;
}

/** Characters that a shell makes awkward have names. */
export function characterNamed(text: string): string {
  return CHARACTERS.get(text.toLowerCase()) ?? text;
}

function oneOf(...allowed: string[]): (text: string) => string {
  return (text) => {
    if (allowed.includes(text)) return characterNamed(text);
    if (allowed.map(characterNamed).includes(text)) return text;
    throw new InvalidArgumentError(`It is one of ${allowed.join(', ')}.`);
  };
}

function count(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It is a number of rows.');
}

function pair(text: string): [string, string] {
  const [, source, value] = /^(.+)=(.+)$/s.exec(text) ?? [];
  if (!source) throw new InvalidArgumentError('It has the form COLUMN=VALUE.');
  return [source.trim(), value.trim()];
}

export function withDatabaseFlags(command: Command): Command {
  return command
    .option('--rcfile <file>', 'where a urlid is defined (default: ~/sqltool.rc, ~/dbmanager.rc)')
    .option('--user <name>', 'the user, if the URL or urlid does not name one')
    .option('--password <text>', 'the password, which other users of this computer can see');
}

export function parseImportFlags(words: readonly string[]): {
  path: string;
  flags: ImportFlags;
  options: Omit<ImportOptions, 'table'> & { table?: string };
} {
  const columns: ColumnChoice[] = [];
  const nulls: string[] = [];
  const choice = (flags: string, help: string, choices: readonly string[]): Option =>
    new Option(flags, help).choices(choices);
  const command = new Command('hyperdesk import')
    .description(
      'Imports a data file, all of it or nothing. What is not given is found from the file.',
    )
    .argument('<file>', 'a CSV, TSV, DSV, JSON, JSON Lines or xlsx file; - for standard input')
    .requiredOption('--into <database>', "a URL, a urlid or a database's file")
    .option('--table <name>', "it is created if it does not exist (default: the file's name)");
  withDatabaseFlags(command)
    .option('--dry-run', 'show the columns, their types and the first rows, and change nothing')
    .option('--reject-file <file>', 'write bad rows to this file, and import the others')
    .option('--cached', 'make a new HSQLDB table CACHED (default: for a file of 50 MB or more)')
    .option('--no-cached', 'make it a table of the default kind')
    .optionsGroup('The file:')
    .addOption(choice('--format <format>', 'its format', IMPORT_FORMATS))
    .option('--encoding <name>', 'such as UTF-8, UTF-16LE, windows-1252 or Shift_JIS')
    .option('--separator <text>', 'such as comma, semicolon, tab, pipe or space', characterNamed)
    .option('--quote <character>', 'what encloses a field, or none', characterNamed)
    .addOption(
      choice('--escape <way>', 'how a quote stands inside quotes', ['double', 'backslash']),
    )
    .addOption(
      choice('--line-end <kind>', 'the only line end (default: any)', ['lf', 'crlf', 'cr']),
    )
    .option('--sheet <name>', 'the sheet of a workbook, or the key of a list in JSON')
    .optionsGroup('Rows:')
    .option('--skip-rows <count>', 'how many rows stand above the header', count)
    .option('--skip-last <count>', 'how many rows at the end are not data', count)
    .option('--header', 'the first row names the columns')
    .option('--no-header', 'the first row is data')
    .option('--pad-rows', "read fields that are missing at a row's end as NULL")
    .option('--keep-empty-rows', 'import an empty row as NULLs')
    .optionsGroup('Values:')
    .option('--decimal <mark>', 'point or comma', oneOf('point', 'comma'))
    .option(
      '--thousands <mark>',
      'comma, point, space, apostrophe or none',
      oneOf('comma', 'point', 'space', 'apostrophe', 'none'),
    )
    .addOption(choice('--date-order <order>', 'how to read 01/02/03', ['dmy', 'mdy', 'ymd']))
    .option('--null <text>', 'a text that means NULL; may be repeated', (text) => nulls.push(text))
    .addOption(
      choice('--trim <which>', 'which text loses the spaces around it (default: unquoted)', [
        'unquoted',
        'all',
        'none',
      ]),
    )
    .option('--no-formula-guard', "keep the apostrophe of a text such as '=A1")
    .optionsGroup('Columns, by name or number; each may be repeated:')
    .option('--column <from=to>', "put the file's column in a column of another name", (text) => {
      const [source, name] = pair(text);
      columns.push({ source, name });
    })
    .option('--skip-column <column>', 'leave it out', (source) =>
      columns.push({ source, name: null }),
    )
    .option('--type <column=type>', 'its type in a new table, such as zip=VARCHAR(10)', (text) => {
      const [source, type] = pair(text);
      columns.push({ source, type });
    })
    .parse(words, { from: 'user' });
  const flags = command.opts<ImportFlags & Partial<ImportOptions>>();
  return { path: command.args[0], flags, options: { ...flags, columns, nulls } };
}
