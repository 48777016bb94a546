import type { Duplex } from 'node:stream';
import type { Connection, FieldPacket, ResultSetHeader } from 'mysql2';
import { toHex } from '../../types/bytes.ts';
import { fail } from '../../types/errors.ts';
import { parseExact } from '../../types/exact.ts';
import { sqlType } from '../../types/sql-type.ts';
import { mysql } from '../dialects/mysql/dialect.ts';
import type { LoadTarget, RowBlocks } from '../driver.ts';
import { lostConnection, type Route } from '../network/route.ts';
import { allRows, Answer } from '../remote/answer.ts';
import { marksOf, parameterOf, replaceMarks, requireCount, verbOf } from '../remote/parameters.ts';
import { KEEPS_UTF8, type Request, type Wire } from '../remote/wire.ts';
import { describeField, fieldReader } from './columns.ts';
import { errorOf } from './errors.ts';
import { Draft, insertsOf } from './inserts.ts';

const [IN_TRANSACTION, AUTO_COMMIT, NO_BACKSLASH_ESCAPES] = [1, 2, 512];
/** How long the rest of an unwanted result is read, before the query is stopped instead. */
const DRAIN_MILLISECONDS = 100;
/** More than a character takes in a literal. */
const LITERAL_BYTES = 8;
/** A dump has such statements within comments that only the server reads. */
const SETS_ENCODING = /^[\s/*!\dM]*SET\b.*(\bNAMES|CHAR(ACTER)?[\s_]*SET)/is;
const SPEAKS_UTF8 = `SELECT CONCAT_WS(' ', @@character_set_client, @@character_set_connection,
  @@character_set_results) = 'utf8mb4 utf8mb4 utf8mb4'`;
const KEY = {
  label: 'GENERATED_KEY',
  typeName: 'BIGINT UNSIGNED',
  type: sqlType('DECIMAL', 20),
  nullable: false,
};

/** The text protocol spells a FLOAT with six digits, and a DOUBLE with all that it has. */
function withWholeFloats({ sql, columns = [] }: Request): string {
  const isFloat = ({ type }: { type: string }): boolean => /^float/i.test(type);
  if (!columns.some(isFloat)) return sql;
  const list = columns.map(
    (column) => mysql.quoteName(column.name) + (isFloat(column) ? ' + 0e0' : ''),
  );
  return `SELECT ${list.join(', ')} FROM (${sql}\n) AS scanned`;
}

export class MysqlWire implements Wire {
  readonly dialect = mysql;
  readonly cancelState = '70100';
  readonly #connection: Connection;
  readonly #route: Route;
  readonly #openAnother: () => Promise<Connection>;
  readonly #flagsAreBoolean: boolean;
  #maxPacket = Infinity;
  #interruptions = 0;
  #loss: unknown;
  #onLoss: ((error: unknown) => void) | undefined;

  constructor(
    connection: Connection,
    route: Route,
    openAnother: () => Promise<Connection>,
    flagsAreBoolean: boolean,
  ) {
    this.#connection = connection;
    this.#route = route;
    this.#openAnother = openAnother;
    this.#flagsAreBoolean = flagsAreBoolean;
    // A query without a callback is not told that its connection has gone.
    connection.on('error', (error) => this.#lose(error));
  }

  /** An error does not tell the state, so without auto-commit a transaction may always be open. */
  get inTransaction(): boolean {
    return !this.autoCommit || (this.#status & IN_TRANSACTION) !== 0;
  }

  get autoCommit(): boolean {
    return (this.#status & AUTO_COMMIT) !== 0;
  }

  get #status(): number {
    return (this.#connection as unknown as { serverStatus: number }).serverStatus;
  }

  async begin(statements: readonly string[]): Promise<void> {
    for (const sql of statements) await this.#query(sql, new Answer());
    const [[size]] = await allRows((answer) => this.#query('SELECT @@max_allowed_packet', answer));
    this.#maxPacket = Number(size);
  }

  async setAutoCommit(enabled: boolean): Promise<void> {
    await this.#query(`SET autocommit = ${Number(enabled)}`, new Answer());
  }

  async run(request: Request, answer: Answer): Promise<void> {
    const sql = withWholeFloats(request);
    const verb = verbOf(sql, 'mysql');
    const marks = marksOf(
      this.#status & NO_BACKSLASH_ESCAPES ? sql.replaceAll('\\', ' ') : sql,
      'mysql',
    );
    requireCount(marks.length, request.parameters.length);
    // Only a literal takes on the collation of the column that it is compared with.
    const draft = new Draft(this.#maxPacket / (LITERAL_BYTES * marks.length));
    draft.sql = replaceMarks(
      sql,
      marks,
      (at) => ` ${draft.spell(parameterOf(request.parameters[at]))} `,
    );
    let timer: NodeJS.Timeout | undefined;
    let stopping: Promise<void> | undefined;
    const isQuery = /^(SELECT|WITH|TABLE|VALUES|\()$/.test(verb);
    const interruptions = this.#interruptions;
    if (isQuery) {
      answer.onUnwanted = () => {
        timer = setTimeout(
          () => void (stopping = this.interrupt().catch(() => {})),
          DRAIN_MILLISECONDS,
        );
      };
    }
    try {
      const hasWarnings = await this.#send(draft, answer, request);
      // MySQL's SLEEP and GET_LOCK answer a cancellation with a value.
      if (isQuery && answer.hasRows && this.#interruptions !== interruptions)
        fail(this.cancelState, 'The statement was cancelled');
      if (hasWarnings) await this.#passOnWarnings(answer);
      if (SETS_ENCODING.test(sql)) await this.#keepUtf8(answer);
    } finally {
      answer.onUnwanted = undefined;
      clearTimeout(timer);
      await stopping;
    }
  }

  async load(target: LoadTarget, blocks: RowBlocks): Promise<number> {
    let count = 0;
    let running: Promise<void> | undefined;
    try {
      // The next statement is written while the server runs this one.
      for await (const draft of insertsOf(target, blocks)) {
        await running;
        const answer = new Answer();
        running = this.#send(draft, answer).then(() => void (count += answer.updateCount));
        running.catch(() => {});
      }
    } finally {
      await running;
    }
    return count;
  }

  async interrupt(): Promise<void> {
    this.#interruptions++;
    const other = await this.#openAnother();
    await new Promise((resolve) => other.query(`KILL QUERY ${this.#connection.threadId}`, resolve));
    other.end();
  }

  async close(): Promise<void> {
    if (!this.#loss) {
      // The server has rolled back and released its locks by the time that it closes its side.
      await new Promise<void>((resolve) => {
        const { stream } = this.#connection as unknown as { stream: Duplex };
        stream.on('end', resolve).on('close', resolve);
        this.#connection.end();
      });
    }
    this.#lose(new Error('it was closed'));
    this.#route.close();
  }

  #lose(error: unknown): void {
    this.#loss ??= error;
    this.#onLoss?.(error);
  }

  /** The server would drop the connection over a packet that is too large. */
  #requireRoom(bytes: number): void {
    if (bytes < this.#maxPacket - 4) return;
    fail(
      '54000',
      `${bytes} bytes are more than the server's max_allowed_packet, ${this.#maxPacket}. Raise that setting`,
    );
  }

  async #keepUtf8(answer: Answer): Promise<void> {
    const [[isKept]] = await allRows((found) => this.#query(SPEAKS_UTF8, found));
    if (Number(isKept)) return;
    await this.#query('SET NAMES utf8mb4', new Answer());
    answer.warn('01000', KEEPS_UTF8);
  }

  async #passOnWarnings(answer: Answer): Promise<void> {
    for (const [, , message] of await allRows((list) => this.#query('SHOW WARNINGS', list)))
      answer.warn('01000', message as string);
  }

  async #send({ sql, large }: Draft, answer: Answer, request?: Request): Promise<boolean> {
    const step = Math.floor(this.#maxPacket / 2) - 100;
    for (const [at, bytes] of large.entries()) {
      this.#requireRoom(bytes.length);
      for (let start = 0; start < bytes.length; start += step) {
        const piece = `X'${toHex(bytes.subarray(start, start + step))}'`;
        await this.#query(
          `SET @hyperdesk_${at} = CONCAT(${start > 0 ? `@hyperdesk_${at}` : "X''"}, ${piece})`,
          new Answer(),
        );
      }
    }
    return this.#query(sql, answer, request);
  }

  /** Of the results of a CALL, the first with rows is the answer. True when a change left warnings. */
  #query(sql: string, answer: Answer, request?: Request): Promise<boolean> {
    const connection = this.#connection;
    this.#requireRoom(Buffer.byteLength(sql));
    return new Promise<boolean>((resolve, reject) => {
      if (this.#loss) return reject(lostConnection(this.#loss));
      let hasWarnings = false;
      this.#onLoss = reject;
      let readers: ReturnType<typeof fieldReader>[] | undefined;
      const query = connection.query({
        sql,
        rowsAsArray: true,
        typeCast: false,
        supportBigNumbers: true,
      });
      query.on('error', reject).on('end', () => resolve(hasWarnings));
      query.on('fields', (fields: FieldPacket[] | undefined) => {
        readers = undefined;
        if (!fields || answer.hasRows) return;
        const found = fields.map((field) => describeField(field, this.#flagsAreBoolean));
        answer.describe(
          request?.columns?.map(({ sqlType: type }, at) => ({ ...found[at], type })) ?? found,
        );
        readers = answer.columns.map(({ type }) => fieldReader(type));
      });
      query.on('result', (result: unknown) => {
        if (!Array.isArray(result)) {
          hasWarnings = (result as ResultSetHeader).warningStatus > 0;
          return this.#count(result as ResultSetHeader, answer, request);
        }
        if (!readers || answer.unwanted) return;
        let size = 0;
        const row = readers.map((read, at) => {
          const bytes = result[at] as Buffer | null;
          size += bytes?.length ?? 0;
          return bytes && read(bytes);
        });
        if (answer.add(row, size)) return;
        connection.pause();
        void answer.room().then(() => connection.resume());
      });
    }).catch((error: unknown) => {
      throw errorOf(error);
    });
  }

  #count({ affectedRows, insertId }: ResultSetHeader, answer: Answer, request?: Request): void {
    answer.updateCount = Number(affectedRows);
    if (!request?.generatedKeys || !Number(insertId)) return;
    // As Connector/J does, this takes the numbers of one statement to follow each other.
    const first = BigInt.asUintN(64, BigInt(insertId));
    const keys = Array.from({ length: answer.updateCount }, (_, at) => [
      parseExact(String(first + BigInt(at))),
    ]);
    answer.generatedKeys = Answer.of([KEY], keys);
  }
}
