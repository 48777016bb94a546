// The built app, started as a user starts it, in a home folder of its own.
import { createBirpc } from 'birpc';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WebSocket } from 'ws';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.js');

export function makeHome() {
  return realpathSync(mkdtempSync(join(tmpdir(), 'hyperdesk-home-')));
}

export function environmentFor(home) {
  return { ...process.env, HOME: home, USERPROFILE: home, HYPERDESK_DATA: join(home, '.data') };
}

/** Runs `hyperdesk WORDS` until it prints its address. */
export async function startWebApp(home, words, environment = {}, cli = CLI) {
  const child = spawn(process.execPath, [cli, ...words, '--no-open'], {
    cwd: home,
    env: { ...environmentFor(home), ...environment },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  let output = '';
  const address = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const found = /(http:\S+)\s/.exec((output += text));
      if (found) resolve(found[1]);
    });
    child.on('exit', () => reject(new Error(`The app ended without an address: ${output}`)));
  });
  return {
    address,
    output,
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}

/** The workbench's calls over a port, with two short cuts. `events` gathers what the host tells. */
export function workbenchClient(port) {
  const events = [];
  const api = createBirpc(
    {},
    {
      post: (message) => port.post(message),
      on: (receive) => port.listen(receive),
      resolver: (name) => (detail) => events.push({ name, detail }),
      timeout: -1,
    },
  );
  let runs = 0;
  return {
    api,
    events,
    async open(target, credentials) {
      return (await api.connect({ target, credentials })).connection.id;
    },
    /** The report, with the first rows of its last result. */
    async run(connectionId, sql) {
      const runId = `run-${++runs}`;
      const report = await api.run({ connectionId, runId, sql });
      const statement = report.results.at(-1)?.statement;
      const rows = statement && (await api.readRows({ runId, statement, start: 0, count: 100 }));
      return { ...report, rows };
    },
  };
}

export async function connectToWebApp(address) {
  const socket = new WebSocket(`${address}socket`, { origin: new URL(address).origin });
  await once(socket, 'open');
  const client = workbenchClient({
    post: (message) => socket.send(JSON.stringify(message)),
    listen: (receive) => socket.on('message', (data) => receive(JSON.parse(data))),
  });
  return { ...client, socket };
}
