// The hsql protocol of HSQLDB 1.8. A message is its length, kind, database, session and fields.
import type { Measure } from '../../../protocol/inbox.ts';
import type { Writer } from '../../../protocol/messages.ts';
import { Trait, readCount } from '../../../protocol/metadata.ts';
import { readRows, writeRow } from '../../../protocol/rows.ts';
import { BinaryInput } from '../../../types/binary/input.ts';
import { BinaryOutput, setInt32At } from '../../../types/binary/output.ts';
import type { Codec } from '../../../types/binary/values.ts';
import { fail } from '../../../types/errors.ts';
import type { Row } from '../../../types/value.ts';
import { type Zone, machineZone, namedZone } from '../../../types/zone.ts';
import type { Dialect } from '../../dialect.ts';
import type { DriverResult } from '../../driver.ts';
import { quietly } from '../../quietly.ts';
import type { Address } from '../address.ts';
import type { RemoteSession, RemoteStatement } from '../connection.ts';
import { serverError } from '../failures.ts';
import type { Transport } from '../transport.ts';
import { describe, readerOf } from '../values.ts';
import { legacyDialect } from './dialect.ts';
import { type LegacyColumn, columnCodec, parameterOf, readColumns, typeOf } from './values.ts';

const Kind = {
  SEVERAL: 0,
  COUNT: 1,
  ERROR: 2,
  ROWS: 3,
  SET_ATTRIBUTES: 6,
  GET_ATTRIBUTES: 7,
  BATCH: 9,
  LOGIN: 65_543,
  DISCONNECT: 65_545,
  DIRECT: 65_547,
  EXECUTE: 65_548,
  FREE: 65_552,
  PREPARE: 65_555,
  END_TRANSACTION: 66_541,
} as const;
const HEAD = 16;
/** The types of the row of attributes, and the places in it. */
const ATTRIBUTE_CODES = [12, 12, 4, 4, 16, 16, 16];
const AUTO_COMMIT = 4;
const DATABASE_READ_ONLY = 5;

interface Reply {
  readonly kind: number;
  readonly input: BinaryInput;
}

const measure: Measure = (bytes, size) => {
  if (size < 8) return HEAD;
  const [length, kind] = [bytes.readInt32BE(0), bytes.readInt32BE(4)];
  const isKnown = kind >= 0 && kind < 2 ** 17;
  return length >= HEAD && isKnown
    ? length
    : fail('08000', 'A message is not in the hsql protocol');
};

function nextReply(outer: BinaryInput): Reply {
  const start = outer.at;
  // One inside another states where it ends in the outermost.
  const end = outer.int32();
  outer.skip(end - outer.at);
  const input = new BinaryInput(outer.bytes, start + 4, outer.at);
  const kind = input.int32();
  input.skip(8);
  if (kind !== Kind.ERROR) return { kind, input };
  const message = input.text();
  throw serverError(input.text(), message);
}

function rowsFields(
  statement: number,
  codes: readonly number[],
  codecs: readonly Codec[],
  rows: readonly Row[],
): Writer {
  return (output) => {
    for (const number of [0, statement, codes.length]) output.int32(number);
    for (const code of codes) output.int16(code);
    output.int32(rows.length);
    for (const row of rows) writeRow(output, codecs, row);
  };
}

export class Session1 implements RemoteSession {
  readonly dialect: Dialect = legacyDialect((table) => this.#identityOf(table));
  readonly #address: Address;
  readonly #zone: Zone;
  readonly #transport: Transport;
  #ticket: Uint8Array = new Uint8Array(8);

  constructor(address: Address, dial: (measure: Measure) => Transport) {
    const zoneName = address.properties.get('server_timezone');
    this.#address = address;
    this.#zone = zoneName ? namedZone(zoneName) : machineZone;
    this.#transport = dial(measure);
  }

  async logIn(): Promise<Transport> {
    const { user, password, alias } = this.#address;
    try {
      const { input } = await this.#ask(Kind.LOGIN, (output) => {
        for (const text of [user.toUpperCase(), password.toUpperCase(), alias]) output.text(text);
        output.int32(0);
      });
      this.#ticket = new Uint8Array(input.bytes.subarray(8, HEAD));
      return this.#transport;
    } catch (error) {
      this.#transport.close();
      throw error;
    }
  }

  isReadOnly(): Promise<boolean> {
    return this.#attribute(DATABASE_READ_ONLY);
  }

  async run(sql: string): Promise<DriverResult> {
    return this.#resultOf(await this.#direct(sql));
  }

  async prepare(sql: string, wantsKeys: boolean): Promise<RemoteStatement> {
    const { input } = await this.#ask(Kind.PREPARE, (output) => {
      output.int32(0);
      output.text(sql);
    });
    input.skip(4);
    const id = nextReply(input).input.int32();
    const givesRows = nextReply(input).kind === Kind.ROWS;
    const columns = readColumns(nextReply(input).input, true);
    const parameters = columns.map(({ type }) => parameterOf(type, this.#zone));
    const fields = (rows: readonly (readonly unknown[])[]): Writer =>
      rowsFields(
        id,
        columns.map(({ code }) => code),
        parameters.map(({ codec }) => codec),
        rows.map((row) => parameters.map(({ bind }, index) => bind(row[index]))),
      );
    return {
      parameterCount: columns.length,
      givesRows,
      execute: async (row) => {
        const result = this.#resultOf(await this.#ask(Kind.EXECUTE, fields([row])));
        if (!wantsKeys || !/^\s*INSERT\b/i.test(sql)) return result;
        return { ...result, generatedKeys: (await this.run('CALL IDENTITY()')).rows ?? undefined };
      },
      executeBatch: async (rows) =>
        this.#countsOf(await this.#ask(Kind.BATCH, fields(rows)), rows.length),
      close: () => quietly(() => this.#ask(Kind.FREE, (output) => output.int32(id))),
    };
  }

  getAutoCommit(): Promise<boolean> {
    return this.#attribute(AUTO_COMMIT);
  }

  async setAutoCommit(enabled: boolean): Promise<void> {
    const codecs = ATTRIBUTE_CODES.map((code) => columnCodec(typeOf(code)[1], this.#zone));
    const row = codecs.map((_, index) => (index === AUTO_COMMIT ? enabled : null));
    await this.#ask(Kind.SET_ATTRIBUTES, rowsFields(0, ATTRIBUTE_CODES, codecs, [row]));
  }

  async endTransaction(ending: number): Promise<void> {
    await this.#ask(Kind.END_TRANSACTION, (output) => output.int32(ending));
  }

  async cancel(): Promise<void> {
    if (this.#transport.isBusy) fail('0A000', 'An HSQLDB 1.8 server cannot cancel a statement');
  }

  async close(): Promise<void> {
    if (!this.#transport.isBusy) await quietly(() => this.#ask(Kind.DISCONNECT));
    this.#transport.close();
  }

  async #ask(kind: number, fields?: Writer): Promise<Reply> {
    const output = new BinaryOutput();
    output.reserve(4);
    output.int32(kind);
    output.put(this.#ticket);
    fields?.(output);
    setInt32At(output.bytes, 0, output.size);
    return nextReply(new BinaryInput(await this.#transport.exchange(output.written())));
  }

  #direct(sql: string): Promise<Reply> {
    return this.#ask(Kind.DIRECT, (output) => {
      output.int64(0);
      output.text(sql);
    });
  }

  #tableOf({ input }: Reply): { columns: LegacyColumn[]; rows: Row[] } {
    const columns = readColumns(input, false);
    return {
      columns,
      rows: readRows(
        input,
        columns.map(({ type }) => columnCodec(type, this.#zone)),
      ),
    };
  }

  #resultOf(reply: Reply): DriverResult {
    if (reply.kind !== Kind.ROWS) return { rows: null, updateCount: reply.input.int32() };
    const { columns, rows } = this.#tableOf(reply);
    const described = columns.map((column) => ({ ...describe(column), typeName: column.typeName }));
    return { rows: readerOf(described, rows), updateCount: -1 };
  }

  /** They come in the place of type codes. The server stops at a failure, and does not describe it. */
  #countsOf({ input }: Reply, wanted: number): number[] {
    input.skip(8);
    const counts = Array.from({ length: readCount(input) }, () => input.int16());
    if (counts.length === wanted) return counts;
    return fail(
      'S1000',
      `Row ${counts.length + 1} of the batch failed. HSQLDB 1.8 does not say why`,
    );
  }

  async #attribute(place: number): Promise<boolean> {
    return this.#tableOf(await this.#ask(Kind.GET_ATTRIBUTES)).rows.at(0)?.[place] === true;
  }

  /** Only a result's description tells which column is an identity. */
  async #identityOf(table: string): Promise<string | undefined> {
    const { columns } = this.#tableOf(await this.#direct(`SELECT TOP 1 * FROM ${table}`));
    return columns.find(({ traits }) => traits & Trait.IDENTITY)?.label;
  }
}
