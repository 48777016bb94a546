import { attempt } from '../io/disk.ts';
import { statOf } from '../io/readable-file.ts';
import { WritableFile, removeFile, syncFolderOf } from '../io/writable-file.ts';
import { type Header, SHORTEST_HEADER, headerBytes } from './header.ts';
import type { Backing } from './page-cache.ts';
import { BLOCK_HEAD, BLOCK_SIZE } from './recovery.ts';

/**
 * NAME.data on the disk. No byte of the last checkpoint's is overwritten until NAME.backup has it
 * and the header says so. The files are opened when needed, since Windows replaces no open file.
 */
export class GuardedFile implements Backing {
  /** As of the last checkpoint. */
  header: Header;
  readonly #base: string;
  readonly #changedPages: () => Iterable<number>;
  #data: WritableFile | undefined;
  #exists: boolean;
  #backup: WritableFile | undefined;
  /** The numbers of the blocks that NAME.backup has, synced. */
  readonly #guarded = new Set<number>();
  #isMarked = false;

  constructor(base: string, header: Header, changedPages: () => Iterable<number>) {
    this.#base = base;
    this.header = header;
    this.#changedPages = changedPages;
    this.#exists = (statOf(`${base}.data`)?.size ?? 0) >= SHORTEST_HEADER;
  }

  read(into: Uint8Array, position: number): number {
    if (!this.#exists) return 0;
    const data = this.#openData();
    return position < data.size ? data.read(into, position) : 0;
  }

  write(bytes: Uint8Array, position: number): void {
    const data = this.#beginChange(position, position + bytes.length);
    const skipped = position === 0 ? headerBytes(this.header).length : 0;
    data.write(bytes.subarray(skipped), position + skipped);
  }

  /** Makes what was written durable. It counts once a script with the header's timestamp does. */
  save(header: Header): void {
    const data = this.#beginChange(0, 0);
    if (data.size < header.end) data.truncate(header.end);
    data.sync();
    this.#isMarked = false;
    data.write(headerBytes(header), 0);
    data.sync();
    this.close();
  }

  /** A checkpoint has taken effect, and NAME.backup is gone. */
  restart(header: Header): void {
    this.header = header;
    this.#guarded.clear();
  }

  close(): void {
    const files = [this.#data, this.#backup];
    this.#data = this.#backup = undefined;
    for (const file of files) file?.close();
  }

  #openData(): WritableFile {
    const path = `${this.#base}.data`;
    if (this.#exists) return (this.#data ??= WritableFile.reopen(path));
    removeFile(path);
    const data = WritableFile.create(path, statOf(`${this.#base}.script`)?.mode);
    try {
      data.write(Buffer.concat([headerBytes(this.header)], this.header.end));
      data.sync();
    } catch (error) {
      attempt(() => data.close());
      attempt(() => removeFile(path));
      throw error;
    }
    this.#exists = true;
    return (this.#data = data);
  }

  #beginChange(start: number, end: number): WritableFile {
    const data = this.#openData();
    const blocks = new Set<number>();
    const include = (position: number): void => {
      const block = Math.floor(position / BLOCK_SIZE);
      if (block * BLOCK_SIZE < this.header.end && !this.#guarded.has(block)) blocks.add(block);
    };
    include(0);
    for (let at = start - (start % BLOCK_SIZE); at < end; at += BLOCK_SIZE) include(at);
    if (blocks.size > 0) {
      // One sync serves all the pages that have changed so far.
      for (const position of this.#changedPages()) include(position);
      this.#guard(data, blocks);
    }
    if (this.#isMarked) return data;
    data.write(headerBytes({ ...this.header, isSaved: false }), 0);
    data.sync();
    this.#isMarked = true;
    return data;
  }

  #guard(data: WritableFile, blocks: ReadonlySet<number>): void {
    const path = `${this.#base}.backup`;
    const isFirst = this.#guarded.size === 0;
    if (isFirst) {
      this.#backup?.close();
      this.#backup = undefined;
      removeFile(path);
      this.#backup = WritableFile.create(path, statOf(data.path)?.mode);
    }
    const backup = (this.#backup ??= WritableFile.reopen(path));
    const record = Buffer.alloc(BLOCK_HEAD + BLOCK_SIZE);
    const start = this.#guarded.size * record.length;
    record.writeInt32BE(BLOCK_SIZE);
    try {
      let at = start;
      for (const block of blocks) {
        record.writeBigInt64BE(BigInt(block * BLOCK_SIZE), 4);
        record.fill(0, BLOCK_HEAD + data.read(record.subarray(BLOCK_HEAD), block * BLOCK_SIZE));
        backup.write(record, at);
        at += record.length;
      }
      backup.sync();
      if (isFirst) syncFolderOf(path);
    } catch (error) {
      // HSQLDB refuses a backup that ends in the middle of a block.
      attempt(() => backup.truncate(start));
      throw error;
    }
    for (const block of blocks) this.#guarded.add(block);
  }
}
