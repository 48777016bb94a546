import { type LobPart, LobStep, decodeUnits, encodeUnits } from '../../protocol/lob-parts.ts';
import type { Transaction } from '../../storage/transaction.ts';
import { BinaryOutput } from '../../types/binary/output.ts';
import type { LobNumbers } from '../../types/binary/values.ts';
import { fail } from '../../types/errors.ts';
import { blobOf, clobOf, isInMemory } from '../../types/lob.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { BlobValue, ClobValue, Exact, Present } from '../../types/value.ts';

/** Between transactions, the oldest locators are dropped until the rest hold no more than this. */
const KEPT_BYTES = 256 * 2 ** 20;
const LOCATOR_BYTES = 256;

/** A large object as the wire sees it. Writing changes a copy that only this session has. */
class Locator {
  /** The bytes of one unit: 2 for a CLOB. */
  readonly unit: number;
  readonly weight: number;
  #content: BlobValue | ClobValue | BinaryOutput;

  constructor(unit: number, content: BlobValue | ClobValue) {
    this.unit = unit;
    this.weight = LOCATOR_BYTES + (isInMemory(content) ? content.length * unit : 0);
    this.#content = content;
  }

  static of(unit: number, data: Uint8Array): Locator {
    return new Locator(unit, valueOf(unit, data));
  }

  get length(): number {
    const content = this.#content;
    return content instanceof BinaryOutput ? content.size / this.unit : content.length;
  }

  get value(): BlobValue | ClobValue {
    const content = this.#content;
    if (!(content instanceof BinaryOutput)) return content;
    return (this.#content = valueOf(this.unit, content.written()));
  }

  read(at: number, count: number): Uint8Array {
    if (at < 0 || count < 0) fail('22011', 'A place in a large object cannot be negative');
    const content = this.#content;
    const taken = Math.min(count, this.length - at);
    if (taken <= 0) return new Uint8Array(0);
    if (content instanceof BinaryOutput) {
      return content.bytes.subarray(at * this.unit, (at + taken) * this.unit);
    }
    const piece = content.read(at, taken);
    return typeof piece === 'string' ? encodeUnits(piece) : piece;
  }

  write(at: number, data: Uint8Array): void {
    if (at < 0 || at > this.length) fail('22011', 'A write lies outside its large object');
    const draft = this.#draft();
    draft.reserve(Math.max(0, at * this.unit + data.length - draft.size));
    draft.bytes.set(data, at * this.unit);
  }

  truncate(length: number): void {
    if (length >= 0 && length < this.length) this.#draft().size = length * this.unit;
  }

  find(pattern: Uint8Array, from: number): number {
    const rest = Buffer.from(this.read(from, this.length));
    const at =
      this.unit === 1 ? rest.indexOf(pattern) : decodeUnits(rest).indexOf(decodeUnits(pattern));
    return at < 0 ? -1 : from + at;
  }

  #draft(): BinaryOutput {
    if (this.#content instanceof BinaryOutput) return this.#content;
    const draft = new BinaryOutput();
    draft.put(this.read(0, this.length));
    return (this.#content = draft);
  }
}

function valueOf(unit: number, data: Uint8Array): BlobValue | ClobValue {
  return unit === 2 ? clobOf(decodeUnits(data)) : blobOf(new Uint8Array(data));
}

/** The large objects that one session knows by number. It can reach no others. */
export class LobLocators implements LobNumbers {
  readonly #transaction: Transaction;
  readonly #known = new Map<Exact, Locator>();
  /** Sent with the present request, under the client's own negative numbers. */
  readonly #uploads = new Map<Exact, Locator>();
  #lastId = 0;
  #weight = 0;
  #mayDrop = false;

  constructor(transaction: Transaction) {
    this.#transaction = transaction;
  }

  startRequest(): void {
    if (this.#uploads.size > 0) this.#uploads.clear();
    this.#mayDrop = !this.#transaction.active;
  }

  upload({ step, id, at, data }: LobPart): void {
    if (step === LobStep.CREATE_BLOB) this.#uploads.set(id, Locator.of(1, data));
    else if (step === LobStep.CREATE_CLOB) this.#uploads.set(id, Locator.of(2, data));
    else this.#find(id).write(at, data);
  }

  lobOf(id: Exact, type: SqlType): Present {
    const { unit, value } = this.#find(id);
    return unit === unitOf(type) ? value : fail('42561', `That object is not a ${type.kind}`);
  }

  idOf(lob: Present, type: SqlType): Exact {
    return this.#add(new Locator(unitOf(type), lob as BlobValue | ClobValue));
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
          step === LobStep.SLICE
            ? Locator.of(lob.unit, lob.read(at, length))
            : new Locator(lob.unit, lob.value);
        return { step: LobStep.LENGTH, id: this.#add(copy), at: copy.length };
      }
    }
    return fail('0A501', `Step ${step} cannot be taken on this large object`);
  }

  #find(id: Exact): Locator {
    const locator = this.#uploads.get(id) ?? this.#known.get(id);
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
