import { SqlError, fail } from '../../types/errors.ts';
import type { Cipher } from '../cipher.ts';
import { messageOf } from '../io/disk.ts';
import { FreeSpace } from './free-space.ts';
import { type Header, emptyHeader } from './header.ts';
import { NO_BACKING, PageCache } from './page-cache.ts';

/** HSQLDB can address this many units when it allows for large data. */
const MOST_UNITS = (2 ** 31 - 1) * 128;
const SCRATCH_CACHE = 32 << 20;
const SCRATCH_SCALE = 16;
const SHORTEST_ROW = 24;

/** The rows that HSQLDB 1.x wrote. Those that a replay adds after them are in today's form. */
export interface LegacyPart {
  readonly end: number;
  readonly isOfVersion16: boolean;
}

export interface DataFileOptions {
  readonly name: string;
  readonly cache: PageCache;
  readonly header: Pick<Header, 'scale' | 'end' | 'lost'>;
  readonly cipher: Cipher | null;
  readonly legacy?: LegacyPart;
  /** On the disk. A row that was deleted before it was written leaves an old file short. */
  readonly size?: number;
}

/** The room in a `.data` file. A row's id is its position, in units of `scale` bytes. */
export class DataFile {
  readonly name: string;
  readonly cache: PageCache;
  readonly cipher: Cipher | null;
  readonly scale: number;
  readonly legacy: LegacyPart | undefined;
  /** The bytes that the header counts and the file lacks. */
  readonly gap: { readonly start: number; readonly end: number };
  end: number;
  lost: number;
  /** Whether an id may need more than 32 bits. */
  isLarge = false;
  /** Why a change to a tree was left half done. Nothing may be saved after that. */
  #fault: unknown;
  /** What earlier sessions freed is not known. */
  readonly #free = new FreeSpace();
  /** Every row's size is a multiple of this. */
  readonly #step: number;

  constructor({ name, cache, header, cipher, legacy, size = header.end }: DataFileOptions) {
    this.name = name;
    this.cache = cache;
    this.cipher = cipher;
    this.legacy = legacy;
    this.gap = { start: size, end: size < header.end ? header.end : 0 };
    this.scale = header.scale;
    this.#step = Math.max(header.scale, 8);
    this.lost = Math.max(0, header.lost);
    this.end = this.padded(header.end);
    this.isLarge = this.end / this.scale >= 2 ** 32;
  }

  isMissing(start: number, end: number): boolean {
    return start < this.gap.end && end > this.gap.start;
  }

  padded(size: number): number {
    return Math.ceil(size / this.#step) * this.#step;
  }

  allocate(size: number): number {
    const start = this.#free.take(size / this.#step);
    if (start < 0) return this.append(size);
    this.lost -= size;
    return (start * this.#step) / this.scale;
  }

  append(size: number): number {
    const id = this.end / this.scale;
    const next = id + size / this.scale;
    if (next > MOST_UNITS) fail('S1000', `${this.name} is full. Raise SET FILES SCALE`);
    this.end += size;
    this.isLarge = next >= 2 ** 32;
    return id;
  }

  free(id: number, size: number): void {
    this.lost += size;
    const [position, step] = [id * this.scale, this.#step];
    if (this.legacy || position % step !== 0 || size % step !== 0) return;
    this.#free.add(position / step, size / step);
  }

  /** Precedes a change that may still be refused. */
  requireWritable(): void {
    this.requireSound();
    this.cache.clearShelf();
  }

  requireSound(): void {
    if (this.#fault === undefined) return;
    const outcome = 'The CACHED tables cannot be changed or saved any more. Salvage the database';
    throw new SqlError('S1000', `${messageOf(this.#fault)}. ${outcome}`);
  }

  spoil(error: unknown): void {
    this.#fault ??= error;
  }

  placeOf(id: number): string {
    return `${this.name}, byte ${id * this.scale}`;
  }
}

/** For rows that no `.data` file gets. Those that its cache cannot hold go to a nameless file. */
export function scratchFile(cipher: Cipher | null): DataFile {
  const cache = new PageCache(NO_BACKING, SCRATCH_CACHE);
  return new DataFile({
    name: 'A temporary file',
    cache,
    cipher,
    header: emptyHeader(SCRATCH_SCALE),
  });
}

/** A fault in a `.data` file. */
export class Damage extends SqlError {
  readonly place: string;
  readonly problem: string;

  constructor(file: DataFile, id: number, table: string, finding: string) {
    const position = id * file.scale;
    const isCut = file.isMissing(position, position + SHORTEST_ROW);
    const cut = `is missing: the file ends at byte ${file.gap.start}`;
    const problem = `A row of ${table} ${isCut ? cut : finding}`;
    super('S1000', `${file.placeOf(id)}: ${problem}`);
    this.place = file.placeOf(id);
    this.problem = problem;
  }
}
