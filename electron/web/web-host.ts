import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Port } from '../workbench/api.ts';
import { rendererFile } from '../workbench/renderer-files.ts';
import type { Workbench } from '../workbench/workbench.ts';

const LOOPBACK = '127.0.0.1';
const LARGEST_MESSAGE = 500 * 2 ** 20;

export interface WebHost {
  /** Holds the token: whoever has this address has the user's databases. */
  readonly address: string;
  close(): void;
}

/**
 * Serves the app on loopback. The token is the first part of every path. A cookie would not do,
 * since a browser sends it to every port of the host.
 */
export async function startWebHost(workbench: Workbench, wantedPort: number): Promise<WebHost> {
  const prefix = Buffer.from(`/${randomBytes(16).toString('hex')}/`);
  const server = createServer();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  await once(server.listen(wantedPort, LOOPBACK), 'listening');
  const { port } = server.address() as AddressInfo;
  const hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);

  /** The path after the token, or null when the request must be refused. */
  function admit({ url = '', headers: { host = '', origin } }: IncomingMessage): string | null {
    const given = Buffer.from(url).subarray(0, prefix.length);
    const hasToken = given.length === prefix.length && timingSafeEqual(given, prefix);
    const isOurs = hosts.includes(host) && (origin === undefined || origin === `http://${host}`);
    return hasToken && isOurs ? url.slice(prefix.length).replace(/\?.*/, '') : null;
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = admit(request);
    const file = path === null ? null : await rendererFile(path);
    if (file) {
      response.writeHead(200, file.headers).end(file.body);
      return;
    }
    response.writeHead(path === null ? 403 : 404, { 'Content-Type': 'text/plain' });
    response.end(path === null ? 'Open the whole address that hyperdesk printed.' : 'Not found');
  }

  server.on('request', (request, response) => void respond(request, response));
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (admit(request) !== 'socket' || request.headers.origin === undefined) {
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
      return;
    }
    sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on('error', () => socket.terminate());
      socket.on('close', workbench.attach(portOf(socket)));
    });
  });

  return {
    address: `http://${LOOPBACK}:${port}${prefix.toString()}`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}

function portOf(socket: WebSocket): Port {
  return {
    post: (message) => socket.send(JSON.stringify(message)),
    listen(receive) {
      socket.on('message', (data: Buffer) => {
        try {
          receive(JSON.parse(data.toString()));
        } catch {
          socket.close(1007, 'Messages must be JSON');
        }
      });
    },
  };
}
