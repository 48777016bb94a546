/** Blocks up to this many steps are filed by their exact size, and larger ones by its magnitude. */
const EXACT_CLASSES = 64;
const CLASSES_PER_DOUBLING = 8;
const FEWEST_TO_JOIN = 16;
const MOST_BLOCKS = 1 << 20;

function classOf(size: number): number {
  if (size <= EXACT_CLASSES) return size;
  return EXACT_CLASSES + Math.ceil(Math.log2(size / EXACT_CLASSES) * CLASSES_PER_DOUBLING);
}

/**
 * The blocks that rows have left, by start and size in steps of the file's padding. Neighbours are
 * joined, and a large block is given out from its start, so rows that replace a whole table's keep their order.
 */
export class FreeSpace {
  /** By class: the start and the size of each block, in turn. */
  readonly #classes: (number[] | undefined)[] = [];
  #count = 0;
  /** The blocks that have come since neighbours were last joined. */
  #added = 0;
  /** The block that is growing by `add`, and the one that is shrinking by `take`. */
  readonly #growing = { start: 0, size: 0 };
  readonly #shrinking = { start: 0, size: 0 };

  add(start: number, size: number): void {
    const block = this.#growing;
    this.#added++;
    if (start + size === block.start) block.start = start;
    else if (start !== block.start + block.size) {
      this.#file(block);
      block.start = start;
    }
    block.size += size;
  }

  /** Gives the start of a block, or -1. */
  take(size: number): number {
    const start = this.#takeFiled(size);
    if (start >= 0 || this.#count < FEWEST_TO_JOIN || this.#added * 4 < this.#count) return start;
    this.#join();
    return this.#takeFiled(size);
  }

  /** Without this, splitting would grind all blocks small. */
  #join(): void {
    this.#file(this.#shrinking);
    const [starts, ends] = [new Float64Array(this.#count), new Float64Array(this.#count)];
    let count = 0;
    for (const blocks of this.#classes.splice(0)) {
      for (let at = 0; blocks && at < blocks.length; at += 2) {
        starts[count] = blocks[at];
        ends[count++] = blocks[at] + blocks[at + 1];
      }
    }
    this.#count = 0;
    ends.sort();
    starts.sort().forEach((start, at) => this.add(start, ends[at] - start));
    this.#added = 0;
  }

  /** From the smallest block that has room. */
  #takeFiled(size: number): number {
    const block = this.#shrinking;
    this.#file(this.#growing);
    const limit = block.size < size ? this.#classes.length : classOf(block.size);
    for (let number = classOf(size); number < limit && this.#count > 0; number++) {
      const blocks = this.#classes[number];
      const found = blocks?.at(-1) ?? 0;
      if (!blocks || found < size) continue;
      const start = blocks[blocks.length - 2];
      blocks.length -= 2;
      this.#count--;
      if (found === size) return start;
      this.#file(block);
      block.start = start;
      block.size = found;
      break;
    }
    if (block.size < size) return -1;
    block.size -= size;
    return (block.start += size) - size;
  }

  /** Empties the block. One that finds no room stays lost until a defragmentation. */
  #file(block: { start: number; size: number }): void {
    if (block.size > 0 && (this.#count < MOST_BLOCKS || block.size > EXACT_CLASSES)) {
      (this.#classes[classOf(block.size)] ??= []).push(block.start, block.size);
      this.#count++;
    }
    block.size = 0;
  }
}
