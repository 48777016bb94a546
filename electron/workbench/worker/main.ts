// The thread that one database lives in. A long statement blocks this thread and no other.
import { parentPort } from 'node:worker_threads';
import type { Connection } from '../../../src-engine/client/connection.ts';
import { connectWith } from '../../../src-engine/client/rc-file.ts';
import { introspectorFor } from '../../../src-engine/drivers/introspectors.ts';
import { openChannel } from '../channel.ts';
import { Registry } from '../registry.ts';
import { textRow } from './pages.ts';
import type { WorkerApi, WorkerEvents } from './protocol.ts';
import { Script } from './script.ts';
import type { Task, WorkerSession } from './task.ts';
import { TASKS } from './tasks/table.ts';

const sessions = new Registry<WorkerSession>('The connection is closed');
const scripts = new Registry<Script>('The run has ended');
const tasks = new Registry<Task<never, unknown>>('There is no such task');
for (const [name, task] of Object.entries(TASKS)) tasks.set(name, task);

async function allRows(
  connection: Connection,
  sql: string,
  parameters: readonly string[],
): Promise<(string | null)[][]> {
  const { resultSet } = await connection.execute(sql, parameters);
  const rows = [];
  while (resultSet && (await resultSet.next())) rows.push(textRow(resultSet));
  await resultSet?.close();
  return rows;
}

const api: WorkerApi = {
  async open(sessionId, { settings, properties, cancelFlag }) {
    const connection = await connectWith(settings, { properties, cancelFlag });
    sessions.set(sessionId, {
      connection,
      settings,
      cancelFlag,
      get introspector() {
        return introspectorFor(settings.url, (sql, values) => allRows(connection, sql, values));
      },
    });
    return { readOnly: connection.readOnly };
  },
  close: async (sessionId) => sessions.take(sessionId)?.connection.close(),
  cancel: async (sessionId) => sessions.get(sessionId)?.connection.cancel(),
  perform: (sessionId, { name, request, cancelFlag }) =>
    tasks.require(name)(request as never, {
      get session() {
        return sessions.require(sessionId);
      },
      throwIfCancelled() {
        if (Atomics.load(cancelFlag, 0) !== 0) throw new Error('Cancelled');
      },
      progress: (news) => void host.$callEvent('progressed', sessionId, news),
    }),
  async startScript(sessionId, scriptId, script) {
    const { connection, cancelFlag } = sessions.require(sessionId);
    scripts.set(scriptId, new Script(connection, script, cancelFlag));
  },
  advanceScript: (scriptId) => scripts.require(scriptId).advance(),
  endScript: async (scriptId) => scripts.take(scriptId)?.close(),
};

const host = openChannel<WorkerEvents>(
  {
    post: (message) => parentPort?.postMessage(message),
    listen: (receive) => parentPort?.on('message', receive),
  },
  api,
);
