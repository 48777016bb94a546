import type { TaskAnswer, TaskName, TaskRequest } from '../../electron/workbench/api.ts';
import { handleEvents, host } from './host.ts';

export interface JobOptions<News = never> {
  readonly signal?: AbortSignal;
  readonly onProgress?: (news: News) => void;
}

const listeners = new Map<string, JobOptions['onProgress']>();
handleEvents({ jobProgressed: (jobId, news) => listeners.get(jobId)?.(news as never) });

/** Follows and cancels a call that the host answers through `withJob`. */
export async function asJob<Answer>(
  start: (jobId: string) => Promise<Answer>,
  { signal, onProgress }: JobOptions = {},
): Promise<Answer> {
  signal?.throwIfAborted();
  const jobId = crypto.randomUUID();
  const cancel = (): void => void host.cancelJob({ jobId }).catch(() => {});
  listeners.set(jobId, onProgress);
  signal?.addEventListener('abort', cancel);
  try {
    return await start(jobId);
  } finally {
    listeners.delete(jobId);
    signal?.removeEventListener('abort', cancel);
  }
}

/** Runs a task in the connection's worker, in its turn. With null, in a thread of its own. */
export function inWorker<Name extends TaskName>(
  connectionId: string | null,
  name: Name,
  request: TaskRequest<Name>,
  options?: JobOptions,
): Promise<TaskAnswer<Name>> {
  const answer = asJob((jobId) => host.task({ connectionId, jobId, name, request }), options);
  return answer as Promise<TaskAnswer<Name>>;
}
