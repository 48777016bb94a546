import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Bytes that a spool holds: themselves, or their place in its file. */
export type Extent = Uint8Array | { readonly offset: number; readonly length: number };

const MEMORY_BYTES = 8 * 2 ** 20;
const FILE_BYTES = 8 * 2 ** 30;

/** Keeps bytes in memory at first, and beyond a budget in a temporary file. */
export class Spool {
  #memoryLeft: number;
  #fileLength = 0;
  #file: Promise<FileHandle> | undefined;
  #closed = false;

  constructor(memoryBytes = MEMORY_BYTES) {
    this.#memoryLeft = memoryBytes;
  }

  async append(bytes: Uint8Array): Promise<Extent> {
    if (bytes.length <= this.#memoryLeft) {
      this.#memoryLeft -= bytes.length;
      return bytes;
    }
    if (this.#fileLength + bytes.length > FILE_BYTES) {
      throw new Error('The result is over 8 GB, so the rest was not read. Narrow the query.');
    }
    const extent = { offset: this.#fileLength, length: bytes.length };
    this.#fileLength += bytes.length;
    await (await this.#open()).appendFile(bytes);
    return extent;
  }

  async read(extent: Extent, start = 0, count = extent.length): Promise<Buffer> {
    const length = Math.max(0, Math.min(count, extent.length - start));
    if (extent instanceof Uint8Array) return Buffer.from(extent.subarray(start, start + length));
    const bytes = Buffer.alloc(length);
    await (await this.#open()).read(bytes, 0, length, extent.offset + start);
    return bytes;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await (await this.#file?.catch(() => undefined))?.close();
  }

  #open(): Promise<FileHandle> {
    if (this.#closed) throw new Error('The result has been closed');
    return (this.#file ??= openNamelessFile());
  }
}

/** The file loses its name at once, so it vanishes with the process, however that ends. */
async function openNamelessFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `hyperdesk-${randomUUID()}`);
  const file = await open(path, 'ax+', 0o600);
  await rm(path);
  return file;
}
