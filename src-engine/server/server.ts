import type { MessagePort } from 'node:worker_threads';
import type { ShutdownMode } from '../database/persistence.ts';
import { openAccessList } from './access-list.ts';
import { Gate } from './gate.ts';
import { type Hosted, HostedDatabases } from './hosted-databases.ts';
import { type Listener, listen } from './listener.ts';
import { ServerConfiguration, type ServerProperties } from './server-configuration.ts';
import { settingsOf } from './settings.ts';

export const ServerState = { ONLINE: 1, OPENING: 4, CLOSING: 8, SHUTDOWN: 16 } as const;
type StateName = keyof typeof ServerState;

/** HSQLDB numbers them from 1. */
const MODES: readonly ShutdownMode[] = ['IMMEDIATELY', 'NORMAL', 'COMPACT', 'SCRIPT'];

function modeOf(mode: ShutdownMode | number): ShutdownMode {
  const found = typeof mode === 'number' ? MODES[mode - 1] : mode;
  if (MODES.includes(found)) return found;
  throw new Error(`A shutdown mode is one of ${MODES.join(', ')}, or its number from 1`);
}

/**
 * Serves databases to JDBC programs and to `connect`, over `hsql:` or `hsqls:`.
 *
 * ```ts
 * const server = new Server({ port: 0, 'database.0': 'file:shop', 'dbname.0': 'shop' });
 * await server.start();
 * const connection = await connect(server.getUrl('shop'));
 * await server.stop();
 * ```
 */
export class Server extends ServerConfiguration {
  /** For a listener that serves a database of another thread. */
  protected hostPort: MessagePort | undefined;
  #state: StateName = 'SHUTDOWN';
  #error: Error | null = null;
  #running: { readonly gate: Gate; readonly listener: Listener } | null = null;
  /** Starts and stops take turns. */
  #turn: Promise<unknown> = Promise.resolve();
  readonly #stopListeners: (() => void)[] = [];

  constructor(properties: ServerProperties = {}) {
    super();
    this.setProperties(properties);
  }

  /** Resolves when clients can connect. It fails if none of the databases opens. */
  start(): Promise<void> {
    if (this.#state === 'SHUTDOWN') this.#state = 'OPENING';
    return this.#inTurn(() => this.#start());
  }

  /** Rolls back every session, and closes the databases that the server opened. */
  stop(): Promise<void> {
    return this.#inTurn(() => this.#stop());
  }

  shutdown(): Promise<void> {
    return this.stop();
  }

  shutdownWithCatalogs(mode: ShutdownMode | number): Promise<void> {
    return this.#inTurn(() => this.#stop(modeOf(mode)));
  }

  /** As a SHUTDOWN statement in each database. The server then stops, unless `remote_open` is on. */
  async shutdownCatalogs(mode: ShutdownMode | number): Promise<void> {
    const chosen = modeOf(mode);
    this.#running?.gate.endSessions();
    await this.#running?.gate.databases.close(chosen);
    await this.#turn;
  }

  /** Resolves once the server has stopped, for whatever reason. */
  async stopped(): Promise<void> {
    if (!this.isNotRunning()) await new Promise<void>((done) => this.#stopListeners.push(done));
  }

  signalCloseAllServerConnections(): void {
    this.#running?.gate.endSessions();
    this.#running?.listener.dropConnections();
  }

  /** One of `ServerState`. */
  getState(): number {
    return ServerState[this.#state];
  }

  getStateDescriptor(): StateName {
    return this.#state;
  }

  /** Why the last start or stop failed. */
  getServerError(): Error | null {
    return this.#error;
  }

  isNotRunning(): boolean {
    return this.#state === 'SHUTDOWN';
  }

  /** -1 while the server is not listening. */
  getLocalPort(): number {
    return this.#running?.listener.port ?? -1;
  }

  getUrl(alias = this.getDatabaseName(0) ?? ''): string {
    const address = this.getAddress().replace(/^(0\.0\.0\.0|::)$/, 'localhost');
    const host = address.includes(':') ? `[${address}]` : address;
    const port = this.#running?.listener.port ?? this.getPort();
    return `jdbc:hsqldb:${this.getProtocol().toLowerCase()}://${host}:${port}/${alias}`;
  }

  /** With `asConfigured` false, null unless that database is open. */
  getDatabaseName(index: number, asConfigured = true): string | null {
    const alias =
      this.properties.get(`dbname.${index}`)?.toLowerCase() ?? (index === 0 ? '' : null);
    return asConfigured || this.#hosted(alias) ? alias : null;
  }

  getDatabasePath(index: number, asConfigured = true): string | null {
    if (asConfigured) return this.properties.get(`database.${index}`) ?? null;
    return this.#hosted(this.getDatabaseName(index))?.location.path ?? null;
  }

  /** Such as `file:`, of a database that is open. */
  getDatabaseType(index: number): string | null {
    const hosted = this.#hosted(this.getDatabaseName(index));
    return hosted ? `${hosted.location.type}:` : null;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.stop();
  }

  #hosted(alias: string | null): Hosted | undefined {
    return alias === null ? undefined : this.#running?.gate.databases.aliases.get(alias);
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.#turn.then(work);
    this.#turn = result.catch((error: Error) => (this.#error = error));
    return result;
  }

  async #start(): Promise<void> {
    if (this.#running) return;
    const { log } = this;
    this.#state = 'OPENING';
    this.#error = null;
    try {
      const settings = settingsOf(this.properties, this.isWeb);
      log.silent = settings.silent;
      log.traces = settings.trace;
      const gate = new Gate(settings, new HostedDatabases(log), log);
      if (settings.acl) gate.permits = await openAccessList(settings.acl, log);
      this.#running = { gate, listener: await listen(gate) };
      await this.#openDatabases(gate);
      gate.databases.onClosed = () => this.#afterClosing(gate);
      this.#state = 'ONLINE';
    } catch (error) {
      await this.#stop().catch(() => {});
      throw error;
    }
  }

  async #openDatabases({ settings, databases }: Gate): Promise<void> {
    const openings = settings.databases.map(({ alias, path }) => ({
      alias,
      ...databases.open(alias, path, {}, this.hostPort),
    }));
    const outcomes = await Promise.allSettled(openings.map(({ link }) => link.opened));
    const opened = openings.filter((_, index) => outcomes[index].status === 'fulfilled');
    if (opened.length === 0 && !settings.remoteOpen) await openings[0].link.opened;
    for (const { alias, location } of opened) {
      this.log.info(`Serving ${location.type}:${location.path} at ${this.getUrl(alias)}`);
    }
    if (settings.remoteOpen) this.log.info(`Opening databases for clients at ${this.getUrl('')}`);
  }

  #afterClosing(gate: Gate): void {
    const { databases, settings } = gate;
    this.#inTurn(async () => {
      if (this.#running?.gate !== gate || databases.aliases.size > 0) return;
      if (!settings.restartOnShutdown) return settings.remoteOpen ? undefined : this.#stop();
      await this.#openDatabases(gate).catch(() => this.#stop());
    }).catch((error: Error) => this.log.error(error.message));
  }

  async #stop(mode?: ShutdownMode): Promise<void> {
    const running = this.#running;
    this.#state = 'CLOSING';
    try {
      running?.listener.close();
      this.signalCloseAllServerConnections();
      await running?.gate.databases.close(mode);
    } finally {
      this.#running = null;
      this.#state = 'SHUTDOWN';
      for (const done of this.#stopListeners.splice(0)) done();
    }
  }
}

/** A server that tunnels the protocol through `http:` or `https:`, and serves static pages. */
export class WebServer extends Server {
  protected override get isWeb(): boolean {
    return true;
  }
}
