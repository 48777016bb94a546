// A node is four integers: its balance, and the ids of its left child, right child and parent.
// In a large file the three upper bytes of the balance hold the fifth byte of each id.
import type { RowId } from '../../storage/store.ts';
import type { DataFile } from './data-file.ts';
import type { PageCache } from './page-cache.ts';
import type { Records } from './records.ts';

/** Each is the link's offset in the node. */
export const LEFT = 4;
export const RIGHT = 8;
export const PARENT = 12;
export type Side = typeof LEFT | typeof RIGHT;
export type Link = Side | typeof PARENT;
export const NONE = 0;

const WORD = 2 ** 32;
const SHIFTS = { [LEFT]: 16, [RIGHT]: 8, [PARENT]: 24 };

export function otherSide(side: Side): Side {
  return side === LEFT ? RIGHT : LEFT;
}

function upperBytes(word: number): number {
  return word > 0xff ? word & ~0xff : 0;
}

/** The nodes of one index, at `offset` from the start of each row. */
export class Nodes {
  readonly records: Records;
  readonly #file: DataFile;
  readonly #cache: PageCache;
  readonly #view: DataView;
  readonly #scale: number;
  readonly #offset: number;

  constructor(records: Records, offset: number, cache = records.file.cache) {
    this.records = records;
    this.#file = records.file;
    this.#cache = cache;
    this.#view = cache.view;
    this.#scale = records.file.scale;
    this.#offset = offset;
  }

  link(id: RowId, link: Link): RowId {
    const low = this.#word(id, link) >>> 0;
    if (!this.#file.isLarge) return low;
    return low + ((upperBytes(this.#word(id, 0)) >>> SHIFTS[link]) & 0xff) * WORD;
  }

  setLink(id: RowId, link: Link, target: RowId): void {
    this.#setWord(id, link, target);
    if (!this.#file.isLarge) return;
    const others = upperBytes(this.#word(id, 0)) & ~(0xff << SHIFTS[link]);
    this.#setFirst(id, others | (Math.floor(target / WORD) << SHIFTS[link]), this.balance(id));
  }

  /** The height of the right subtree less that of the left. */
  balance(id: RowId): number {
    return (this.#word(id, 0) << 24) >> 24;
  }

  setBalance(id: RowId, balance: number): void {
    this.#setFirst(id, this.#file.isLarge ? upperBytes(this.#word(id, 0)) : 0, balance);
  }

  /** A child must name its parent, which a cycle or a stray link does not. */
  child(id: RowId, side: Side): RowId {
    const child = this.link(id, side);
    if (child === NONE) return NONE;
    if (!this.isInside(child)) throw this.records.damage(id, 'has a link that leads nowhere');
    if (this.link(child, PARENT) !== id || (side === RIGHT && this.link(id, LEFT) === child)) {
      throw this.records.damage(child, 'is not linked as its index says');
    }
    return child;
  }

  isInside(id: RowId): boolean {
    const position = id * this.#scale;
    return position > 0 && position < this.#file.end && (position & 3) === 0;
  }

  #setFirst(id: RowId, upper: number, balance: number): void {
    this.#setWord(id, 0, upper === 0 ? balance : upper | (balance & 0xff));
  }

  #word(id: RowId, at: number): number {
    return this.#view.getInt32(this.#cache.at(id * this.#scale + this.#offset + at));
  }

  #setWord(id: RowId, at: number, word: number): void {
    this.#view.setInt32(this.#cache.changeAt(id * this.#scale + this.#offset + at), word);
  }
}
