// Large objects on their way in or out. Each keeps its start in memory, and the rest in a temporary file.
import { BinaryOutput } from '../../types/binary/output.ts';
import { blobOf, clobOf, kindOfLob } from '../../types/lob.ts';
import { attempt } from '../io/disk.ts';
import { type WritableFile, namelessFile } from '../io/writable-file.ts';
import { type LobKind, UNIT_SIZE } from './placement.ts';
import { type AnyLob, contentOfValue } from './stored-lob.ts';
import { decodeUnits } from './units.ts';

/** Its weight also prompts the garbage collector, which is what closes a forgotten file. */
const BYTES_IN_MEMORY = 4 * 2 ** 20;
/** The bytes that are moved at a time. */
export const PIECE_BYTES = 2 ** 19;

const forgotten = new FinalizationRegistry<WritableFile>((file) => attempt(() => file.close()));

/** A large object that is being written. A CLOB's bytes are UTF-16, the high byte first. */
export class LobSpool {
  readonly kind: LobKind;
  /** In bytes, as are all places here. */
  size = 0;
  readonly #head = new BinaryOutput();
  #tail: WritableFile | undefined;

  constructor(kind: LobKind) {
    this.kind = kind;
  }

  /** `at` may not lie beyond the end. */
  write(bytes: Uint8Array, at = this.size): void {
    const head = this.#head;
    const first = bytes.subarray(0, Math.max(0, BYTES_IN_MEMORY - at));
    if (first.length > 0) {
      head.reserve(Math.max(0, at + first.length - head.size));
      head.bytes.set(first, at);
    }
    if (first.length < bytes.length) {
      if (!this.#tail) forgotten.register(this, (this.#tail = namelessFile()));
      this.#tail.write(bytes.subarray(first.length), at + first.length - BYTES_IN_MEMORY);
    }
    this.size = Math.max(this.size, at + bytes.length);
  }

  /** Gives a copy, which is shorter if the end comes first. */
  read(at: number, count: number): Uint8Array {
    const bytes = new Uint8Array(Math.max(0, Math.min(count, this.size - at)));
    const first = this.#head.bytes.subarray(at, Math.min(at + bytes.length, BYTES_IN_MEMORY));
    bytes.set(first);
    if (first.length < bytes.length) {
      this.#tail?.read(bytes.subarray(first.length), at + first.length - BYTES_IN_MEMORY);
    }
    return bytes;
  }

  /** Nothing may be written after this. */
  finish(): AnyLob {
    if (this.#tail) return new SpooledLob(this);
    const bytes = this.read(0, this.size);
    return this.kind === 'CLOB' ? clobOf(decodeUnits(bytes)) : blobOf(bytes);
  }

  discard(): void {
    this.#tail?.close();
  }
}

export class SpooledLob implements AnyLob {
  readonly length: number;
  #source: LobSpool | AnyLob;

  constructor(spool: LobSpool) {
    this.length = spool.size / UNIT_SIZE[spool.kind];
    this.#source = spool;
  }

  read(offset: number, count: number): string | Uint8Array {
    const source = this.#source;
    if (!(source instanceof LobSpool)) return source.read(offset, count);
    return source.kind === 'BLOB'
      ? source.read(offset, count)
      : decodeUnits(source.read(offset * 2, count * 2));
  }

  /** Lets go of the spool, now that a database's own file has the content. */
  moveTo(stored: AnyLob): void {
    if (this.#source instanceof LobSpool) this.#source.discard();
    this.#source = stored;
  }
}

/** The bytes of the units from `start` up to `end`. */
export function* bytePiecesOf(lob: AnyLob, start = 0, end = lob.length): Generator<Uint8Array> {
  const content = contentOfValue(lob, kindOfLob(lob));
  const unit = UNIT_SIZE[content.kind];
  for (let at = start * unit; at < end * unit; at += PIECE_BYTES) {
    yield content.bytes(at, Math.min(PIECE_BYTES, end * unit - at));
  }
}

export function spoolOf(lob: AnyLob, start?: number, end?: number): LobSpool {
  const spool = new LobSpool(kindOfLob(lob));
  for (const piece of bytePiecesOf(lob, start, end)) spool.write(piece);
  return spool;
}
