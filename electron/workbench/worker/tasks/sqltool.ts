import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { text } from '../../shapes.ts';
import { task } from '../task.ts';

const NEWS_MILLISECONDS = 100;
const MOST_CHARACTERS = 200_000;

/** In element 0 of `answer`, which the host sets while the session is busy with the script. */
export const ANSWER = { awaited: 0, yes: 1, no: 2 } as const;

export interface SqlToolNews {
  /** What was printed since the last news. Of a flood, only the end. */
  readonly printed: string;
  /** A shell command that waits for the user's consent. */
  readonly asks?: string;
}

export const sqlToolTasks = {
  /** False when the script failed. It has then printed why. */
  runSqlTool: task(
    z.object({ path: text, answer: z.instanceof(Int32Array<ArrayBufferLike>) }),
    async ({ path, answer }, { session, progress, throwIfCancelled }) => {
      const { SqlTool } = await import('../../../../src-engine/tools/sqltool/sql-tool.ts');
      let [printed, toldAt] = ['', 0];
      function tell(asks?: string): void {
        progress({ printed: printed.slice(-MOST_CHARACTERS), asks } satisfies SqlToolNews);
        [printed, toldAt] = ['', performance.now()];
      }
      function write(more: string): void {
        printed += more;
        if (performance.now() - toldAt > NEWS_MILLISECONDS) tell();
      }
      const tool = new SqlTool({
        connection: session.connection,
        cancelFlag: session.cancelFlag,
        directory: dirname(path),
        output: { write, writeError: write },
        async confirmShell(command): Promise<boolean> {
          Atomics.store(answer, 0, ANSWER.awaited);
          tell(command);
          while (Atomics.load(answer, 0) === ANSWER.awaited) {
            throwIfCancelled();
            await sleep(NEWS_MILLISECONDS);
          }
          return Atomics.load(answer, 0) === ANSWER.yes;
        },
      });
      try {
        await tool.runFile(path);
        return true;
      } catch (error) {
        if (error instanceof Error && 'exitStatus' in error) return false;
        throw error;
      } finally {
        await tool.close();
        tell();
      }
    },
  ),
};
