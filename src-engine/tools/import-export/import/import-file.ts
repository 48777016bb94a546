import { randomBytes } from 'node:crypto';
import type { Connection } from '../../../client/connection.ts';
import { inTransaction } from '../../../client/in-transaction.ts';
import type { TableName } from '../../../drivers/introspection.ts';
import { quietly } from '../../../drivers/quietly.ts';
import { openFile } from '../../../files/io/readable-file.ts';
import type { Control, ImportOptions, Note, Question } from '../options.ts';
import { isSameFile } from '../output-file.ts';
import { Pacer } from '../pacer.ts';
import { type Loading, hasTransactions, loadRows } from './load.ts';
import { type Plan, planImport } from './plan.ts';
import { RejectFile } from './reject-file.ts';

/** From this size on, a new table in HSQLDB is CACHED. */
const LARGE_FILE = 50 * 2 ** 20;

export interface ImportReport {
  readonly table: TableName;
  readonly created: boolean;
  readonly rows: number;
  readonly rejected: number;
  readonly notes: readonly Note[];
}

/** An import that stopped at a bad row, or did not start because of open questions. */
export class ImportError extends Error {
  override readonly name = 'ImportError';
  /** What the command line offers against it. */
  readonly flag: string | undefined;
  readonly questions: readonly Question[];

  constructor({ message, flag }: Note, questions: readonly Question[] = []) {
    super(message);
    this.flag = flag;
    this.questions = questions;
  }
}

type Load = (table: TableName, commitsBlocks: boolean) => Promise<number>;

/** The table gets its name when it is full. So blocks can be committed, and memory stays flat. */
async function intoNewTable(
  connection: Connection,
  plan: Plan,
  cached: boolean,
  load: Load,
): Promise<number> {
  const { dialect } = connection;
  const draft = {
    ...plan.table,
    name: dialect.foldName(`import_${randomBytes(4).toString('hex')}`),
  };
  const columns = plan.columns.map(({ target }) => target);
  const storage = cached && dialect.name === 'hsqldb' ? 'CACHED' : undefined;
  const definition = { columns, keys: [], foreignKeys: [], indexes: [], checks: [], storage };
  for (const sql of dialect.ddl.createTable(draft, definition)) await connection.execute(sql);
  try {
    const rows = await load(draft, true);
    const renaming = dialect.ddl.alterTable(draft, definition, [
      { kind: 'rename', name: plan.table.name },
    ]);
    for (const sql of renaming) await connection.execute(sql);
    return rows;
  } catch (error) {
    await quietly(() => connection.execute(dialect.ddl.drop({ ...draft, kind: 'table' })));
    throw error;
  }
}

/** PostgreSQL's identity would go on to give the numbers that were just imported. */
async function advanceIdentity(connection: Connection, { table, columns }: Plan): Promise<void> {
  const { dialect, introspector } = connection;
  const column = columns.find(({ target }) => target.generated === 'identity')?.target;
  if (!column || dialect.name !== 'postgres' || column.identity?.increment.startsWith('-')) return;
  const position = (await introspector.identityPositions(table.schema)).find(
    (each) => each.table === table.name,
  );
  const rows = await connection.query(
    `SELECT MAX(${dialect.spellName(column.name)}) FROM ${dialect.spellTable(table)}`,
  );
  const highest = BigInt(((await rows.next()) && rows.getString(1)) || 0);
  await rows.close();
  if (!position || BigInt(position.next) > highest) return;
  for (const sql of dialect.ddl.restartIdentity(table, column.name, String(highest + 1n)))
    await connection.execute(sql);
}

async function carryOut(
  connection: Connection,
  plan: Plan,
  options: ImportOptions,
  pacer: Pacer,
): Promise<ImportReport> {
  const { table, structure, notes } = plan;
  const rejects =
    options.rejectFile === undefined ? undefined : new RejectFile(options.rejectFile, plan);
  const outcome = hasTransactions(plan, connection)
    ? 'Nothing was imported'
    : 'The table has no transactions, so the rows before it stay';
  const reject: Loading['reject'] = (bad) => {
    if (!rejects) throw new ImportError({ ...bad, message: `${bad.message}. ${outcome}.` });
    rejects.add(bad);
  };
  const load: Load = (into, commitsBlocks) =>
    inTransaction(connection, async () => {
      const target = { table: into, columns: plan.columns.map((column) => column.target) };
      const rows = await loadRows(plan, { connection, target, reject, commitsBlocks }, pacer);
      await advanceIdentity(connection, plan);
      if (rejects?.count) rejects.finish();
      return rows;
    });
  try {
    const rows = structure
      ? await load(table, false)
      : await intoNewTable(connection, plan, options.cached ?? false, load);
    return { table, created: !structure, rows, rejected: rejects?.count ?? 0, notes };
  } finally {
    rejects?.discard();
  }
}

/**
 * Imports a CSV, TSV, DSV, JSON, JSON Lines or xlsx file: all of it, or after a failure or a
 * cancellation nothing. The connection must be in auto-commit.
 */
export async function importFile(
  connection: Connection,
  path: string,
  options: ImportOptions,
  control: Control = {},
): Promise<ImportReport> {
  if (connection.readOnly) throw new Error('The database is read-only');
  if (!(await connection.getAutoCommit()))
    throw new Error('An import needs a connection in auto-commit');
  const file = openFile(path);
  try {
    if (options.rejectFile !== undefined && isSameFile(path, options.rejectFile)) {
      throw new Error('The reject file cannot be the file that is imported');
    }
    const pacer = new Pacer(control);
    const plan = await planImport(connection, { path, file }, options, pacer);
    if (plan.questions.length > 0) {
      throw new ImportError(
        { message: plan.questions.map(({ message }) => message).join(' ') },
        plan.questions,
      );
    }
    return await carryOut(
      connection,
      plan,
      { ...options, cached: options.cached ?? file.size >= LARGE_FILE },
      pacer,
    );
  } finally {
    file.close();
  }
}
