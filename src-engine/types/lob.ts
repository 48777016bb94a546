import type { SqlType } from './sql-type.ts';
import type { BlobValue, ClobValue, LobValue, Present } from './value.ts';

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

export function isInMemory(lob: LobValue<unknown>): boolean {
  return lob instanceof MemoryClob || lob instanceof MemoryBlob;
}

export function isLobValue(input: unknown): input is LobValue<string | Uint8Array> {
  return typeof input === 'object' && input !== null && 'read' in input && 'length' in input;
}

export function kindOfLob(lob: LobValue<string | Uint8Array>): 'CLOB' | 'BLOB' {
  return typeof lob.read(0, 0) === 'string' ? 'CLOB' : 'BLOB';
}

export function readWhole<Piece>(lob: LobValue<Piece>): Piece {
  return lob.read(0, lob.length);
}

/** Gets the string from a value of a text type. Null when the value is the string. */
export function textReader(type: SqlType): ((value: Present) => string) | null {
  return type.kind === 'CLOB' ? (value) => readWhole(value as ClobValue) : null;
}
