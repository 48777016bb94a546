import { resolve } from 'node:path';
import type { Connection } from '../../../client/connection.ts';
import { insertHeading } from '../../../drivers/bulk.ts';
import type { DialectName } from '../../../drivers/dialect.ts';
import { DIALECTS } from '../../../drivers/dialects/table.ts';
import { isSqliteFile } from '../../../drivers/sqlite/file.ts';
import { statOf } from '../../../files/io/readable-file.ts';
import { asScript } from '../../../syntax/splitter.ts';
import { SqlError } from '../../../types/errors.ts';
import type { Control } from '../../import-export/options.ts';
import { OutputFile } from '../../import-export/output-file.ts';
import type { DumpOptions, TableReport, TransferReport } from '../options.ts';
import type { Plan, TablePlan } from '../plan/model.ts';
import { makePlan } from '../plan/plan.ts';
import { outline, positioning } from '../plan/steps.ts';
import { Target } from '../plan/target.ts';
import { TableRows } from '../rows/table-rows.ts';
import { type Bracket, cancelling, WRITING } from '../sessions.ts';
import { refuseObstacles, withPlan } from '../transfer.ts';
import { type Heading, headingText } from './heading.ts';
import { literalWriter } from './literals.ts';

const STATEMENT_LENGTH = 2 ** 16;
const TRANSACTIONS: Readonly<Record<DialectName, Bracket>> = {
  hsqldb: { before: ['SET AUTOCOMMIT FALSE'], after: ['COMMIT'] },
  postgres: { before: ['BEGIN'], after: ['COMMIT'] },
  mysql: { before: ['SET autocommit = 0'], after: ['COMMIT'] },
  sqlite: { before: ['BEGIN'], after: ['COMMIT'] },
};

function outputAt(path: string): OutputFile {
  const isDatabase =
    /\.(script|odb|data|log|lobs|properties|backup)$/i.test(path) || isSqliteFile(path);
  if (isDatabase && statOf(path)?.size)
    throw new Error(`${path} belongs to a database. Dump to a file such as dump.sql`);
  return new OutputFile(path);
}

/** The plan for the rows alone, in tables that its definitions have made. */
function forRows(plan: Plan): Plan {
  const tables = plan.tables.map((table) => ({
    ...table,
    action: 'append' as const,
    standingKeys: table.definition.foreignKeys,
  }));
  return { ...plan, tables, preparations: [], views: [] };
}

async function writeRows(
  source: Connection,
  table: TablePlan,
  { to }: Plan,
  file: OutputFile,
  control: Control,
): Promise<TableReport> {
  const rows = new TableRows(table, control);
  const columns = rows.loadTarget.columns;
  const heading = insertHeading(to, rows.loadTarget);
  const writers = columns.map(({ sqlType }) => literalWriter(sqlType, to));
  // HSQLDB gives the rows of one VALUES a common type, which pads text and widens numbers.
  const limit = to.name === 'hsqldb' ? 0 : STATEMENT_LENGTH;
  try {
    for await (const block of (await rows.read(source, to)).blocks) {
      let [text, statement] = ['', ''];
      for (const row of block) {
        statement += `${statement ? ',\n' : heading + (limit ? '\n' : ' ')}(${writers.map((write, at) => write(row[at])).join(', ')})`;
        if (statement.length > limit) [text, statement] = [`${text}${statement};\n`, ''];
      }
      file.write(statement ? `${text}${statement};\n` : text);
    }
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    throw new SqlError(
      error.sqlState,
      `The table ${table.label} cannot be dumped for ${to.title}. ${error.message}`,
    );
  }
  file.write(
    asScript(
      positioning(table, to, rows.greatest === undefined ? undefined : BigInt(rows.greatest)),
    ),
  );
  return {
    label: table.label,
    rows: rows.checksum.rows,
    checksum: String(rows.checksum),
    verified: false,
  };
}

async function writeFile(
  source: Connection,
  plan: Plan,
  parts: Heading['parts'],
  file: OutputFile,
  control: Control,
): Promise<TableReport[]> {
  const dialect = plan.to.name;
  const schemas = [...new Set(plan.tables.map(({ to }) => to.schema))];
  const reports: TableReport[] = [];
  file.write(
    headingText({ dialect, parts, schema: schemas.length === 1 ? schemas[0] : undefined }),
  );
  for (const { object, message } of parts === 'data' ? [] : plan.omissions) {
    file.write(
      `-- Not carried: ${`${object}: ${message}`.replaceAll(/[\0-\x1f\x85\u2028\u2029]/g, ' ')}\n`,
    );
  }
  file.write(asScript([...WRITING[dialect].before, ...TRANSACTIONS[dialect].before]));
  for (const item of outline(parts === 'data' ? forRows(plan) : plan, parts !== 'definitions')) {
    if (typeof item === 'string') file.write(`${item.startsWith('CREATE') ? '\n' : ''}${item};\n`);
    else reports.push(await writeRows(source, item, plan, file, control));
  }
  file.write(`\n${asScript([...TRANSACTIONS[dialect].after, ...WRITING[dialect].after])}`);
  return parts === 'definitions'
    ? plan.tables.map(({ label }) => ({ label, rows: 0, checksum: '', verified: false }))
    : reports;
}

/** Writes the SQL that makes the tables again. A file appears only when all of it is written. */
export async function dump(
  source: Connection,
  path: string,
  options: DumpOptions = {},
  control: Control = {},
): Promise<TransferReport> {
  const { dialect = 'hsqldb', dataPath, parts = 'all' } = options;
  if (dataPath !== undefined && resolve(dataPath) === resolve(path))
    throw new Error('The rows need a file of their own');
  const wanted: [string, Heading['parts']][] =
    dataPath === undefined
      ? [[path, parts]]
      : [
          [path, 'definitions'],
          [dataPath, 'data'],
        ];
  const files: OutputFile[] = [];
  const write = async (plan: Plan): Promise<TransferReport> => {
    refuseObstacles(plan);
    let tables: TableReport[] = [];
    for (const [at, file] of files.entries())
      tables = await writeFile(source, plan, wanted[at][1], file, control);
    control.signal?.throwIfAborted();
    for (const file of files) file.finish();
    return { tables, failures: [], omissions: plan.omissions, notes: plan.notes };
  };
  try {
    for (const [each] of wanted) files.push(outputAt(each));
    const plan = (): Promise<Plan> =>
      makePlan(source, new Target(DIALECTS[dialect]), false, options, control);
    return await cancelling([source], control.signal, () => withPlan(source, plan, write));
  } finally {
    for (const file of files) file.discard();
  }
}
