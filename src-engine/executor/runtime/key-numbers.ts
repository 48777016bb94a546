const EMPTY = -1;

/** Gives each different key the next number, from 0. Keys are compared as a Map compares them. */
export class KeyNumbers {
  size = 0;
  readonly #numbers = new Map<unknown, number>();

  /** -1 for a key that has no number. */
  find(key: unknown): number {
    return this.#numbers.get(key) ?? EMPTY;
  }

  add(key: unknown): number {
    const known = this.#numbers.get(key);
    if (known !== undefined) return known;
    this.#numbers.set(key, this.size);
    return this.size++;
  }
}

/** The same for keys that are mostly 32-bit integers, which it holds off the heap. */
export class IntegerNumbers {
  size = 0;
  /** A key, then its number plus 1. */
  #cells = new Int32Array(16);
  #mask = 7;
  #others: Map<unknown, number> | null = null;

  find(key: unknown): number {
    if (typeof key !== 'number' || (key | 0) !== key) return this.#others?.get(key) ?? EMPTY;
    return this.#cells[this.#cellOf(key) + 1] - 1;
  }

  add(key: unknown): number {
    if (typeof key !== 'number' || (key | 0) !== key) return this.#addOther(key);
    const cell = this.#cellOf(key);
    const known = this.#cells[cell + 1];
    if (known !== 0) return known - 1;
    this.#cells[cell] = key;
    this.#cells[cell + 1] = ++this.size;
    if (this.size * 2 > this.#mask) this.#grow();
    return this.size - 1;
  }

  /** Neighbouring keys get neighbouring cells; a second hash spreads those that collide. */
  #cellOf(key: number): number {
    const cells = this.#cells;
    let place = key & this.#mask;
    while (cells[place * 2 + 1] !== 0 && cells[place * 2] !== key) {
      place = (place + ((Math.imul(key, 0x9e3779b1) >>> 9) | 1)) & this.#mask;
    }
    return place * 2;
  }

  #addOther(key: unknown): number {
    const known = (this.#others ??= new Map<unknown, number>()).get(key);
    if (known !== undefined) return known;
    this.#others.set(key, this.size);
    return this.size++;
  }

  #grow(): void {
    const old = this.#cells;
    this.#cells = new Int32Array(old.length * (old.length < 1 << 20 ? 4 : 2));
    this.#mask = this.#cells.length / 2 - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const cell = this.#cellOf(old[from]);
      this.#cells[cell] = old[from];
      this.#cells[cell + 1] = old[from + 1];
    }
  }
}

/** The same for pairs of such numbers, which is how keys of several columns are numbered. */
export class PairNumbers {
  size = 0;
  /** Two numbers, then the pair's number plus 1. */
  #cells = new Int32Array(12);
  #mask = 3;

  find(first: number, second: number): number {
    return this.#cells[this.#cellOf(first, second) + 2] - 1;
  }

  add(first: number, second: number): number {
    const cells = this.#cells;
    const cell = this.#cellOf(first, second);
    if (cells[cell + 2] !== 0) return cells[cell + 2] - 1;
    cells[cell] = first;
    cells[cell + 1] = second;
    cells[cell + 2] = ++this.size;
    if (this.size * 2 > this.#mask) this.#grow();
    return this.size - 1;
  }

  #cellOf(first: number, second: number): number {
    const cells = this.#cells;
    const hash = Math.imul(Math.imul(first, 0x9e3779b1) + second, 0x85ebca6b);
    for (let place = hash ^ (hash >>> 15); ; place++) {
      const cell = (place & this.#mask) * 3;
      if (cells[cell + 2] === 0 || (cells[cell] === first && cells[cell + 1] === second))
        return cell;
    }
  }

  #grow(): void {
    const old = this.#cells;
    this.#cells = new Int32Array(old.length * (old.length < 1 << 20 ? 4 : 2));
    this.#mask = this.#cells.length / 3 - 1;
    for (let from = 0; from < old.length; from += 3) {
      if (old[from + 2] === 0) continue;
      const cell = this.#cellOf(old[from], old[from + 1]);
      for (let part = 0; part < 3; part++) this.#cells[cell + part] = old[from + part];
    }
  }
}
