import type { Client, FieldDef } from 'pg';
import { toHex } from '../../types/bytes.ts';
import { fail } from '../../types/errors.ts';
import type { Row } from '../../types/value.ts';
import { postgres } from '../dialects/postgres/dialect.ts';
import { arrayText } from '../dialects/postgres/values.ts';
import { piecesOf } from '../dialects/tokens.ts';
import type { LoadTarget, RowBlocks } from '../driver.ts';
import type { Route } from '../network/route.ts';
import type { Address } from '../network/url.ts';
import { Answer } from '../remote/answer.ts';
import {
  marksOf,
  type Parameter,
  parameterOf,
  replaceMarks,
  requireCount,
  verbOf,
} from '../remote/parameters.ts';
import { KEEPS_UTF8, type Request, type Wire } from '../remote/wire.ts';
import { ColumnCatalog, textColumn } from './columns.ts';
import { copyRows } from './copy.ts';
import { errorOf } from './errors.ts';
import { type Channel, exchange } from './exchange.ts';
import { RowTap } from './row-tap.ts';

/** A query is fetched in parts, so that it can be left unfinished without ending its transaction. */
const FETCH_ROWS = 5000;
const MOST_FETCH_ROWS = 200_000;
const MAX_PARAMETERS = 65_535;
const CANCEL_CODE = 80_877_102;
const QUERIES = /^(SELECT|WITH|VALUES|TABLE|\()$/;
const CHANGES_ROWS = /^(INSERT|UPDATE|DELETE|MERGE)$/;
const CONTROLS = /^(BEGIN|START|COMMIT|END|ROLLBACK|ABORT|SAVEPOINT|RELEASE)$/;

function textOf(value: Parameter): string | null {
  if (value instanceof Uint8Array) return `\\x${toHex(value)}`;
  if (Array.isArray(value)) return arrayText(value.map(textOf));
  return value === null ? null : String(value);
}

/** Without parameters, a question mark is one of PostgreSQL's operators; with them, two are. */
function numbered(sql: string, count: number): string {
  const marks = count > 0 ? marksOf(sql, 'postgres') : [];
  if (marks.length === 0) return sql;
  requireCount(marks.length, count);
  const text = replaceMarks(sql, marks, (index) => ` $${index + 1} `);
  if (!text.includes('??')) return text;
  const doubled = piecesOf(text, 'postgres').filter(
    ({ word, end }) => word === '?' && text[end] === '?',
  );
  return replaceMarks(
    text,
    doubled.map(({ start }) => start),
    () => '',
  );
}

export class PostgresWire implements Wire {
  readonly dialect = postgres;
  readonly cancelState = '57014';
  autoCommit = true;
  readonly #client: Client;
  readonly #route: Route;
  readonly #address: Address;
  readonly #savesEach: boolean;
  readonly #catalog = new ColumnCatalog();
  readonly #tap: RowTap;
  #status = 'I';
  #encoding = 'UTF8';
  #interruptions = 0;

  /** With `savesEach`, a failed statement undoes only itself, and not its whole transaction. */
  constructor(client: Client, route: Route, address: Address, savesEach: boolean) {
    this.#client = client;
    this.#route = route;
    this.#address = address;
    this.#savesEach = savesEach;
    this.#tap = new RowTap(client.connection.stream);
    client.connection.prependListener('readyForQuery', ({ status }: { status: string }) => {
      this.#status = status;
    });
    client.connection.on('parameterStatus', (setting: Record<string, string>) => {
      if (setting.parameterName === 'client_encoding') this.#encoding = setting.parameterValue;
    });
  }

  get inTransaction(): boolean {
    return this.#status !== 'I';
  }

  async setAutoCommit(enabled: boolean): Promise<void> {
    this.autoCommit = enabled;
  }

  async run(request: Request, answer: Answer): Promise<void> {
    const verb = verbOf(request.sql, 'postgres');
    if (request.parameters.length > MAX_PARAMETERS)
      fail('54000', `PostgreSQL takes ${MAX_PARAMETERS} parameters at most`);
    // The protocol would take the statement to end there.
    if (request.sql.includes('\0')) fail('22021', 'PostgreSQL has no character U+0000');
    const values = request.parameters.map((input) => textOf(parameterOf(input, true)));
    const sql = numbered(request.sql, values.length);
    const interruptions = this.#interruptions;
    const work = async (text: string, into: Answer): Promise<string> => {
      const isQuery = QUERIES.test(verb);
      const mayGiveRows =
        isQuery || /^(FETCH|CALL|EXECUTE)$/.test(verb) || /\bRETURNING\b/i.test(text);
      if (!isQuery && !CHANGES_ROWS.test(verb)) this.#catalog.forget();
      try {
        if (mayGiveRows && !request.columns) await this.#learnColumns(text);
        if (this.#interruptions !== interruptions)
          fail(this.cancelState, 'The statement was cancelled');
        return await this.#execute(text, values, isQuery ? FETCH_ROWS : 0, into, request.columns);
      } catch (error) {
        throw errorOf(error, text === request.sql ? text : undefined);
      }
    };
    const wantsKeys = request.generatedKeys && verb === 'INSERT' && !/\bRETURNING\b/i.test(sql);
    const keys = wantsKeys ? new Answer() : undefined;
    keys?.hurry();
    const tag =
      CONTROLS.test(verb) && verb !== 'SAVEPOINT'
        ? await work(sql, answer)
        : await this.#inTransaction(
            () => (keys ? work(`${sql}\nRETURNING *`, keys) : work(sql, answer)),
            verb,
          );
    if (this.#encoding !== 'UTF8') {
      await this.#command("SET client_encoding = 'UTF8'");
      answer.warn('01000', KEEPS_UTF8);
    }
    keys?.end();
    answer.generatedKeys = keys;
    answer.updateCount = Number(/ (\d+)$/.exec(tag)?.[1] ?? 0);
    if (tag === 'ROLLBACK' && (verb === 'COMMIT' || verb === 'END')) {
      fail(
        '25P02',
        'Nothing was committed: a statement had failed, so the transaction was rolled back',
      );
    }
  }

  load(target: LoadTarget, blocks: RowBlocks): Promise<number> {
    return this.#inTransaction(() => copyRows(this.#client, target, blocks), 'COPY');
  }

  /** The server closes the second connection once it has signalled the first. */
  async interrupt(): Promise<void> {
    this.#interruptions++;
    const { processID, secretKey } = this.#client as unknown as Record<string, number>;
    const request = Buffer.alloc(16);
    for (const [at, number] of [16, CANCEL_CODE, processID, secretKey].entries())
      request.writeInt32BE(number, at * 4);
    const stream = await this.#route.open(this.#address);
    await new Promise((resolve) => stream.on('close', resolve).resume().write(request));
  }

  async close(): Promise<void> {
    await this.#client.end();
    this.#route.close();
  }

  async #command(sql: string): Promise<void> {
    await this.#client.query(sql).catch((error: unknown) => {
      throw errorOf(error);
    });
  }

  async #inTransaction<Result>(work: () => Promise<Result>, verb: string): Promise<Result> {
    if (!this.autoCommit && !this.inTransaction) await this.#command('BEGIN');
    if (!this.#savesEach || this.#status !== 'T' || /^(SAVEPOINT|SET)$/.test(verb)) return work();
    await this.#command('SAVEPOINT hyperdesk_statement');
    try {
      return await work();
    } catch (error) {
      await this.#command('ROLLBACK TO hyperdesk_statement');
      throw error;
    } finally {
      await this.#command('RELEASE hyperdesk_statement');
    }
  }

  /** Done first, because nothing can be asked while rows are coming. */
  async #learnColumns(text: string): Promise<void> {
    let found: FieldDef[] = [];
    const start = (channel: Channel): void => {
      channel.parse({ text });
      channel.describe({ type: 'S' });
    };
    await exchange(this.#client, { start, fields: (fields) => (found = fields) }, true);
    await this.#catalog.learn(this.#client, found);
  }

  #execute(
    text: string,
    values: readonly (string | null)[],
    rows: number,
    answer: Answer,
    known: Request['columns'],
  ): Promise<string> {
    let channel: Channel;
    let wanted = rows;
    const warn = ({ code = '01000', message = '' }): void => answer.warn(code, message);
    this.#client.on('notice', warn);
    const add = (row: Row, bytes: number): void => {
      if (answer.add(row, bytes)) return;
      channel.stream.pause();
      void answer.room().then(() => channel.stream.resume());
    };
    return exchange(this.#client, {
      start(given) {
        channel = given;
        channel.parse({ text });
        channel.bind({ values });
        channel.describe({ type: 'P' });
        channel.execute({ rows });
      },
      fields: (fields) => {
        answer.describe(
          known?.map(({ name, type, sqlType }) => ({
            label: name,
            typeName: type,
            type: sqlType,
            nullable: true,
          })) ?? fields.map((field) => this.#catalog.describe(field)),
        );
        this.#tap.start(
          answer.columns.map(({ type }) => type),
          add,
        );
      },
      copyOut(line) {
        if (!answer.hasRows) answer.describe([textColumn('copy')]);
        add([line.toString().replace(/\n$/, '')], line.length);
      },
      suspended() {
        wanted = Math.min(wanted * 2, MOST_FETCH_ROWS);
        if (!answer.unwanted) channel.execute({ rows: wanted });
        return !answer.unwanted;
      },
    }).finally(() => {
      this.#client.off('notice', warn);
      this.#tap.stop();
      channel?.stream.resume();
    });
  }
}
