import type { Readable } from 'node:stream';
import { isDateTime, isNumber, type SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { postgresReader } from '../dialects/postgres/values.ts';
import type { TextReader } from '../dialects/values/read-text.ts';

const DATA_ROW = 0x44;
/** A message begins with a byte for its kind and four for its length. */
const HEADER = 5;
const SMALL_CHUNK = 2 ** 18;

function int32At(bytes: Buffer, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

/**
 * Takes the rows out of what the server sends, and passes all else on to pg. pg would decode each
 * field as UTF-8 by a call of its own, which costs more than all the rest of reading a number.
 */
export class RowTap {
  #onRow: ((row: Row, bytes: number) => void) | undefined;
  #readers: readonly TextReader[] = [];
  #isAscii: readonly boolean[] = [];
  readonly #passOn: (bytes: Buffer) => void;
  /** The start of a message that is not whole yet. */
  #pieces: Buffer[] = [];
  #missing = 0;

  /** The connection must be idle. */
  constructor(stream: Readable) {
    this.#passOn = stream.listeners('data')[0] as (bytes: Buffer) => void;
    stream.on('data', (chunk: Buffer) => {
      try {
        this.#take(chunk);
      } catch (error) {
        // Such as a value that is longer than a string can be.
        stream.destroy(error as Error);
      }
    });
    stream.off('data', this.#passOn);
  }

  start(types: readonly SqlType[], onRow: (row: Row, bytes: number) => void): void {
    this.#readers = types.map(postgresReader);
    this.#isAscii = types.map(
      (type) => isNumber(type) || isDateTime(type) || type.kind === 'BOOLEAN',
    );
    this.#onRow = onRow;
  }

  stop(): void {
    this.#onRow = undefined;
  }

  #take(chunk: Buffer): void {
    this.#pieces.push(chunk);
    if ((this.#missing -= chunk.length) > 0) return;
    const bytes = this.#pieces.length === 1 ? chunk : Buffer.concat(this.#pieces);
    let text: string | undefined;
    let at = 0;
    this.#missing = 0;
    while (at + HEADER <= bytes.length) {
      const end = at + 1 + int32At(bytes, at + 1);
      if (end < at + HEADER) throw new Error('the server sent a damaged message');
      if (end > bytes.length) {
        this.#missing = end - bytes.length;
        break;
      }
      if (bytes[at] === DATA_ROW && this.#onRow) {
        text ??= bytes.length < SMALL_CHUNK ? bytes.toString('latin1') : '';
        this.#onRow(this.#row(bytes, text, at + HEADER + 2), end - at);
      } else {
        this.#passOn(bytes.subarray(at, end));
      }
      at = end;
    }
    this.#pieces = at < bytes.length ? [bytes.subarray(at)] : [];
  }

  #row(bytes: Buffer, text: string, start: number): Row {
    const readers = this.#readers;
    const row: Row = new Array<null>(readers.length);
    for (let column = 0, at = start; column < readers.length; column++) {
      const length = int32At(bytes, at);
      at += 4;
      if (length < 0) {
        row[column] = null;
        continue;
      }
      const isCut = this.#isAscii[column] && text !== '';
      row[column] = readers[column](
        isCut ? text.slice(at, at + length) : bytes.toString('utf8', at, at + length),
      );
      at += length;
    }
    return row;
  }
}
