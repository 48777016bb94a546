import { randomUUID } from 'node:crypto';
import type { ConnectOutcome, ConnectionSummary } from './api.ts';
import { identify, withoutSecrets } from './database-url.ts';
import type { WorkerPool } from './database-worker.ts';
import { failureOf } from './failure.ts';
import { abbreviated } from './locations.ts';
import { Registry } from './registry.ts';
import { Session, type SessionOptions } from './session.ts';
import { type Destination, userOf } from './targets.ts';

interface OpenConnection {
  readonly options: SessionOptions;
  /** Names the database and its user, in this launch and in later ones. */
  readonly key: string;
  session: Session;
  summary: ConnectionSummary;
}

/** The app's open connections. They belong to the host, and every page sees them all. */
export class ConnectionManager {
  readonly #pool: WorkerPool;
  readonly #onChange: () => void;
  readonly #connections = new Registry<OpenConnection>('The connection is closed');

  constructor(pool: WorkerPool, onChange: () => void) {
    this.#pool = pool;
    this.#onChange = onChange;
  }

  get summaries(): ConnectionSummary[] {
    return [...this.#connections.values()].map(({ summary }) => summary);
  }

  keyOf(id: string): string {
    return this.#connections.require(id).key;
  }

  sessionOf(id: string): Session {
    const { session, summary } = this.#connections.require(id);
    if (summary.lost) throw new Error(`${summary.lost}. Reconnect to go on.`);
    return session;
  }

  /** A database that is already open for the same user is not opened twice. */
  async connect({ name, settings }: Destination, readOnly: boolean): Promise<ConnectOutcome> {
    const user = userOf(settings);
    const key = JSON.stringify([identify(settings.url).key, user]);
    const options = { settings, readOnly };
    const id = randomUUID();
    let session: Session;
    try {
      session = await this.#openSession(id, options);
    } catch (error) {
      const { sqlState = '', message } = failureOf(error);
      if (sqlState.startsWith('28')) return { kind: 'refused', name, user };
      if (!readOnly && isLocked(sqlState, message)) return { kind: 'locked', name, message };
      throw error;
    }
    const twin = [...this.#connections.values()].find(
      (open) => open.key === key && open.options.readOnly === readOnly,
    );
    if (twin) {
      if (twin.summary.lost) await this.reconnect(twin.summary.id);
      await session.close();
      return { kind: 'connected', connection: twin.summary };
    }
    const address = abbreviated(withoutSecrets(settings.url));
    const summary = { id, name, address, user, readOnly: session.readOnly, lost: null };
    this.#connections.set(id, { options, key, session, summary });
    this.#onChange();
    return { kind: 'connected', connection: summary };
  }

  async reconnect(id: string): Promise<void> {
    const open = this.#connections.require(id);
    await open.session.close().catch(() => {}); // It is being replaced because it is broken.
    open.session = await this.#openSession(id, open.options);
    open.summary = { ...open.summary, readOnly: open.session.readOnly, lost: null };
    this.#onChange();
  }

  markLost(id: string, reason: string): void {
    const open = this.#connections.get(id);
    if (!open || open.summary.lost) return;
    open.summary = { ...open.summary, lost: reason };
    this.#onChange();
  }

  async disconnect(id: string): Promise<void> {
    try {
      await this.#connections.get(id)?.session.close();
    } finally {
      this.#connections.delete(id);
      this.#onChange();
    }
  }

  /** Closes every connection, even when one of them fails to. */
  async close(): Promise<void> {
    const ids = [...this.#connections.keys()];
    for (const outcome of await Promise.allSettled(ids.map((id) => this.disconnect(id)))) {
      if (outcome.status === 'rejected') throw new Error(failureOf(outcome.reason).message);
    }
  }

  #openSession(id: string, options: SessionOptions): Promise<Session> {
    return Session.open(this.#pool, options, (reason) => this.markLost(id, reason));
  }
}

/** HSQLDB gives a locked database only its general SQLSTATE. */
function isLocked(sqlState: string, message: string): boolean {
  return sqlState === 'S1000' && /\b(locked|in use)\b/i.test(message);
}
