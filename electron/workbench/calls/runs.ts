import { z } from 'zod';
import { call } from '../call.ts';
import { recordRun } from '../history.ts';
import { Run } from '../run.ts';
import { exportFormat, index, onConnection, text } from '../shapes.ts';
import { withJob } from './jobs.ts';

const onRun = z.object({ runId: text });
const onResult = onRun.extend({ statement: index, start: index });

const runRequest = onConnection.extend({
  runId: text,
  sql: text,
  /** The values for each statement's parameters, in the statements' order. */
  parameters: z.array(z.array(text.nullable()).readonly()).readonly().default([]),
  /** What goes into the history, for a run that the user has typed. */
  typed: text.optional(),
});

const saveRequest = onConnection.extend({
  jobId: text,
  runId: text,
  statement: index,
  path: text,
  format: exportFormat,
  part: z.object({ start: index, end: index, columns: z.array(index).readonly() }).optional(),
});

export const runCalls = {
  /** Runs the statements of `sql` until one fails. `runChanged` tells of progress. */
  run: call(runRequest, async ({ connectionId, runId, typed, ...script }, context) => {
    const { page, connections, preferences, tellAll } = context;
    if (page.runs.has(runId)) throw new Error('Each run needs an id of its own');
    const session = connections.sessionOf(connectionId);
    const key = connections.keyOf(connectionId);
    const run = new Run(runId);
    page.runs.set(runId, run);
    const report = await run.perform(session, script, (news) => page.tell('runChanged', news));
    if (typed !== undefined) {
      recordRun(preferences, key, typed, session.facts.dialect, report).then(
        () => tellAll('historyChanged', connectionId),
        () => {}, // The run's answer matters more than its history.
      );
    }
    if (run.effects.shutDown) {
      connections.markLost(connectionId, 'The database has closed this connection');
    } else if (run.effects.schemaChanged) {
      tellAll('schemaChanged', connectionId);
    }
    return report;
  }),

  cancelRun: call(onRun, ({ runId }, { page }) => page.runs.get(runId)?.cancel()),

  /** Cancels the run and frees its results. */
  releaseRun: call(onRun, async ({ runId }, { page }) => page.runs.take(runId)?.release()),

  readRows: call(onResult.extend({ count: index.max(10_000) }), (request, { page }) =>
    page.runs.require(request.runId).result(request.statement).rows(request.start, request.count),
  ),

  /** Writes the rows that have come. */
  saveResult: call(
    saveRequest,
    ({ connectionId, jobId, runId, statement, path, format, part }, context) =>
      withJob(context, jobId, async ({ signal }) => {
        const result = context.page.runs.require(runId).result(statement);
        const dialect = context.connections.summaryOf(connectionId).dialect;
        const { writeResult } = await import('../result-file.ts');
        return writeResult(result, path, { format, dialect, part }, { signal });
      }),
  ),

  /** A stretch of a `LongValue`, in UTF-16 units. */
  readValue: call(
    onResult.extend({ count: index, row: index, column: index }),
    ({ runId, statement, row, column, start, count }, { page }) =>
      page.runs.require(runId).result(statement).longValue(row, column, start, count),
  ),
};
