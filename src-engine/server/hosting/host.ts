import type { MessagePort } from 'node:worker_threads';
import type { OpenOptions } from '../../database/location.ts';
import { type HeldDatabase, holdDatabase } from '../../database/open.ts';
import type { ShutdownMode } from '../../database/persistence.ts';
import { Part } from '../../protocol/codes.ts';
import { asSqlError, errorPart } from '../../protocol/faults.ts';
import type { Writer } from '../../protocol/messages.ts';
import { SqlError } from '../../types/errors.ts';
import { type Join, LinkEnd, type Notice, type Order } from '../link-messages.ts';
import { answerRequest } from './requests.ts';
import { ServedSession } from './served-session.ts';

const ENDED = new SqlError('08503', 'The session has ended');

/** Runs one database's sessions in this thread, for the listener at the other end of a port. */
export class Host {
  readonly #link: LinkEnd<Notice, Order>;
  readonly #sessions = new Map<number, ServedSession>();
  #held: HeldDatabase | null = null;
  #isClosed = false;

  constructor(port: MessagePort) {
    this.#link = new LinkEnd(
      port,
      (order) => this.#obey(order),
      (channel, message) => this.#answer(channel, message),
    );
    port.on('close', () => this.#close());
  }

  #obey(order: Order): void {
    if (order.kind === 'open') void this.#open(order.url, order.options);
    else if (order.kind === 'join') this.#join(order);
    else if (order.kind === 'close') this.#close(order.mode);
    else if (order.kind === 'leave') this.#end(order.channel);
    else if (this.#sessions.get(order.channel)?.context.transaction.active)
      this.#end(order.channel);
  }

  async #open(url: string, options: OpenOptions): Promise<void> {
    try {
      // A SHUTDOWN statement is answered before the listener hears of it.
      this.#held = await holdDatabase(url, options, () => setImmediate(() => this.#close()));
      this.#link.tell({ kind: 'opened', warnings: this.#held.database.warnings });
    } catch (error) {
      this.#tellClosed(error);
    }
  }

  #join({ channel, login, ticket, cancelFlag, logsStatements }: Join): void {
    try {
      if (!this.#held || this.#held.database.closed) throw ENDED;
      const session = this.#held.connect(login.user, login.password);
      session.context.cancelFlag = cancelFlag;
      const served = new ServedSession(session, login, ticket);
      if (logsStatements)
        served.log = (sql) => this.#link.tell({ kind: 'statement', channel, sql });
      this.#sessions.set(channel, served);
      this.#reply(channel, served.welcome());
    } catch (error) {
      this.#reply(channel, errorPart(error));
      this.#link.tell({ kind: 'ended', channel });
    }
  }

  #answer(channel: number, message: Buffer): void {
    const served = this.#sessions.get(channel);
    let answer: Writer | Promise<Writer>;
    try {
      if (!served || served.context.closed) throw ENDED;
      answer = answerRequest(served, message);
    } catch (error) {
      answer = errorPart(error);
    }
    if (typeof answer === 'function') this.#reply(channel, answer);
    else void answer.catch(errorPart).then((parts) => this.#reply(channel, parts));
  }

  #reply(channel: number, parts: Writer): void {
    try {
      this.#link.send(channel, (output) => {
        parts(output);
        output.byte(Part.END);
      });
    } catch (error) {
      this.#reply(channel, errorPart(error));
    }
  }

  #end(channel: number): void {
    this.#sessions.get(channel)?.session.close();
    this.#sessions.delete(channel);
    this.#link.tell({ kind: 'ended', channel });
  }

  #close(mode?: ShutdownMode): void {
    try {
      for (const { session } of this.#sessions.values()) session.close();
      this.#sessions.clear();
      if (mode) this.#held?.database.shutDown(mode);
      this.#held?.release();
      this.#tellClosed();
    } catch (error) {
      this.#tellClosed(error);
    }
  }

  #tellClosed(error?: unknown): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    const fault = error === undefined ? undefined : asSqlError(error);
    this.#link.tell({
      kind: 'closed',
      fault: fault && { sqlState: fault.sqlState, message: fault.message },
    });
  }
}
