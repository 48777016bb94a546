// A database's large objects. One gets its blocks when it is first given a number, its records in
// the commit of the first row that holds it, and loses both at a checkpoint after the last.
import type { Catalog } from '../../catalog/catalog.ts';
import { takeNext } from '../../catalog/sequence.ts';
import type { Context } from '../../executor/context.ts';
import type { TableData } from '../../storage/table-data.ts';
import { fail } from '../../types/errors.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Exact, Present } from '../../types/value.ts';
import type { Cipher } from '../cipher.ts';
import { attempt, messageOf } from '../io/disk.ts';
import type { LobIds } from '../script/literal-reader.ts';
import type { FileSource } from '../source.ts';
import { type Content, LobFile } from './lob-file.ts';
import { SpooledLob } from './lob-spool.ts';
import type { FreeBlocks, LobKind, Placement } from './placement.ts';
import { type CountedPlacement, LobRecords } from './records.ts';
import { type AnyLob, type LobOwner, StoredLob, contentOfValue } from './stored-lob.ts';
import { Usage, dataWithLobs, tablesWithLobs } from './usage.ts';

/** Numbers that are given while a log is read, far from those that its later lines may bring. */
const FIRST_HELD_ID = 2 ** 30;

function kindOf(type: SqlType): LobKind {
  return type.kind === 'CLOB' ? 'CLOB' : 'BLOB';
}

export class LargeObjects implements LobIds, LobOwner {
  readonly records: LobRecords;
  readonly #catalog: Catalog;
  readonly #file: LobFile;
  readonly #ids = new WeakMap<object, number>();
  /** Those that have a number but no blocks, because the files may not be written. */
  readonly #held = new Map<number, Content>();
  /** Those that have blocks but no records yet. */
  readonly #fresh = new Map<number, Placement>();
  /** Fresh ones that keep their spool until their commit, since a checkpoint may free their blocks. */
  readonly #spooled = new Map<number, WeakRef<SpooledLob>>();
  #latest: { readonly id: number; readonly content: Content } | undefined;
  #free: FreeBlocks | undefined;
  #isWritable = false;
  /** The rows for which the records' counts hold. Null when they may be wrong for any. */
  #counted: ReadonlySet<TableData> | null = null;
  /** Whether the counts are ours. HSQLDB's are checked before anything is freed. */
  #hasCounted = false;
  #undoSweep: (() => void) | undefined;

  constructor(catalog: Catalog, source: FileSource, cipher: Cipher | null) {
    this.#catalog = catalog;
    this.records = new LobRecords(catalog);
    this.#file = new LobFile(source, catalog.settings, cipher);
  }

  lobOf(id: Exact, type: SqlType): Present {
    return new StoredLob(this, Number(id), kindOf(type)) as Present;
  }

  idOf(lob: Present, type: SqlType): number {
    if (lob instanceof StoredLob && lob.owner === this) return lob.id;
    const known = this.#ids.get(lob as AnyLob);
    if (known !== undefined && this.#isTaken(known)) return known;
    const content = contentOfValue(lob as AnyLob, kindOf(type));
    const id = this.#nextId();
    if (this.#isWritable) this.#store(id, content);
    else this.#held.set(id, content);
    if (lob instanceof SpooledLob) this.#spooled.set(id, new WeakRef(lob));
    this.#ids.set(lob as AnyLob, id);
    return id;
  }

  contentOf(id: number): Content {
    if (this.#latest?.id === id) return this.#latest.content;
    const content = this.#held.get(id) ?? this.#storedContent(id);
    this.#latest = { id, content };
    return content;
  }

  /** The files have loaded, and may now be written. */
  start(): void {
    const { settings } = this.#catalog;
    this.#isWritable = true;
    this.#latest = undefined;
    this.#counted = this.#held.size > 0 ? null : new Set(dataWithLobs(this.#catalog));
    for (const [id, content] of this.#held) this.#store(id, content);
    this.#held.clear();
    for (const name of ['hsqldb.lob_file_scale', 'hsqldb.lob_compressed'] as const) {
      settings.watch(name, () => {
        if (this.records.size + this.#fresh.size === 0) return;
        fail('S1000', 'This setting cannot change while the database has large objects');
      });
    }
  }

  /** Rows have come or gone outside any transaction, so the next checkpoint counts again. */
  distrustCounts(): void {
    this.#counted = null;
  }

  /** Adds the records and the counts to a transaction that is about to be logged. */
  prepareCommit({ transaction, database }: Context): void {
    const usage = new Usage(this);
    usage.addChanges(transaction.changes);
    if (usage.counts.size === 0) return;
    this.#file.sync();
    for (const [id, change] of usage.counts) {
      const placement = this.#fresh.get(id);
      if (change === 0) continue;
      if (placement && !this.records.has(id)) {
        this.records.add(transaction, { id, usage: change, placement });
        database.sequenceMoved(this.records.sequence);
        this.#spooled
          .get(id)
          ?.deref()
          ?.moveTo(new StoredLob(this, id, placement.kind));
      } else if (change > 0 && !this.records.has(id)) this.#failGone(id);
      else this.records.changeUsage(transaction, id, change);
    }
  }

  /** How many rows hold each object, by a scan of every table that has such a column. */
  count(): Map<number, number> {
    const usage = new Usage(this);
    for (const data of dataWithLobs(this.#catalog)) usage.addAll(data);
    const hasUnseenRows = tablesWithLobs(this.#catalog).some(
      ({ source }) => source && !source.connected,
    );
    if (!hasUnseenRows) return usage.counts;
    for (const [id, count] of this.records.usages()) {
      usage.counts.set(id, Math.max(count, usage.counts.get(id) ?? 0));
    }
    return usage.counts;
  }

  /** Drops the records of the objects that no row holds. Their blocks are kept until the end. */
  prepareCheckpoint(): void {
    const all = dataWithLobs(this.#catalog);
    let counts = this.records.usages();
    const hasUnused =
      [...counts.values()].some((usage) => usage <= 0) ||
      [...this.#fresh.keys()].some((id) => !counts.has(id));
    const counted = this.#counted;
    const areCounted = counted?.size === all.length && all.every((data) => counted.has(data));
    if (areCounted && !hasUnused) return;
    if (!areCounted || !this.#hasCounted) counts = this.count();
    this.#file.sync();
    const kept = [...counts].flatMap(([id, usage]): CountedPlacement[] => {
      const placement = usage > 0 && (this.#fresh.get(id) ?? this.records.placementOf(id));
      return placement ? [{ id, usage, placement }] : [];
    });
    this.#undoSweep = this.records.replaceAll(kept.sort((a, b) => a.id - b.id));
  }

  endCheckpoint(done: boolean): void {
    const undo = this.#undoSweep;
    this.#undoSweep = undefined;
    if (!done) return undo?.();
    this.#fresh.clear();
    this.#spooled.clear();
    if (!undo) return;
    this.#counted = new Set(dataWithLobs(this.#catalog));
    this.#hasCounted = true;
    this.#latest = undefined;
    const { end } = (this.#free = this.records.freeBlocks());
    attempt(() => this.#file.shorten(end));
  }

  close(): void {
    this.#file.close();
  }

  #isTaken(id: number): boolean {
    return this.#fresh.has(id) || this.#held.has(id) || this.records.has(id);
  }

  #nextId(): number {
    for (let held = FIRST_HELD_ID + this.#held.size; ; held++) {
      const id = this.#isWritable ? Number(takeNext(this.records.sequence)) : held;
      if (!this.#isTaken(id)) return id;
    }
  }

  #store(id: number, content: Content): void {
    this.#fresh.set(id, this.#file.write(content, (this.#free ??= this.records.freeBlocks())));
  }

  #storedContent(id: number): Content {
    const file = this.#file;
    const placement = this.#fresh.get(id) ?? this.records.placementOf(id) ?? this.#failGone(id);
    return {
      kind: placement.kind,
      length: placement.length,
      bytes(offset, count): Uint8Array {
        try {
          return file.read(placement, offset, count);
        } catch (error) {
          return fail('S1000', `${file.name}, large object ${id}: ${messageOf(error)}`);
        }
      },
    };
  }

  #failGone(id: number): never {
    return fail('0F502', `The large object ${id} is no longer in ${this.#file.name}`);
  }
}
