import { type SqlType, isDecimal } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { ColumnReader } from '../store.ts';

export const CHUNK_BITS = 16;
export const CHUNK_MASK = (1 << CHUNK_BITS) - 1;
/** Stands in an Int32 chunk for a value that is held elsewhere, as NaN does in a Float64 one. */
export const INT_MARK = -0x40000000;
const FIRST_CAPACITY = 16;
const DICTIONARY_LIMIT = 4096;

/** One column's values by slot. Slots are written in order, and may be written again. */
export interface MemoryColumn extends ColumnReader {
  set(slot: number, value: Value): void;
}

/** Numbers off the heap. Generated code reads `chunks` itself, and asks `exception` at a mark. */
abstract class NumberColumn<Chunk extends Int32Array | Float64Array> {
  readonly chunks: Chunk[] = [];
  /** Marked slots that are not NULL: bigints, and numbers equal to the mark. */
  readonly #exceptions: (Map<number, Value> | undefined)[] = [];

  exception(slot: number): Value {
    return this.#exceptions[slot >>> CHUNK_BITS]?.get(slot) ?? null;
  }

  protected setException(slot: number, value: Value): void {
    if (value === null) this.#exceptions[slot >>> CHUNK_BITS]?.delete(slot);
    else (this.#exceptions[slot >>> CHUNK_BITS] ??= new Map()).set(slot, value);
  }

  /** The first chunk doubles until it is whole, so that small tables stay small. */
  protected grow(slot: number, Kind: new (length: number) => Chunk): Chunk {
    const index = slot >>> CHUNK_BITS;
    const chunk = new Kind(index > 0 ? CHUNK_MASK + 1 : Math.max(FIRST_CAPACITY, slot * 2));
    if (index < this.chunks.length) chunk.set(this.chunks[index]);
    this.chunks[index] = chunk;
    return chunk;
  }
}

export class IntColumn extends NumberColumn<Int32Array> implements MemoryColumn {
  #capacity = 0;

  get(slot: number): Value {
    const value = this.chunks[slot >>> CHUNK_BITS][slot & CHUNK_MASK];
    return value === INT_MARK ? this.exception(slot) : value;
  }

  set(slot: number, value: Value): void {
    if (slot >= this.#capacity) {
      this.#capacity = (slot & ~CHUNK_MASK) + this.grow(slot, Int32Array).length;
    }
    const fits = typeof value === 'number' && (value | 0) === value && value !== INT_MARK;
    this.chunks[slot >>> CHUNK_BITS][slot & CHUNK_MASK] = fits ? value : INT_MARK;
    if (!fits) this.setException(slot, value);
  }
}

export class FloatColumn extends NumberColumn<Float64Array> implements MemoryColumn {
  #capacity = 0;

  get(slot: number): Value {
    const value = this.chunks[slot >>> CHUNK_BITS][slot & CHUNK_MASK];
    return Number.isNaN(value) ? this.exception(slot) : value;
  }

  set(slot: number, value: Value): void {
    if (slot >= this.#capacity) {
      this.#capacity = (slot & ~CHUNK_MASK) + this.grow(slot, Float64Array).length;
    }
    const fits = typeof value === 'number' && !Number.isNaN(value);
    this.chunks[slot >>> CHUNK_BITS][slot & CHUNK_MASK] = fits ? value : Number.NaN;
    if (!fits) this.setException(slot, value);
  }
}

/** Values on the heap. Equal strings share one copy, until there are too many different ones. */
export class ObjectColumn implements MemoryColumn {
  readonly chunks: Value[][] = [];
  #dictionary: Map<string, string> | null = new Map();

  get(slot: number): Value {
    return this.chunks[slot >>> CHUNK_BITS][slot & CHUNK_MASK];
  }

  set(slot: number, value: Value): void {
    if (slot >>> CHUNK_BITS === this.chunks.length) this.chunks.push([null]);
    this.chunks[slot >>> CHUNK_BITS][slot & CHUNK_MASK] =
      typeof value === 'string' && this.#dictionary ? this.#share(value, this.#dictionary) : value;
  }

  #share(text: string, dictionary: Map<string, string>): string {
    const known = dictionary.get(text);
    if (known !== undefined) return known;
    if (dictionary.set(text, text).size > DICTIONARY_LIMIT) this.#dictionary = null;
    return text;
  }
}

export function columnFor(type: SqlType): MemoryColumn {
  if (isDecimal(type)) return type.precision <= 9 ? new IntColumn() : new FloatColumn();
  switch (type.kind) {
    case 'TINYINT':
    case 'SMALLINT':
    case 'INTEGER':
    case 'DATE':
      return new IntColumn();
    case 'BIGINT':
    case 'DOUBLE':
    case 'TIME':
    case 'TIMESTAMP':
    case 'INTERVAL':
      return new FloatColumn();
    default:
      return new ObjectColumn();
  }
}
