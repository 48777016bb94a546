import type { Connection } from '../../../src-engine/client/connection.ts';
import type { ResultSet } from '../../../src-engine/client/result-set.ts';
import { effectsOf } from '../../../src-engine/syntax/statement-effect.ts';
import type { Span } from '../../../src-engine/types/errors.ts';
import type { Failure, StatementRecord } from '../api.ts';
import { failureOf } from '../failure.ts';
import { TURN_MILLISECONDS, describeColumns, readPage } from './pages.ts';
import { boundValues } from './parameters.ts';
import { KEPT_RECORDS, type ScriptRequest, type Step } from './protocol.ts';

const ENDS_SESSION = /^(SHUTDOWN|DISCONNECT)\b/i;

type News = Pick<Step, 'head' | 'types' | 'page' | 'failure'>;

/** Runs the statements of a text in short turns. A result is read to its end before the next runs. */
export class Script {
  readonly #connection: Connection;
  readonly #text: string;
  readonly #parameters: ScriptRequest['parameters'];
  readonly #cancelFlag: Int32Array;
  readonly #spans: readonly Span[];
  readonly #log: StatementRecord[] = [];
  #completed = 0;
  #rowsChanged = 0;
  #schemaChanged = false;
  #shutDown = false;
  #reading: ResultSet | null = null;

  constructor(
    connection: Connection,
    { sql: text, parameters }: ScriptRequest,
    cancelFlag: Int32Array,
  ) {
    this.#connection = connection;
    this.#text = text;
    this.#parameters = parameters;
    this.#cancelFlag = cancelFlag;
    this.#spans = connection.dialect.split(text);
  }

  async advance(): Promise<Step> {
    const news = this.#reading ? await this.#readOn(this.#reading) : await this.#execute();
    const atEnd = !this.#reading && this.#completed === this.#spans.length;
    return {
      ...news,
      log: this.#log.splice(0).slice(-KEPT_RECORDS),
      statementCount: this.#spans.length,
      completed: this.#completed,
      rowsChanged: this.#rowsChanged,
      finished: atEnd || news.failure !== undefined,
      schemaChanged: this.#schemaChanged,
      shutDown: this.#shutDown,
    };
  }

  async close(): Promise<void> {
    const resultSet = this.#reading;
    this.#reading = null;
    await resultSet?.close();
  }

  async #execute(): Promise<News> {
    const deadline = performance.now() + TURN_MILLISECONDS;
    while (this.#completed < this.#spans.length && Atomics.load(this.#cancelFlag, 0) === 0) {
      const span = this.#spans[this.#completed];
      const sql = this.#text.slice(span.start, span.end);
      const started = performance.now();
      try {
        const { resultSet, updateCount } = await this.#connection.execute(
          sql,
          boundValues(sql, this.#parameters[this.#completed] ?? [], this.#connection.dialect.name),
        );
        const news = resultSet && (await this.#startReading(resultSet));
        if (news?.failure && !news.head) return news;
        const rowsChanged = news ? null : Math.max(0, updateCount);
        const statement = news ? this.#completed : ++this.#completed;
        this.#log.push({ statement, span, rowsChanged, milliseconds: performance.now() - started });
        if (news) return news;
        this.#rowsChanged += rowsChanged ?? 0;
      } catch (error) {
        return { failure: placed(error, span) };
      }
      this.#schemaChanged ||= effectsOf(sql, this.#connection.dialect.name).some(
        (effect) => effect !== 'write',
      );
      this.#shutDown ||= ENDS_SESSION.test(sql);
      if (performance.now() > deadline) break;
    }
    return {};
  }

  /** A query that fails before its first row has no result, only the failure. */
  async #startReading(resultSet: ResultSet): Promise<News> {
    this.#reading = resultSet;
    const { page, error } = await readPage(resultSet, true);
    const span = this.#spans[this.#completed];
    const failure = error ? placed(error, span) : undefined;
    if (failure && page.rowCount === 0) return { failure };
    this.#completed++;
    if (page.last) await this.close();
    const types = resultSet.columns.map(({ type }) => type);
    return { head: { span, columns: describeColumns(resultSet, page) }, types, page, failure };
  }

  async #readOn(resultSet: ResultSet): Promise<News> {
    const { page, error } = await readPage(resultSet, false);
    if (page.last) await this.close();
    return { page, failure: error ? placed(error, this.#spans[this.#completed - 1]) : undefined };
  }
}

/** The failure, with its position in the whole text. Without one, it covers its statement. */
function placed(error: unknown, statement: Span): Failure {
  const failure = failureOf(error);
  const { start, end } = failure.position ?? { start: 0, end: statement.end - statement.start };
  return { ...failure, position: { start: statement.start + start, end: statement.start + end } };
}
