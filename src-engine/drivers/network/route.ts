import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { SqlError } from '../../types/errors.ts';
import type { Properties } from './properties.ts';
import { type Address, isSocket } from './url.ts';

export const CONNECT_MILLISECONDS = 30_000;

/** The way to servers: straight, or through an SSH tunnel. */
export interface Route {
  open(address: Address): Promise<Duplex>;
  close(): void;
}

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'no server listens there',
  ENOENT: 'no server listens there',
  ENOTFOUND: 'there is no such host',
  EAI_AGAIN: 'the name could not be looked up',
  ECONNRESET: 'the server closed the connection',
};

function addressText(address: Address): string {
  const { host, port } = address;
  return isSocket(address) ? host : `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

function unreachable(address: Address, error: unknown): SqlError {
  if (error instanceof SqlError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  const advice = /certificate/i.test(message)
    ? '. Name the certificate of its authority with sslrootcert, and the host as its certificate does'
    : '';
  return new SqlError(
    '08001',
    `Cannot connect to ${addressText(address)}: ${REASONS[code] ?? message}${advice}`,
  );
}

export function lostConnection(error: unknown): SqlError {
  return new SqlError('08006', `The connection was lost: ${(error as Error).message}`);
}

/** A timeout of 0 is none. */
export function openSocket(address: Address, timeout: number): Promise<Duplex> {
  const { host, port } = address;
  return new Promise((resolve, reject) => {
    const socket = isSocket(address)
      ? connect(host)
      : connect({ host, port, autoSelectFamily: true });
    socket.setNoDelay(true).setKeepAlive(true, 60_000);
    socket.setTimeout(timeout, () => socket.destroy(new Error('it did not answer in time')));
    socket.on('error', (error) => reject(unreachable(address, error)));
    socket.once('connect', () => resolve(socket.setTimeout(0)));
  });
}

export async function routeOf(properties: Properties, timeout: number): Promise<Route> {
  if (properties.text('ssh', 'sshHost') === undefined) {
    return { open: (address) => openSocket(address, timeout), close() {} };
  }
  const { openTunnel } = await import('./tunnel.ts');
  return openTunnel(properties, (address) => openSocket(address, timeout), timeout);
}

/** The first of the servers that can be reached. If none can, the route is closed. */
export async function firstToAnswer<Link>(
  route: Route,
  addresses: readonly Address[],
  reach: (address: Address) => Promise<Link>,
): Promise<Link> {
  let failure: SqlError | undefined;
  for (const address of addresses) {
    try {
      return await reach(address);
    } catch (error) {
      failure = unreachable(address, error);
      if (!/^(08|57P)/.test(failure.sqlState)) break;
    }
  }
  route.close();
  throw failure;
}
