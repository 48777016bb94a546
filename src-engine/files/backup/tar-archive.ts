// Tar archives as synchronous streams, since BACKUP DATABASE runs inside a statement.
import { Header } from 'tar/header';
import { Pax } from 'tar/pax';
import { fail } from '../../types/errors.ts';
import { ByteStream } from '../io/byte-stream.ts';
import { inflate, isGzip } from '../io/compression.ts';
import { type Chunks, type ReadableFile, chunksOf } from '../io/readable-file.ts';
import type { Sink } from '../io/writable-file.ts';

export interface ArchiveEntry {
  readonly name: string;
  readonly size: number;
  readonly modified: Date;
  readonly kind: 'file' | 'folder' | 'other';
}

const BLOCK = 512;
const LARGEST_PLAIN_SIZE = 8 ** 11 - 1;
const LONGEST_PLAIN_NAME = 100;
const LARGEST_EXTENSION = 1 << 20;
/** Free room in a .data or .lobs file is zeros, which shrink as a bomb does. */
const ALWAYS_ALLOWED = 1 << 30;
const KINDS: Readonly<Record<string, ArchiveEntry['kind']>> = {
  File: 'file',
  OldFile: 'file',
  Directory: 'folder',
};

function paddingAfter(size: number): number {
  return (BLOCK - (size % BLOCK)) % BLOCK;
}

/** The tar library ends a number with a space, which DbBackup refuses. */
function headerOf(name: string, size: number, type: string): Buffer {
  const block = Buffer.alloc(BLOCK);
  const put = (at: number, digits: number, value: number): void =>
    void block.write(`${value.toString(8).padStart(digits, '0')}\0`, at);
  block.write(name, 0, LONGEST_PLAIN_NAME);
  put(100, 7, 0o600);
  for (const owner of [108, 116]) put(owner, 7, 0);
  put(124, 11, size);
  put(136, 11, Math.floor(Date.now() / 1000));
  block.write(`        ${type}`, 148);
  block.write('ustar\x0000', 257);
  put(
    148,
    6,
    block.reduce((sum, byte) => sum + byte),
  );
  return block;
}

export function writeEntry(sink: Sink, name: string, file: ReadableFile): void {
  const isHuge = file.size > LARGEST_PLAIN_SIZE;
  if (isHuge || Buffer.byteLength(name) > LONGEST_PLAIN_NAME) {
    const extension = Buffer.from(new Pax({ path: name, size: file.size }).encodeBody());
    sink.write(headerOf('PaxHeader', extension.length, 'x'));
    sink.write(Buffer.concat([extension, Buffer.alloc(paddingAfter(extension.length))]));
  }
  sink.write(headerOf(name, isHuge ? 0 : file.size, '0'));
  let written = 0;
  for (const chunk of chunksOf(file)) {
    sink.write(chunk);
    written += chunk.length;
  }
  if (written < file.size) fail('S1000', `${name} shrank while it was being saved`);
  sink.write(Buffer.alloc(paddingAfter(written)));
}

export function endArchive(sink: Sink): void {
  sink.write(Buffer.alloc(2 * BLOCK));
  sink.end();
}

/** `visit` may read as much of an entry's content as it likes. */
export function readArchive(
  file: ReadableFile,
  visit: (entry: ArchiveEntry, content: Chunks) => void,
): void {
  let stream = new ByteStream(chunksOf(file));
  if (isGzip(stream.peek(2)))
    stream = new ByteStream(inflate(stream.chunks(), 'gzip', ALWAYS_ALLOWED));
  const failHere = (problem: string): never =>
    fail('S1000', `${problem} at byte ${stream.position}`);
  const skipTo = (position: number): void => {
    for (const _ of stream.chunks(position - stream.position));
    if (stream.position < position && position < Infinity) failHere('The archive is cut short');
  };
  for (let extension: Pax | undefined; ;) {
    if (stream.peek(BLOCK).length < BLOCK) failHere('The archive is cut short');
    const header = new Header(stream.peek(BLOCK), 0, extension);
    // Reading on to the end checks the checksum of a compressed archive.
    if (header.nullBlock) return skipTo(Infinity);
    const { path: name = '', size = 0, mtime: modified = new Date(0), type } = header;
    if (!header.cksumValid || size < 0) failHere('There is no tar header');
    stream.take(BLOCK);
    const end = stream.position + size + paddingAfter(size);
    extension = undefined;
    if (type === 'ExtendedHeader' || type === 'NextFileHasLongPath') {
      if (size > LARGEST_EXTENSION) failHere('A header is too long');
      const text = stream.take(size).toString();
      extension =
        type === 'ExtendedHeader' ? Pax.parse(text) : new Pax({ path: text.split('\0')[0] });
    } else if (type !== 'GlobalExtendedHeader') {
      visit({ name, size, modified, kind: KINDS[type] ?? 'other' }, stream.chunks(size));
    }
    skipTo(end);
  }
}
