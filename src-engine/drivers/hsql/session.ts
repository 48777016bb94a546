import type { AnyLob } from '../../files/lobs/stored-lob.ts';
import { Attribute, Cursor, GREETING, Gives, Keys, Part } from '../../protocol/codes.ts';
import { readFault } from '../../protocol/faults.ts';
import { type Ticket, cancelPart, loginPart, readWelcome } from '../../protocol/login.ts';
import { type MessagePart, type Writer, partOf, readParts } from '../../protocol/messages.ts';
import { ATTRIBUTE_TYPES, listPart } from '../../protocol/rows.ts';
import { machineZone, machineZoneName } from '../../types/zone.ts';
import type { Row } from '../../types/value.ts';
import type { DriverResult } from '../driver.ts';
import { quietly } from '../quietly.ts';
import { type Address, numberProperty } from './address.ts';
import type { RemoteSession, RemoteStatement } from './connection.ts';
import { LinkLost, serverError } from './failures.ts';
import { outgoing } from './outgoing.ts';
import type { Ask } from './remote-rows.ts';
import { PreparedOnServer, resultOf } from './remote-statement.ts';
import type { Transport } from './transport.ts';

const NO_TICKET: Ticket = { database: 0, session: 0, cancelKey: 0 };
const NOBODY: Ticket = { database: -1, session: -1, cancelKey: 0 };
const CLOSING_SECONDS = 5;

async function firstRow({ rows }: DriverResult): Promise<Row> {
  return (await rows?.read())?.[0] ?? [];
}

/** A session on a server of HSQLDB 2.3.4 or later. */
export class Session2 implements RemoteSession {
  readonly #address: Address;
  readonly #dial: () => Transport;
  readonly #fetchSize: number;
  readonly #transport: Transport;
  #ticket = NO_TICKET;
  /** No request starts while a cancellation is on its way, which might otherwise hit it. */
  #cancelling: Promise<unknown> | null = null;

  constructor(address: Address, dial: () => Transport) {
    this.#address = address;
    this.#dial = dial;
    this.#fetchSize = Math.floor(numberProperty(address, 'fetch_size', 5000));
    this.#transport = dial();
  }

  async logIn(): Promise<Transport> {
    const { alias, user, password, filePath } = this.#address;
    const login = loginPart({
      database: filePath ? `${alias};${filePath}` : alias,
      user,
      password,
      zoneName: machineZoneName(),
      zoneOffset: machineZone(Date.now() / 1000),
    });
    try {
      const [{ kind, input }] = await this.#exchange(this.#transport, login, true);
      if (kind !== Part.WELCOME) throw new LinkLost(this.#address);
      this.#ticket = readWelcome(input);
      return this.#transport;
    } catch (error) {
      this.#transport.close();
      throw error;
    }
  }

  async isReadOnly(): Promise<boolean> {
    // Unlike VALUES, a CALL uses up none of the numbers in the database's generated names.
    return (await firstRow(await this.run('CALL IS_READONLY_DATABASE()')))[0] === true;
  }

  async run(sql: string): Promise<DriverResult> {
    const request = partOf(Part.DIRECT, (output) => {
      output.int32(0);
      output.int32(this.#fetchSize);
      output.byte(Gives.EITHER);
      output.text(sql);
      output.byte(Cursor.HOLDABLE);
      output.int16(0);
      output.byte(Keys.NONE);
    });
    return resultOf(await this.#ask(request), this.#ask);
  }

  async prepare(sql: string, generatedKeys: boolean): Promise<RemoteStatement> {
    const [{ input }] = await this.#ask(
      partOf(Part.PREPARE, (output) => {
        output.byte(Gives.EITHER);
        output.text(sql);
        output.byte(Cursor.HOLDABLE);
        output.byte(generatedKeys ? Keys.GENERATED : Keys.NONE);
      }),
    );
    return new PreparedOnServer(input, this.#ask, this.#fetchSize);
  }

  async getAutoCommit(): Promise<boolean> {
    const request = partOf(Part.GET_ATTRIBUTE, (output) => output.byte(Attribute.AUTO_COMMIT));
    return (await firstRow(resultOf(await this.#ask(request), this.#ask)))[2] === true;
  }

  async setAutoCommit(enabled: boolean): Promise<void> {
    const row = [Attribute.AUTO_COMMIT, null, enabled, null];
    await this.#ask(listPart(Part.SET_ATTRIBUTE, ATTRIBUTE_TYPES, [row]));
  }

  async endTransaction(ending: number): Promise<void> {
    await this.#ask(partOf(Part.END_TRANSACTION, (output) => output.int32(ending)));
  }

  async cancel(): Promise<void> {
    if (!this.#transport.isBusy) return;
    const transport = this.#dial();
    const sent = this.#sendCancel(transport);
    const settled: Promise<void> = quietly(() => sent).then(() => {
      transport.close();
      if (this.#cancelling === settled) this.#cancelling = null;
    });
    this.#cancelling = settled;
    await sent;
  }

  async close(): Promise<void> {
    const transport = this.#transport;
    const giveUp = setTimeout(() => transport.close(), CLOSING_SECONDS * 1000);
    await quietly(() => this.cancel());
    await quietly(() => this.#ask(partOf(Part.DISCONNECT)));
    clearTimeout(giveUp);
    transport.close();
  }

  async #sendCancel(transport: Transport): Promise<void> {
    await this.#exchange(transport, cancelPart(this.#ticket), true);
    // When this link ends, HSQLDB closes the session that it last named. So the last is none.
    if (!this.#address.isHttp)
      await quietly(() => this.#exchange(transport, cancelPart(NOBODY), false));
  }

  readonly #ask: Ask = async (request, uploads) => {
    if (this.#cancelling) await this.#cancelling;
    return this.#exchange(this.#transport, request, false, uploads);
  };

  async #exchange(
    transport: Transport,
    request: Writer,
    isFirst: boolean,
    uploads: readonly AnyLob[] = [],
  ): Promise<MessagePart[]> {
    const message = outgoing((output) => {
      if (this.#address.isHttp) {
        output.int32(this.#ticket.database);
        output.int64(this.#ticket.session);
      } else if (isFirst) output.int32(GREETING);
      request(output);
    }, uploads);
    const reply = await transport.exchange(message);
    if (reply[0] === Part.END) throw new LinkLost(this.#address);
    const parts = readParts(reply);
    const error = parts.find(({ kind }) => kind === Part.ERROR);
    if (!error) return parts;
    const { sqlState, message: text } = readFault(error.input);
    throw serverError(sqlState, text);
  }
}
