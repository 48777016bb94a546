import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Row, Value } from '../types/value.ts';

const BLOCK_ROWS = 512;
const BLOCKS_IN_MEMORY = 16;

interface FiledBlock {
  readonly position: number;
  readonly length: number;
}

/** Closes the file of a spool that was dropped half read. */
const forgotten = new FinalizationRegistry<number>((file) => fs.closeSync(file));

/** A large object is a handle, which cannot be written out. */
function holdsLob(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) ? value.some(holdsLob) : 'read' in value;
}

/** Any number of rows, in order. All but the first few thousand wait in a file without a name. */
export class RowSpool {
  size = 0;
  readonly #blocks: (Row[] | FiledBlock)[] = [];
  #last: Row[] = [];
  #file: number | undefined;
  #end = 0;

  /** Whether it has outgrown what it keeps in memory. */
  get isLarge(): boolean {
    return this.#blocks.length > BLOCKS_IN_MEMORY;
  }

  push(row: Row): void {
    if (this.#last.length === BLOCK_ROWS) {
      this.#blocks.push(this.#shelved(this.#last));
      this.#last = [];
    }
    this.#last.push(row);
    this.size++;
  }

  pop(): Row | undefined {
    if (this.size === 0) return undefined;
    if (this.#last.length === 0) this.#last = this.#rowsOf(this.#blocks.pop() ?? []);
    this.size--;
    return this.#last.pop();
  }

  *blocks(): Generator<Row[], undefined> {
    for (const block of this.#blocks) yield this.#rowsOf(block);
    if (this.#last.length > 0) yield this.#last;
  }

  /** Leaves it empty, and fit for use. */
  clear(): void {
    if (this.#file !== undefined) {
      forgotten.unregister(this);
      fs.closeSync(this.#file);
    }
    this.#file = undefined;
    this.#last = [];
    this.size = this.#end = this.#blocks.length = 0;
  }

  /** A block that the disk refuses stays in memory. */
  #shelved(rows: Row[]): Row[] | FiledBlock {
    if (this.#blocks.length < BLOCKS_IN_MEMORY || holdsLob(rows)) return rows;
    try {
      const bytes = serialize(rows);
      const block = { position: this.#end, length: bytes.length };
      if (fs.writeSync(this.#open(), bytes, 0, block.length, block.position) < block.length)
        return rows;
      this.#end += block.length;
      return block;
    } catch {
      return rows;
    }
  }

  #open(): number {
    if (this.#file !== undefined) return this.#file;
    const path = join(tmpdir(), `hyperdesk-${randomUUID()}`);
    this.#file = fs.openSync(path, 'wx+', 0o600);
    forgotten.register(this, this.#file, this);
    fs.unlinkSync(path);
    return this.#file;
  }

  #rowsOf(block: Row[] | FiledBlock): Row[] {
    if (Array.isArray(block)) return block;
    const bytes = Buffer.allocUnsafe(block.length);
    fs.readSync(this.#open(), bytes, 0, block.length, block.position);
    return deserialize(bytes) as Row[];
  }
}
