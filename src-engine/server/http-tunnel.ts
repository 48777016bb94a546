import type { IncomingMessage, ServerResponse } from 'node:http';
import { Part } from '../protocol/codes.ts';
import { errorPart } from '../protocol/faults.ts';
import { Inbox } from '../protocol/inbox.ts';
import { measureMessage, messageOf } from '../protocol/messages.ts';
import { BinaryInput } from '../types/binary/input.ts';
import { fail } from '../types/errors.ts';
import type { ClientSession } from './client-session.ts';
import { type Gate, LOGIN_LIMIT } from './gate.ts';
import { RequestReader } from './request-reader.ts';

const CONTENT_TYPE = 'application/octet-stream';
/** The numbers of the database and of the session. */
const TICKET_BYTES = 12;

interface Tunnelled {
  /** Settles when the session's last request has been answered. */
  turn: Promise<unknown>;
  idleTimer?: NodeJS.Timeout;
}

/** The hsql protocol over HTTP: each POST holds one message. */
export class HttpTunnel {
  readonly #gate: Gate;
  readonly #states = new WeakMap<ClientSession, Tunnelled>();

  constructor(gate: Gate) {
    this.#gate = gate;
  }

  async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // Browsers name an origin in every POST, and no web page has any business here.
    if (request.headers['content-type'] !== CONTENT_TYPE || request.headers.origin) {
      response.writeHead(400, { Connection: 'close' }).end();
      return;
    }
    const reply = await this.#answer(request, response).catch((error: unknown) => {
      response.setHeader('Connection', 'close');
      return messageOf(errorPart(error));
    });
    response.setHeader('Content-Type', CONTENT_TYPE).setHeader('Cache-Control', 'no-store');
    response.end(reply);
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<Buffer> {
    const { session, message } = await this.#read(request);
    if (!session || message[0] === Part.CANCEL) {
      const admission = await this.#gate.answer(message, request.socket.remoteAddress);
      if (admission.session) this.#adopt(admission.session);
      return admission.reply;
    }
    // A client that hangs up on a running statement has gone.
    response.on('close', () => response.writableEnded || session.leave());
    return this.#ask(session, message);
  }

  #ask(session: ClientSession, message: Buffer): Promise<Buffer> {
    const state = this.#states.get(session) ?? fail('08003', 'The session has not begun');
    const turn = state.turn.then(() => {
      clearTimeout(state.idleTimer);
      session.isDormant = false;
      return new Promise<Buffer>((resolve) => session.request(message, resolve));
    });
    state.turn = turn.then(() => {
      if (message[0] === Part.DISCONNECT) session.leave();
      else this.#awaitNext(session, state);
    });
    return turn;
  }

  async #read(request: IncomingMessage): Promise<{ session?: ClientSession; message: Buffer }> {
    const { sessions, settings } = this.#gate;
    const inbox = new Inbox(() => TICKET_BYTES, LOGIN_LIMIT);
    const deadline = setTimeout(() => request.socket.destroy(), settings.maxWait);
    let session: ClientSession | undefined;
    let reader: Pick<Inbox, 'take'> | undefined;
    let message: Buffer | null = null;
    let hasUploads = false;
    try {
      for await (const chunk of request.iterator({ destroyOnReturn: false })) {
        if (message) fail('08000', 'A request holds one message');
        inbox.push(chunk as Buffer);
        const ticket = reader ? null : inbox.take();
        if (ticket) {
          inbox.measure = measureMessage;
          session = sessions.get(new BinaryInput(ticket, 4).int64());
          reader = session ? new RequestReader(inbox, settings.maxRequestSize) : inbox;
          if (session) clearTimeout(deadline);
        }
        while ((message = reader?.take() ?? null) && session && message[0] === Part.UPLOAD) {
          hasUploads = true;
          await this.#ask(session, message);
        }
      }
    } finally {
      clearTimeout(deadline);
      request.resume();
      // Its large objects would otherwise wait for a request that never comes.
      if (hasUploads && !message) session?.leave();
    }
    return { session, message: message ?? fail('08000', 'The request is incomplete') };
  }

  #adopt(session: ClientSession): void {
    const state: Tunnelled = { turn: Promise.resolve() };
    this.#states.set(session, state);
    session.endListeners.push(() => clearTimeout(state.idleTimer));
    this.#awaitNext(session, state);
  }

  /** HTTP cannot tell that a client has vanished, so silence stands for that. */
  #awaitNext(session: ClientSession, state: Tunnelled): void {
    if (session.isEnded) return;
    state.idleTimer = setTimeout(() => session.expire(), this.#gate.settings.idleTimeout);
  }
}
