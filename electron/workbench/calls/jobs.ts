import { z } from 'zod';
import { type Context, call } from '../call.ts';
import { type Job, Session } from '../session.ts';
import { text } from '../shapes.ts';

/** Does long work that the page can follow and cancel, as `asJob` does in the renderer. */
export async function withJob<Result>(
  { page }: Context,
  jobId: string,
  work: (job: Required<Job>) => Promise<Result>,
): Promise<Result> {
  const cancelling = new AbortController();
  page.jobs.set(jobId, cancelling);
  try {
    return await work({
      signal: cancelling.signal,
      onProgress: (news) => page.tell('jobProgressed', jobId, news),
    });
  } finally {
    page.jobs.delete(jobId);
  }
}

const taskRequest = z.object({
  connectionId: text.nullable(),
  jobId: text,
  name: text,
  request: z.unknown().optional(),
});

export const jobCalls = {
  /** Runs one of worker/tasks/table.ts. Without a connection, it gets a thread of its own. */
  task: call(taskRequest, ({ connectionId, jobId, name, request }, context) =>
    withJob(context, jobId, async (job) => {
      const { connections, pool } = context;
      if (connectionId !== null)
        return connections.sessionOf(connectionId).perform(name, request, job);
      const session = Session.withoutDatabase(pool);
      return session.perform(name, request, job).finally(() => session.close());
    }),
  ),

  cancelJob: call(z.object({ jobId: text }), ({ jobId }, { page }) =>
    page.jobs.get(jobId)?.abort(),
  ),
};
