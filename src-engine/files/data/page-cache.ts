import { attempt } from '../io/disk.ts';
import { PAGE_SIZE, Shelf } from './shelf.ts';

/** What a cache's pages come from. Without `write`, changed pages go to a shelf. */
export interface Backing {
  /** Gives the count, which falls short only at the end. */
  read(into: Uint8Array, position: number): number;
  write?(bytes: Uint8Array, position: number): void;
}

export const NO_BACKING: Backing = { read: () => 0 };
export const SMALLEST_CACHE = 1 << 19;

const PAGE_BITS = Math.log2(PAGE_SIZE);
const PAGE_MASK = PAGE_SIZE - 1;
const LARGEST_CLUSTER = 32;
const FEWEST_CLUSTERS = 128;
const WATCHED_CLUSTERS = 61;
/** More than one search has in a cluster. The next miss loads all of it. */
const MISSES_OF_A_SCAN = 8;
const LONGEST_SPAN = 1 << 16;
const EMPTY = -1;

/**
 * A bounded window on a file. Each byte has one place in it, its position modulo the window's
 * size, so finding a page is one comparison, and a row that crosses pages is still in one piece.
 * A write that fails shelves its pages, so that no change to a tree is ever left half done.
 */
export class PageCache {
  readonly bytes: Buffer;
  readonly view: DataView;
  backing: Backing;
  /** Grows whenever a place in `bytes` may have come to mean something else. */
  epoch = 0;
  /** Set by each change. The owner resets it. */
  hasChanged = false;
  readonly #mask: number;
  /** The pages that a scan reads at once. */
  readonly #clusterPages: number;
  /** For each frame, the position of its page less its place in `bytes`. */
  readonly #laps: Float64Array;
  readonly #dirty: Uint8Array;
  /** Clusters that had a miss lately, each with the number that it has had. */
  readonly #missedClusters = new Float64Array(WATCHED_CLUSTERS).fill(EMPTY);
  readonly #misses = new Int32Array(WATCHED_CLUSTERS);
  #lastCluster = -Infinity;
  readonly #shelf = new Shelf();

  /** `size` is a power of two. */
  constructor(backing: Backing, size: number) {
    this.backing = backing;
    this.bytes = Buffer.allocUnsafeSlow(size);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, size);
    this.#mask = size - 1;
    this.#clusterPages = Math.min(LARGEST_CLUSTER, size / PAGE_SIZE / FEWEST_CLUSTERS);
    this.#laps = new Float64Array(size / PAGE_SIZE).fill(EMPTY);
    this.#dirty = new Uint8Array(size / PAGE_SIZE);
  }

  get heldBytes(): number {
    return this.#laps.filter((lap) => lap !== EMPTY).length * PAGE_SIZE;
  }

  /** The place of a byte. The rest of its page follows it. */
  at(position: number): number {
    const place = position & this.#mask;
    if (this.#laps[place >>> PAGE_BITS] !== position - place) this.#miss(position, place);
    return place;
  }

  /** As `at`, for a page that the caller changes. */
  changeAt(position: number): number {
    const place = this.at(position);
    this.#dirty[place >>> PAGE_BITS] = 1;
    this.hasChanged = true;
    return place;
  }

  /** The place of `length` bytes, or -1 if they must be copied out. */
  span(position: number, length: number): number {
    const place = this.at(position);
    let covered = PAGE_SIZE - (place & PAGE_MASK);
    if (length <= covered) return place;
    if (length > LONGEST_SPAN || place + length > this.bytes.length) return -1;
    for (; covered < length; covered += PAGE_SIZE) this.at(position + covered);
    return place;
  }

  copyOut(position: number, length: number): Buffer {
    const copy = Buffer.allocUnsafe(length);
    for (let done = 0; done < length;) {
      const place = this.at(position + done);
      done += this.bytes.copy(copy, done, place, (place | PAGE_MASK) + 1);
    }
    return copy;
  }

  copyIn(position: number, source: Buffer, length: number): void {
    for (let done = 0; done < length;) {
      const place = this.changeAt(position + done);
      const end = Math.min(length, done + PAGE_SIZE - (place & PAGE_MASK));
      done += source.copy(this.bytes, place, done, end);
    }
  }

  /** The positions of the pages that the backing has yet to get. */
  *changedPages(): Generator<number> {
    yield* this.#shelf.positions();
    const dirty = this.#dirty;
    for (let frame = dirty.indexOf(1); frame >= 0; frame = dirty.indexOf(1, frame + 1)) {
      yield this.#laps[frame] + frame * PAGE_SIZE;
    }
  }

  /** Writes the shelved pages if the backing takes writes, and fails as it does. */
  clearShelf(): void {
    if (this.#shelf.size === 0 || !this.backing.write) return;
    const page = new Uint8Array(PAGE_SIZE);
    for (const position of Float64Array.from(this.#shelf.positions()).sort()) {
      this.#shelf.get(position, page);
      this.backing.write(page, position);
      this.#shelf.remove(position);
    }
  }

  flush(): void {
    this.clearShelf();
    const dirty = this.#dirty;
    for (let frame = dirty.indexOf(1); frame >= 0; frame = dirty.indexOf(1, frame + 1)) {
      this.#write(frame);
    }
  }

  close(): void {
    this.#shelf.clear();
  }

  #miss(position: number, place: number): void {
    const lap = position - place;
    const laps = this.#laps;
    const cluster = Math.floor(position / (this.#clusterPages * PAGE_SIZE));
    const slot = cluster % WATCHED_CLUSTERS;
    const frame = place >>> PAGE_BITS;
    this.epoch++;
    if (this.#missedClusters[slot] !== cluster) this.#misses[slot] = 0;
    this.#missedClusters[slot] = cluster;
    const isNext = Math.abs(cluster - this.#lastCluster) === 1;
    if (++this.#misses[slot] <= MISSES_OF_A_SCAN && !isNext)
      return this.#load(lap, frame, frame + 1);
    this.#misses[slot] = 0;
    this.#lastCluster = cluster;
    const first = frame - (frame % this.#clusterPages);
    for (let start = first; start < first + this.#clusterPages; start++) {
      let end = start;
      while (end < first + this.#clusterPages && laps[end] !== lap) end++;
      if (end > start) this.#load(lap, start, end);
      start = end;
    }
  }

  #load(lap: number, start: number, end: number): void {
    for (let frame = start; frame < end; frame++) {
      if (this.#dirty[frame] === 1) this.#evict(frame);
      this.#laps[frame] = EMPTY;
    }
    const pages = this.#pages(start, end);
    const count = this.backing.read(pages, lap + start * PAGE_SIZE);
    if (count < pages.length) pages.fill(0, count);
    for (let frame = start; frame < end; frame++) {
      if (this.#shelf.size > 0) this.#shelf.get(lap + frame * PAGE_SIZE, this.#pages(frame));
      this.#laps[frame] = lap;
    }
  }

  #evict(frame: number): void {
    // While the shelf has pages, a later write of one of those would undo this one.
    const mayWrite = this.backing.write !== undefined && this.#shelf.size === 0;
    if (mayWrite && attempt(() => this.#write(frame))) return;
    this.#shelf.put(this.#laps[frame] + frame * PAGE_SIZE, this.#pages(frame));
    this.#dirty[frame] = 0;
  }

  /** Writes a changed page, with the changed ones that follow it. */
  #write(start: number): void {
    const lap = this.#laps[start];
    let end = start + 1;
    while (end < start + LARGEST_CLUSTER && this.#dirty[end] === 1 && this.#laps[end] === lap)
      end++;
    this.backing.write?.(this.#pages(start, end), lap + start * PAGE_SIZE);
    this.#dirty.fill(0, start, end);
  }

  #pages(start: number, end = start + 1): Uint8Array {
    const { buffer, byteOffset } = this.bytes;
    return new Uint8Array(buffer, byteOffset + start * PAGE_SIZE, (end - start) * PAGE_SIZE);
  }
}
