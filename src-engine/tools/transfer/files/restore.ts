import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Connection, connect } from '../../../client/connection.ts';
import { DIALECTS } from '../../../drivers/dialects/table.ts';
import { quietly } from '../../../drivers/quietly.ts';
import { decodeText } from '../../../files/decoding/decoder.ts';
import { closing, openFile, readBytes, statOf } from '../../../files/io/readable-file.ts';
import { quoteIdentifier } from '../../../syntax/identifiers.ts';
import { fail, SqlError } from '../../../types/errors.ts';
import type { Control } from '../../import-export/options.ts';
import { Pacer } from '../../import-export/pacer.ts';
import type { TransferOptions, TransferReport } from '../options.ts';
import { cancelling, requireAutoCommit, runAll, WRITING } from '../sessions.ts';
import { transfer } from '../transfer.ts';
import { type Heading, readHeading } from './heading.ts';
import { statementsOf } from './statements.ts';

const HEADING_BYTES = 2048;

export interface RestoreReport extends TransferReport {
  readonly statements: number;
  readonly rows: number;
}

function headingOf(path: string): Heading | undefined {
  if (!statOf(path)?.isFile()) fail('08001', `There is no file ${path}`);
  const head = closing(openFile(path), (file) => readBytes(file, 0, HEADING_BYTES));
  return readHeading(decodeText(head), path);
}

async function runFiles(
  connection: Connection,
  paths: readonly string[],
  control: Control,
): Promise<{ statements: number; rows: number }> {
  const { dialect } = connection;
  const pacer = new Pacer(control);
  let [statements, rows, place] = [0, 0, ''];
  try {
    for (const path of paths) {
      const size = statOf(path)?.size ?? 1;
      let isOpen = false;
      for await (const { sql, line, bytes } of statementsOf(path, dialect)) {
        if (pacer.isDue)
          await pacer.pause({ stage: `Restoring ${path}`, rows, fraction: bytes / size });
        place = `${path}, line ${line}`;
        const { resultSet, updateCount } = await connection.execute(sql);
        await resultSet?.close();
        statements++;
        if (/^INSERT INTO (?!\S*(sqlite_sequence|hyperdesk_proof))/i.test(sql)) rows += updateCount;
        if (/^(BEGIN|COMMIT|SET AUTOCOMMIT (FALSE|= 0))$/i.test(sql))
          isOpen = !/^COMMIT/i.test(sql);
      }
      if (isOpen)
        fail('22000', 'The file ends here, without its COMMIT. It may have been cut short');
    }
    await connection.commit();
    return { statements, rows };
  } catch (error) {
    await quietly(() => connection.rollback());
    await quietly(() => runAll(connection, WRITING[dialect.name].after));
    throw error instanceof SqlError && place
      ? new SqlError(error.sqlState, `${place}: ${error.message}`)
      : error;
  } finally {
    await quietly(() => connection.setAutoCommit(true));
  }
}

function choosesAnything({
  existing = 'refuse',
  parts = 'all',
  ...options
}: TransferOptions): boolean {
  const { tables, adjust, exclude, schemas, targetSchema, names, cached } = options;
  const isNarrowed =
    Boolean(tables ?? schemas) || Boolean(adjust?.length) || Boolean(exclude?.length);
  return (
    existing !== 'refuse' ||
    parts !== 'all' ||
    isNarrowed ||
    Boolean(targetSchema || names || cached)
  );
}

/** A database of the dump's own kind, which lasts for `work`. */
async function withStage<Result>(
  { dialect }: Heading,
  work: (stage: Connection) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'hyperdesk-'));
  const path = join(folder, 'stage');
  const properties = {
    shutdown: 'true',
    'hsqldb.log_data': 'false',
    'hsqldb.default_table_type': 'cached',
    'sql.double_nan': 'false',
  };
  try {
    const stage = await connect(
      dialect === 'sqlite' ? `jdbc:sqlite:${path}` : `jdbc:hsqldb:file:${path}`,
      { properties },
    );
    return await work(stage).finally(() => stage.close());
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Runs dumps, or any SQL files, in order. A dump for another kind of database, or one of which
 * `options` choose a part, is restored into a temporary database and transferred from there.
 */
export async function restore(
  target: Connection,
  paths: readonly string[],
  options: TransferOptions = {},
  control: Control = {},
): Promise<RestoreReport> {
  await requireAutoCommit(target);
  const headings = paths.map(headingOf);
  const [heading = { dialect: target.dialect.name, parts: 'all' }] = headings;
  if (headings.some((each) => each && each.dialect !== heading.dialect))
    fail('0A000', 'The files are for different kinds of database');
  if (heading.dialect === target.dialect.name && !choosesAnything(options)) {
    const counts = await cancelling([target], control.signal, () =>
      runFiles(target, paths, control),
    );
    return { ...counts, tables: [], failures: [], omissions: [], notes: [] };
  }
  if (heading.dialect === 'postgres' || heading.dialect === 'mysql') {
    const { title } = DIALECTS[heading.dialect];
    fail(
      '0A000',
      `${paths[0]} is in the SQL of ${title}, so it can only be restored there, as it is. Dump with --dialect hsqldb to be free of that`,
    );
  }
  return withStage(heading, async (stage) => {
    const isRowsAlone = heading.parts === 'data';
    const targetSchema = heading.schema && quoteIdentifier(heading.schema);
    if (isRowsAlone) await transfer(target, stage, { parts: 'definitions', targetSchema }, control);
    const { statements } = await cancelling([stage], control.signal, () =>
      runFiles(stage, paths, control),
    );
    const report = await transfer(
      stage,
      target,
      { ...options, ...(isRowsAlone && { parts: 'data' }) },
      control,
    );
    const omissions = report.omissions.filter(({ object }) => object !== 'database');
    return {
      ...report,
      omissions,
      statements,
      rows: report.tables.reduce((sum, { rows }) => sum + rows, 0),
    };
  });
}
