import { z } from 'zod';
import { tableNameFor } from '../../../src-engine/tools/import-export/options.ts';
import { call } from '../call.ts';
import { onConnection, text } from '../shapes.ts';
import { ANSWER } from '../worker/tasks/sqltool.ts';
import { withJob } from './jobs.ts';

const answers = new Map<string, Int32Array<SharedArrayBuffer>>();

export const toolCalls = {
  /** A tool may have changed definitions, which no run has seen. */
  noteSchemaChange: call(onConnection, ({ connectionId }, { tellAll }) =>
    tellAll('schemaChanged', connectionId),
  ),

  /** The table that a file of this name goes into, unless the user names another. */
  proposeTable: call(z.object({ name: text }), ({ name }) => tableNameFor(name)),

  runSqlTool: call(onConnection.extend({ jobId: text, path: text }), (request, context) =>
    withJob(context, request.jobId, (job) => {
      const { connectionId, jobId, path } = request;
      const session = context.connections.sessionOf(connectionId);
      const answer = new Int32Array(new SharedArrayBuffer(4));
      answers.set(jobId, answer);
      return session.task('runSqlTool', { path, answer }, job).finally(() => answers.delete(jobId));
    }),
  ),

  /** Whether the shell command that a script asked about may run. */
  answerSqlTool: call(z.object({ jobId: text, agreed: z.boolean() }), ({ jobId, agreed }) => {
    const answer = answers.get(jobId);
    if (answer) Atomics.store(answer, 0, agreed ? ANSWER.yes : ANSWER.no);
  }),
};
