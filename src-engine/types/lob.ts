import type { BlobValue, ClobValue, LobValue } from './value.ts';

class MemoryClob implements ClobValue {
  readonly length: number;
  readonly text: string;

  constructor(text: string) {
    this.length = text.length;
    this.text = text;
  }

  read(offset: number, count: number): string {
    return this.text.slice(offset, offset + count);
  }
}

class MemoryBlob implements BlobValue {
  readonly length: number;
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.length = bytes.length;
    this.bytes = bytes;
  }

  read(offset: number, count: number): Uint8Array {
    return this.bytes.subarray(offset, offset + count);
  }
}

export function clobOf(text: string): ClobValue {
  return new MemoryClob(text);
}

export function blobOf(bytes: Uint8Array): BlobValue {
  return new MemoryBlob(bytes);
}

export function readWhole<Piece>(lob: LobValue<Piece>): Piece {
  return lob.read(0, lob.length);
}
