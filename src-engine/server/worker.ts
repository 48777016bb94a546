// The entry of a server's worker threads.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { WorkerRole } from './database-link.ts';
import { Host } from './hosting/host.ts';
import type { ShareStart } from './share.ts';

async function listenFor(port: MessagePort, properties: Record<string, string>): Promise<void> {
  const { Server } = await import('./server.ts');
  const server = new (class extends Server {
    protected override hostPort = port;
  })(properties);
  server.setLogWriter(null);
  server.setErrWriter(null);
  const start: ShareStart = await server.start().then(
    () => ({ url: server.getUrl(), port: server.getLocalPort() }),
    ({ message }: Error) => ({ fault: message }),
  );
  parentPort?.postMessage(start);
  parentPort?.on('message', () => void server.stop().catch(() => {}));
  await server.stopped();
  parentPort?.unref();
}

const task = workerData as WorkerRole;
if (task.role === 'host') new Host(task.port);
else await listenFor(task.port, task.properties);
