import { quietly } from '../drivers/quietly.ts';
import type { Connection } from './connection.ts';

/** Commits all of `work` or none of it. The connection is in auto-commit before and after. */
export async function inTransaction<Result>(
  connection: Connection,
  work: () => Promise<Result>,
): Promise<Result> {
  await connection.setAutoCommit(false);
  try {
    const result = await work();
    await connection.commit();
    return result;
  } catch (error) {
    await quietly(() => connection.rollback());
    throw error;
  } finally {
    await quietly(() => connection.setAutoCommit(true));
  }
}
