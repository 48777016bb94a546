import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { z } from 'zod';
import type { SavedTabs, Settings } from './api.ts';
import { settingsSchema, tabsSchema } from './shapes.ts';

const VERSION = 1;

/** What the app remembers between launches, as small JSON files that are replaced atomically. */
export class Preferences {
  readonly #folder: string;
  #writing: Promise<unknown> = Promise.resolve();

  constructor(folder: string) {
    this.#folder = folder;
  }

  async settings(): Promise<Settings> {
    return (await this.#read('settings.json', settingsSchema)) ?? { theme: 'system', options: {} };
  }

  saveSettings(settings: Settings): Promise<void> {
    return this.#write('settings.json', settings);
  }

  async tabs(connectionKey: string): Promise<SavedTabs> {
    return (await this.#read(tabsFile(connectionKey), tabsSchema)) ?? { tabs: [], active: 0 };
  }

  saveTabs(connectionKey: string, tabs: SavedTabs): Promise<void> {
    return this.#write(tabsFile(connectionKey), tabs);
  }

  /** Resolves when all that was saved is on disk. */
  async flush(): Promise<void> {
    await this.#writing;
  }

  /** A file that cannot be understood is set aside, so that the next save does not destroy it. */
  async #read<Content>(name: string, schema: z.ZodType<Content>): Promise<Content | null> {
    await this.flush();
    const path = join(this.#folder, name);
    try {
      return schema.parse(JSON.parse(await readFile(path, 'utf8')));
    } catch {
      await rename(path, `${path}.unreadable`).catch(() => {});
      return null;
    }
  }

  #write(name: string, content: object): Promise<void> {
    const path = join(this.#folder, name);
    const written = this.#writing.then(async () => {
      const draft = `${path}.${randomUUID()}`;
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      const text = JSON.stringify({ version: VERSION, ...content });
      await writeFile(draft, text, { mode: 0o600, flush: true });
      await rename(draft, path);
    });
    this.#writing = written.catch(() => {});
    return written;
  }
}

function tabsFile(connectionKey: string): string {
  return `tabs/${createHash('sha256').update(connectionKey).digest('hex').slice(0, 32)}.json`;
}
