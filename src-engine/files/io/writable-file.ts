import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { attempt, codeOf, disk, fileError, onFile } from './disk.ts';
import { type Chunks, type ReadableFile, fileOfBytes, readFully } from './readable-file.ts';

/** Takes a stream of bytes. It may not keep a chunk. */
export interface Sink {
  write(bytes: Uint8Array): void;
  /** Writes whatever closes the stream. */
  end(): void;
}

const LARGEST_SPOOL_IN_MEMORY = 32 << 20;

export class WritableFile implements ReadableFile {
  readonly path: string;
  readonly descriptor: number;
  size: number;
  #closed = false;

  private constructor(path: string, descriptor: number) {
    this.path = path;
    this.descriptor = descriptor;
    this.size = fs.fstatSync(descriptor).size;
  }

  /** Fails if the name is taken. */
  static create(path: string, mode = 0o666): WritableFile {
    return onFile('create', path, () => new WritableFile(path, disk.create(path, mode)));
  }

  static reopen(path: string): WritableFile {
    return onFile('open', path, () => new WritableFile(path, disk.reopen(path)));
  }

  read(into: Uint8Array, position: number): number {
    return onFile('read', this.path, () => readFully(this.descriptor, into, position));
  }

  /** Appends, unless a position is given. */
  write(bytes: Uint8Array, position = this.size): void {
    try {
      for (let done = 0; done < bytes.length;) {
        done += disk.write(this.descriptor, bytes, done, bytes.length - done, position + done);
      }
    } catch (error) {
      throw fileError('write', this.path, error);
    }
    this.size = Math.max(this.size, position + bytes.length);
  }

  truncate(size: number): void {
    onFile('shorten', this.path, () => disk.truncate(this.descriptor, size));
    this.size = size;
  }

  sync(): void {
    onFile('write', this.path, () => disk.sync(this.descriptor));
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    fs.closeSync(this.descriptor);
  }
}

/** A missing file is no fault. */
export function removeFile(path: string): void {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return;
  try {
    disk.remove(path);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw fileError('remove', path, error);
  }
}

export function renameFile(from: string, to: string): void {
  onFile('replace', to, () => disk.rename(from, to));
}

export function syncFolderOf(path: string): void {
  onFile('write', dirname(path), () => disk.syncFolder(dirname(path)));
}

export function makeFolder(path: string): void {
  onFile('create', path, () => disk.makeFolder(path));
}

/** Writes and syncs a file whose name is free. A failure leaves none. */
export function writeNewFile(path: string, fill: (sink: Sink) => void, mode?: number): void {
  const file = WritableFile.create(path, mode);
  try {
    fill({ write: (bytes) => file.write(bytes), end(): void {} });
    file.sync();
    file.close();
  } catch (error) {
    attempt(() => file.close());
    attempt(() => removeFile(path));
    throw error;
  }
}

/** A temporary file that goes when it is closed, or when the process ends. */
export function namelessFile(): WritableFile {
  const file = WritableFile.create(join(tmpdir(), `hyperdesk-${randomUUID()}`), 0o600);
  attempt(() => removeFile(file.path));
  return file;
}

/** Holds a stream for random access: in memory, or when large in a file without a name. */
export function spool(chunks: Chunks): ReadableFile {
  const held: Uint8Array[] = [];
  let size = 0;
  let file: WritableFile | undefined;
  try {
    for (const chunk of chunks) {
      held.push(chunk);
      size += chunk.length;
      if (size <= LARGEST_SPOOL_IN_MEMORY) continue;
      file ??= namelessFile();
      for (const part of held.splice(0)) file.write(part);
    }
  } catch (error) {
    file?.close();
    throw error;
  }
  return file ?? fileOfBytes(Buffer.concat(held));
}
