/** Consecutive blocks of NAME.lobs. */
export interface Run {
  readonly address: number;
  readonly count: number;
}

/** A run that holds an object's blocks from the one numbered `first`. */
export interface Extent extends Run {
  readonly first: number;
}

/** `length` bytes of content from `offset`, packed into `size` bytes at the object's block `first`. */
export interface Part {
  readonly first: number;
  readonly count: number;
  readonly offset: number;
  readonly length: number;
  readonly size: number;
}

export type LobKind = 'BLOB' | 'CLOB';

/** Where a large object lies. */
export interface Placement {
  readonly kind: LobKind;
  /** In bytes for a BLOB, in UTF-16 units for a CLOB. */
  readonly length: number;
  readonly extents: readonly Extent[];
  /** Empty unless it is compressed or encrypted. */
  readonly parts: readonly Part[];
}

export const UNIT_SIZE = { BLOB: 1, CLOB: 2 } as const;
const BLOCK_LIMIT = 2 ** 31 - 1;

/** The blocks that no object has. */
export class FreeBlocks {
  /** In order. The last reaches to the greatest address. */
  readonly runs: Run[] = [];

  constructor(used: readonly Run[]) {
    let end = 0;
    for (const { address, count } of used.toSorted((a, b) => a.address - b.address)) {
      if (address > end) this.runs.push({ address: end, count: address - end });
      end = Math.max(end, address + count);
    }
    this.runs.push({ address: end, count: BLOCK_LIMIT - end });
  }

  /** The first block beyond all that are used. */
  get end(): number {
    return this.runs[this.runs.length - 1].address;
  }

  /** Gives the address of `count` consecutive blocks. */
  take(count: number): number {
    const last = this.runs.length - 1;
    const index = this.runs.findIndex((run, at) => run.count >= count || at === last);
    const { address, count: size } = this.runs[index];
    if (size === count && index < last) this.runs.splice(index, 1);
    else this.runs[index] = { address: address + count, count: size - count };
    return address;
  }
}
