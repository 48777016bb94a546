import { once } from 'node:events';
import { MessageChannel } from 'node:worker_threads';
import { isOn, locate } from '../database/location.ts';
import { isOpenInThisThread } from '../database/open.ts';
import { fail } from '../types/errors.ts';
import { startWorker } from './database-link.ts';
import { Host } from './hosting/host.ts';

export interface ShareOptions {
  readonly alias?: string;
  /** 9001 by default; 0 takes a free one. */
  readonly port?: number;
  /** Loopback by default. */
  readonly address?: string;
}

export interface SharedDatabase {
  /** What a JDBC program connects to. */
  readonly url: string;
  readonly port: number;
  /** Resolves when sharing has ended: by `stop`, or by a SHUTDOWN. */
  readonly stopped: Promise<void>;
  /** Rolls back the clients' sessions. This thread's own stay as they are. */
  stop(): Promise<void>;
}

/** What the listening thread says once it has started, or could not. */
export type ShareStart =
  { readonly url: string; readonly port: number } | { readonly fault: string };

/**
 * Serves an embedded database that this thread has open, and keeps it open until `stop`. Statements
 * run here. Another thread listens, so that clients can still cancel one that runs long.
 */
export async function shareDatabase(
  url: string,
  { alias = '', port = 9001, address = '' }: ShareOptions = {},
): Promise<SharedDatabase> {
  const location = locate(url);
  if (!isOpenInThisThread(location) || isOn(location.properties, 'snapshot')) {
    fail('08001', 'Only an embedded database that is open, and is not a snapshot, can be shared');
  }
  if (!/^[^\s/;?#]*$/.test(alias)) fail('08001', 'An alias cannot hold spaces or any of / ; ? #');
  const path = /^jdbc:/i.test(url) ? url : `file:${url}`;
  const properties = { 'database.0': path, 'dbname.0': alias, port: String(port), address };
  const { port1, port2 } = new MessageChannel();
  new Host(port1);
  const worker = startWorker({ role: 'listener', port: port2, properties });
  const stopped = new Promise<void>((resolve) => worker.on('exit', () => resolve()));
  const [start] = (await once(worker, 'message')) as [ShareStart];
  if ('fault' in start) {
    await worker.terminate();
    return fail('08001', start.fault);
  }
  return {
    ...start,
    stopped,
    stop(): Promise<void> {
      worker.postMessage('stop');
      return stopped;
    },
  };
}
