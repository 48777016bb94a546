import type { Connection } from '../../../../src-engine/client/connection.ts';
import { quietly } from '../../../../src-engine/drivers/quietly.ts';
import type { Control } from '../../../../src-engine/tools/import-export/options.ts';
import type { TaskContext } from '../task.ts';

const CANCEL_CHECK_MILLISECONDS = 100;

/** Lets one of the engine's tools tell the page of its progress, and hear of a cancellation. */
export async function controlled<Result>(
  { progress, throwIfCancelled }: TaskContext,
  work: (control: Required<Control>) => Promise<Result>,
): Promise<Result> {
  const cancelling = new AbortController();
  function check(): void {
    try {
      throwIfCancelled();
    } catch (reason) {
      cancelling.abort(reason);
    }
  }
  const timer = setInterval(check, CANCEL_CHECK_MILLISECONDS);
  try {
    return await work({
      signal: cancelling.signal,
      onProgress(news) {
        check();
        progress(news);
      },
    });
  } finally {
    clearInterval(timer);
  }
}

/** For a tool that makes its own transactions. The page has had the user end an open one. */
export async function inAutoCommit<Result>(
  connection: Connection,
  work: () => Promise<Result>,
): Promise<Result> {
  if (await connection.getAutoCommit()) return work();
  await connection.setAutoCommit(true);
  try {
    return await work();
  } finally {
    await quietly(() => connection.setAutoCommit(false));
  }
}
