import { z } from 'zod';
import type { Port, SavedTab, WorkbenchApi, WorkbenchEvents } from './api.ts';
import { openChannel } from './channel.ts';
import { ConnectionManager } from './connection-manager.ts';
import { DATABASE_EXTENSIONS, listFolder } from './database-files.ts';
import { WorkerPool } from './database-worker.ts';
import type { Launch } from './launch.ts';
import { dataFolder, typedPath } from './locations.ts';
import type { Platform } from './platform.ts';
import { Preferences } from './preferences.ts';
import { Registry } from './registry.ts';
import { REQUESTS } from './requests.ts';
import { Run } from './run.ts';
import { samplePath } from './sample.ts';
import { listSaved } from './saved-connections.ts';
import type { Session } from './session.ts';
import { destinationOf, launchTarget } from './targets.ts';

/** A window or a browser tab. Its runs end with it. */
interface Page {
  readonly runs: Registry<Run>;
  tell<Name extends keyof WorkbenchEvents>(
    event: Name,
    ...details: Parameters<WorkbenchEvents[Name]>
  ): void;
}

const callSchema = z.object({
  t: z.literal('q'),
  i: z.string(),
  m: z.string(),
  a: z.array(z.unknown()),
});

/** The Node side of the app, the same under both hosts. */
export class Workbench {
  readonly #launch: Launch;
  readonly #platform: Platform;
  readonly #pool = new WorkerPool();
  readonly #pages = new Set<Page>();
  readonly #preferences = new Preferences(dataFolder());
  readonly #connections = new ConnectionManager(this.#pool, () => {
    for (const page of this.#pages) page.tell('connectionsChanged', this.#connections.summaries);
  });
  #script: SavedTab | null;
  #sample: Promise<string> | undefined;

  constructor(launch: Launch, platform: Platform) {
    this.#launch = launch;
    this.#platform = platform;
    this.#script = launch.script ?? null;
  }

  /** Serves a page over `port`, until the function that it returns is called. */
  attach(port: Port): () => void {
    const page: Page = {
      runs: new Registry('That result is no longer kept'),
      tell(event, ...details) {
        if (!channel.$closed) void channel.$callEvent(event, ...details);
      },
    };
    const channel = openChannel<Record<string, (...details: unknown[]) => void>>(
      {
        post: (message) => port.post(message),
        listen: (receive) =>
          port.listen((message) => callSchema.safeParse(message).success && receive(message)),
      },
      validated({ ...this.#hostCalls(page), ...this.#databaseCalls(), ...this.#runCalls(page) }),
    );
    this.#pages.add(page);
    return () => {
      this.#pages.delete(page);
      channel.$close();
      for (const run of page.runs.values()) void run.release();
    };
  }

  /** Stops what is running, and closes every database cleanly. */
  async close(): Promise<void> {
    try {
      await this.#preferences.flush();
      await this.#connections.close();
    } finally {
      await this.#pool.close();
    }
  }

  #hostCalls(page: Page) {
    const { folder, rcFile } = this.#launch;
    return {
      start: async () => {
        const script = this.#script;
        this.#script = null;
        const settings = await this.#preferences.settings();
        this.#platform.setTheme(settings.theme);
        return {
          settings,
          connections: this.#connections.summaries,
          hasLaunchTarget: launchTarget(this.#launch) !== null,
          script,
        };
      },
      saveSettings: (settings) => {
        this.#platform.setTheme(settings.theme);
        return this.#preferences.saveSettings(settings);
      },
      setMenu: async ({ items }) => this.#platform.setMenu(items, (id) => page.tell('command', id)),
      chooseDatabaseFile: () => this.#platform.chooseFile(folder, DATABASE_EXTENSIONS),
      listFolder: ({ path = '.' }) => listFolder(typedPath(path, folder)),
      savedConnections: () => listSaved(rcFile),
    } satisfies Partial<WorkbenchApi>;
  }

  #databaseCalls() {
    const connections = this.#connections;
    const surroundings = {
      launch: this.#launch,
      samplePath: () =>
        (this.#sample ??= samplePath(this.#pool, dataFolder()).finally(() => {
          this.#sample = undefined;
        })),
    };
    const on = (id: string): Session => connections.sessionOf(id);
    return {
      connect: async (request) =>
        connections.connect(await destinationOf(request, surroundings), request.readOnly ?? false),
      reconnect: ({ connectionId }) => connections.reconnect(connectionId),
      disconnect: ({ connectionId }) => connections.disconnect(connectionId),
      loadTabs: ({ connectionId }) => this.#preferences.tabs(connections.keyOf(connectionId)),
      saveTabs: ({ connectionId, ...tabs }) =>
        this.#preferences.saveTabs(connections.keyOf(connectionId), tabs),
      schemas: ({ connectionId }) => on(connectionId).call((calls, id) => calls.schemas(id)),
      tables: ({ connectionId, schema }) =>
        on(connectionId).call((calls, id) => calls.tables(id, schema)),
      structure: ({ connectionId, table }) =>
        on(connectionId).call((calls, id) => calls.structure(id, table)),
    } satisfies Partial<WorkbenchApi>;
  }

  #runCalls(page: Page) {
    const { runs } = page;
    return {
      run: async ({ connectionId, runId, sql }) => {
        if (runs.has(runId)) throw new Error('Each run needs an id of its own');
        const session = this.#connections.sessionOf(connectionId);
        const run = new Run(runId);
        runs.set(runId, run);
        const report = await run.perform(session, sql, (news) => page.tell('runChanged', news));
        if (run.effects.shutDown || report.failure?.sqlState?.startsWith('08')) {
          this.#connections.markLost(connectionId, 'The database has closed this connection');
        } else if (run.effects.schemaChanged) {
          for (const each of this.#pages) each.tell('schemaChanged', connectionId);
        }
        return report;
      },
      cancelRun: async ({ runId }) => runs.get(runId)?.cancel(),
      releaseRun: async ({ runId }) => runs.take(runId)?.release(),
      readRows: ({ runId, statement, start, count }) =>
        runs.require(runId).result(statement).rows(start, count),
      readValue: ({ runId, statement, row, column, start, count }) =>
        runs.require(runId).result(statement).longValue(row, column, start, count),
    } satisfies Partial<WorkbenchApi>;
  }
}

/** The same calls, each refusing an argument of the wrong shape. */
function validated(api: WorkbenchApi): object {
  const calls = Object.entries(REQUESTS).map(([name, schema]) => {
    const call = api[name as keyof WorkbenchApi].bind(api) as (request: unknown) => unknown;
    const checked = (request: unknown): unknown => {
      const { error, data } = schema.safeParse(request);
      if (error) throw new Error(`The call to ${name} is not valid: ${z.prettifyError(error)}`);
      return call(data);
    };
    return [name, checked] as const;
  });
  return Object.fromEntries(calls);
}
