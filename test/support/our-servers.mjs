// Our own servers, on loopback. Their databases run in threads, which load the built code.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { Server, WebServer, connect } from '../../dist/index.js';
import { STORE_PASSWORD, keyStores } from './real-servers.mjs';
import { CLI } from './web-app.mjs';

export const PROTOCOLS = ['hsql', 'hsqls', 'http', 'https'];

/** With an empty database under the alias `test`. `lines` gathers what the server prints. */
export async function startOurServer(protocol = 'hsql', properties = {}) {
  const tls = protocol.endsWith('s') && {
    tls: true,
    keystore: keyStores()('key.p12'),
    keystore_password: STORE_PASSWORD,
  };
  const server = new (protocol.startsWith('http') ? WebServer : Server)({
    port: 0,
    'database.0': 'mem:test',
    'dbname.0': 'test',
    ...tls,
    ...properties,
  });
  const lines = [];
  server.setLogWriter((line) => lines.push(line));
  server.setErrWriter((line) => lines.push(line));
  await server.start();
  const port = server.getLocalPort();
  const url = (alias = 'test') => `jdbc:hsqldb:${protocol}://localhost:${port}/${alias}`;
  return { server, port, url, lines, stop: () => server.stop() };
}

/** A server that stops when the running test ends. */
export async function serve(protocol, properties) {
  const started = await startOurServer(protocol, properties);
  onTestFinished(started.stop);
  return started;
}

/** A connection that trusts the tests' certificate, and closes when the running test ends. */
export async function open(url, options = {}) {
  const properties = /^jdbc:hsqldb:\w+s:\/\//.test(url)
    ? { truststore: keyStores()('trust.pem') }
    : {};
  const connection = await connect(url, { properties, ...options });
  onTestFinished(() => connection.close());
  return connection;
}

/** Every row, as text. */
export async function rowsOf(connection, sql, parameters) {
  const result = await connection.query(sql, parameters);
  const rows = [];
  while (await result.next()) rows.push(result.columns.map((_, at) => result.getString(at + 1)));
  return rows;
}

export async function valueOf(connection, sql, parameters) {
  return (await rowsOf(connection, sql, parameters))[0][0];
}

/** Runs `hyperdesk WORDS` until the test ends. `url` is the first that it prints, if it prints one. */
export async function runCommand(cwd, words) {
  const child = spawn(process.execPath, [CLI, ...words], { cwd });
  const exited = once(child, 'close').then(([code]) => code);
  onTestFinished(() => (child.kill('SIGKILL'), exited));
  let output = '';
  const url = await new Promise((resolve) => {
    const hear = (text) => {
      const found = / at (jdbc:\S+)\s/.exec((output += text));
      if (found) resolve(found[1]);
    };
    child.stdout.on('data', hear);
    child.stderr.on('data', hear);
    void exited.then(() => resolve(undefined));
  });
  return { url, child, exited, output: () => output };
}
