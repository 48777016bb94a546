import type { Socket } from 'node:net';
import { GREETING, Part } from '../protocol/codes.ts';
import { errorPart } from '../protocol/faults.ts';
import { Inbox } from '../protocol/inbox.ts';
import { measureMessage, messageOf } from '../protocol/messages.ts';
import { fail } from '../types/errors.ts';
import type { ClientSession } from './client-session.ts';
import { type Gate, LOGIN_LIMIT } from './gate.ts';
import { RequestReader } from './request-reader.ts';

const KEEP_ALIVE_MILLISECONDS = 30_000;
const LINGER_MILLISECONDS = 2000;

/** One `hsql:` or `hsqls:` client: a greeting, a login, and then one request at a time. */
export class SocketConnection {
  readonly #socket: Socket;
  readonly #gate: Gate;
  readonly #inbox = new Inbox(() => 4, LOGIN_LIMIT);
  readonly #deadline: NodeJS.Timeout;
  #session: ClientSession | undefined;
  #requests: RequestReader | undefined;
  #isGreeted = false;
  #isBusy = false;
  #isLast = false;

  constructor(socket: Socket, gate: Gate) {
    this.#socket = socket;
    this.#gate = gate;
    this.#deadline = setTimeout(() => {
      gate.log.trace(`Dropped ${socket.remoteAddress}, which did not log in in time`);
      socket.destroy();
    }, gate.settings.maxWait);
    socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MILLISECONDS);
    socket.on('data', (chunk) => {
      if (socket.writableEnded) return;
      this.#inbox.push(chunk);
      // A client that runs ahead of its answers waits.
      if (this.#isBusy) socket.pause();
      else this.#advance();
    });
    socket.on('error', ({ message }) => gate.log.trace(`A connection failed: ${message}`));
    socket.on('close', () => {
      clearTimeout(this.#deadline);
      this.#session?.leave();
    });
  }

  readonly #onReply = (reply: Buffer): void => {
    if (this.#isLast) return this.#end(reply);
    this.#socket.write(reply);
    if (this.#socket.writableNeedDrain) this.#socket.once('drain', this.#proceed);
    else this.#proceed();
  };

  readonly #proceed = (): void => {
    this.#isBusy = false;
    if (this.#inbox.size === 0) return;
    this.#socket.resume();
    this.#advance();
  };

  #advance(): void {
    try {
      const message = (this.#requests ?? this.#inbox).take();
      if (!message || this.#socket.writableEnded) return;
      if (!this.#isGreeted) return this.#greet(message);
      this.#isBusy = true;
      this.#isLast = message[0] === Part.DISCONNECT;
      if (!this.#session) void this.#logIn(message);
      else
        this.#session.request(message, message[0] === Part.UPLOAD ? this.#proceed : this.#onReply);
    } catch (error) {
      this.#gate.log.trace(`Dropped ${this.#socket.remoteAddress}: ${(error as Error).message}`);
      this.#end(messageOf(errorPart(error)));
    }
  }

  #greet(greeting: Buffer): void {
    if (greeting.readInt32BE() !== GREETING) {
      fail('S0504', 'This server speaks the hsql protocol of HSQLDB 2.3.4 and later');
    }
    this.#isGreeted = true;
    this.#inbox.measure = measureMessage;
    this.#advance();
  }

  async #logIn(message: Buffer): Promise<void> {
    const socket = this.#socket;
    clearTimeout(this.#deadline);
    if (!(await this.#gate.admits(socket))) return;
    const { reply, session } = await this.#gate.answer(message, socket.remoteAddress);
    this.#session = session;
    if (!session || session.isEnded || socket.destroyed) return this.#end(reply);
    this.#requests = new RequestReader(this.#inbox, this.#gate.settings.maxRequestSize);
    session.endListeners.push(() => this.#end());
    this.#onReply(reply);
  }

  /** Goes on reading for a while, so that a client which is still sending can see the reply. */
  #end(reply: Buffer = Buffer.alloc(0)): void {
    const socket = this.#socket;
    if (!socket.writableEnded && !socket.destroyed) {
      socket.resume().end(reply);
      setTimeout(() => socket.destroy(), LINGER_MILLISECONDS).unref();
    }
    this.#session?.leave();
  }
}
