// A row's record: its size, a node for each index, its values, and zeros up to a whole unit.
import type { RowId } from '../../storage/store.ts';
import { BinaryInput } from '../../types/binary/input.ts';
import { BinaryOutput, setInt32At } from '../../types/binary/output.ts';
import { type Codec, readValue, skipValue, writeValue } from '../../types/binary/values.ts';
import type { Row, Value } from '../../types/value.ts';
import { attempt, messageOf } from '../io/disk.ts';
import type { LegacyField } from '../legacy/binary-row.ts';
import { Damage, type DataFile } from './data-file.ts';

export const SIZE_BYTES = 4;
export const NODE_BYTES = 16;
const LARGEST_RECORD = 1 << 30;
const MOST_COPIED_BYTES = 8 << 20;
const COPY_OVERHEAD = 200;
/** Version 1 may add a hidden key and the row's position, and overrates the size of text. */
const LEGACY_TAIL = 1024;

export interface RecordFormat {
  /** For messages. */
  readonly table: { readonly name: string };
  readonly codecs: readonly Codec[];
  readonly nodeCount: number;
  /** For the rows in the file's legacy part. */
  readonly legacyFields?: readonly LegacyField[];
}

const output = new BinaryOutput();

/** Reads and writes one table's records. It decodes only the columns that are asked for. */
export class Records {
  readonly file: DataFile;
  readonly format: RecordFormat;
  /** The bytes before the values. */
  readonly headSize: number;
  readonly #codecs: readonly Codec[];
  /** Is on the values of the row `#id` for as long as the cache's epoch is `#epoch`. */
  readonly #input = new BinaryInput();
  #id = -1;
  #epoch = -1;
  #legacyFields: readonly LegacyField[] | undefined;
  /** Where the first `#known` values of that row begin. */
  readonly #starts: Int32Array;
  #known = 0;
  /** The values of rows that are encrypted, or that the cache does not hold in one piece. */
  readonly #copies = new Map<RowId, Buffer>();
  #copiedBytes = 0;

  constructor(file: DataFile, format: RecordFormat) {
    this.file = file;
    this.format = format;
    this.headSize = SIZE_BYTES + format.nodeCount * NODE_BYTES;
    this.#codecs = format.codecs;
    this.#starts = new Int32Array(format.codecs.length + 1);
  }

  damage(id: RowId, finding: string): Damage {
    return new Damage(this.file, id, this.format.table.name, finding);
  }

  /** The size that a record claims, if it can have it; otherwise 0. */
  plausibleSize(id: RowId): number {
    const { cache, scale, end } = this.file;
    const position = id * scale;
    const size = cache.view.getInt32(cache.at(position) & ~3);
    const isInside = position + size <= end && !this.file.isMissing(position, position + size);
    return size > this.headSize && size <= LARGEST_RECORD && isInside ? size : 0;
  }

  sizeOf(id: RowId): number {
    const size = this.plausibleSize(id);
    if (size > 0) return size;
    const { cache, scale } = this.file;
    const claimed = cache.copyOut(id * scale, SIZE_BYTES).readInt32BE();
    throw this.damage(id, `claims ${claimed} bytes, which it cannot have`);
  }

  get(id: RowId, column: number): Value {
    if (id !== this.#id || this.#epoch !== this.file.cache.epoch) this.#open(id);
    try {
      const input = this.#moveTo(column);
      const legacy = this.#legacyFields;
      const value = legacy ? legacy[column].read(input) : readValue(input, this.#codecs[column]);
      if (column + 1 === this.#known) this.#starts[this.#known++] = input.at;
      return value;
    } catch (error) {
      throw this.#unreadable(id, error);
    }
  }

  read(id: RowId): Row {
    const row: Row = [];
    for (let column = 0; column < this.#codecs.length; column++) row.push(this.get(id, column));
    return row;
  }

  /** The bytes that a row's values take here. */
  lengthOf(id: RowId): number {
    const { cache, cipher, scale } = this.file;
    if (cipher) return SIZE_BYTES + cache.view.getInt32(cache.at(id * scale + this.headSize));
    this.#open(id);
    try {
      return this.#moveTo(this.#codecs.length).at - this.#starts[0];
    } catch (error) {
      throw this.#unreadable(id, error);
    }
  }

  /** Whether a record's values can be read, and leave no more of it than padding does. */
  isSnug(id: RowId): boolean {
    const { file } = this;
    let spare = -1;
    attempt(() => {
      this.read(id);
      spare = this.sizeOf(id) - this.headSize - this.lengthOf(id);
    });
    return spare >= 0 && spare < file.padded(1) + (file.legacy ? LEGACY_TAIL : 0);
  }

  /** Writes a record whose nodes are blank. */
  add(row: Row): RowId {
    const size = this.file.padded(this.#encode(row));
    return this.#store(this.file.allocate(size), size);
  }

  /** Copies a record to the end of this file, with blank nodes. */
  append(source: Records, id: RowId): RowId {
    const { file } = this;
    if (source.file.legacy || source.file.cipher !== file.cipher) this.#encode(source.read(id));
    else {
      const length = source.lengthOf(id);
      if (length < 0 || source.headSize + length > source.sizeOf(id)) source.read(id);
      this.#begin();
      output.put(source.file.cache.copyOut(id * source.file.scale + source.headSize, length));
    }
    const size = file.padded(output.size);
    return this.#store(file.append(size), size);
  }

  #begin(): void {
    output.size = 0;
    this.#padTo(this.headSize);
  }

  #padTo(size: number): void {
    const start = output.reserve(size - output.size);
    const { bytes } = output;
    for (let at = start; at < size; at++) bytes[at] = 0;
  }

  /** Gives the record's size without padding. */
  #encode(row: Row): number {
    const codecs = this.#codecs;
    this.#begin();
    for (let column = 0; column < codecs.length; column++) {
      writeValue(output, codecs[column], row[column]);
    }
    const encrypted = this.file.cipher?.encrypt(output.written().subarray(this.headSize));
    if (encrypted) {
      output.size = this.headSize;
      output.countedBytes(encrypted);
    }
    return output.size;
  }

  #store(id: RowId, size: number): RowId {
    this.#padTo(size);
    setInt32At(output.bytes, 0, size);
    this.file.cache.copyIn(id * this.file.scale, output.bytes, size);
    this.#id = -1;
    if (this.#copies.size > 0) this.#copies.delete(id);
    return id;
  }

  #open(id: RowId): void {
    const { cache, cipher, scale, legacy } = this.file;
    const input = this.#input;
    const position = id * scale;
    const size = this.sizeOf(id);
    this.#id = -1;
    const place = cipher ? -1 : cache.span(position, size);
    if (place < 0) {
      input.bytes = this.#copies.get(id) ?? this.#copy(id, size);
      input.end = input.bytes.length;
      this.#starts[0] = 0;
    } else {
      input.bytes = cache.bytes;
      input.end = place + size;
      this.#starts[0] = place + this.headSize;
    }
    this.#legacyFields = legacy && position < legacy.end ? this.format.legacyFields : undefined;
    this.#known = 1;
    this.#id = id;
    this.#epoch = cache.epoch;
  }

  #copy(id: RowId, size: number): Buffer {
    const { cache, cipher, scale } = this.file;
    let values = cache.copyOut(id * scale + this.headSize, size - this.headSize);
    try {
      if (cipher) values = cipher.decrypt(new BinaryInput(values).countedBytes());
    } catch (error) {
      throw this.#unreadable(id, error);
    }
    if (this.#copiedBytes > MOST_COPIED_BYTES) {
      this.#copies.clear();
      this.#copiedBytes = 0;
    }
    this.#copiedBytes += values.length + COPY_OVERHEAD;
    this.#copies.set(id, values);
    return values;
  }

  #moveTo(column: number): BinaryInput {
    const input = this.#input;
    const starts = this.#starts;
    const legacy = this.#legacyFields;
    input.at = starts[Math.min(column, this.#known - 1)];
    while (this.#known <= column) {
      if (legacy) legacy[this.#known - 1].skip(input);
      else skipValue(input, this.#codecs[this.#known - 1]);
      starts[this.#known++] = input.at;
    }
    return input;
  }

  #unreadable(id: RowId, error: unknown): Damage {
    return this.damage(id, `cannot be read. ${messageOf(error)}`);
  }
}
