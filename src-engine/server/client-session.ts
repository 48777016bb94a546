import { randomBytes, randomInt } from 'node:crypto';
import { Part } from '../protocol/codes.ts';
import { errorPart } from '../protocol/faults.ts';
import type { Login, Ticket } from '../protocol/login.ts';
import { messageOf } from '../protocol/messages.ts';
import { BinaryInput } from '../types/binary/input.ts';
import { SqlError } from '../types/errors.ts';
import type { Channel, DatabaseLink } from './database-link.ts';
import type { Log } from './log.ts';

const SESSION_ENDED = messageOf(
  errorPart(
    new SqlError('08503', 'The session has ended, and what it had not committed is undone'),
  ),
);

/** The seconds that a request may run for; 0 is no limit. */
function timeLimitOf(message: Buffer): number {
  const kind = message[0];
  let at = Infinity;
  if (kind === Part.EXECUTE) at = 22;
  else if (kind === Part.BATCH || kind === Part.DIRECT_BATCH) at = 21;
  else if (kind === Part.DIRECT && message.length > 18) at = 19 + message.readUInt32BE(14);
  return at + 2 < message.length ? message.readInt16BE(at) : 0;
}

/**
 * A session as the listener sees it. It takes one request at a time, and answers each exactly once.
 * Time limits and cancellations are kept here, because the database's thread may be busy.
 */
export class ClientSession implements Channel {
  /** Over HTTP the ticket is all that proves a login, so it cannot be guessed. */
  readonly ticket: Ticket;
  readonly link: DatabaseLink;
  readonly endListeners: (() => void)[] = [];
  /** When a session without a connection of its own had been idle too long. */
  isDormant = false;
  isEnded = false;
  readonly #id: number;
  readonly #log: Log;
  readonly #cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  #onReply: ((reply: Buffer) => void) | null = null;
  #timer: NodeJS.Timeout | undefined;

  constructor(id: number, link: DatabaseLink, log: Log) {
    const session = new BinaryInput(randomBytes(8)).int64();
    this.ticket = { database: 0, session, cancelKey: randomInt(2 ** 31) };
    this.link = link;
    this.#id = id;
    this.#log = log;
  }

  join(login: Login): Promise<Buffer> {
    return new Promise((resolve) => {
      this.#onReply = resolve;
      const ids = { channel: this.#id, ticket: this.ticket, cancelFlag: this.#cancelFlag };
      this.link.join({ kind: 'join', login, logsStatements: !this.#log.silent, ...ids }, this);
    });
  }

  request(message: Buffer, onReply: (reply: Buffer) => void): void {
    if (this.isEnded) return onReply(SESSION_ENDED);
    this.#onReply = onReply;
    Atomics.store(this.#cancelFlag, 0, 0);
    const seconds = timeLimitOf(message);
    if (seconds > 0) this.#timer = setTimeout(() => this.cancel(), seconds * 1000);
    this.link.send(this.#id, message);
  }

  cancel(): void {
    Atomics.store(this.#cancelFlag, 0, 1);
  }

  /** Stops the running statement, and rolls back. */
  leave(): void {
    if (this.isEnded) return;
    this.cancel();
    this.link.tell('leave', this.#id);
    this.ended();
  }

  /** Ends the session if it has a transaction open. */
  expire(): void {
    this.isDormant = true;
    this.link.tell('expire', this.#id);
  }

  reply(message: Buffer): void {
    const onReply = this.#onReply;
    this.#onReply = null;
    if (this.#timer) clearTimeout(this.#timer);
    this.#timer = undefined;
    onReply?.(message);
  }

  statement(sql: string): void {
    this.#log.statement(this.#id, sql);
  }

  ended(): void {
    if (this.isEnded) return;
    this.isEnded = true;
    this.reply(SESSION_ENDED);
    for (const listener of this.endListeners) listener();
  }
}
