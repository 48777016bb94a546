import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type AddressInfo, type Server, type Socket, createServer } from 'node:net';
import { codeOf, messageOf } from '../files/io/disk.ts';
import { readKeyStore } from '../protocol/keystore.ts';
import type { Gate } from './gate.ts';
import { HttpTunnel } from './http-tunnel.ts';
import { SocketConnection } from './socket-connection.ts';
import { servePage } from './static-pages.ts';

/** Sockets allowed beyond the sessions, for those that log in, cancel or fetch pages. */
const SPARE_SOCKETS = 128;
const HTTP_KEEP_ALIVE_MILLISECONDS = 30_000;
const REASONS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'another program is using that port',
  EACCES: 'this user may not use that port; choose one above 1023',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'there is no such host',
};

export interface Listener {
  readonly port: number;
  /** Takes no more connections. */
  close(): void;
  dropConnections(): void;
}

function webHandler(gate: Gate): (request: IncomingMessage, response: ServerResponse) => void {
  const tunnel = new HttpTunnel(gate);
  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!(await gate.admits(request.socket))) return;
    if (request.method === 'POST') await tunnel.serve(request, response);
    else await servePage(request, response, gate);
  }
  return (request, response) => {
    serve(request, response).catch((error: unknown) => {
      gate.log.trace(`A request failed: ${messageOf(error)}`);
      response.destroy();
    });
  };
}

async function serverFor(gate: Gate): Promise<Server> {
  const { isWeb, tls, keyStore, keyStorePassword, maxWait } = gate.settings;
  const secure = tls && {
    ...(await readKeyStore(keyStore, keyStorePassword)),
    handshakeTimeout: maxWait,
  };
  if (isWeb) {
    const options = {
      keepAliveTimeout: HTTP_KEEP_ALIVE_MILLISECONDS,
      headersTimeout: maxWait,
      requestTimeout: 0,
      connectionsCheckingInterval: Math.min(maxWait, 1000),
    };
    return secure
      ? (await import('node:https')).createServer({ ...options, ...secure }, webHandler(gate))
      : (await import('node:http')).createServer(options, webHandler(gate));
  }
  const serve = (socket: Socket): unknown => new SocketConnection(socket, gate);
  return secure ? (await import('node:tls')).createServer(secure, serve) : createServer(serve);
}

export async function listen(gate: Gate): Promise<Listener> {
  const { address, port, maxConnections } = gate.settings;
  const server = await serverFor(gate);
  const sockets = new Set<Socket>();
  server.maxConnections = maxConnections + SPARE_SOCKETS;
  server.on('connection', (socket) => {
    gate.log.trace(`Connection from ${socket.remoteAddress}`);
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
    void gate.admits(socket);
  });
  server.on('tlsClientError', (error: Error, socket: Socket) => {
    gate.log.trace(`A TLS handshake failed: ${error.message}`);
    socket.destroy();
  });
  await once(server.listen(port, address), 'listening').catch((cause: unknown) => {
    const reason = REASONS[codeOf(cause)] ?? messageOf(cause);
    throw new Error(`The server cannot listen on ${address}, port ${port}: ${reason}`, { cause });
  });
  server.on('error', ({ message }) => gate.log.error(message));
  return {
    port: (server.address() as AddressInfo).port,
    close: () => server.close(),
    dropConnections: () => sockets.forEach((socket) => socket.destroy()),
  };
}
