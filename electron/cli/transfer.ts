import type { Connection } from '../../src-engine/client/connection.ts';
import type { Control } from '../../src-engine/tools/import-export/options.ts';
import { dump } from '../../src-engine/tools/transfer/files/dump.ts';
import { restore } from '../../src-engine/tools/transfer/files/restore.ts';
import type {
  DumpOptions,
  Remarks,
  TransferPlan,
  TransferReport,
} from '../../src-engine/tools/transfer/options.ts';
import { planTransfer, transfer } from '../../src-engine/tools/transfer/transfer.ts';
import { connectTo, newFileDialect } from './database-argument.ts';
import { countOf, INTERRUPTED, printable, runLongJob } from './long-job.ts';
import { parseTransferFlags, type TransferFlags } from './transfer-flags.ts';

const ADVICE =
  'For tables that exist, choose --existing replace, append or skip, or --rename them.';

function lines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

function printRemarks({ omissions, notes }: Remarks, print: (line: string) => void): void {
  for (const { object, message } of notes) print(printable(`Note: ${object}: ${message}.`));
  for (const { object, message } of omissions)
    print(printable(`Not carried: ${object}: ${message}.`));
}

/** All but the definitions is in comments, so that the output is a script. */
function printPlan(plan: TransferPlan): number {
  const comment = (line: string): void => console.log(`-- ${printable(line)}`);
  for (const { label, to, action, columns } of plan.tables) {
    comment(`${label} -> ${to.schema ? `${to.schema}.` : ''}${to.name} (${action})`);
    const [names, types] = (['name', 'from'] as const).map((part) =>
      Math.max(...columns.map((column) => column[part].length)),
    );
    for (const column of columns)
      comment(`  ${column.name.padEnd(names)}  ${column.from.padEnd(types)} -> ${column.to}`);
  }
  printRemarks(plan, comment);
  console.log(`\n${process.stdout.isTTY ? lines(plan.definitions) : plan.definitions}`);
  for (const obstacle of plan.obstacles) console.error(`hyperdesk: ${printable(obstacle)}`);
  if (plan.obstacles.some((text) => text.endsWith('already'))) console.error(ADVICE);
  return plan.obstacles.length > 0 ? 1 : 0;
}

function printReport(report: TransferReport, summary: (what: string) => string): number {
  const done = report.tables.filter(({ error }) => !error);
  const width = Math.max(...done.map(({ label }) => label.length));
  for (const { label, rows, checksum, verified } of done) {
    const proof = checksum && `  checksum ${checksum}${verified ? '  verified' : ''}`;
    console.log(`${printable(label).padEnd(width)}  ${countOf(rows, 'row').padStart(15)}${proof}`);
  }
  printRemarks(report, (line) => console.log(line));
  for (const failure of report.failures) console.error(`hyperdesk: ${lines(failure)}`);
  if (done.length < report.tables.length)
    console.error(
      'A column takes another type with --type. Add --existing skip to finish the transfer.',
    );
  const rows = done.reduce((sum, table) => sum + table.rows, 0);
  console.log(summary(`${countOf(rows, 'row')} of ${countOf(done.length, 'table')}`));
  return report.failures.length > 0 ? 1 : 0;
}

async function perform(
  flags: TransferFlags,
  options: DumpOptions,
  opened: Connection[],
  control: Control,
): Promise<number> {
  const { from = '', to, rcfile, dryRun } = flags;
  const open = async (...given: Parameters<typeof connectTo>): Promise<Connection> =>
    opened[opened.push(await connectTo(...given)) - 1];
  const targetFlags = { rcfile, user: flags.toUser, password: flags.toPassword };
  if (flags.restore) {
    const { user = flags.user, password = flags.password } = targetFlags;
    const report = await restore(
      await open(to ?? '', { rcfile, user, password }, 'creating'),
      flags.restore,
      options,
      control,
    );
    return printReport(
      report,
      () =>
        `Restored ${countOf(report.rows, 'row')} by ${countOf(report.statements, 'statement')}.`,
    );
  }
  const source = await open(from, flags, from === to && !dryRun ? 'writing' : 'reading');
  const onlyLooks = dryRun || flags.dump !== undefined;
  const target =
    to === undefined
      ? 'hsqldb'
      : (onlyLooks && (await newFileDialect(to, rcfile))) ||
        (await open(to, targetFlags, onlyLooks ? 'reading' : 'creating'));
  const dialect = options.dialect ?? (typeof target === 'string' ? target : target.dialect.name);
  if (dryRun)
    return printPlan(
      await planTransfer(source, flags.dump === undefined ? target : dialect, options, control),
    );
  if (flags.dump !== undefined || typeof target === 'string') {
    const path = flags.dump ?? '';
    return printReport(
      await dump(source, path, { ...options, dialect }, control),
      (what) => `Dumped ${what} to ${path}.`,
    );
  }
  return printReport(
    await transfer(source, target, options, control),
    (what) => `Transferred ${what}.`,
  );
}

export async function run(words: readonly string[]): Promise<number> {
  const { flags, options } = parseTransferFlags(words);
  const opened: Connection[] = [];
  try {
    const status = await runLongJob(
      // Progress costs a count of each table, which nobody would see without a terminal.
      ({ signal, onProgress }) =>
        perform(flags, options, opened, {
          signal,
          onProgress: process.stderr.isTTY ? onProgress : undefined,
        }),
      async () => {},
    );
    if (status === undefined)
      console.error(
        options.existing === 'replace'
          ? 'Cancelled. No table was replaced, and none has only some of its rows.'
          : 'Cancelled. No table has only some of its rows. Add --existing skip to go on from here.',
      );
    return status ?? INTERRUPTED;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new Error(
      lines(error.message) + (/ already$/m.test(error.message) ? `\n${ADVICE}` : ''),
      { cause: error },
    );
  } finally {
    for (const connection of opened.reverse()) await connection.close();
  }
}
