import { constants, crc32, deflateRawSync } from 'node:zlib';
import { Gunzip, Inflate, Unzlib } from 'fflate';
import { fail } from '../../types/errors.ts';
import { messageOf } from './disk.ts';
import type { Chunks } from './readable-file.ts';
import type { Sink } from './writable-file.ts';

/** Functions, so that `hyperdesk sql` loads fflate only when it is used. */
const INFLATERS = { gzip: () => Gunzip, zlib: () => Unzlib, raw: () => Inflate };
/** A step of input can grow a thousandfold, so steps are small. */
const STEP = 1 << 14;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);
const GZIP_TRAILER_SIZE = 8;
const LAST_DEFLATE_BLOCK = [3, 0];
/** Real databases shrink some 5 to 50 times. Deflate's own limit is about 1,030. */
const GREATEST_RATIO = 250;
const ALWAYS_ALLOWED = 64 << 20;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === GZIP_HEADER[0] && head[1] === GZIP_HEADER[1];
}

export function refuseBomb(packed: number, unpacked: number, allowed = ALWAYS_ALLOWED): void {
  if (unpacked <= allowed || unpacked <= packed * GREATEST_RATIO) return;
  fail('S1000', `It unpacks to over ${GREATEST_RATIO} times its size, which no real database does`);
}

/** Gives all that can be unpacked before it fails on damage. Up to `allowed` bytes are no bomb. */
export function* inflate(
  chunks: Chunks,
  format: keyof typeof INFLATERS,
  allowed?: number,
): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let [packed, unpacked, checksum] = [0, 0, 0];
  let trailer = Buffer.alloc(0);
  const inflater = new (INFLATERS[format]())((bytes: Uint8Array) => {
    if (bytes.length === 0) return;
    ready.push(bytes);
    unpacked += bytes.length;
    if (format === 'gzip') checksum = crc32(bytes, checksum);
  });
  if (inflater instanceof Gunzip) inflater.onmember = (): void => void (checksum = 0);

  function* push(bytes: Uint8Array, isLast: boolean): Generator<Uint8Array> {
    try {
      inflater.push(bytes, isLast);
    } catch (error) {
      yield* ready;
      fail('S1000', `The compressed data is cut short or damaged (${messageOf(error)})`);
    }
    refuseBomb((packed += bytes.length), unpacked, allowed);
    yield* ready.splice(0);
  }

  for (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += STEP) {
      yield* push(chunk.subarray(start, start + STEP), false);
    }
    trailer = Buffer.concat([trailer, chunk.subarray(-GZIP_TRAILER_SIZE)]);
    trailer = trailer.subarray(-GZIP_TRAILER_SIZE);
  }
  yield* push(new Uint8Array(0), true);
  if (format !== 'gzip') return;
  if (trailer.length < GZIP_TRAILER_SIZE || trailer.readUInt32LE(0) !== checksum) {
    fail('S1000', 'The compressed data is cut short or damaged (its checksum is wrong)');
  }
}

/** Each chunk is deflated by itself, into one gzip member: zlib has no synchronous stream. */
export function gzipInto(sink: Sink): Sink {
  let [size, checksum] = [0, 0];
  sink.write(GZIP_HEADER);
  return {
    write(bytes): void {
      if (bytes.length === 0) return;
      size += bytes.length;
      checksum = crc32(bytes, checksum);
      sink.write(deflateRawSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }));
    },
    end(): void {
      const trailer = Buffer.alloc(GZIP_TRAILER_SIZE);
      trailer.writeUInt32LE(checksum, 0);
      trailer.writeUInt32LE(size % 2 ** 32, 4);
      sink.write(Uint8Array.of(...LAST_DEFLATE_BLOCK, ...trailer));
      sink.end();
    },
  };
}
