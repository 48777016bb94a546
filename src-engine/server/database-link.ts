import { fileURLToPath } from 'node:url';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { type OpenOptions, locate } from '../database/location.ts';
import { isOpenInThisThread } from '../database/open.ts';
import type { ShutdownMode } from '../database/persistence.ts';
import { SqlError } from '../types/errors.ts';
import { Host } from './hosting/host.ts';
import { type Fault, type Join, LinkEnd, type Notice, type Order } from './link-messages.ts';

export interface Channel {
  reply(message: Buffer): void;
  statement(sql: string): void;
  /** Nothing follows this. */
  ended(): void;
}

/** What a server's worker thread is started with. */
export type WorkerRole =
  | { readonly role: 'host'; readonly port: MessagePort }
  | {
      readonly role: 'listener';
      readonly port: MessagePort;
      readonly properties: Readonly<Record<string, string>>;
    };

export function startWorker(role: WorkerRole): Worker {
  const script = fileURLToPath(new URL('server-worker.js', import.meta.url));
  // A thread cannot load its code from inside the desktop app's archive.
  return new Worker(script.replace(/\.asar(?=[/\\])/, '.asar.unpacked'), {
    workerData: role,
    transferList: [role.port],
    execArgv: [],
  });
}

/** The listener's end of one database, which has a thread of its own unless it was open already. */
export class DatabaseLink {
  /** Gives what was left out when the files were read. */
  readonly opened: Promise<readonly string[]>;
  /** Gives what went wrong, if anything did. */
  readonly closed: Promise<SqlError | undefined>;
  readonly #end: LinkEnd<Order, Notice>;
  readonly #channels = new Map<number, Channel>();
  readonly #worker: Worker | undefined;
  #onOpened!: (warnings: readonly string[]) => void;
  #onClosed!: (fault?: Fault) => void;
  #isClosed = false;

  /** `port` leads to a `Host` that has the database open. */
  constructor(url: string, options: OpenOptions, port?: MessagePort) {
    if (!port) {
      const { port1, port2 } = new MessageChannel();
      if (isOpenInThisThread(locate(url))) new Host(port2);
      else this.#worker = startWorker({ role: 'host', port: port2 });
      port = port1;
    }
    const stopped = (message: string): void => this.#onClosed({ sqlState: '08006', message });
    this.#worker?.on('error', (error) => stopped(`The database has failed: ${error.message}`));
    if (this.#worker) this.#worker.on('exit', () => stopped("The database's thread has ended"));
    else port.on('close', () => this.#onClosed());
    this.closed = new Promise<Fault | undefined>((resolve) => (this.#onClosed = resolve)).then(
      (fault) => this.#finish(port, fault),
    );
    this.opened = new Promise((resolve, reject) => {
      this.#onOpened = resolve;
      void this.closed.then((fault) =>
        reject(fault ?? new SqlError('08503', 'The database is closed')),
      );
    });
    this.#end = new LinkEnd(
      port,
      (notice) => this.#hear(notice),
      (channel, message) => this.#channels.get(channel)?.reply(message),
    );
    this.#end.tell({ kind: 'open', url, options });
  }

  join(join: Join, channel: Channel): void {
    if (this.#isClosed) return channel.ended();
    this.#channels.set(join.channel, channel);
    this.#end.tell(join);
  }

  send(channel: number, message: Buffer): void {
    this.#end.send(channel, (output) => output.put(message));
  }

  tell(kind: 'leave' | 'expire', channel: number): void {
    this.#end.tell({ kind, channel });
  }

  /** Without a mode, a database that was open before the server came stays open. */
  async close(mode?: ShutdownMode): Promise<SqlError | undefined> {
    await this.opened.catch(() => {});
    this.#end.tell({ kind: 'close', mode: mode ?? (this.#worker && 'NORMAL') });
    return this.closed;
  }

  #hear(notice: Notice): void {
    if (notice.kind === 'opened') this.#onOpened(notice.warnings);
    else if (notice.kind === 'closed') this.#onClosed(notice.fault);
    else if (notice.kind === 'statement') this.#channels.get(notice.channel)?.statement(notice.sql);
    else {
      this.#channels.get(notice.channel)?.ended();
      this.#channels.delete(notice.channel);
    }
  }

  async #finish(port: MessagePort, fault?: Fault): Promise<SqlError | undefined> {
    this.#isClosed = true;
    for (const channel of this.#channels.values()) channel.ended();
    this.#channels.clear();
    port.close();
    await this.#worker?.terminate();
    return fault && new SqlError(fault.sqlState, fault.message);
  }
}
