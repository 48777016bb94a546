import type { RowId } from '../../storage/store.ts';

const END = -1;

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

function doubled<List extends Int32Array | Float64Array>(
  list: List,
  make: new (length: number) => List,
): List {
  const more = new make(list.length * 2);
  more.set(list);
  return more;
}

/** Finds the rows of a table without a key by a text of their values, of which it keeps only a hash. */
export class TwinFinder {
  readonly #textOf: (id: RowId) => string;
  #ids = new Float64Array(64);
  #hashes = new Int32Array(64);
  #next = new Int32Array(64);
  #count = 0;
  /** The latest entry of each chain. */
  #heads = new Int32Array(64).fill(END);

  constructor(textOf: (id: RowId) => string) {
    this.#textOf = textOf;
  }

  add(id: RowId): void {
    if (this.#count === this.#ids.length) this.#grow();
    this.#ids[this.#count] = id;
    this.#hashes[this.#count] = hashOf(this.#textOf(id));
    this.#link(this.#count++);
  }

  /** Forgets and gives the row with this text that was added last. */
  take(text: string): RowId | undefined {
    const hash = hashOf(text);
    const chain = hash & (this.#heads.length - 1);
    for (
      let [before, at] = [END, this.#heads[chain]];
      at !== END;
      [before, at] = [at, this.#next[at]]
    ) {
      const id = this.#ids[at];
      if (this.#hashes[at] !== hash || this.#textOf(id) !== text) continue;
      if (before === END) this.#heads[chain] = this.#next[at];
      else this.#next[before] = this.#next[at];
      this.#ids[at] = END;
      return id;
    }
    return undefined;
  }

  #link(at: number): void {
    const chain = this.#hashes[at] & (this.#heads.length - 1);
    this.#next[at] = this.#heads[chain];
    this.#heads[chain] = at;
  }

  #grow(): void {
    this.#ids = doubled(this.#ids, Float64Array);
    this.#hashes = doubled(this.#hashes, Int32Array);
    this.#next = new Int32Array(this.#ids.length);
    this.#heads = new Int32Array(this.#ids.length).fill(END);
    for (let at = 0; at < this.#count; at++) if (this.#ids[at] !== END) this.#link(at);
  }
}
