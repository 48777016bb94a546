import type { MessagePort } from 'node:worker_threads';
import { type Location, type OpenOptions, locate } from '../database/location.ts';
import type { ShutdownMode } from '../database/persistence.ts';
import { DatabaseLink } from './database-link.ts';
import type { Log } from './log.ts';

export interface Hosted {
  readonly location: Location;
  readonly link: DatabaseLink;
}

/** `path` is as `server.database` takes it: `[file:|mem:|res:]name[;property=value]...`. */
export function urlOf(path: string): string {
  return `jdbc:hsqldb:${path.replace(/^(jdbc:)?hsqldb:/i, '')}`;
}

/** A server's open databases, by alias. Several aliases may lead to one. */
export class HostedDatabases {
  readonly aliases = new Map<string, Hosted>();
  /** Called when a database has closed. */
  onClosed: (() => void) | undefined;
  readonly #log: Log;

  constructor(log: Log) {
    this.#log = log;
  }

  /** The alias is known at once. Its link's `opened` tells how the opening went. */
  open(alias: string, path: string, options: OpenOptions = {}, port?: MessagePort): Hosted {
    const url = urlOf(path);
    const location = locate(url);
    const isSame = ({ location: other }: Hosted): boolean =>
      other.type === location.type && other.path === location.path;
    const hosted =
      [...this.aliases.values()].find(isSame) ??
      this.#watch({ location, link: new DatabaseLink(url, options, port) });
    this.aliases.set(alias, hosted);
    return hosted;
  }

  /** Fails with the first fault, once all have closed. */
  async close(mode?: ShutdownMode): Promise<void> {
    const all = new Set(this.aliases.values());
    const faults = await Promise.all([...all].map(({ link }) => link.close(mode)));
    const fault = faults.find(Boolean);
    if (fault) throw fault;
  }

  #watch(hosted: Hosted): Hosted {
    const { location, link } = hosted;
    const name = `${location.type}:${location.path}`;
    link.opened.then(
      (warnings) => warnings.forEach((warning) => this.#log.error(`${name}: ${warning}`)),
      () => {},
    );
    void link.closed.then((fault) => {
      for (const [alias, each] of this.aliases) if (each === hosted) this.aliases.delete(alias);
      if (fault) this.#log.error(`${name}: ${fault.message}`);
      else this.#log.info(`Closed ${name}`);
      this.onClosed?.();
    });
    return hosted;
  }
}
