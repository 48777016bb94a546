import type { Socket } from 'node:net';
import { Part } from '../protocol/codes.ts';
import { errorPart, readFault } from '../protocol/faults.ts';
import { type Login, readCancel, readLogin } from '../protocol/login.ts';
import { DONE, messageOf, readParts } from '../protocol/messages.ts';
import { fail } from '../types/errors.ts';
import type { Exact } from '../types/value.ts';
import { ClientSession } from './client-session.ts';
import type { Hosted, HostedDatabases } from './hosted-databases.ts';
import type { Log } from './log.ts';
import type { Settings } from './settings.ts';

/** The most bytes of a message from a client that has not logged in. */
export const LOGIN_LIMIT = 16_384;

export interface Admission {
  readonly reply: Buffer;
  readonly session?: ClientSession;
}

/** Lets clients in, whatever they connect by, and knows the sessions. */
export class Gate {
  readonly settings: Settings;
  readonly log: Log;
  readonly databases: HostedDatabases;
  readonly sessions = new Map<Exact, ClientSession>();
  permits: ((address: string) => Promise<boolean>) | undefined;
  #lastId = 0;

  constructor(settings: Settings, databases: HostedDatabases, log: Log) {
    this.settings = settings;
    this.databases = databases;
    this.log = log;
  }

  /** Drops a connection that the access list refuses. */
  async admits(socket: Socket): Promise<boolean> {
    const address = socket.remoteAddress ?? '';
    if (!this.permits || (await this.permits(address))) return true;
    if (!socket.destroyed) this.log.activity(`Refused ${address}, by the access list`);
    socket.destroy();
    return false;
  }

  /** Answers a message that belongs to no session: only a login or a cancellation may. */
  async answer(message: Buffer, address = ''): Promise<Admission> {
    try {
      const [{ kind, input }] = readParts(message);
      if (kind === Part.LOGIN) return await this.#login(readLogin(input), address);
      if (kind !== Part.CANCEL) fail('08003', 'There is no such session: connect again');
      const { session, cancelKey } = readCancel(input);
      const target = this.sessions.get(session);
      if (target?.ticket.cancelKey === cancelKey) target.cancel();
      return { reply: messageOf(DONE) };
    } catch (error) {
      this.log.activity(`Refused ${address}: ${(error as Error).message}`);
      return { reply: messageOf(errorPart(error)) };
    }
  }

  endSessions(): void {
    for (const session of this.sessions.values()) session.leave();
  }

  async #login(login: Login, address: string): Promise<Admission> {
    const [, name, path] = /^([^;]*);?(.*)$/s.exec(login.database) ?? [];
    const alias = name.toLowerCase();
    const known = this.databases.aliases.get(alias);
    const { link } = known ?? this.#openRemotely(alias, path, login);
    await link.opened;
    this.#makeRoom();
    const id = ++this.#lastId;
    const session = new ClientSession(id, link, this.log);
    this.sessions.set(session.ticket.session, session);
    session.endListeners.push(() => this.sessions.delete(session.ticket.session));
    const reply = await session.join(login);
    if (reply[0] !== Part.WELCOME) {
      session.leave();
      const isUnused = ![...this.sessions.values()].some((each) => each.link === link);
      if (!known && isUnused) await this.#forget(alias);
      throw readFault(readParts(reply)[0].input);
    }
    this.log.activity(`Session ${id}: ${login.user} connected to '${alias}' from ${address}`);
    session.endListeners.push(() => this.log.activity(`Session ${id} ended`));
    return { reply, session };
  }

  #makeRoom(): void {
    const { maxConnections } = this.settings;
    if (this.sessions.size < maxConnections) return;
    const dormant = [...this.sessions.values()].find(({ isDormant }) => isDormant);
    if (!dormant)
      fail('08004', `The server has reached its limit of ${maxConnections} connections`);
    dormant.leave();
  }

  #openRemotely(alias: string, path: string, { user, password }: Login): Hosted {
    const { remoteOpen, maxDatabases } = this.settings;
    if (!path) fail('S1000', `The server has no database with the alias '${alias}'`);
    if (!remoteOpen) fail('S0504', 'This server does not open databases for clients (remote_open)');
    if (this.databases.aliases.size >= maxDatabases) {
      fail('S1000', `The server has reached its limit of ${maxDatabases} databases`);
    }
    return this.databases.open(alias, path, { user, password });
  }

  /** Undoes a remote opening whose login failed. */
  async #forget(alias: string): Promise<void> {
    const { aliases } = this.databases;
    const hosted = aliases.get(alias);
    if ([...aliases.values()].filter((each) => each === hosted).length > 1) aliases.delete(alias);
    else await hosted?.link.close();
  }
}
