import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { pipeline } from 'node:stream/promises';
import type { Connection } from '../../src-engine/client/connection.ts';
import { openFile } from '../../src-engine/files/io/readable-file.ts';
import {
  ImportError,
  importFile,
} from '../../src-engine/tools/import-export/import/import-file.ts';
import { previewImport } from '../../src-engine/tools/import-export/import/preview.ts';
import {
  type ImportOptions,
  type Question,
  answered,
  tableNameFor,
} from '../../src-engine/tools/import-export/options.ts';
import { connectTo } from './database-argument.ts';
import { parseImportFlags } from './import-flags.ts';
import { INTERRUPTED, countOf, printNotes, printable, runLongJob } from './long-job.ts';

const SHOWN_ROWS = 10;

function printQuestions(questions: readonly Question[]): void {
  for (const { message, answers } of questions) {
    const flags = answers.map(({ flag }) => flag).join(' or ');
    console.error(printable(`hyperdesk: ${message}${flags && ` Add ${flags}.`}`));
  }
}

/** Undefined when the user gives none of the answers. */
async function ask({
  message,
  answers,
}: Question): Promise<Question['answers'][number] | undefined> {
  if (!process.stdin.isTTY || !process.stderr.isTTY || answers.length === 0) return undefined;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const list = answers.map(({ label, flag }, index) =>
    printable(`  ${index + 1}. ${label} (${flag})`),
  );
  console.error([printable(message), ...list].join('\n'));
  const reply = await terminal.question('Which? ').catch(() => '');
  terminal.close();
  return answers[Number(reply) - 1];
}

async function showPreview(
  connection: Connection,
  path: string,
  options: ImportOptions,
): Promise<number> {
  const preview = await runLongJob(
    (control) => previewImport(connection, path, options, control),
    () => connection.cancel(),
  );
  if (!preview) return INTERRUPTED;
  const { table, tableColumns, columns, rows, rowCount, found } = preview;
  const settings = Object.entries(found).filter(([, value]) => value !== undefined);
  console.log(settings.map(([name, value]) => `${name} ${JSON.stringify(value)}`).join(', '));
  console.log(
    `${countOf(rowCount, 'row')} for the ${tableColumns ? '' : 'new '}table ${table.name}:\n`,
  );
  const shown = rows.slice(0, SHOWN_ROWS);
  const lines = [
    columns.map(({ name, source }) => name ?? source),
    columns.map(({ type }) => type || '(left out)'),
    ...shown.map(({ cells }) => cells.map(({ text }) => text?.slice(0, 40) ?? '(null)')),
  ].map((line) => line.map(printable));
  const widths = columns.map((_, at) => Math.max(...lines.map((line) => line[at].length)));
  for (const line of lines)
    console.log(
      line
        .map((text, at) => text.padEnd(widths[at]))
        .join('  ')
        .trimEnd(),
    );
  printNotes([
    ...preview.notes,
    ...rows.flatMap(({ problem }) => (problem ? [{ message: `${problem}.` }] : [])),
  ]);
  printQuestions(preview.questions);
  return preview.questions.length > 0 ? 1 : 0;
}

async function importAsking(
  connection: Connection,
  path: string,
  options: ImportOptions,
): Promise<number> {
  try {
    const report = await runLongJob(
      (control) => importFile(connection, path, options, control),
      () => connection.cancel(),
    );
    if (!report) {
      console.error('Cancelled. Nothing was imported.');
      return INTERRUPTED;
    }
    const { rows, created, table, rejected, notes } = report;
    printNotes(notes);
    console.log(
      `Imported ${countOf(rows, 'row')} into ${created ? 'the new table ' : ''}${table.name}.`,
    );
    if (rejected > 0)
      console.log(`Rejected ${countOf(rejected, 'row')}: see ${options.rejectFile}.`);
    return 0;
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    const [question] = error.questions;
    const answer = question && (await ask(question));
    if (answer) return importAsking(connection, path, answered(options, answer));
    if (question) printQuestions(error.questions);
    else
      console.error(
        printable(
          `hyperdesk: ${error.message} See ${error.flag ? `${error.flag} and ` : ''}--reject-file.`,
        ),
      );
    return 1;
  }
}

export async function run(words: readonly string[]): Promise<number> {
  const { path, flags, options } = parseImportFlags(words);
  if (path === '-' && options.table === undefined) throw new Error('Standard input needs --table');
  // A file is read twice, which a pipe cannot be.
  const folder = path === '-' ? await mkdtemp(join(tmpdir(), 'hyperdesk-')) : undefined;
  const input = folder ? join(folder, 'input') : path;
  try {
    if (folder) await pipeline(process.stdin, createWriteStream(input));
    // A wrong path must not leave a new, empty database behind.
    openFile(input).close();
    const connection = await connectTo(flags.into, flags, 'writing');
    try {
      const table = options.table ?? tableNameFor(basename(path));
      return await (flags.dryRun ? showPreview : importAsking)(connection, input, {
        ...options,
        table,
      });
    } finally {
      await connection.close();
    }
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}
