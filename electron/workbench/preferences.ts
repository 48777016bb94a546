import { createHash } from 'node:crypto';
import { mkdir, readFile, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { z } from 'zod';
import { replaceFile } from './replace-file.ts';

const VERSION = 1;

/** One file of the data folder. */
export interface Shelf<Content extends object> {
  readonly name: string;
  readonly schema: z.ZodType<Content>;
  readonly empty: Content;
}

/** The name of a file that belongs to one database and user. */
export function fileFor(folder: string, connectionKey: string): string {
  return `${folder}/${createHash('sha256').update(connectionKey).digest('hex').slice(0, 32)}.json`;
}

/** What the app remembers between launches, as small JSON files that are replaced atomically. */
export class Preferences {
  readonly #folder: string;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(folder: string) {
    this.#folder = folder;
  }

  read<Content extends object>(shelf: Shelf<Content>): Promise<Content> {
    return this.inTurn(() => this.#read(shelf));
  }

  write<Content extends object>(shelf: Shelf<Content>, content: Content): Promise<void> {
    return this.inTurn(() => this.#write(shelf.name, content));
  }

  update<Content extends object>(
    shelf: Shelf<Content>,
    next: (content: Content) => Content,
  ): Promise<void> {
    return this.inTurn(async () => this.#write(shelf.name, next(await this.#read(shelf))));
  }

  /** Resolves when all that was saved is on disk. */
  async flush(): Promise<void> {
    await this.#queue;
  }

  /** Work on a file, which must not call the other methods, after all that came before. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  /** A file that cannot be understood is set aside, so that the next save does not destroy it. */
  async #read<Content extends object>({ name, schema, empty }: Shelf<Content>): Promise<Content> {
    const path = join(this.#folder, name);
    try {
      return schema.parse(JSON.parse(await readFile(path, 'utf8')));
    } catch {
      await rename(path, `${path}.unreadable`).catch(() => {});
      return empty;
    }
  }

  async #write(name: string, content: object): Promise<void> {
    const path = join(this.#folder, name);
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await replaceFile(path, JSON.stringify({ version: VERSION, ...content }), 0o600);
  }
}
