import { randomUUID } from 'node:crypto';
import { withoutSecrets } from '../../src-engine/syntax/secrets.ts';
import type { Colour, ConnectionSummary } from './api.ts';
import { identify } from './database-url.ts';
import type { WorkerPool } from './database-worker.ts';
import { failureOf } from './failure.ts';
import { abbreviated } from './locations.ts';
import { Registry } from './registry.ts';
import { Session, type SessionOptions } from './session.ts';
import { type Destination, userOf } from './targets.ts';

interface OpenConnection {
  options: SessionOptions;
  /** Names the database and its user, in this launch and in later ones. */
  readonly key: string;
  session: Session;
  summary: ConnectionSummary;
  answerUpgrade?: (agreed: boolean) => void;
  reconnecting?: Promise<void>;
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

  summaryOf(id: string): ConnectionSummary {
    return this.#connections.require(id).summary;
  }

  keyOf(id: string): string {
    return this.#connections.require(id).key;
  }

  /** How the connection was opened, password included. */
  optionsOf(id: string): SessionOptions {
    return this.#connections.require(id).options;
  }

  sessionOf(id: string): Session {
    const { session, summary } = this.#connections.require(id);
    if (summary.lost) throw new Error(`${summary.lost}. Reconnect to go on.`);
    return session;
  }

  /** A database that is already open for the same user is not opened twice. */
  async connect(
    { name, ...options }: Destination,
    colour: Colour | null,
  ): Promise<ConnectionSummary> {
    const { settings, readOnly } = options;
    const user = userOf(settings);
    const key = JSON.stringify([identify(settings.url).key, user]);
    const id = randomUUID();
    const session = await this.#openSession(id, options);
    const twin = [...this.#connections.values()].find(
      (open) => open.key === key && open.options.readOnly === readOnly,
    );
    if (twin) {
      twin.options = { ...twin.options, settings };
      if (twin.summary.lost) await this.reconnect(twin.summary.id);
      await session.close();
      this.change(twin.summary.id, { colour });
      return twin.summary;
    }
    const address = abbreviated(withoutSecrets(settings.url));
    const summary = { id, name, address, user, colour, ...freshState(session) };
    this.#connections.set(id, { options, key, session, summary });
    this.#onChange();
    return summary;
  }

  /** Starts a new session, in the same mode of committing. No statement is run again. */
  reconnect(id: string): Promise<void> {
    const open = this.#connections.require(id);
    return (open.reconnecting ??= this.#replaceSession(open).finally(() => {
      open.reconnecting = undefined;
    }));
  }

  change(id: string, parts: Partial<ConnectionSummary>): void {
    const open = this.#connections.get(id);
    const names = Object.keys(parts) as (keyof ConnectionSummary)[];
    if (!open || names.every((name) => open.summary[name] === parts[name])) return;
    open.summary = { ...open.summary, ...parts };
    this.#onChange();
  }

  markLost(id: string, reason: string): void {
    const summary = this.#connections.get(id)?.summary;
    if (!summary || summary.lost) return;
    const loss = summary.inTransaction ? '. The open transaction has ended with it' : '';
    this.change(id, { lost: reason.replace(/\.$/, '') + loss, inTransaction: false });
  }

  answerUpgrade(id: string, agreed: boolean): void {
    const open = this.#connections.get(id);
    if (!open?.summary.awaitsUpgrade) return;
    if (agreed) open.options = { ...open.options, upgrade: true };
    open.answerUpgrade?.(agreed);
    this.change(id, { awaitsUpgrade: false });
  }

  async disconnect(id: string): Promise<void> {
    this.answerUpgrade(id, false);
    try {
      await this.#connections.get(id)?.reconnecting?.catch(() => {});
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

  async #replaceSession(open: OpenConnection): Promise<void> {
    const { id, autoCommit } = open.summary;
    this.answerUpgrade(id, false);
    this.markLost(id, 'The connection is closed');
    await open.session.close().catch(() => {}); // It is being replaced because it is broken.
    open.session = await this.#openSession(id, open.options);
    if (!autoCommit) await open.session.task('setAutoCommit', false);
    this.change(id, { ...freshState(open.session), autoCommit });
  }

  /** The thread is the app's own, so the user needn't ask for a new one. */
  async #recover(id: string, reason: string): Promise<void> {
    const open = this.#connections.get(id);
    if (!open || open.summary.lost || open.session.ending.signal.aborted) return;
    this.markLost(id, reason);
    await this.reconnect(id);
    const loss =
      identify(open.options.settings.url).kind === 'memory'
        ? 'It was held in memory, so it is empty now'
        : 'What was not committed is gone';
    const news = `${reason}. HyperDesk has reconnected. ${loss}.`;
    this.change(id, { warnings: [news, ...open.summary.warnings] });
  }

  #openSession(id: string, options: SessionOptions): Promise<Session> {
    return Session.open(this.#pool, options, {
      // After a failure it stays lost, and the user can try again.
      died: (reason) => void this.#recover(id, reason).catch(() => {}),
      lost: (reason) => this.markLost(id, reason),
      transactionIs: (state) => this.#connections.get(id)?.summary.lost || this.change(id, state),
      mayUpgrade: () =>
        new Promise((resolve) => {
          this.#connections.require(id).answerUpgrade = resolve;
          this.change(id, { awaitsUpgrade: true });
        }),
    });
  }
}

function freshState({ facts }: Session) {
  return { ...facts, autoCommit: true, inTransaction: false, awaitsUpgrade: false, lost: null };
}
