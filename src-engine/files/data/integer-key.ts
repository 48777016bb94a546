import type { RowId } from '../../storage/store.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { PageCache } from './page-cache.ts';
import type { Records } from './records.ts';

/** Reads a whole-number column straight from the cache, for the searches of an index. */
export class IntegerKey {
  readonly #cache: PageCache;
  readonly #scale: number;
  readonly #offset: number;
  /** Of the columns before it. */
  readonly #widths: Uint8Array;
  readonly #isLong: boolean;
  readonly #reach: number;

  /** Undefined unless all the columns before it have a fixed width. */
  static of(records: Records, column: number, { kind }: SqlType): IntegerKey | undefined {
    const { cipher, legacy } = records.file;
    const widths = records.format.codecs.slice(0, column + 1).map(({ width }) => width);
    const isPlain = !cipher && !legacy && widths.every((width) => width > 0);
    return isPlain && (kind === 'INTEGER' || kind === 'BIGINT')
      ? new IntegerKey(records, widths)
      : undefined;
  }

  private constructor({ file, headSize }: Records, widths: readonly number[]) {
    this.#cache = file.cache;
    this.#scale = file.scale;
    this.#offset = headSize;
    this.#widths = Uint8Array.from(widths.slice(0, -1));
    this.#isLong = widths.at(-1) === 8;
    this.#reach = widths.reduce((sum, width) => sum + 1 + width, 0);
  }

  /** Positive if the row's value is above `value`, which is a safe integer. NaN if it can't tell. */
  compare(id: RowId, value: number): number {
    const cache = this.#cache;
    const { bytes, view } = cache;
    const widths = this.#widths;
    let at = cache.span(id * this.#scale + this.#offset, this.#reach);
    if (at < 0) return Number.NaN;
    for (let column = 0; column < widths.length; column++)
      at += bytes[at] === 0 ? 1 : 1 + widths[column];
    if (bytes[at] === 0) return -1;
    const first = view.getInt32(at + 1);
    // Rounding takes no larger value down to a safe one.
    const held = this.#isLong ? first * 2 ** 32 + view.getUint32(at + 5) : first;
    return held > value ? 1 : held < value ? -1 : 0;
  }
}
