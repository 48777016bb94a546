// The thread that one database lives in. A long statement blocks this thread and no other.
import { parentPort } from 'node:worker_threads';
import { openChannel } from '../channel.ts';
import { Registry } from '../registry.ts';
import { type OpenSession, openSession } from './open-session.ts';
import type { WorkerApi, WorkerEvents } from './protocol.ts';
import { Script } from './script.ts';
import type { Task } from './task.ts';
import { stopSharing } from './tasks/sharing.ts';
import { TASKS } from './tasks/table.ts';

const sessions = new Registry<OpenSession>('The connection is closed');
const scripts = new Registry<Script>('The run has ended');
const tasks = new Registry<Task<never, unknown>>('There is no such task');
for (const [name, task] of Object.entries(TASKS)) tasks.set(name, task);

/** The host hears of the transaction before it hears the answer. */
function telling<Result>(sessionId: string, work: Promise<Result>): Promise<Result> {
  return work.finally(() => {
    const state = sessions.get(sessionId)?.watch.state;
    if (state) void host.$callEvent('transactionIs', sessionId, state);
  });
}

const api: WorkerApi = {
  async open(sessionId, request) {
    const { session, facts } = await openSession(request, () => host.mayUpgrade(sessionId));
    sessions.set(sessionId, session);
    return facts;
  },
  async close(sessionId) {
    const session = sessions.take(sessionId);
    if (session) await stopSharing(session).finally(() => session.connection.close());
  },
  cancel: async (sessionId) => sessions.get(sessionId)?.connection.cancel(),
  async probe(sessionId) {
    const { connection } = sessions.require(sessionId);
    const sql =
      connection.dialect.name === 'hsqldb'
        ? 'SELECT 1 FROM INFORMATION_SCHEMA.SYSTEM_TYPEINFO'
        : 'SELECT 1';
    await (await connection.query(sql)).close();
  },
  perform: (sessionId, { name, request, cancelFlag }) =>
    telling(
      sessionId,
      tasks.require(name)(request as never, {
        get session() {
          return sessions.require(sessionId);
        },
        throwIfCancelled() {
          if (Atomics.load(cancelFlag, 0) !== 0) throw new Error('Cancelled');
        },
        progress: (news) => void host.$callEvent('progressed', sessionId, news),
      }),
    ),
  async startScript(sessionId, scriptId, script) {
    const { connection, cancelFlag } = sessions.require(sessionId);
    scripts.set(scriptId, new Script(connection, script, cancelFlag));
  },
  advanceScript: (sessionId, scriptId) => telling(sessionId, scripts.require(scriptId).advance()),
  endScript: async (scriptId) => scripts.take(scriptId)?.close(),
};

const host = openChannel<WorkerEvents>(
  {
    post: (message) => parentPort?.postMessage(message),
    listen: (receive) => parentPort?.on('message', receive),
  },
  api,
);
