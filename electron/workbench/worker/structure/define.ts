import { quietly } from '../../../../src-engine/drivers/quietly.ts';
import { fail } from '../../../../src-engine/types/errors.ts';
import { failureOf } from '../../failure.ts';
import { atomically } from '../atomically.ts';
import type { WorkerSession } from '../task.ts';

/** Runs statements that change the schema: all or none, where the database can undo them. */
export async function define(session: WorkerSession, statements: readonly string[]): Promise<void> {
  const { connection, watch } = session;
  const { name, ddl } = connection.dialect;
  const { autoCommit, inTransaction } = watch.state;
  if (inTransaction) fail('25001', 'Commit or roll back the open transaction first.');
  const undoes = name === 'postgres' || name === 'sqlite';
  let done = 0;
  async function runAll(): Promise<void> {
    for (const sql of statements) {
      await (await connection.execute(sql)).resultSet?.close();
      done++;
    }
  }
  if (!autoCommit) await connection.setAutoCommit(true);
  try {
    await (undoes && !statements.includes('BEGIN') ? atomically(session, runAll) : runAll());
  } catch (error) {
    for (const sql of ddl.recovery) await quietly(() => connection.execute(sql));
    const { message, sqlState = 'HY000' } = failureOf(error);
    const outcome =
      undoes || done === 0
        ? 'Nothing was changed.'
        : `${done} of the ${statements.length} statements had run, and this database cannot undo them.`;
    fail(sqlState, `${message.replace(/\.?$/, '.')} ${outcome}`);
  } finally {
    if (!autoCommit) await quietly(() => connection.setAutoCommit(false));
  }
}
