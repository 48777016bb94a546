// NAME.lobs: blocks of content and nothing else. The SYSTEM_LOBS tables say whose they are.
import { deflateSync, inflateSync } from 'node:zlib';
import type { Settings } from '../../catalog/settings.ts';
import { fail } from '../../types/errors.ts';
import type { Cipher } from '../cipher.ts';
import { attempt } from '../io/disk.ts';
import { type ReadableFile, fileOfBytes, readBytes, statOf } from '../io/readable-file.ts';
import { WritableFile, syncFolderOf } from '../io/writable-file.ts';
import type { FileSource } from '../source.ts';
import {
  type Extent,
  type FreeBlocks,
  type LobKind,
  type Part,
  type Placement,
  UNIT_SIZE,
} from './placement.ts';

/** HSQLDB packs this many bytes at a time, and unpacks no more. */
const PART_SIZE = 512 << 10;

/** An object's bytes. A CLOB's are UTF-16, the high byte first. */
export interface Content {
  readonly kind: LobKind;
  readonly length: number;
  bytes(offset: number, count: number): Uint8Array;
}

export class LobFile {
  readonly #source: FileSource;
  readonly #settings: Settings;
  readonly #cipher: Cipher | null;
  #reader: ReadableFile | undefined;
  #writer: WritableFile | undefined;
  #needsSync = false;
  #isNew = false;
  #unpacked: { readonly part: Part; readonly bytes: Buffer } | undefined;

  constructor(source: FileSource, settings: Settings, cipher: Cipher | null) {
    this.#source = source;
    this.#settings = settings;
    this.#cipher = cipher?.coversLobs ? cipher : null;
  }

  get name(): string {
    return this.#source.nameOf('.lobs');
  }

  get #blockSize(): number {
    return this.#settings.number('hsqldb.lob_file_scale') << 10;
  }

  /** Bytes of an object's content. Nothing is allocated for a length that the file cannot back. */
  read(placement: Placement, offset: number, count: number): Buffer {
    if (placement.parts.length === 0) return this.#readBlocks(placement, offset, count);
    const pieces: Buffer[] = [];
    let at = offset;
    for (const part of placement.parts) {
      const end = Math.min(offset + count, part.offset + part.length);
      if (part.offset > at || end <= at) continue;
      pieces.push(this.#unpack(placement, part).subarray(at - part.offset, end - part.offset));
      at = end;
    }
    return at < offset + count ? this.#failShort() : Buffer.concat(pieces);
  }

  /** The source must be a folder's. The blocks count only once `sync` has returned. */
  write(content: Content, free: FreeBlocks): Placement {
    const { kind, length } = content;
    const blockSize = this.#blockSize;
    const isPacked = this.#cipher !== null || this.#settings.flag('hsqldb.lob_compressed');
    const extents: Extent[] = [];
    const parts: Part[] = [];
    const total = length * UNIT_SIZE[kind];
    for (let offset = 0, first = 0; offset < total; offset += PART_SIZE) {
      const plain = content.bytes(offset, Math.min(PART_SIZE, total - offset));
      const bytes = isPacked ? this.#pack(plain) : plain;
      const count = Math.ceil(bytes.length / blockSize);
      const address = free.take(count);
      this.#writeBlocks(bytes, address * blockSize, count * blockSize);
      const last = extents.at(-1);
      if (isPacked) parts.push({ first, count, offset, length: plain.length, size: bytes.length });
      if (last && !isPacked && last.address + last.count === address) {
        extents[extents.length - 1] = { ...last, count: last.count + count };
      } else extents.push({ address, count, first });
      first += count;
    }
    return { kind, length, extents, parts };
  }

  sync(): void {
    const file = this.#writer;
    if (!file || !this.#needsSync) return;
    const rest = file.size % this.#blockSize;
    if (rest > 0) file.truncate(file.size + this.#blockSize - rest);
    file.sync();
    if (this.#isNew) syncFolderOf(file.path);
    this.#needsSync = this.#isNew = false;
  }

  /** Gives back the room from the block `end` on. */
  shorten(end: number): void {
    const size = end * this.#blockSize;
    if ((statOf(this.name)?.size ?? 0) > size) this.#open().truncate(size);
  }

  close(): void {
    this.#reader?.close();
    this.#writer?.close();
    this.#reader = this.#writer = undefined;
  }

  #open(): WritableFile {
    if (this.#writer) return this.#writer;
    const { name } = this;
    if (statOf(name)) return (this.#writer = WritableFile.reopen(name));
    this.#isNew = true;
    return (this.#writer = WritableFile.create(name, statOf(this.#source.nameOf('.script'))?.mode));
  }

  /** HSQLDB compares whole blocks, so what an earlier object left in the last one is cleared. */
  #writeBlocks(bytes: Uint8Array, position: number, room: number): void {
    const file = this.#open();
    this.#needsSync = true;
    file.write(bytes, position);
    const stale = Math.min(file.size, position + room) - (position + bytes.length);
    if (stale > 0) file.write(Buffer.alloc(stale), position + bytes.length);
  }

  #readBlocks({ extents }: Placement, offset: number, count: number): Buffer {
    const source = this.#source;
    const file =
      this.#writer ??
      (this.#reader ??= source.has('.lobs') ? source.open('.lobs') : fileOfBytes(Buffer.alloc(0)));
    if (count > file.size) this.#failShort();
    const blockSize = this.#blockSize;
    const pieces: Buffer[] = [];
    let at = offset;
    for (const { address, count: blocks, first } of extents) {
      const start = first * blockSize;
      const end = Math.min(offset + count, start + blocks * blockSize);
      if (start > at || end <= at || address < 0) continue;
      const piece = readBytes(file, address * blockSize + at - start, end - at);
      pieces.push(piece);
      at += piece.length;
    }
    if (at < offset + count) this.#failShort();
    return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  }

  #pack(bytes: Uint8Array): Uint8Array {
    const packed = deflateSync(bytes, { level: 1 });
    return this.#cipher ? this.#cipher.encrypt(packed) : packed;
  }

  #unpack(placement: Placement, part: Part): Buffer {
    if (this.#unpacked?.part === part) return this.#unpacked.bytes;
    const packed = this.#readBlocks(placement, part.first * this.#blockSize, part.size);
    let bytes: Buffer = Buffer.alloc(0);
    attempt(() => {
      bytes = inflateSync(this.#cipher?.decrypt(packed) ?? packed, { maxOutputLength: PART_SIZE });
    });
    if (bytes.length < part.length) {
      fail('S1000', `The part at its byte ${part.offset} is damaged, or crypt_lobs is set wrongly`);
    }
    this.#unpacked = { part, bytes };
    return bytes;
  }

  #failShort(): never {
    const size = (this.#writer ?? this.#reader)?.size ?? 0;
    return fail('S1000', `Some of its blocks are missing. The file ends at byte ${size}`);
  }
}
