import { Readable } from 'node:stream';
import type { ColumnDescription } from '../../drivers/driver.ts';
import { fail } from '../../types/errors.ts';
import { formatValue } from '../../types/format.ts';
import { type JavaScriptValue, toJavaScript } from '../../types/javascript.ts';
import { readWhole } from '../../types/lob.ts';
import {
  BIGINT,
  DATE,
  DOUBLE,
  INTEGER,
  SMALLINT,
  type SqlType,
  TIME,
  TIMESTAMP,
  TINYINT,
} from '../../types/sql-type.ts';
import type { BlobValue, ClobValue, Exact, LobValue, Present, Row } from '../../types/value.ts';
import { asBlob, asBoolean, asClob, asDateTime, asDecimal, asNumber } from './conversions.ts';

/** A column's number, from 1, or its label in any letter case. */
export type ColumnKey = number | string;

const STREAM_PIECE = 65_536;

function* piecesOf<Piece>(lob: LobValue<Piece>): Generator<Piece> {
  for (let at = 0; at < lob.length; at += STREAM_PIECE) {
    yield lob.read(at, Math.min(STREAM_PIECE, lob.length - at));
  }
}

/** A piece never ends between the two halves of a character. */
function* textPiecesOf(clob: ClobValue): Generator<string> {
  let held = '';
  for (const piece of piecesOf(clob)) {
    const text = held + piece;
    held = /[\ud800-\udbff]$/.test(text) ? text.slice(-1) : '';
    yield held ? text.slice(0, -1) : text;
  }
  if (held) yield held;
}

/**
 * The getters of a result's present row. As in JDBC, those that give a number or a boolean give 0
 * or false for NULL, and `wasNull` tells the difference.
 */
export abstract class RowValues {
  readonly columns: readonly ColumnDescription[];
  #wasNull = false;
  #labels: Map<string, number> | undefined;

  constructor(columns: readonly ColumnDescription[]) {
    this.columns = columns;
  }

  protected abstract presentRow(): Row;

  /** The number of the first column with this label. One spelled exactly so is preferred. */
  findColumn(label: string): number {
    const { columns } = this;
    this.#labels ??= new Map();
    let number = this.#labels.get(label);
    if (number === undefined) {
      number =
        columns.findIndex((column) => column.label === label) + 1 ||
        columns.findIndex((column) => column.label.toUpperCase() === label.toUpperCase()) + 1 ||
        fail('42501', `The result has no column ${label}`);
      this.#labels.set(label, number);
    }
    return number;
  }

  /** Whether the last value that a getter read was NULL. */
  wasNull(): boolean {
    return this.#wasNull;
  }

  /** The value as HSQLDB's driver spells it; binary values as lower-case hex. */
  getString(column: ColumnKey): string | null {
    return this.#get(column, formatValue);
  }

  /** The value in the closest JavaScript form that is exact. */
  getObject(column: ColumnKey): JavaScriptValue {
    return this.#get(column, toJavaScript);
  }

  getBoolean(column: ColumnKey): boolean {
    return this.#get(column, asBoolean) ?? false;
  }

  getByte(column: ColumnKey): number {
    return this.#number(column, TINYINT) as number;
  }

  getShort(column: ColumnKey): number {
    return this.#number(column, SMALLINT) as number;
  }

  getInt(column: ColumnKey): number {
    return this.#number(column, INTEGER) as number;
  }

  getLong(column: ColumnKey): bigint {
    return BigInt(this.#number(column, BIGINT));
  }

  getFloat(column: ColumnKey): number {
    return Math.fround(this.getDouble(column));
  }

  getDouble(column: ColumnKey): number {
    return this.#number(column, DOUBLE) as number;
  }

  /** Exact digits, such as `12.50`. */
  getBigDecimal(column: ColumnKey): string | null {
    return this.#get(column, asDecimal);
  }

  /** Such as `2024-01-31`. Dates and times are text, so that no zone can shift them. */
  getDate(column: ColumnKey): string | null {
    return this.#get(column, (value, type) => asDateTime(value, type, DATE));
  }

  getTime(column: ColumnKey): string | null {
    return this.#get(column, (value, type) => asDateTime(value, type, TIME));
  }

  getTimestamp(column: ColumnKey): string | null {
    return this.#get(column, (value, type) => asDateTime(value, type, TIMESTAMP));
  }

  getBytes(column: ColumnKey): Uint8Array | null {
    const blob = this.getBlob(column);
    return blob && new Uint8Array(readWhole(blob));
  }

  getArray(column: ColumnKey): JavaScriptValue[] | null {
    const value = this.getObject(column);
    return value === null || Array.isArray(value) ? value : fail('42561', 'That is not an array');
  }

  /** Bytes that are read in pieces, on demand. */
  getBlob(column: ColumnKey): BlobValue | null {
    const blob = this.#get(column, asBlob);
    return blob && { length: blob.length, read: (...range) => new Uint8Array(blob.read(...range)) };
  }

  getClob(column: ColumnKey): ClobValue | null {
    return this.#get(column, asClob);
  }

  getBinaryStream(column: ColumnKey): Readable | null {
    const blob = this.getBlob(column);
    return blob && Readable.from(piecesOf(blob), { objectMode: false });
  }

  /** A stream of strings. */
  getCharacterStream(column: ColumnKey): Readable | null {
    const clob = this.getClob(column);
    return clob && Readable.from(textPiecesOf(clob));
  }

  /** Text as bytes, with `?` for each character outside ASCII. */
  getAsciiStream(column: ColumnKey): Readable | null {
    const toAscii = (piece: string): Buffer => Buffer.from(piece.replace(/[^\0-\x7f]/gu, '?'));
    return this.getCharacterStream(column)?.map(toAscii) ?? null;
  }

  protected indexOf(column: ColumnKey): number {
    const index = (typeof column === 'number' ? column : this.findColumn(column)) - 1;
    return this.columns[index] ? index : fail('S1000', `The result has no column ${column}`);
  }

  #get<Read>(column: ColumnKey, read: (value: Present, type: SqlType) => Read): Read | null {
    const row = this.presentRow();
    const index = this.indexOf(column);
    const value = row[index];
    this.#wasNull = value === null;
    return value === null ? null : read(value, this.columns[index].type);
  }

  #number(column: ColumnKey, to: SqlType): Exact {
    return (this.#get(column, (value, type) => asNumber(value, type, to)) ?? 0) as Exact;
  }
}
