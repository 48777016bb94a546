import { randomUUID } from 'node:crypto';
import type { RcSettings } from '../../src-engine/client/rc-file.ts';
import type { TaskAnswer, TaskName, TaskRequest } from './api.ts';
import { identify } from './database-url.ts';
import type { DatabaseWorker, WorkerPool } from './database-worker.ts';
import type { WorkerApi } from './worker/protocol.ts';

export interface SessionOptions {
  readonly settings: RcSettings;
  readonly readOnly: boolean;
}

/** How the caller follows a task. */
export interface Job {
  readonly signal?: AbortSignal;
  readonly onProgress?: (news: unknown) => void;
}

/** The host's end of one connection in a worker. Its calls run one at a time. */
export class Session {
  readonly id = randomUUID();
  /** Aborted when the session begins to close. */
  readonly ending = new AbortController();
  readOnly = false;
  readonly #worker: DatabaseWorker;
  readonly #onDeath: (reason: string) => void;
  readonly #cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  #queue: Promise<unknown> = Promise.resolve();
  #closed: Promise<void> | undefined;

  private constructor(worker: DatabaseWorker, onDeath: (reason: string) => void) {
    this.#worker = worker;
    this.#onDeath = (reason) => {
      this.#closed ??= Promise.resolve();
      onDeath(reason);
    };
    worker.users.add(this.#onDeath);
  }

  static async open(
    pool: WorkerPool,
    { settings, readOnly }: SessionOptions,
    onDeath: (reason: string) => void = () => {},
  ): Promise<Session> {
    const identity = identify(settings.url);
    const session = new Session(pool.workerFor(identity), onDeath);
    // Whatever the URL says, the files are closed and unlocked with their last connection.
    const isFile = identity.kind === 'file';
    const url = isFile ? settings.url.replaceAll(/;\s*shutdown\s*=[^;]*/gi, '') : settings.url;
    const request = {
      settings: { ...settings, url },
      properties: { ...(isFile && { shutdown: 'true' }), ...(readOnly && { readonly: 'true' }) },
      cancelFlag: session.#cancelFlag,
    };
    try {
      session.readOnly = (await session.call((calls) => calls.open(session.id, request))).readOnly;
      return session;
    } catch (error) {
      await session.close();
      throw error;
    }
  }

  /** A thread of its own, for tasks that need no connection. */
  static withoutDatabase(pool: WorkerPool): Session {
    return new Session(pool.workerFor({ kind: 'remote', key: randomUUID(), name: '' }), () => {});
  }

  /** Runs one of worker/tasks/table.ts. */
  task<Name extends TaskName>(
    name: Name,
    request: TaskRequest<Name>,
    job?: Job,
  ): Promise<TaskAnswer<Name>> {
    return this.perform(name, request, job) as Promise<TaskAnswer<Name>>;
  }

  /** As `task`, for a name and a request that the worker has yet to check. */
  perform(name: string, request: unknown, { signal, onProgress }: Job = {}): Promise<unknown> {
    const { progressListeners } = this.#worker;
    return this.call(
      (calls) => {
        progressListeners.set(this.id, onProgress);
        return calls
          .perform(this.id, { name, request, cancelFlag: this.#cancelFlag })
          .finally(() => progressListeners.delete(this.id));
      },
      signal ? AbortSignal.any([signal, this.ending.signal]) : this.ending.signal,
    );
  }

  /** `signal` cancels this call only, whether it is running or still waits its turn. */
  call<Result>(
    work: (calls: WorkerApi, sessionId: string) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const { calls } = this.#worker;
    const cancel = (): void => {
      Atomics.store(this.#cancelFlag, 0, 1);
      // A statement that waits for a lock or a server is not polling the flag.
      calls.cancel(this.id).catch(() => {});
    };
    const result = this.#queue.then(async () => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', cancel);
      try {
        return await work(calls, this.id);
      } finally {
        signal?.removeEventListener('abort', cancel);
        Atomics.store(this.#cancelFlag, 0, 0);
      }
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  close(): Promise<void> {
    this.ending.abort();
    this.#closed ??= this.call((calls) => calls.close(this.id)).finally(() => {
      this.#worker.users.delete(this.#onDeath);
      return this.#worker.retire();
    });
    return this.#closed;
  }
}
