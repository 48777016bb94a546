import type { RowId } from '../../storage/store.ts';

const CHUNK_WORDS = 1024;
const CHUNK_IDS = CHUNK_WORDS * 32;

interface Chunk {
  readonly first: RowId;
  readonly words: Int32Array;
  /** The members in earlier chunks, and those in this one before each word. */
  before: number;
  counts: Uint16Array;
}

const UNCOUNTED = new Uint16Array();

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Rows of one file, at a bit for each unit of it. */
export class IdSet {
  size = 0;
  readonly #chunks = new Map<number, Chunk>();
  /** In order and counted, until the next `add`. */
  #ranked: Chunk[] | undefined;
  #latest: Chunk | undefined;

  /** False if it was a member already. */
  add(id: RowId): boolean {
    const { first, words } = this.#chunkOf(id) ?? this.#newChunk(id);
    const offset = id - first;
    if (words[offset >>> 5] & (1 << offset)) return false;
    words[offset >>> 5] |= 1 << offset;
    this.#ranked = undefined;
    this.size++;
    return true;
  }

  has(id: RowId): boolean {
    const chunk = this.#chunkOf(id);
    const offset = id - (chunk?.first ?? 0);
    return chunk !== undefined && (chunk.words[offset >>> 5] & (1 << offset)) !== 0;
  }

  /** In ascending order. */
  forEach(visit: (id: RowId) => void): void {
    for (const { first, words } of this.#rank()) {
      for (let at = 0; at < CHUNK_WORDS; at++) {
        for (let word = words[at]; word !== 0; word &= word - 1) {
          visit(first + at * 32 + lowestBit(word));
        }
      }
    }
  }

  /** The number of members below this one, or -1 if it is none. */
  rankOf(id: RowId): number {
    this.#rank();
    const chunk = this.#chunkOf(id);
    if (!chunk) return -1;
    const offset = id - chunk.first;
    const [word, bit] = [chunk.words[offset >>> 5], 1 << offset];
    if ((word & bit) === 0) return -1;
    return chunk.before + chunk.counts[offset >>> 5] + bitCount(word & (bit - 1));
  }

  /** The member that has `rank` members below it. */
  at(rank: number): RowId {
    const chunks = this.#rank();
    let low = 0;
    for (let high = chunks.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (chunks[middle].before <= rank) low = middle;
      else high = middle - 1;
    }
    const { first, words, before, counts } = chunks[low];
    let at = 0;
    for (let step = CHUNK_WORDS >> 1; step > 0; step >>= 1) {
      if (counts[at + step] <= rank - before) at += step;
    }
    let word = words[at];
    for (let skipped = before + counts[at]; skipped < rank; skipped++) word &= word - 1;
    return first + at * 32 + lowestBit(word);
  }

  #chunkOf(id: RowId): Chunk | undefined {
    const latest = this.#latest;
    if (latest && id >= latest.first && id < latest.first + CHUNK_IDS) return latest;
    return (this.#latest = this.#chunks.get(Math.floor(id / CHUNK_IDS)));
  }

  #newChunk(id: RowId): Chunk {
    const number = Math.floor(id / CHUNK_IDS);
    const words = new Int32Array(CHUNK_WORDS);
    const chunk = { first: number * CHUNK_IDS, words, before: 0, counts: UNCOUNTED };
    this.#chunks.set(number, chunk);
    return chunk;
  }

  #rank(): Chunk[] {
    if (this.#ranked) return this.#ranked;
    const chunks = [...this.#chunks.values()].sort((a, b) => a.first - b.first);
    let total = 0;
    for (const chunk of chunks) {
      chunk.before = total;
      chunk.counts = new Uint16Array(CHUNK_WORDS);
      for (let at = 0; at < CHUNK_WORDS; at++) {
        chunk.counts[at] = total - chunk.before;
        total += bitCount(chunk.words[at]);
      }
    }
    return (this.#ranked = chunks);
  }
}
