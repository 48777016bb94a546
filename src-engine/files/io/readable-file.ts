import fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { fail } from '../../types/errors.ts';
import { onFile } from './disk.ts';

/** A stream of bytes. The reader may keep a chunk. */
export type Chunks = Iterable<Uint8Array>;

export interface ReadableFile {
  readonly size: number;
  /** Fills `into` from `position`, and gives the count, which falls short only at the end. */
  read(into: Uint8Array, position: number): number;
  close(): void;
}

const CHUNK_SIZE = 1 << 18;

export function readFully(descriptor: number, into: Uint8Array, position: number): number {
  let filled = 0;
  while (filled < into.length) {
    const count = fs.readSync(descriptor, into, filled, into.length - filled, position + filled);
    if (count === 0) break;
    filled += count;
  }
  return filled;
}

/** Undefined when nothing has the name. */
export function statOf(path: string): fs.Stats | undefined {
  return fs.existsSync(path) ? fs.statSync(path, { throwIfNoEntry: false }) : undefined;
}

/** Resolves the links of the part that exists, so that one file has one path. */
export function realPath(path: string): string {
  if (statOf(path)) return fs.realpathSync.native(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

/** `path` is a real path. */
export function isWithin(folder: string, path: string): boolean {
  const inner = relative(realPath(folder), path);
  return !isAbsolute(inner) && inner.split(sep)[0] !== '..';
}

/** Devices and pipes are refused, since reading one may never end. */
export function openFile(path: string): ReadableFile {
  return onFile('read', path, () => {
    if (!fs.statSync(path).isFile()) fail('S1000', `${path} is not an ordinary file`);
    const descriptor = fs.openSync(path, 'r');
    return {
      size: fs.fstatSync(descriptor).size,
      read: (into, position) => onFile('read', path, () => readFully(descriptor, into, position)),
      close: () => fs.closeSync(descriptor),
    };
  });
}

export function fileOfBytes(bytes: Uint8Array): ReadableFile {
  return {
    size: bytes.length,
    read(into, position): number {
      const part = bytes.subarray(position, position + into.length);
      into.set(part);
      return part.length;
    },
    close(): void {},
  };
}

/** Up to `length` bytes. A length that a damaged file claims allocates no more than it holds. */
export function readBytes(file: ReadableFile, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, file.size - position)));
  return bytes.subarray(0, file.read(bytes, position));
}

export function* chunksOf(file: ReadableFile, start = 0, end = file.size): Generator<Buffer> {
  for (let position = start; position < end;) {
    const chunk = readBytes(file, position, Math.min(CHUNK_SIZE, end - position));
    if (chunk.length === 0) return;
    position += chunk.length;
    yield chunk;
  }
}

export function closing<File extends { close(): void }, Result>(
  file: File,
  work: (file: File) => Result,
): Result {
  try {
    return work(file);
  } finally {
    file.close();
  }
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
