import { Worker } from 'node:worker_threads';
import { openChannel } from './channel.ts';
import type { DatabaseIdentity } from './database-url.ts';
import { failureOf } from './failure.ts';
import { appFile } from './locations.ts';
import type { TransactionState, WorkerApi, WorkerEvents } from './worker/protocol.ts';

/** What a session hears from its thread. */
export interface WorkerUser {
  died?(reason: string): void;
  progressed?(news: unknown): void;
  transactionIs?(state: TransactionState): unknown;
  mayUpgrade?(): Promise<boolean>;
}

/** A worker thread, and the sessions that use it. */
export interface DatabaseWorker {
  readonly calls: WorkerApi;
  /** By the session's id. */
  readonly users: Map<string, WorkerUser>;
  /** Ends the thread, unless it has users or holds an in-memory database. */
  retire(): Promise<void>;
}

/** One thread for each database, so that all sessions on it share one open copy. */
export class WorkerPool {
  readonly #workers = new Map<string, DatabaseWorker>();
  readonly #threads = new Set<Worker>();

  /** Files that are open only for reading get a thread apart, or no later session could write. */
  workerFor(wanted: DatabaseIdentity, readOnly = false): DatabaseWorker {
    const isApart = readOnly && wanted.kind === 'file' && !this.#workers.has(wanted.key);
    const identity = isApart ? { ...wanted, key: `read-only ${wanted.key}` } : wanted;
    const worker = this.#workers.get(identity.key) ?? this.#start(identity);
    this.#workers.set(identity.key, worker);
    return worker;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#threads].map((thread) => thread.terminate()));
  }

  #start({ key, kind }: DatabaseIdentity): DatabaseWorker {
    // A thread cannot load its code from inside the desktop app's archive.
    const path = appFile('database-worker.js').replace(/\.asar(?=[/\\])/, '.asar.unpacked');
    const thread = new Worker(path, { resourceLimits: { maxOldGenerationSizeMb: 3584 } });
    const calls = openChannel<WorkerApi>(
      {
        post: (message) => thread.postMessage(message),
        listen: (receive) => thread.on('message', receive),
      },
      {
        progressed: (id, news) => worker.users.get(id)?.progressed?.(news),
        transactionIs: (id, state) => worker.users.get(id)?.transactionIs?.(state),
        mayUpgrade: async (id) => (await worker.users.get(id)?.mayUpgrade?.()) ?? false,
      } satisfies WorkerEvents,
    );
    const forget = (): void => {
      if (this.#workers.get(key) === worker) this.#workers.delete(key);
    };
    const worker: DatabaseWorker = {
      calls,
      users: new Map(),
      async retire() {
        if (worker.users.size > 0 || kind === 'memory') return;
        forget();
        await thread.terminate();
      },
    };
    let reason = 'The database stopped unexpectedly';
    thread.on('error', (error) => {
      const isFull = 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY';
      reason = isFull
        ? 'The database ran out of memory and stopped'
        : `${reason}: ${failureOf(error).message}`;
    });
    thread.on('exit', () => {
      forget();
      this.#threads.delete(thread);
      calls.$close(new Error(reason));
      for (const user of worker.users.values()) user.died?.(reason);
    });
    this.#threads.add(thread);
    return worker;
  }
}
