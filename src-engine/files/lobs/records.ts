// The rows of the SYSTEM_LOBS tables.
import type { Catalog } from '../../catalog/catalog.ts';
import type { Table } from '../../catalog/objects.ts';
import type { Sequence } from '../../catalog/sequence.ts';
import { SYSTEM_LOBS } from '../../catalog/system-names.ts';
import type { RowId } from '../../storage/store.ts';
import { COMMITTED, type ReadView, type TableData } from '../../storage/table-data.ts';
import type { Transaction } from '../../storage/transaction.ts';
import { fail } from '../../types/errors.ts';
import type { Row } from '../../types/value.ts';
import { FreeBlocks, type Placement, type Run } from './placement.ts';

const TABLE_NAMES = ['BLOCKS', 'LOBS', 'PARTS', 'LOB_IDS'] as const;
type TableName = (typeof TABLE_NAMES)[number];

const TYPE_CODES = { BLOB: 30, CLOB: 40 } as const;
const USAGE = 2;

export interface CountedPlacement {
  readonly id: number;
  readonly usage: number;
  readonly placement: Placement;
}

function rowsOf({ id, usage, placement }: CountedPlacement): [TableName, Row][] {
  const { kind, length, extents, parts } = placement;
  return [
    ['LOB_IDS', [id, length, usage, TYPE_CODES[kind]]],
    ...extents.map((each): [TableName, Row] => [
      'LOBS',
      [each.address, each.count, each.first, id],
    ]),
    ...parts.map((each): [TableName, Row] => [
      'PARTS',
      [each.count, each.first, each.offset, each.length, each.size, id],
    ]),
  ];
}

/** The latest rows, and the transaction's own. */
function viewOf({ view }: Transaction): ReadView {
  return { stamp: view.stamp, snapshot: Infinity };
}

export class LobRecords {
  readonly #catalog: Catalog;

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  get sequence(): Sequence {
    const sequence = this.#catalog.schemas.get(SYSTEM_LOBS)?.sequences.get('LOB_ID');
    return sequence ?? fail('S1000', 'The sequence SYSTEM_LOBS.LOB_ID is missing');
  }

  get size(): number {
    return this.#data('LOB_IDS').store.size;
  }

  has(id: number): boolean {
    return this.#find('LOB_IDS', id).length > 0;
  }

  placementOf(id: number): Placement | undefined {
    const read = (name: TableName): number[][] =>
      this.#find(name, id).map((row) => this.#data(name).store.read(row).map(Number));
    const header = read('LOB_IDS').at(0);
    if (!header) return undefined;
    return {
      kind: header[3] === TYPE_CODES.BLOB ? 'BLOB' : 'CLOB',
      length: Math.max(0, header[1]),
      extents: read('LOBS').map(([address, count, first]) => ({ address, count, first })),
      parts: read('PARTS').map(([count, first, offset, length, size]) => {
        return { count, first, offset, length, size };
      }),
    };
  }

  /** How many rows hold each object, by its id. */
  usages(): Map<number, number> {
    const rows = [...this.#data('LOB_IDS').rows(COMMITTED)];
    return new Map(rows.map((row) => [Number(row[0]), Number(row[USAGE])]));
  }

  freeBlocks(): FreeBlocks {
    const rows = [...this.#data('LOBS').rows(COMMITTED)];
    return new FreeBlocks(rows.map((row) => ({ address: Number(row[0]), count: Number(row[1]) })));
  }

  add(transaction: Transaction, lob: CountedPlacement): void {
    for (const [name, row] of rowsOf(lob)) transaction.insert(this.#data(name), row);
    for (const extent of lob.placement.extents) this.#occupy(transaction, extent);
  }

  changeUsage(transaction: Transaction, id: number, change: number): void {
    const data = this.#data('LOB_IDS');
    for (const old of this.#find('LOB_IDS', id)) {
      const row = data.store.read(old);
      transaction.delete(data, old);
      transaction.insert(data, row.with(USAGE, Math.max(0, Number(row[USAGE]) + change)));
    }
  }

  /** Replaces every row, outside any transaction and the log. Gives the way back. */
  replaceAll(lobs: readonly CountedPlacement[]): () => void {
    const { runs } = new FreeBlocks(lobs.flatMap(({ placement }) => placement.extents));
    const blocks = runs.map(({ address, count }): [TableName, Row] => [
      'BLOCKS',
      [address, count, 0],
    ]);
    const before = this.#swap([...blocks, ...lobs.flatMap(rowsOf)]);
    return () => void this.#swap(before);
  }

  #swap(rows: readonly [TableName, Row][]): [TableName, Row][] {
    const before: [TableName, Row][] = [];
    for (const name of TABLE_NAMES) {
      const data = this.#data(name);
      data.finishReads();
      for (const id of Array.from(data.ids(COMMITTED))) {
        before.push([name, data.store.read(id)]);
        data.store.remove(id);
      }
      data.store.compact?.();
    }
    for (const [name, row] of rows) this.#data(name).store.insert(row);
    return before;
  }

  /** Cuts a run out of the rows of BLOCKS, which may hold it in several pieces. */
  #occupy(transaction: Transaction, { address, count }: Run): void {
    const data = this.#data('BLOCKS');
    const end = address + count;
    for (let reached = end; reached > address;) {
      const cursor = data.store.indexes[0].cursor();
      cursor.seek([], false, [reached], true, true);
      if (data.next(cursor, viewOf(transaction)) === 0) return;
      const [id] = cursor.ids;
      const [start, size] = data.store.read(id).map(Number);
      if (start + size <= address) return;
      transaction.delete(data, id);
      if (start < address) transaction.insert(data, [start, address - start, 0]);
      if (start + size > end) transaction.insert(data, [end, start + size - end, 0]);
      reached = start;
    }
  }

  /** The committed rows whose key begins with the object's id, in order. */
  #find(name: TableName, id: number): RowId[] {
    const data = this.#data(name);
    const cursor = data.store.indexes[0].cursor();
    const found: RowId[] = [];
    cursor.seek([id], false, [id], false, false);
    for (let count; (count = data.next(cursor, COMMITTED)) > 0;) {
      found.push(...cursor.ids.slice(0, count));
    }
    return found;
  }

  #data(name: TableName): TableData {
    const table = this.#catalog.schemas.get(SYSTEM_LOBS)?.relations.get(name) as Table | undefined;
    return table?.data ?? fail('S1000', `The table SYSTEM_LOBS.${name} is missing`);
  }
}
