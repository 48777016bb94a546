import type { BlobValue, ClobValue, LobValue } from '../../types/value.ts';
import type { Content } from './lob-file.ts';
import { type LobKind, UNIT_SIZE } from './placement.ts';
import { decodeUnits, encodeUnits } from './units.ts';

export type AnyLob = LobValue<string | Uint8Array>;

export interface LobOwner {
  contentOf(id: number): Content;
}

/** A value that is only its number. Whatever is asked of it is read from the file then. */
export class StoredLob implements AnyLob {
  readonly owner: LobOwner;
  readonly id: number;
  readonly kind: LobKind;

  constructor(owner: LobOwner, id: number, kind: LobKind) {
    this.owner = owner;
    this.id = id;
    this.kind = kind;
  }

  get length(): number {
    return this.owner.contentOf(this.id).length;
  }

  read(offset: number, count: number): string | Uint8Array {
    const content = this.owner.contentOf(this.id);
    const unit = UNIT_SIZE[this.kind];
    const taken = Math.max(0, Math.min(count, content.length - offset));
    const bytes = taken > 0 ? content.bytes(offset * unit, taken * unit) : new Uint8Array(0);
    if (this.kind === 'BLOB') return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    return decodeUnits(bytes);
  }
}

export function contentOfValue(lob: AnyLob, kind: LobKind): Content {
  return {
    kind,
    length: lob.length,
    bytes: (offset, count) =>
      kind === 'BLOB'
        ? (lob as BlobValue).read(offset, count)
        : encodeUnits((lob as ClobValue).read(offset / 2, count / 2)),
  };
}
