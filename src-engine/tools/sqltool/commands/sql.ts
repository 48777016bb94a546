// SQL statements, and what becomes of their results.
import type { ResultSet } from '../../../client/result-set.ts';
import type { Outcome } from '../../../client/statement.ts';
import { isBinary } from '../../../types/sql-type.ts';
import { refuse } from '../errors.ts';
import { type Cells, sqlToolCells, storedCells, tableColumns } from '../output/cells.ts';
import type { Script } from '../script.ts';
import type { Session } from '../session.ts';

/** Column widths are fitted to this many rows, or to this many characters, at a time. */
const BATCH = { rows: 10_000, characters: 1 << 22 };
const ENDS_TRANSACTION = /^\s*(?:commit|rollback(?!.*\bto\b)|set\s+autocommit|shutdown)\b/is;

/** Runs a statement for a command that needs rows. A failure unsets `?`. */
export async function query<Result>(
  session: Session,
  sql: string,
  read: (result: ResultSet) => Promise<Result>,
): Promise<Result> {
  const { resultSet } = await send(session, sql, []);
  return reading(resultSet ?? refuse('sql.noRows'), read);
}

function send(session: Session, sql: string, parameters: readonly unknown[]): Promise<Outcome> {
  session.variables.set('?', null);
  if (session.next.capture) session.next.capture.wasTried = true;
  return session.connection.execute(sql, parameters);
}

async function reading<Result>(
  result: ResultSet,
  read: (result: ResultSet) => Promise<Result>,
): Promise<Result> {
  try {
    return await read(result);
  } finally {
    await result.close();
  }
}

/** Gives the first value, or undefined if there are no rows. */
async function display(script: Script, result: ResultSet): Promise<string | null | undefined> {
  const table = script.printer.table(tableColumns(result));
  let stored: Cells[] = [];
  let [count, size] = [0, 0];
  let first: Cells | undefined;
  let last: Cells | undefined;
  const flush = async (): Promise<void> => {
    const rows = stored.map((row) => sqlToolCells(result, row));
    first ??= rows[0];
    last = rows.at(-1) ?? last;
    count += rows.length;
    await table.rows(rows, stored);
    [stored, size] = [[], 0];
  };
  while (await result.next()) {
    const row = storedCells(result);
    for (const cell of row) size += cell?.length ?? 0;
    if (stored.push(row) < BATCH.rows && size < BATCH.characters) continue;
    await flush();
    await script.session.pause();
  }
  await flush();
  await table.end();
  script.session.noteRows(count, last?.at(-1));
  if (count !== 1) await script.tell('sql.fetched', count);
  return first?.[0];
}

async function firstValue(session: Session, result: ResultSet): Promise<string | null | undefined> {
  const value = (await result.next()) ? sqlToolCells(result)[0] : undefined;
  session.noteRows(value === undefined ? 0 : 1, value);
  return value;
}

async function toBinaryBuffer(
  script: Script,
  result: ResultSet,
  index: number,
): Promise<undefined> {
  const { session } = script;
  const { label, type, typeName } = result.columns[index];
  const hasRow = await result.next();
  const isBytes = isBinary(type) || type.kind === 'OTHER';
  const value = hasRow
    ? isBytes
      ? result.getObject(index + 1)
      : result.getString(index + 1)
    : null;
  session.binary = typeof value === 'string' ? Buffer.from(value) : (value as Uint8Array | null);
  session.noteRows(Number(hasRow));
  if (!session.binary) await script.printer.notify('binary.nothing', label);
  else await script.printer.notify('binary.fetched', session.binary.length, label, typeName);
}

function consume(script: Script, result: ResultSet): Promise<string | null | undefined> {
  const { next } = script.session;
  const opaque = result.columns.findIndex(({ type }) => ['BLOB', 'OTHER'].includes(type.kind));
  const binaryColumn = next.toBinary ? 0 : opaque;
  next.toBinary = false;
  if (next.capture?.silent) return firstValue(script.session, result);
  return binaryColumn >= 0 ? toBinaryBuffer(script, result, binaryColumn) : display(script, result);
}

export async function runSql(script: Script, unexpanded: string): Promise<void> {
  const { session, variables } = script;
  const { next } = session;
  const sql = variables.expandSql(unexpanded);
  if (!/\S/.test(sql)) refuse('sql.empty');
  const { parameter } = next;
  next.parameter = undefined;
  if (parameter && !sql.includes('?')) refuse('sql.noParameter');
  const start = process.uptime();
  const { resultSet, updateCount } = await send(session, sql, parameter ? [parameter()] : []);
  if (session.reportsTimes) {
    await script.printer.notify('sql.took', Math.round((process.uptime() - start) * 1000));
  }
  let value: string | null | undefined = String(updateCount);
  if (resultSet) value = await reading(resultSet, (result) => consume(script, result));
  else {
    variables.set('?', value);
    session.uncommitted = updateCount > 0 || (session.uncommitted && !ENDS_TRANSACTION.test(sql));
    if (updateCount > 0 && script.origin.interactive && !next.capture?.silent) {
      await (updateCount === 1
        ? script.tell('sql.updatedOne')
        : script.tell('sql.updated', updateCount));
    }
  }
  session.deliverCapture(value);
}
