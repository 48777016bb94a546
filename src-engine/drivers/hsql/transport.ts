// The ways in which messages reach a server. None ever sends a message twice.
import type { Agent, ClientRequest } from 'node:http';
import { type Socket, connect, isIP } from 'node:net';
import type { Writable } from 'node:stream';
import type { ConnectionOptions } from 'node:tls';
import { Inbox, type Measure } from '../../protocol/inbox.ts';
import { measureMessage } from '../../protocol/messages.ts';
import { SqlError } from '../../types/errors.ts';
import { type Address, numberProperty } from './address.ts';
import { LinkLost, linkFailure, timedOut } from './failures.ts';
import { type LongMessage, type Outgoing, pour } from './outgoing.ts';
import { Turns } from './turns.ts';

const KEEP_ALIVE_MILLISECONDS = 30_000;

interface Waiter {
  resolve(reply: Buffer): void;
  reject(error: SqlError): void;
}

/** Exchanges take turns. After a failure of the link, every later one fails in the same way. */
export abstract class Transport {
  /** For each answer; 0 is no limit. It begins as the limit for logging in. */
  seconds: number;
  protected readonly address: Address;
  readonly #turns = new Turns();
  readonly #inbox: Inbox;
  #waiter: Waiter | null = null;
  #timer: NodeJS.Timeout | undefined;
  #failure: SqlError | null = null;
  /** The bytes of a long message that the link has not been given yet. */
  #unsent = 0;

  constructor(address: Address, measure: Measure) {
    this.address = address;
    this.seconds = numberProperty(address, 'connect_timeout', 15);
    this.#inbox = new Inbox(measure);
  }

  protected abstract send(message: Outgoing): void;
  protected abstract destroy(): void;

  get isBusy(): boolean {
    return this.#waiter !== null;
  }

  exchange(message: Outgoing): Promise<Buffer> {
    return this.#turns.take(
      () =>
        new Promise<Buffer>((resolve, reject) => {
          if (this.#failure) return reject(this.#failure);
          const { address, seconds } = this;
          this.#waiter = { resolve, reject };
          if (seconds > 0)
            this.#timer = setTimeout(() => this.fail(timedOut(address, seconds)), seconds * 1000);
          this.send(message);
        }),
    );
  }

  close(): void {
    this.fail(new SqlError('08003', 'The connection is closed'));
  }

  /** Tells whether the chunk completed an answer. */
  protected receive(chunk: Buffer): boolean {
    try {
      this.#inbox.push(chunk);
      const reply = this.#inbox.take();
      if (reply) (this.#takeWaiter() ?? this.fail(new LinkLost(this.address)))?.resolve(reply);
      // The server has refused a request without hearing it out.
      if (reply && this.#unsent > 0) this.fail(new LinkLost(this.address));
      return reply !== null;
    } catch (error) {
      this.fail(error);
      return false;
    }
  }

  /** The time limit begins anew with each piece. */
  protected async sendLong(message: LongMessage, link: Writable): Promise<void> {
    this.#unsent = message.length;
    await pour(message, link, ({ length }) => {
      this.#unsent -= length;
      if (this.#waiter) this.#timer?.refresh();
    }).catch((error: unknown) => this.fail(error));
  }

  protected fail(error: unknown): undefined {
    this.#failure ??= linkFailure(error, this.address);
    this.#takeWaiter()?.reject(this.#failure);
    this.destroy();
  }

  #takeWaiter(): Waiter | null {
    const waiter = this.#waiter;
    this.#waiter = null;
    clearTimeout(this.#timer);
    return waiter;
  }
}

class SocketTransport extends Transport {
  readonly #socket: Socket;

  constructor(address: Address, measure: Measure, open: () => Socket) {
    super(address, measure);
    this.#socket = open()
      .setNoDelay(true)
      .setKeepAlive(true, KEEP_ALIVE_MILLISECONDS)
      .on('data', (chunk) => this.receive(chunk))
      .on('error', (error) => this.fail(error))
      .on('close', () => this.fail(new LinkLost(address)));
  }

  protected send(message: Outgoing): void {
    if ('pieces' in message) void this.sendLong(message, this.#socket);
    else this.#socket.write(message);
  }

  protected destroy(): void {
    this.#socket.destroy();
  }
}

type Http = Pick<typeof import('node:https'), 'request'>;

class HttpTransport extends Transport {
  readonly #http: Http;
  readonly #agent: Agent;
  #request: ClientRequest | undefined;

  constructor(address: Address, http: Http, agent: Agent) {
    super(address, measureMessage);
    this.#http = http;
    this.#agent = agent;
  }

  protected send(message: Outgoing): void {
    const { host, port, path, name } = this.address;
    const headers = {
      'Content-Type': 'application/octet-stream',
      'Content-Length': message.length,
    };
    // HSQLDB may reset the connection once it has answered.
    let isAnswered = false;
    const fail = (error: unknown): unknown => isAnswered || this.fail(error);
    const request = this.#http
      .request({ host, port, path, headers, method: 'POST', agent: this.#agent }, (response) => {
        if (response.statusCode !== 200) {
          const status = `HTTP status ${response.statusCode}`;
          fail(
            new SqlError('08001', `The server at ${name} answered with ${status}, not as HSQLDB`),
          );
        }
        response.on('data', (chunk: Buffer) => (isAnswered ||= this.receive(chunk)));
        response.on('error', fail).on('close', () => fail(new LinkLost(this.address)));
      })
      .on('error', fail);
    this.#request = request;
    if ('pieces' in message) void this.sendLong(message, request).then(() => request.end());
    else request.end(message);
  }

  protected destroy(): void {
    this.#request?.destroy();
    this.#agent.destroy();
  }
}

async function tlsOptions({ host, properties }: Address): Promise<ConnectionOptions> {
  const path = properties.get('truststore');
  const { readTrustStore } = await import('../../protocol/keystore.ts');
  return {
    ca: path ? await readTrustStore(path, properties.get('truststore_password')) : undefined,
    servername: isIP(host) ? undefined : host,
    rejectUnauthorized: true,
  };
}

/** Gives a function that opens another link to the same server each time. */
export async function dialer(address: Address): Promise<(measure?: Measure) => Transport> {
  const { host, port, isHttp, isSecure } = address;
  const secure = isSecure ? await tlsOptions(address) : undefined;
  if (isHttp) {
    const http = secure ? await import('node:https') : await import('node:http');
    const options = { ...secure, keepAlive: true, timeout: 4000 };
    return () => new HttpTransport(address, http, new http.Agent(options));
  }
  const tls = secure && (await import('node:tls'));
  const open = (): Socket =>
    tls ? tls.connect({ host, port, ...secure }) : connect({ host, port });
  return (measure = measureMessage) => new SocketTransport(address, measure, open);
}
