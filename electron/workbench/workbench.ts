import { z } from 'zod';
import type { Port } from './api.ts';
import type { Call, Page, Services } from './call.ts';
import { CALLS } from './calls/table.ts';
import { openChannel } from './channel.ts';
import { ConnectionManager } from './connection-manager.ts';
import { WorkerPool } from './database-worker.ts';
import type { Launch } from './launch.ts';
import { dataFolder } from './locations.ts';
import type { Platform } from './platform.ts';
import { Preferences } from './preferences.ts';
import { Registry } from './registry.ts';
import { recordClosed } from './saved/interrupted.ts';

const callSchema = z.object({
  t: z.literal('q'),
  i: z.string(),
  m: z.string(),
  a: z.array(z.unknown()),
});

/** The Node side of the app, the same under both hosts. */
export class Workbench {
  readonly #pages = new Set<Page>();
  readonly services: Services;

  constructor(launch: Launch, platform: Platform) {
    const pool = new WorkerPool();
    const tellAll: Services['tellAll'] = (event, ...details) => {
      for (const page of this.#pages) page.tell(event, ...details);
    };
    const connections: ConnectionManager = new ConnectionManager(pool, () =>
      tellAll('connectionsChanged', connections.summaries),
    );
    const preferences = new Preferences(dataFolder());
    this.services = { launch, platform, pool, preferences, connections, waitingFiles: [], tellAll };
  }

  /** As when the user double-clicks a file. The page need not have loaded yet. */
  openFile(path: string): void {
    this.services.waitingFiles.push(path);
    this.services.tellAll('filesWaiting');
  }

  /** Serves a page over `port`, until the function that it returns is called. */
  attach(port: Port): () => void {
    const page: Page = {
      runs: new Registry('That result is no longer kept'),
      jobs: new Map(),
      uploads: new Map(),
      tell(event, ...details) {
        if (!channel.$closed) void channel.$callEvent(event, ...details);
      },
    };
    const context = { ...this.services, page };
    const calls = Object.entries<Call<never, unknown>>(CALLS).map(
      ([name, call]) => [name, (request: never) => call(request, context)] as const,
    );
    const channel = openChannel<Record<string, (...details: unknown[]) => void>>(
      {
        post: (message) => port.post(message),
        listen: (receive) =>
          port.listen((message) => callSchema.safeParse(message).success && receive(message)),
      },
      Object.fromEntries(calls),
    );
    this.#pages.add(page);
    return () => {
      this.#pages.delete(page);
      channel.$close();
      for (const run of page.runs.values()) void run.release();
      for (const job of page.jobs.values()) job.abort();
      for (const remove of page.uploads.values()) remove().catch(() => {});
    };
  }

  /** Stops what is running, and closes every database cleanly. */
  async close(): Promise<void> {
    const { preferences, connections, pool } = this.services;
    try {
      await recordClosed(
        preferences,
        connections.summaries.map(({ id }) => id),
      );
      await preferences.flush();
      await connections.close();
    } finally {
      await pool.close();
    }
  }
}
