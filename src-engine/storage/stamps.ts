import type { RowId } from './store.ts';

const PAGE_SIZE = 1024;

/** A bit for each row that has `stamp`. Once rows have different ones, `mixed` holds them all. */
interface Page {
  stamp: number;
  readonly bits: number[];
  mixed: Float64Array | null;
  used: number;
}

function stampIn({ stamp, bits, mixed }: Page, offset: number): number {
  if (mixed) return mixed[offset];
  return bits[offset >>> 5] & (1 << offset) ? stamp : 0;
}

function blankPage(): Page {
  return { stamp: 0, bits: Array.from({ length: PAGE_SIZE / 32 }, () => 0), mixed: null, used: 0 };
}

/** A number for some rows, and 0 for all the others. Its size follows the rows that have one. */
export class Stamps {
  size = 0;
  readonly #pages = new Map<number, Page>();
  #spare: Page | undefined;
  /** Transactions that work side by side need one again and again. */
  #spareMixed: Float64Array | null = null;

  get(id: RowId): number {
    const page = this.#pages.get(Math.floor(id / PAGE_SIZE));
    return page ? stampIn(page, id % PAGE_SIZE) : 0;
  }

  set(id: RowId, stamp: number): void {
    const [number, offset] = [Math.floor(id / PAGE_SIZE), id % PAGE_SIZE];
    let page = this.#pages.get(number);
    if (!page) {
      if (stamp === 0) return;
      page = this.#spare ?? blankPage();
      page.stamp = stamp;
      this.#spare = undefined;
      this.#pages.set(number, page);
    }
    const change = Number(stamp !== 0) - Number(stampIn(page, offset) !== 0);
    if (stamp !== 0 && stamp !== page.stamp && !page.mixed) this.#mix(page);
    if (page.mixed) page.mixed[offset] = stamp;
    else if (change !== 0) page.bits[offset >>> 5] ^= 1 << offset;
    page.used += change;
    this.size += change;
    if (page.used > 0) return;
    this.#pages.delete(number);
    this.#spare = page;
    this.#spareMixed = page.mixed ?? this.#spareMixed;
    page.mixed = null;
  }

  /** The same stamps under the rows' new ids. */
  moved(newIdOf: (id: RowId) => RowId): Stamps {
    const moved = new Stamps();
    for (const [number, page] of this.#pages) {
      for (let offset = 0; offset < PAGE_SIZE; offset++) {
        const stamp = stampIn(page, offset);
        if (stamp !== 0) moved.set(newIdOf(number * PAGE_SIZE + offset), stamp);
      }
    }
    return moved;
  }

  #mix(page: Page): void {
    const mixed = this.#spareMixed ?? new Float64Array(PAGE_SIZE);
    this.#spareMixed = null;
    page.bits.forEach((bits, word) => {
      for (let rest = bits; rest !== 0; rest &= rest - 1) {
        mixed[word * 32 + 31 - Math.clz32(rest & -rest)] = page.stamp;
      }
    });
    page.bits.fill(0);
    page.mixed = mixed;
  }
}
