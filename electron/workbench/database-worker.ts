import { Worker } from 'node:worker_threads';
import { openChannel } from './channel.ts';
import type { DatabaseIdentity } from './database-url.ts';
import { failureOf } from './failure.ts';
import { appFile } from './locations.ts';
import type { Job } from './session.ts';
import type { WorkerApi, WorkerEvents } from './worker/protocol.ts';

/** A worker thread, and the sessions that use it. */
export interface DatabaseWorker {
  readonly calls: WorkerApi;
  /** Each session's listener for the thread's death. */
  readonly users: Set<(reason: string) => void>;
  /** By session, for the task that it is performing. */
  readonly progressListeners: Map<string, Job['onProgress']>;
  /** Ends the thread, unless it has users or holds an in-memory database. */
  retire(): Promise<void>;
}

/** One thread for each database, so that all sessions on it share one open copy. */
export class WorkerPool {
  readonly #workers = new Map<string, DatabaseWorker>();
  readonly #threads = new Set<Worker>();

  workerFor(identity: DatabaseIdentity): DatabaseWorker {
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
        progressed: (sessionId, news) => worker.progressListeners.get(sessionId)?.(news),
      } satisfies WorkerEvents,
    );
    const forget = (): void => {
      if (this.#workers.get(key) === worker) this.#workers.delete(key);
    };
    const worker: DatabaseWorker = {
      calls,
      users: new Set(),
      progressListeners: new Map(),
      async retire() {
        if (worker.users.size > 0 || kind === 'memory') return;
        forget();
        await thread.terminate();
      },
    };
    let reason = 'The database stopped unexpectedly';
    thread.on('error', (error) => (reason += `: ${failureOf(error).message}`));
    thread.on('exit', () => {
      forget();
      this.#threads.delete(thread);
      calls.$close(new Error(reason));
      for (const tell of worker.users) tell(reason);
    });
    this.#threads.add(thread);
    return worker;
  }
}
