import { LobSpool, PIECE_BYTES, SpooledLob, spoolOf } from '../../files/lobs/lob-spool.ts';
import { type LobKind, UNIT_SIZE } from '../../files/lobs/placement.ts';
import type { AnyLob } from '../../files/lobs/stored-lob.ts';
import { decodeUnits, encodeUnits } from '../../files/lobs/units.ts';
import { Part } from '../../protocol/codes.ts';
import { asSqlError } from '../../protocol/faults.ts';
import { type LobPart, LobStep, readLobPart } from '../../protocol/lob-parts.ts';
import type { MessagePart } from '../../protocol/messages.ts';
import type { Transaction } from '../../storage/transaction.ts';
import type { LobNumbers } from '../../types/binary/values.ts';
import { fail } from '../../types/errors.ts';
import { isInMemory } from '../../types/lob.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Exact, Present } from '../../types/value.ts';

/** Between transactions, the oldest locators are dropped until the rest hold no more than this. */
const KEPT_BYTES = 256 * 2 ** 20;
const LOCATOR_BYTES = 256;

/** A large object as the wire sees it. Writing changes a copy that only this session has. */
class Locator {
  /** The bytes of one unit: 2 for a CLOB. */
  readonly unit: number;
  readonly weight: number;
  #content: AnyLob | LobSpool;

  constructor(unit: number, content: AnyLob | LobSpool) {
    this.unit = unit;
    this.#content = content;
    const isHeld =
      content instanceof LobSpool || content instanceof SpooledLob || isInMemory(content);
    this.weight = LOCATOR_BYTES + (isHeld ? this.length * unit : 0);
  }

  static empty(kind: LobKind): Locator {
    return new Locator(UNIT_SIZE[kind], new LobSpool(kind));
  }

  get length(): number {
    const content = this.#content;
    return content instanceof LobSpool ? content.size / this.unit : content.length;
  }

  get value(): AnyLob {
    const content = this.#content;
    return content instanceof LobSpool ? (this.#content = content.finish()) : content;
  }

  read(at: number, count: number): Uint8Array {
    const content = this.#content;
    const taken = this.#within(at, count);
    if (taken === 0) return new Uint8Array(0);
    if (content instanceof LobSpool) return content.read(at * this.unit, taken * this.unit);
    const piece = content.read(at, taken);
    return typeof piece === 'string' ? encodeUnits(piece) : piece;
  }

  slice(at: number, count: number): Locator {
    return new Locator(this.unit, spoolOf(this.value, at, at + this.#within(at, count)));
  }

  write(at: number, data: Uint8Array): void {
    if (at < 0 || at > this.length) fail('22011', 'A write lies outside its large object');
    this.#draft(this.length).write(data, at * this.unit);
  }

  truncate(length: number): void {
    if (length >= 0 && length < this.length) this.#draft(length).size = length * this.unit;
  }

  find(pattern: Uint8Array, from: number): number {
    do {
      const piece = Buffer.from(this.read(from, PIECE_BYTES + pattern.length / this.unit));
      const at =
        this.unit === 1 ? piece.indexOf(pattern) : decodeUnits(piece).indexOf(decodeUnits(pattern));
      if (at >= 0) return from + at;
    } while ((from += PIECE_BYTES) < this.length);
    return -1;
  }

  /** How many of these units there are. */
  #within(at: number, count: number): number {
    if (at < 0 || count < 0) fail('22011', 'A place in a large object cannot be negative');
    return Math.max(0, Math.min(count, this.length - at));
  }

  #draft(length: number): LobSpool {
    const content = this.#content;
    return content instanceof LobSpool ? content : (this.#content = spoolOf(content, 0, length));
  }
}

type Uploads = Map<Exact, Locator>;

/** The large objects that one session knows by number. It can reach no others. */
export class LobLocators implements LobNumbers {
  readonly #transaction: Transaction;
  readonly #known = new Map<Exact, Locator>();
  /** Sent with the present request, under the client's own negative numbers. */
  #uploads: Uploads | null = null;
  /** Those of the next request, or why they could not be kept. */
  #arriving: Uploads | Error | null = null;
  #lastId = 0;
  #weight = 0;
  #mayDrop = false;

  constructor(transaction: Transaction) {
    this.#transaction = transaction;
  }

  /** Takes large objects for the next request, which is the one to report any fault in them. */
  receive(parts: readonly MessagePart[]): void {
    const uploads = (this.#arriving ??= new Map());
    if (uploads instanceof Error) return;
    this.#uploads = uploads;
    try {
      for (const { kind, input } of parts) {
        if (kind !== Part.LOB) fail('08000', 'A message holds one request');
        const { step, id, at, data } = readLobPart(input);
        const isNew = step === LobStep.CREATE_BLOB || step === LobStep.CREATE_CLOB;
        if (isNew) uploads.set(id, Locator.empty(step === LobStep.CREATE_BLOB ? 'BLOB' : 'CLOB'));
        const locator = this.#find(id);
        if (data.length % locator.unit !== 0) fail('42561', 'That object is not a BLOB');
        locator.write(isNew ? 0 : at, data);
      }
    } catch (error) {
      this.#arriving = asSqlError(error);
    }
  }

  startRequest(): void {
    const arrived = this.#arriving;
    this.#arriving = this.#uploads = null;
    if (arrived instanceof Error) throw arrived;
    this.#uploads = arrived;
    this.#mayDrop = !this.#transaction.active;
  }

  lobOf(id: Exact, type: SqlType): Present {
    const { unit, value } = this.#find(id);
    return unit === unitOf(type)
      ? (value as Present)
      : fail('42561', `That object is not a ${type.kind}`);
  }

  idOf(lob: Present, type: SqlType): Exact {
    return this.#add(new Locator(unitOf(type), lob as AnyLob));
  }

  answer({ step, id, at, length, data }: LobPart): Pick<LobPart, 'step' | 'id'> & Partial<LobPart> {
    const lob = this.#find(id);
    const isText = lob.unit === 2;
    switch (step) {
      case LobStep.GET_BYTES:
      case LobStep.GET_TEXT:
        return { step: isText ? LobStep.TEXT : LobStep.BYTES, id, at, data: lob.read(at, length) };
      case LobStep.SET_BYTES:
      case LobStep.SET_TEXT:
        if (isText !== (step === LobStep.SET_TEXT)) break;
        lob.write(at, data);
        return { step: LobStep.LENGTH, id, at: lob.length };
      case LobStep.GET_LENGTH:
        return { step: LobStep.LENGTH, id, at: lob.length };
      case LobStep.TRUNCATE:
        lob.truncate(at);
        return { step: LobStep.TRUNCATED, id, at: lob.length };
      case LobStep.FIND_BYTES:
      case LobStep.FIND_TEXT:
        return {
          step: isText ? LobStep.TEXT_FOUND : LobStep.BYTES_FOUND,
          id,
          at: lob.find(data, at),
        };
      case LobStep.SLICE:
      case LobStep.DUPLICATE: {
        const copy =
          step === LobStep.SLICE ? lob.slice(at, length) : new Locator(lob.unit, lob.value);
        return { step: LobStep.LENGTH, id: this.#add(copy), at: copy.length };
      }
    }
    return fail('0A501', `Step ${step} cannot be taken on this large object`);
  }

  #find(id: Exact): Locator {
    const locator = this.#uploads?.get(id) ?? this.#known.get(id);
    return locator ?? fail('0F502', 'The large object is no longer valid: read its row again');
  }

  #add(locator: Locator): number {
    if (this.#mayDrop && this.#weight > KEPT_BYTES) {
      for (const [id, { weight }] of this.#known) {
        this.#known.delete(id);
        if ((this.#weight -= weight) <= KEPT_BYTES * 0.75) break;
      }
    }
    this.#mayDrop = false;
    this.#weight += locator.weight;
    this.#known.set(++this.#lastId, locator);
    return this.#lastId;
  }
}

function unitOf(type: SqlType): number {
  return type.kind === 'CLOB' ? 2 : 1;
}
