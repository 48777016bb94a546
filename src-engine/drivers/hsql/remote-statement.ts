import type { AnyLob } from '../../files/lobs/stored-lob.ts';
import { Cursor, Gives, NO_COUNT, Part } from '../../protocol/codes.ts';
import { readFault } from '../../protocol/faults.ts';
import { type MessagePart, type Writer, partOf } from '../../protocol/messages.ts';
import { readColumns, readParameters } from '../../protocol/metadata.ts';
import { NO_LOBS, codecsFor, listPart, openList, readRows, writeRow } from '../../protocol/rows.ts';
import type { BinaryInput } from '../../types/binary/input.ts';
import type { Codec, LobNumbers } from '../../types/binary/values.ts';
import { fromJavaScript } from '../../types/javascript.ts';
import { INTEGER, type SqlType } from '../../types/sql-type.ts';
import type { Exact, Row, Value } from '../../types/value.ts';
import type { DriverResult } from '../driver.ts';
import { widened } from './arrays.ts';
import type { RemoteStatement } from './connection.ts';
import { type Ask, RemoteRows } from './remote-rows.ts';
import { CLIENT_ENVIRONMENT } from './values.ts';

/** A function that returns a table is answered as a call that gives rows, and then those. */
function tableOfCall([first, second]: readonly MessagePart[]): MessagePart | undefined {
  return first.kind === Part.CALLED && first.input.bytes[first.input.at + 16] === Gives.ROWS
    ? second
    : undefined;
}

export function resultOf(parts: readonly MessagePart[], ask: Ask): DriverResult {
  const { kind, input } = tableOfCall(parts) ?? parts[0];
  const hasRows = kind === Part.ROWS || kind === Part.FIRST_ROWS;
  const keys = parts.find((part) => part.kind === Part.KEYS);
  const warnings = parts
    .filter((part) => part.kind === Part.WARNING)
    .map((part) => readFault(part.input))
    .map(({ sqlState, message }) => ({ sqlState, message }));
  return {
    rows: hasRows ? new RemoteRows(input, ask) : null,
    updateCount: hasRows ? -1 : kind === Part.COUNT ? input.int32() : 0,
    generatedKeys: keys && new RemoteRows(keys.input, ask),
    warnings: warnings.length > 0 ? warnings : undefined,
  };
}

/** A statement that a 2.x server has prepared. */
export class PreparedOnServer implements RemoteStatement {
  readonly givesRows: boolean;
  readonly parameterCount: number;
  readonly #id: Exact;
  readonly #ask: Ask;
  readonly #fetchSize: number;
  readonly #types: readonly SqlType[];
  readonly #binders: readonly ((input: unknown) => Value)[];
  readonly #codecs: readonly Codec[];
  /** The large objects of the request being written. They follow it, numbered down from -1. */
  #uploads: AnyLob[] = [];
  readonly #lobs: LobNumbers = {
    ...NO_LOBS,
    idOf: (lob) => -this.#uploads.push(lob as AnyLob),
  };

  constructor(input: BinaryInput, ask: Ask, fetchSize: number) {
    this.givesRows = input.byte() === Gives.ROWS;
    this.#id = input.int64();
    input.skip(1);
    readColumns(input);
    this.#types = readParameters(input).map(({ type }) => widened(type));
    this.parameterCount = this.#types.length;
    this.#binders = this.#types.map((type) => fromJavaScript(type, CLIENT_ENVIRONMENT));
    this.#codecs = codecsFor(this.#types, this.#lobs);
    this.#ask = ask;
    this.#fetchSize = fetchSize;
  }

  async execute(parameters: readonly unknown[]): Promise<DriverResult> {
    const request = partOf(Part.EXECUTE, (output) => {
      output.int32(0);
      output.int32(this.#fetchSize);
      output.int64(this.#id);
      output.byte(Cursor.HOLDABLE);
      output.int16(0);
      output.int32(1);
      writeRow(output, this.#codecs, this.#bind(parameters));
    });
    return resultOf(await this.#send(request), this.#ask);
  }

  async executeBatch(rows: readonly (readonly unknown[])[]): Promise<number[]> {
    const values = rows.map((row) => this.#bind(row));
    const options = { statement: this.#id, lobs: this.#lobs };
    const [{ input }] = await this.#send(listPart(Part.BATCH, this.#types, values, options));
    openList(input);
    const counts = readRows(input, codecsFor([INTEGER])).map(([count]) => count as number);
    return counts.map((count) => (count === NO_COUNT ? 0 : count));
  }

  async close(): Promise<void> {
    await this.#ask(partOf(Part.FREE, (output) => output.int64(this.#id)));
  }

  #bind(parameters: readonly unknown[]): Row {
    return this.#binders.map((bind, index) => bind(parameters[index]));
  }

  async #send(request: Writer): Promise<MessagePart[]> {
    try {
      return await this.#ask(request, this.#uploads);
    } finally {
      this.#uploads = [];
    }
  }
}
