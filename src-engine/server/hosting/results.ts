import type { ResultColumn, Rows } from '../../executor/command.ts';
import type { Context } from '../../executor/context.ts';
import { Cursor, Part } from '../../protocol/codes.ts';
import { type Writer, partOf } from '../../protocol/messages.ts';
import { writeColumns } from '../../protocol/metadata.ts';
import { writeRow } from '../../protocol/rows.ts';
import { int32At } from '../../types/binary/input.ts';
import { BinaryOutput, setInt32At } from '../../types/binary/output.ts';
import type { Codec, LobNumbers } from '../../types/binary/values.ts';
import { fail } from '../../types/errors.ts';
import type { Row } from '../../types/value.ts';
import { clientCodec } from './client-values.ts';
import { describeColumn } from './describe.ts';
import type { EditableQuery } from './editable-query.ts';

/** What a request says of the rows that it wants. 0 is no limit. */
export interface Wish {
  readonly maxRows: number;
  readonly fetchSize: number;
  readonly cursor: number;
}

export const ALL_ROWS: Wish = { maxRows: 0, fetchSize: 0, cursor: 0 };

interface Layout {
  readonly description: Buffer;
  readonly codecs: readonly Codec[];
}

/** Rows that a client fetches in blocks. They are kept as they are sent, off the heap. */
interface Blocks {
  readonly description: Buffer;
  readonly bytes: Buffer;
  /** Where each row begins, and then where the last ends, in 4 bytes each. */
  readonly starts: Buffer;
}

export interface EditableResult {
  readonly query: EditableQuery;
  readonly codecs: readonly Codec[];
  /** By row number: the values that find the row in its table. */
  readonly keys: Map<number, Row>;
}

const POLL_ROWS = 4096;
const LARGEST_RESULT = 2 ** 30;

/** Sends one session's results, and holds those that the client will come back to. */
export class Results {
  readonly #context: Context;
  readonly #lobs: LobNumbers;
  readonly #layouts = new WeakMap<readonly ResultColumn[], Layout>();
  readonly #blocks = new Map<number, Blocks>();
  readonly #editable = new Map<number, EditableResult>();
  #lastId = 0;

  constructor(context: Context, lobs: LobNumbers) {
    this.#context = context;
    this.#lobs = lobs;
  }

  layoutOf(columns: readonly ResultColumn[], query?: EditableQuery): Layout {
    let layout = this.#layouts.get(columns);
    if (layout) return layout;
    const shown = query ? columns.slice(0, query.places.length) : columns;
    const output = new BinaryOutput();
    const described = shown.map((column) => describeColumn(this.#context, column));
    writeColumns(output, described, query?.places);
    layout = {
      description: output.written(),
      codecs: shown.map(({ type }) => clientCodec(type, this.#lobs)),
    };
    this.#layouts.set(columns, layout);
    return layout;
  }

  /** The protocol states a result's size first, so all of it is worked out now. */
  write(output: BinaryOutput, kind: number, rows: Rows, wish: Wish, query?: EditableQuery): void {
    const start = output.size;
    const id = ++this.#lastId;
    const { description, codecs } = this.layoutOf(rows.columns, query);
    // The JDBC driver cannot go back to an earlier block, so a scrollable result goes whole.
    const blockSize = wish.cursor & Cursor.SCROLLABLE ? 0 : wish.fetchSize;
    const starts = blockSize > 0 ? new BinaryOutput() : null;
    starts?.int32(0);
    const keys = query ? new Map<number, Row>() : null;
    let cursor = wish.cursor & (Cursor.HOLDABLE | Cursor.SCROLLABLE);
    partOf(kind, () => {
      output.int64(id);
      output.int32(0);
      output.int32(wish.fetchSize);
      const cursorAt = output.reserve(1);
      output.put(description);
      output.int64(id);
      const first = output.reserve(12) + 12;
      const size = this.#eachRow(rows, wish.maxRows, (row) => {
        writeRow(output, codecs, row);
        if (keys) {
          output.byte(1);
          output.int64(keys.size);
          keys.set(keys.size, row.slice(codecs.length));
        }
        if (output.size - first > LARGEST_RESULT) failTooLarge();
        starts?.int32(output.size - first);
      });
      const isSplit = starts !== null && size > blockSize;
      if (isSplit) {
        const bytes = Buffer.from(output.bytes.subarray(first, output.size));
        this.#blocks.set(id, { description, bytes, starts: starts.written() });
        output.size = first + int32At(starts.bytes, 4 * blockSize);
        output.bytes[start] = Part.FIRST_ROWS;
        cursor |= Cursor.HELD;
      }
      if (query && keys) {
        this.#editable.set(id, { query, codecs, keys });
        cursor |= Cursor.HELD | Cursor.UPDATABLE;
      }
      output.bytes[cursorAt] = cursor;
      setInt32At(output.bytes, first - 12, size);
      setInt32At(output.bytes, first - 8, 0);
      setInt32At(output.bytes, first - 4, isSplit ? blockSize : size);
    })(output);
  }

  block(id: number, from: number, wanted: number): Writer {
    const { description, bytes, starts } = this.#blocks.get(id) ?? failClosed();
    const size = starts.length / 4 - 1;
    if (from < 0 || from > size || wanted < 0) fail('24501', `The result has no row ${from + 1}`);
    const count = Math.min(wanted, size - from);
    return partOf(Part.MORE_ROWS, (output) => {
      output.put(description);
      output.int64(id);
      for (const number of [size, from, count]) output.int32(number);
      output.put(bytes.subarray(int32At(starts, 4 * from), int32At(starts, 4 * (from + count))));
    });
  }

  editable(id: number): EditableResult {
    return this.#editable.get(id) ?? failClosed();
  }

  close(id: number): void {
    this.#blocks.delete(id);
    this.#editable.delete(id);
  }

  #eachRow(rows: Rows, maxRows: number, use: (row: Row) => void): number {
    let count = 0;
    try {
      for (let block = rows.read(); block; block = rows.read()) {
        for (const row of block) {
          use(row);
          if (++count === maxRows) return count;
          if (count % POLL_ROWS === 0) this.#context.poll();
        }
      }
      return count;
    } finally {
      rows.close();
    }
  }
}

function failTooLarge(): never {
  return fail('S1001', 'The result is over 1 GB, which a server cannot hold: ask for fewer rows');
}

function failClosed(): never {
  return fail('24501', 'The result is closed');
}
