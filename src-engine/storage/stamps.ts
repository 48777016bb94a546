import type { RowId } from './store.ts';

const PAGE_SIZE = 256;

interface Page {
  readonly stamps: Float64Array;
  used: number;
}

/** A number for some rows, and 0 for all the others. Its size follows the rows that have one. */
export class Stamps {
  size = 0;
  readonly #pages = new Map<number, Page>();
  #spare: Page | undefined;

  get(id: RowId): number {
    return this.#pages.get(Math.floor(id / PAGE_SIZE))?.stamps[id % PAGE_SIZE] ?? 0;
  }

  set(id: RowId, stamp: number): void {
    const number = Math.floor(id / PAGE_SIZE);
    let page = this.#pages.get(number);
    if (!page) {
      if (stamp === 0) return;
      page = this.#spare ?? { stamps: new Float64Array(PAGE_SIZE), used: 0 };
      this.#spare = undefined;
      this.#pages.set(number, page);
    }
    const change = Number(stamp !== 0) - Number(page.stamps[id % PAGE_SIZE] !== 0);
    page.stamps[id % PAGE_SIZE] = stamp;
    page.used += change;
    this.size += change;
    if (page.used > 0) return;
    this.#pages.delete(number);
    this.#spare = page;
  }

  /** The same stamps under the rows' new ids. */
  moved(newIdOf: (id: RowId) => RowId): Stamps {
    const moved = new Stamps();
    for (const [number, { stamps }] of this.#pages) {
      stamps.forEach((stamp, offset) => {
        if (stamp !== 0) moved.set(newIdOf(number * PAGE_SIZE + offset), stamp);
      });
    }
    return moved;
  }
}
