import { Command, InvalidArgumentError } from 'commander';
import { extname } from 'node:path';
import { codeOf } from '../../src-engine/files/io/disk.ts';
import { exportData } from '../../src-engine/tools/import-export/export/export-data.ts';
import {
  EXPORT_FORMATS,
  exportFormatNamed,
} from '../../src-engine/tools/import-export/export/formats.ts';
import type { ExportSource } from '../../src-engine/tools/import-export/export/sources.ts';
import type {
  ExportFormat,
  ExportOptions,
} from '../../src-engine/tools/import-export/export/writer.ts';
import { type DatabaseFlags, connectTo } from './database-argument.ts';
import { characterNamed, withDatabaseFlags } from './import-flags.ts';
import { INTERRUPTED, countOf, printNotes, runLongJob } from './long-job.ts';

const FORMATS = Object.keys(EXPORT_FORMATS).join(', ');

interface ExportFlags extends DatabaseFlags, Partial<ExportOptions> {
  readonly from: string;
  readonly table?: string;
  readonly query?: string;
  readonly out?: string;
  readonly bom?: boolean;
}

function formatNamed(word: string): ExportFormat {
  const format = exportFormatNamed(word);
  if (!format) throw new InvalidArgumentError(`It is one of ${FORMATS}.`);
  return format;
}

function parseFlags(words: readonly string[]): ExportFlags {
  const command = new Command('hyperdesk export')
    .description('Exports a table, the rows of a query, or with neither the whole database.')
    .requiredOption('--from <database>', "a URL, a urlid or a database's file")
    .option('--table <name>', 'a table or a view; with --query, the name for its rows')
    .option('--query <sql>', 'a query')
    .option(
      '--format <format>',
      `${FORMATS} (default: by the ending of --out, or csv)`,
      formatNamed,
    )
    .option(
      '--out <path>',
      'a file; for a database as csv, tsv or jsonl, a folder (default: standard output)',
    );
  return withDatabaseFlags(command)
    .optionsGroup('CSV and TSV:')
    .option('--separator <text>', 'such as semicolon or pipe', characterNamed)
    .option('--no-header', 'leave out the names of the columns')
    .option('--bom', 'start with a byte-order mark, which Excel needs to read UTF-8')
    .option('--no-formula-guard', 'write a text such as =A1 without an apostrophe before it')
    .parse(words, { from: 'user' })
    .opts<ExportFlags>();
}

function sourceOf({ query, table }: ExportFlags): ExportSource {
  if (query !== undefined) return { kind: 'query', sql: query, name: table };
  return table === undefined ? { kind: 'database' } : { kind: 'table', table };
}

export async function run(words: readonly string[]): Promise<number> {
  const flags = parseFlags(words);
  const { out, format = exportFormatNamed(extname(out ?? '').slice(1)) ?? 'csv' } = flags;
  if (format === 'xlsx' && out === undefined && process.stdout.isTTY)
    throw new Error('A workbook needs --out');
  const connection = await connectTo(flags.from, flags, 'reading');
  const options = { ...flags, format, byteOrderMark: flags.bom };
  // A reader such as `head` may leave early, which is no fault.
  const outputEnd = new AbortController();
  process.stdout.on('error', (error) => outputEnd.abort(error));
  try {
    const report = await runLongJob(
      ({ signal = outputEnd.signal, onProgress }) =>
        exportData(connection, sourceOf(flags), out ?? process.stdout, options, {
          signal: AbortSignal.any([signal, outputEnd.signal]),
          onProgress: out === undefined && process.stdout.isTTY ? undefined : onProgress,
        }),
      () => connection.cancel(),
    );
    if (!report) return INTERRUPTED;
    printNotes(report.notes);
    const tables = report.tables === 1 ? '' : ` of ${countOf(report.tables, 'table')}`;
    if (out !== undefined)
      console.log(`Exported ${countOf(report.rows, 'row')}${tables} to ${out}.`);
    return 0;
  } catch (error) {
    if (codeOf(error) === 'EPIPE' && outputEnd.signal.aborted) return 0;
    throw error;
  } finally {
    await connection.close();
  }
}
