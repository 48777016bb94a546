// The thread that one database lives in. A long statement blocks this thread and no other.
import { parentPort } from 'node:worker_threads';
import type { Connection } from '../../../src-engine/client/connection.ts';
import { connectWith } from '../../../src-engine/client/rc-file.ts';
import type { Introspector } from '../../../src-engine/drivers/introspection.ts';
import { introspectorFor } from '../../../src-engine/drivers/introspectors.ts';
import { openChannel } from '../channel.ts';
import { Registry } from '../registry.ts';
import { textRow } from './pages.ts';
import type { WorkerApi } from './protocol.ts';
import { Script } from './script.ts';

interface Session {
  readonly connection: Connection;
  readonly cancelFlag: Int32Array;
  readonly introspector: () => Introspector;
}

const sessions = new Registry<Session>('The connection is closed');
const scripts = new Registry<Script>('The run has ended');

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
    const introspector = (): Introspector =>
      introspectorFor(settings.url, (sql, parameters) => allRows(connection, sql, parameters));
    sessions.set(sessionId, { connection, cancelFlag, introspector });
    return { readOnly: connection.readOnly };
  },
  close: async (sessionId) => sessions.take(sessionId)?.connection.close(),
  cancel: async (sessionId) => sessions.get(sessionId)?.connection.cancel(),
  schemas: (sessionId) => sessions.require(sessionId).introspector().schemas(),
  tables: (sessionId, schema) => sessions.require(sessionId).introspector().tables(schema),
  structure: (sessionId, table) => sessions.require(sessionId).introspector().structure(table),
  async startScript(sessionId, scriptId, sql) {
    const { connection, cancelFlag } = sessions.require(sessionId);
    scripts.set(scriptId, new Script(connection, sql, cancelFlag));
  },
  advanceScript: (scriptId) => scripts.require(scriptId).advance(),
  endScript: async (scriptId) => scripts.take(scriptId)?.close(),
};

openChannel(
  {
    post: (message) => parentPort?.postMessage(message),
    listen: (receive) => parentPort?.on('message', receive),
  },
  api,
);
