import { Command, InvalidArgumentError, Option } from 'commander';
import type { DialectName } from '../../src-engine/drivers/dialect.ts';
import type { DumpOptions, TableChoice } from '../../src-engine/tools/transfer/options.ts';

const DIALECT_NAMES: Readonly<Record<string, DialectName>> = {
  hsqldb: 'hsqldb',
  postgres: 'postgres',
  postgresql: 'postgres',
  mysql: 'mysql',
  mariadb: 'mysql',
  sqlite: 'sqlite',
};

export interface TransferFlags extends DumpOptions {
  readonly from?: string;
  readonly to?: string;
  readonly dump?: string;
  readonly restore?: readonly string[];
  readonly dryRun?: boolean;
  readonly rcfile?: string;
  readonly user?: string;
  readonly password?: string;
  readonly toUser?: string;
  readonly toPassword?: string;
  readonly table?: readonly string[];
  readonly schema?: readonly string[];
  readonly toSchema?: string;
  readonly dataFile?: string;
}

function more(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function dialectNamed(word: string): DialectName {
  const name =
    Object.hasOwn(DIALECT_NAMES, word.toLowerCase()) && DIALECT_NAMES[word.toLowerCase()];
  if (!name) throw new InvalidArgumentError('It is one of hsqldb, postgres, mysql, sqlite.');
  return name;
}

/** Cuts at the first equals sign outside quotes. */
function halves(text: string, form: string): [string, string] {
  const [, name, value] = /^((?:"[^"]*"|[^"=])+)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError(`Write ${form}.`);
  return [name, value];
}

function typeChoice(text: string): TableChoice {
  const form = 'TABLE.COLUMN=TYPE';
  const [path, type] = halves(text, form);
  const [, name, column] = /^(.+)\.("(?:[^"]|"")+"|[^."]+)$/s.exec(path) ?? [];
  if (!name) throw new InvalidArgumentError(`Write ${form}.`);
  return { name, types: { [column.replace(/^"(.*)"$/s, '$1').replaceAll('""', '"')]: type } };
}

export function parseTransferFlags(words: readonly string[]): {
  flags: TransferFlags;
  options: DumpOptions;
} {
  const adjust: TableChoice[] = [];
  const pair = (part: 'to' | 'where', form: string) => (text: string) => {
    const [name, value] = halves(text, form);
    adjust.push({ name, [part]: value });
  };
  const command = new Command('hyperdesk transfer')
    .description('Copies tables from one database to another, or to an SQL file and back.')
    .option('--from <database>', "a URL, a urlid or a database's file")
    .option('--to <database>', 'the same; a file that is missing is created')
    .option('-d, --dump <file>', 'write SQL to this file, in place of --to')
    .option('-r, --restore <file>', 'run this SQL file, in place of --from (repeatable)', more)
    .option('--dry-run', 'show the types and the definitions, and change nothing')
    .optionsGroup('What is copied:')
    .option('--table <name>', 'only this table or view (repeatable)', more)
    .option('--exclude <name>', 'not this one (repeatable)', more)
    .option('--schema <name>', 'only this schema of the source (repeatable)', more)
    .option(
      '--where <table=condition>',
      "only the rows that meet it, in the source's SQL",
      pair('where', 'TABLE=CONDITION'),
    )
    .addOption(
      new Option('--parts <parts>', 'definitions or rows alone').choices([
        'all',
        'definitions',
        'data',
      ]),
    )
    .optionsGroup('How it arrives:')
    .option('--rename <table=name>', 'give a table another name', pair('to', 'TABLE=NAME'))
    .option(
      '--type <table.column=type>',
      "give a column this type, in the target's SQL",
      (text) => void adjust.push(typeChoice(text)),
    )
    .option('--to-schema <name>', 'put all tables in this schema')
    .addOption(
      new Option(
        '--names <case>',
        "letter case (default: the target's, if all names are in one)",
      ).choices(['keep', 'lower', 'upper']),
    )
    .addOption(
      new Option(
        '--existing <action>',
        'for a table that the target has (default: refuse)',
      ).choices(['refuse', 'replace', 'append', 'skip']),
    )
    .option('--cached', 'make CACHED tables in HSQLDB, which need not fit in memory')
    .option('--no-verify', 'do not read each table back')
    .optionsGroup('Dumps:')
    .option(
      '--dialect <name>',
      'hsqldb (the default, which restores anywhere), postgres, mysql or sqlite',
      dialectNamed,
    )
    .option('--data-file <file>', 'write the rows here, apart from the definitions')
    .optionsGroup('Signing in:')
    .option('--rcfile <file>', 'where urlids are defined (default: ~/sqltool.rc, ~/dbmanager.rc)')
    .option('--user <name>', "the source's user; with --restore, the target's")
    .option('--password <text>', 'its password, which other users of this computer can see')
    .option('--to-user <name>', "the target's user")
    .option('--to-password <text>', 'its password');
  const flags = command.parse(words, { from: 'user' }).opts<TransferFlags>();
  if ((flags.from === undefined) === (flags.restore === undefined))
    throw new Error('Give either --from or --restore. See hyperdesk transfer --help');
  if (flags.to === undefined && flags.dump === undefined)
    throw new Error('Give --to or --dump. See hyperdesk transfer --help');
  if (flags.restore && (flags.dump !== undefined || flags.dryRun))
    throw new Error('--restore goes with neither --dump nor --dry-run');
  if (flags.dump === undefined && (flags.dialect || flags.dataFile))
    throw new Error('--dialect and --data-file need --dump');
  const { exclude, names, parts, existing, cached, verify, dialect } = flags;
  const options = {
    tables: flags.table?.map((name) => ({ name })),
    adjust: adjust.length > 0 ? adjust : undefined,
    schemas: flags.schema,
    targetSchema: flags.toSchema,
    dataPath: flags.dataFile,
  };
  return {
    flags,
    options: { ...options, exclude, names, parts, existing, cached, verify, dialect },
  };
}
