import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import type { TransferReport } from '../../../src-engine/tools/transfer/options.ts';
import type { TaskRequest } from '../api.ts';
import { type Context, call } from '../call.ts';
import { identify } from '../database-url.ts';
import type { Job, Session } from '../session.ts';
import { onConnection, text, transferOptions } from '../shapes.ts';
import { withJob } from './jobs.ts';

const transferRequest = onConnection.extend({
  targetId: text,
  jobId: text,
  options: transferOptions,
});
type Request = z.output<typeof transferRequest>;

/** The session whose thread can reach both databases. None can when both are embedded. */
function meetingOf(
  { connectionId, targetId, options }: Request,
  { connections }: Context,
): { session: Session; request: TaskRequest<'transfer'> } | undefined {
  if (connections.summaryOf(targetId).readOnly) throw new Error('The target is read-only');
  for (const [ownId, otherId, otherIs] of [
    [connectionId, targetId, 'target'],
    [targetId, connectionId, 'source'],
  ] as const) {
    const other = connections.optionsOf(otherId).settings;
    if (identify(other.url).kind !== 'remote') continue;
    return { session: connections.sessionOf(ownId), request: { other, otherIs, options } };
  }
  return undefined;
}

async function throughDump(
  { connectionId, targetId, options }: Request,
  { connections }: Context,
  job: Job,
): Promise<TransferReport> {
  const folder = await mkdtemp(join(tmpdir(), 'hyperdesk-transfer-'));
  const path = join(folder, 'dump.sql');
  try {
    const [source, target] = [connectionId, targetId].map((id) => connections.sessionOf(id));
    const dumped = await source.task('dump', { path, dialect: 'hsqldb', options }, job);
    if (dumped.failures.length > 0) return dumped;
    const { existing, parts } = options;
    const restored = await target.task('restore', { path, options: { existing, parts } }, job);
    return { ...restored, omissions: [...dumped.omissions, ...restored.omissions] };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export const transferCalls = {
  planTransfer: call(transferRequest, (request, context) =>
    withJob(context, request.jobId, (job) => {
      const meeting = meetingOf(request, context);
      if (meeting) return meeting.session.task('planTransfer', meeting.request, job);
      const source = context.connections.sessionOf(request.connectionId);
      return source.task('planDump', { dialect: 'hsqldb', options: request.options }, job);
    }),
  ),

  transfer: call(transferRequest, (request, context) =>
    withJob(context, request.jobId, (job) => {
      const meeting = meetingOf(request, context);
      return (
        meeting?.session.task('transfer', meeting.request, job) ??
        throughDump(request, context, job)
      );
    }),
  ),
};
