import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import type { RcSettings } from '../../src-engine/client/rc-file.ts';
import type { Failure, TaskAnswer, TaskName, TaskRequest } from './api.ts';
import { identify } from './database-url.ts';
import type { DatabaseWorker, WorkerPool, WorkerUser } from './database-worker.ts';
import { failureOf } from './failure.ts';
import type { SessionFacts, WorkerApi } from './worker/protocol.ts';

/** Whatever the URL says, commits are synced, and the files are unlocked with their last connection. */
const FILE_PROPERTIES = { shutdown: 'true', sync_commits: 'true' };

const CANCEL_AGAIN_MILLISECONDS = 1000;
/** A server that has not said goodbye by then is left. */
const GOODBYE_MILLISECONDS = 5000;

/** A broken link, or a session that the server has ended. */
function isLoss({ sqlState = '' }: Failure): boolean {
  return /^(08|57P|70100)/.test(sqlState);
}

export interface SessionOwner extends Omit<WorkerUser, 'progressed'> {
  lost?(reason: string): void;
}

export interface SessionOptions {
  readonly settings: RcSettings;
  readonly readOnly: boolean;
  /** The files of an older HSQLDB 2.x may be changed without asking. */
  readonly upgrade?: boolean;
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
  facts: SessionFacts = { dialect: 'hsqldb', readOnly: false, files: null, warnings: [] };
  readonly #worker: DatabaseWorker;
  readonly #owner: SessionOwner;
  readonly #cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  #onProgress: Job['onProgress'];
  #queue: Promise<unknown> = Promise.resolve();
  #closed: Promise<void> | undefined;
  #isOfServer = false;

  private constructor(worker: DatabaseWorker, owner: SessionOwner) {
    this.#worker = worker;
    this.#owner = owner;
    worker.users.set(this.id, {
      ...owner,
      progressed: (news) => this.#onProgress?.(news),
      died: (reason) => {
        this.#closed ??= Promise.resolve();
        // The calls that were cut short fail with the reason first.
        setImmediate(() => owner.died?.(reason));
      },
    });
  }

  static async open(
    pool: WorkerPool,
    { settings, readOnly, upgrade = false }: SessionOptions,
    owner: SessionOwner = {},
  ): Promise<Session> {
    const identity = identify(settings.url);
    const session = new Session(pool.workerFor(identity, readOnly), owner);
    const isFile = identity.kind === 'file';
    session.#isOfServer = identity.kind === 'remote';
    const url = isFile
      ? settings.url.replaceAll(/;\s*(shutdown|sync_commits)\s*=[^;]*/gi, '')
      : settings.url;
    // A database in memory that was made read-only would stay so for every later session.
    const asksDriver = readOnly && identity.kind !== 'memory';
    const request = {
      settings: { ...settings, url },
      properties: { ...(isFile && FILE_PROPERTIES), ...(asksDriver && { readonly: 'true' }) },
      cancelFlag: session.#cancelFlag,
      isFile,
      readOnly,
      upgrade,
    };
    try {
      session.facts = await session.call((calls) => calls.open(session.id, request));
      return session;
    } catch (error) {
      await session.close();
      throw error;
    }
  }

  /** A thread of its own, for tasks that need no connection. */
  static withoutDatabase(pool: WorkerPool): Session {
    return new Session(pool.workerFor({ kind: 'remote', key: randomUUID(), name: '' }), {});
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
    const performed = this.call(
      (calls) => {
        this.#onProgress = onProgress;
        return calls.perform(this.id, { name, request, cancelFlag: this.#cancelFlag });
      },
      signal ? AbortSignal.any([signal, this.ending.signal]) : this.ending.signal,
    );
    performed.catch((error: unknown) => this.notice(failureOf(error)));
    return performed;
  }

  /** Tells the owner, if the failure is that of a connection that no longer works. */
  notice(failure: Failure | undefined): void {
    if (!failure || !isLoss(failure) || this.ending.signal.aborted) return;
    // A task may have failed on another connection than this one.
    const reason = failure.message;
    this.call((calls) => calls.probe(this.id)).catch((error: unknown) => {
      if (isLoss(failureOf(error))) this.#owner.lost?.(reason);
    });
  }

  /** `signal` cancels this call only, whether it is running or still waits its turn. */
  call<Result>(
    work: (calls: WorkerApi, sessionId: string) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const { calls } = this.#worker;
    let timer: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      Atomics.store(this.#cancelFlag, 0, 1);
      // A statement that waits for a lock or a server is not polling the flag.
      calls.cancel(this.id).catch(() => {});
      // A server ignores a request that comes just ahead of its statement.
      timer = setTimeout(cancel, CANCEL_AGAIN_MILLISECONDS);
    };
    const result = this.#queue.then(async () => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', cancel);
      try {
        return await work(calls, this.id);
      } finally {
        clearTimeout(timer);
        signal?.removeEventListener('abort', cancel);
        Atomics.store(this.#cancelFlag, 0, 0);
      }
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  close(): Promise<void> {
    this.ending.abort();
    this.#closed ??= this.#end().finally(() => {
      this.#worker.users.delete(this.id);
      return this.#worker.retire();
    });
    return this.#closed;
  }

  #end(): Promise<void> {
    const closing = this.call((calls) => calls.close(this.id));
    if (!this.#isOfServer) return closing;
    return Promise.race([closing, delay(GOODBYE_MILLISECONDS, undefined, { ref: false })]);
  }
}
