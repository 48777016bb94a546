/** Blocks up to this many steps are filed by their exact size, and larger ones by its magnitude. */
const EXACT_CLASSES = 64;
const CLASSES_PER_DOUBLING = 8;
const MOST_BLOCKS = 1 << 20;

function classOf(size: number): number {
  if (size <= EXACT_CLASSES) return size;
  return EXACT_CLASSES + Math.ceil(Math.log2(size / EXACT_CLASSES) * CLASSES_PER_DOUBLING);
}

/**
 * The blocks that rows have left, by start and size in steps of the file's padding. Neighbours that
 * come one after another are joined, and a large block is given out from its start, so rows that
 * replace a whole table's keep their order.
 */
export class FreeSpace {
  /** By class: the start and the size of each block, in turn. */
  readonly #classes: (number[] | undefined)[] = [];
  #count = 0;
  /** The block that is growing by `add`, and the one that is shrinking by `take`. */
  readonly #growing = { start: 0, size: 0 };
  readonly #shrinking = { start: 0, size: 0 };

  add(start: number, size: number): void {
    const block = this.#growing;
    if (start + size === block.start) block.start = start;
    else if (start !== block.start + block.size) {
      this.#file(block);
      block.start = start;
    }
    block.size += size;
  }

  /** Gives the start of a block, or -1. */
  take(size: number): number {
    const block = this.#shrinking;
    this.#file(this.#growing);
    if (this.#count === 0 && block.size < size) return -1;
    for (let number = classOf(size); number < this.#classes.length; number++) {
      const blocks = this.#classes[number];
      const found = blocks?.at(-1) ?? 0;
      if (blocks && found >= size) {
        const start = blocks[blocks.length - 2];
        blocks.length -= 2;
        this.#count--;
        if (found === size) return start;
        this.#file(block);
        block.start = start;
        block.size = found;
      }
      if (block.size >= size) break;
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
