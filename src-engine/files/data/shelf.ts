import { attempt } from '../io/disk.ts';
import { type WritableFile, namelessFile } from '../io/writable-file.ts';

export const PAGE_SIZE = 4096;
const MOST_PAGES_IN_MEMORY = 8192;

/** Changed pages that can't go to their file: in memory, or when many in a file without a name. */
export class Shelf {
  /** By position: the page, or its place in the file. */
  readonly #pages = new Map<number, Uint8Array | number>();
  #file: WritableFile | undefined;

  get size(): number {
    return this.#pages.size;
  }

  positions(): Iterable<number> {
    return this.#pages.keys();
  }

  /** It never fails: a page that the disk refuses stays in memory. */
  put(position: number, page: Uint8Array): void {
    const held = this.#pages.get(position);
    if (typeof held === 'object') return held.set(page);
    const isFiled =
      this.#pages.size >= MOST_PAGES_IN_MEMORY &&
      attempt(() => {
        const file = (this.#file ??= namelessFile());
        const place = held ?? file.size;
        file.write(page, place);
        this.#pages.set(position, place);
      });
    if (!isFiled) this.#pages.set(position, new Uint8Array(page));
  }

  /** Fills `page` if the shelf has it. */
  get(position: number, page: Uint8Array): void {
    const held = this.#pages.get(position);
    if (typeof held === 'object') page.set(held);
    else if (held !== undefined) this.#file?.read(page, held);
  }

  remove(position: number): void {
    if (this.#pages.delete(position) && this.#pages.size === 0) this.clear();
  }

  clear(): void {
    this.#pages.clear();
    this.#file?.close();
    this.#file = undefined;
  }
}
