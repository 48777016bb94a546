import { LobSpool, PIECE_BYTES } from '../../files/lobs/lob-spool.ts';
import { type LobKind, UNIT_SIZE } from '../../files/lobs/placement.ts';
import type { AnyLob } from '../../files/lobs/stored-lob.ts';
import { Cursor, Part } from '../../protocol/codes.ts';
import { LobStep, readLobPart, writeLobPart } from '../../protocol/lob-parts.ts';
import { type MessagePart, type Writer, partOf } from '../../protocol/messages.ts';
import { readColumns } from '../../protocol/metadata.ts';
import { NO_LOBS, readRows } from '../../protocol/rows.ts';
import type { BinaryInput } from '../../types/binary/input.ts';
import type { Codec } from '../../types/binary/values.ts';
import { fail } from '../../types/errors.ts';
import { isLob } from '../../types/sql-type.ts';
import type { Exact, Present, Row } from '../../types/value.ts';
import type { ColumnDescription, RowReader } from '../driver.ts';
import { quietly } from '../quietly.ts';
import { describe, resultCodec } from './values.ts';

/** Sends a request, and the large objects that it names. It fails if the answer is an error. */
export type Ask = (request: Writer, uploads?: readonly AnyLob[]) => Promise<MessagePart[]>;

/** A block of rows ends once its large objects are this long. */
const BLOCK_LOB_LENGTH = 2 ** 21;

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
        const kind = this.columns[index].type.kind as LobKind;
        const lob = await this.#loadLob(row[index] as Exact, kind);
        copy[index] = lob as Present;
        length += lob.length;
      }
      loaded.push(copy);
      if (length >= BLOCK_LOB_LENGTH) break;
    }
    return this.#rows.splice(0, loaded.length, ...loaded).length;
  }

  /** The getters cannot wait for a server, so all of it is fetched now, into a spool. */
  async #loadLob(id: Exact, kind: LobKind): Promise<AnyLob> {
    const ask = async (step: number, at?: number, length?: number) =>
      readLobPart(
        (await this.#ask((output) => writeLobPart(output, { step, id, at, length })))[0].input,
      );
    const { at: length } = await ask(LobStep.GET_LENGTH);
    const unit = UNIT_SIZE[kind];
    const step = kind === 'CLOB' ? LobStep.GET_TEXT : LobStep.GET_BYTES;
    const spool = new LobSpool(kind);
    try {
      for (let at = 0; at < length; at += PIECE_BYTES) {
        const wanted = Math.min(PIECE_BYTES, length - at);
        const { data } = await ask(step, at, wanted);
        if (data.length !== wanted * unit)
          fail('0F502', 'A large object changed while it was read');
        spool.write(data);
      }
    } catch (error) {
      spool.discard();
      throw error;
    }
    return spool.finish();
  }
}
