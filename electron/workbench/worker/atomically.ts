import { quietly } from '../../../src-engine/drivers/quietly.ts';
import type { WorkerSession } from './task.ts';

const SAVEPOINT = 'SAVEPOINT hyperdesk_step';

/**
 * Does all of the work or none. It joins a transaction that is the user's to end, and then gives
 * false. True means that the work is committed.
 */
export async function atomically(
  { connection, watch }: WorkerSession,
  work: () => Promise<void>,
): Promise<boolean> {
  const { autoCommit, inTransaction } = watch.state;
  if (inTransaction) {
    await connection.execute(SAVEPOINT);
    try {
      await work();
    } catch (error) {
      await quietly(() => connection.execute(`ROLLBACK TO ${SAVEPOINT}`));
      throw error;
    } finally {
      await quietly(() => connection.execute(`RELEASE ${SAVEPOINT}`));
    }
    return false;
  }
  if (autoCommit) await connection.setAutoCommit(false);
  try {
    await work();
    if (autoCommit) await connection.commit();
    return autoCommit;
  } catch (error) {
    await quietly(() => connection.rollback());
    throw error;
  } finally {
    if (autoCommit) await quietly(() => connection.setAutoCommit(true));
  }
}
