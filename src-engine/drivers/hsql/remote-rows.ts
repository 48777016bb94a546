import { constants } from 'node:buffer';
import { Cursor, Part } from '../../protocol/codes.ts';
import { LobStep, decodeUnits, readLobPart, writeLobPart } from '../../protocol/lob-parts.ts';
import { type MessagePart, type Writer, partOf } from '../../protocol/messages.ts';
import { readColumns } from '../../protocol/metadata.ts';
import { NO_LOBS, readRows } from '../../protocol/rows.ts';
import type { BinaryInput } from '../../types/binary/input.ts';
import type { Codec } from '../../types/binary/values.ts';
import { fail } from '../../types/errors.ts';
import { blobOf, clobOf } from '../../types/lob.ts';
import { isLob } from '../../types/sql-type.ts';
import type { Exact, Row } from '../../types/value.ts';
import type { ColumnDescription, RowReader } from '../driver.ts';
import { quietly } from '../quietly.ts';
import { describe, resultCodec } from './values.ts';

/** Sends a request. It fails if the answer is an error. */
export type Ask = (request: Writer) => Promise<MessagePart[]>;

/** Large objects are fetched in pieces of this length, and a block ends once it holds as much. */
const LOB_PIECE = 2 ** 21;
const LONGEST_BLOB = 2 ** 31 - 1;

/** A result that a 2.x server holds, and sends in blocks. */
export class RemoteRows implements RowReader {
  readonly columns: readonly ColumnDescription[];
  readonly #ask: Ask;
  readonly #codecs: readonly Codec[];
  /** Until their rows are read, these columns hold the numbers of their large objects. */
  readonly #lobColumns: readonly number[];
  readonly #id: Exact;
  #isHeld: boolean;
  #size = 0;
  #fetched = 0;
  readonly #blockSize: number;
  #rows: Row[] = [];

  constructor(input: BinaryInput, ask: Ask) {
    input.skip(16);
    this.#isHeld = (input.byte() & Cursor.HELD) !== 0;
    this.columns = readColumns(input).map(describe);
    this.#ask = ask;
    this.#codecs = this.columns.map(({ type }) =>
      resultCodec(type, { ...NO_LOBS, lobOf: (id) => id }),
    );
    this.#lobColumns = this.columns.flatMap(({ type }, index) => (isLob(type) ? [index] : []));
    this.#id = this.#accept(input);
    this.#blockSize = this.#rows.length;
  }

  async read(): Promise<readonly Row[] | null> {
    if (this.#rows.length === 0 && this.#fetched < this.#size) await this.#fetch();
    if (this.#rows.length === 0) return this.close().then(() => null);
    return this.#rows.splice(0, this.#lobColumns.length > 0 ? await this.#loadLobs() : Infinity);
  }

  async close(): Promise<void> {
    [this.#rows, this.#size] = [[], 0];
    if (!this.#isHeld) return;
    this.#isHeld = false;
    await quietly(() => this.#ask(partOf(Part.CLOSE_RESULT, (output) => output.int64(this.#id))));
  }

  #accept(input: BinaryInput): Exact {
    const id = input.int64();
    this.#size = input.int32();
    const from = input.int32();
    this.#rows = readRows(input, this.#codecs);
    this.#fetched = from + this.#rows.length;
    return id;
  }

  async #fetch(): Promise<void> {
    const [{ input }] = await this.#ask(
      partOf(Part.FETCH, (output) => {
        output.int64(this.#id);
        output.int32(this.#fetched);
        output.int32(this.#blockSize);
      }),
    );
    readColumns(input);
    this.#accept(input);
    if (this.#rows.length === 0) fail('24501', 'The server no longer has the rest of the result');
  }

  /** Gives the number of leading rows that are then complete. */
  async #loadLobs(): Promise<number> {
    const loaded: Row[] = [];
    let length = 0;
    for (const row of this.#rows) {
      const copy = [...row];
      for (const index of this.#lobColumns.filter((each) => row[each] !== null)) {
        const isText = this.columns[index].type.kind === 'CLOB';
        const data = await this.#loadLob(row[index] as Exact, isText);
        copy[index] = isText ? clobOf(decodeUnits(data)) : blobOf(data);
        length += data.length;
      }
      loaded.push(copy);
      if (length >= LOB_PIECE) break;
    }
    return this.#rows.splice(0, loaded.length, ...loaded).length;
  }

  async #loadLob(id: Exact, isText: boolean): Promise<Uint8Array> {
    const ask = async (step: number, at?: number, length?: number) =>
      readLobPart(
        (await this.#ask((output) => writeLobPart(output, { step, id, at, length })))[0].input,
      );
    const { at: length } = await ask(LobStep.GET_LENGTH);
    const unit = isText ? 2 : 1;
    if (length > (isText ? constants.MAX_STRING_LENGTH : LONGEST_BLOB)) {
      fail(
        'S1001',
        `A large object of length ${length} is too large to read at once: select a SUBSTRING`,
      );
    }
    const pieces: Uint8Array[] = [];
    for (let at = 0; at < length; at += LOB_PIECE) {
      const wanted = Math.min(LOB_PIECE, length - at);
      const { data } = await ask(isText ? LobStep.GET_TEXT : LobStep.GET_BYTES, at, wanted);
      if (data.length !== wanted * unit) fail('0F502', 'A large object changed while it was read');
      pieces.push(data);
    }
    const { buffer, byteOffset, byteLength } = Buffer.concat(pieces);
    return new Uint8Array(buffer, byteOffset, byteLength);
  }
}
