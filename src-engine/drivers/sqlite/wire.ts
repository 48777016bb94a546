import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { fail, SqlError } from '../../types/errors.ts';
import { toExact } from '../../types/exact.ts';
import { BIGINT } from '../../types/sql-type.ts';
import { insertHeading } from '../bulk.ts';
import { sqlite } from '../dialects/sqlite/dialect.ts';
import { piecesOf } from '../dialects/tokens.ts';
import type { LoadTarget, RowBlocks } from '../driver.ts';
import { Answer } from '../remote/answer.ts';
import { marksOf, parameterOf, requireCount, verbOf } from '../remote/parameters.ts';
import type { Request, Wire } from '../remote/wire.ts';
import { SqliteProcess } from './process.ts';
import type { Cell, Opening, Page } from './protocol.ts';
import { cellOf, cellReader, cellWriter, describeField } from './values.ts';

/** How long a cancelled statement has to end by itself, which keeps the session as it is. */
const GRACE_MILLISECONDS = 300;
const NEEDS_NO_TRANSACTION = /^(BEGIN|COMMIT|END|ROLLBACK|PRAGMA|VACUUM|ATTACH|DETACH)$/;
const SHAPES_SESSION =
  /^(ATTACH|DETACH)\b|^PRAGMA\s+(foreign_keys|recursive_triggers|query_only|busy_timeout|synchronous|cache_size|case_sensitive_like)\s*[=(]/i;
const KEY = { label: 'rowid', typeName: 'INTEGER', type: BIGINT, nullable: false };
/** The binding ends a text at U+0000, so a scan asks for such a text as JSON, after this mark. */
const ESCAPED = randomUUID();

function withWholeTexts({ sql, columns }: Request): string {
  if (!columns) return sql;
  const names = columns.map((_, at) => `c${at}`);
  const list = names.map(
    (name) =>
      `IIF(typeof(${name}) = 'text' AND instr(${name}, char(0)), '${ESCAPED}' || json_quote(${name} || ''), ${name})`,
  );
  return `WITH hyperdesk_scan (${names.join(', ')}) AS (${sql}\n) SELECT ${list.join(', ')} FROM hyperdesk_scan`;
}

function hasNamedParameter(sql: string): boolean {
  return /[:@$]/.test(sql) && piecesOf(sql, 'sqlite').some(({ text }) => /^[:@$]/.test(text));
}

function unescaped(cell: NonNullable<Cell>): NonNullable<Cell> {
  return typeof cell === 'string' && cell.startsWith(ESCAPED)
    ? (JSON.parse(cell.slice(ESCAPED.length)) as string)
    : cell;
}

export class SqliteWire implements Wire {
  readonly dialect = sqlite;
  readonly cancelState = '57014';
  autoCommit = true;
  readonly #opening: Opening;
  readonly #onClose: () => void;
  /** What makes a new process like the one that a cancellation ended. */
  readonly #history: [string, Cell[]][];
  #process: SqliteProcess | undefined;
  #work: Promise<unknown> = Promise.resolve();
  #isInterrupted = false;

  constructor(opening: Opening, pragmas: readonly string[], onClose: () => void) {
    this.#opening = opening;
    this.#history = pragmas.map((sql) => [sql, []]);
    this.#onClose = onClose;
  }

  get inTransaction(): boolean {
    return this.#process?.inTransaction ?? false;
  }

  async open(): Promise<SqliteProcess> {
    if (this.#process) return this.#process;
    const process = (this.#process = new SqliteProcess());
    await process.call('open', this.#opening);
    for (const [sql, cells] of this.#history) await process.call('run', sql, cells);
    return process;
  }

  async setAutoCommit(enabled: boolean): Promise<void> {
    this.autoCommit = enabled;
  }

  run(request: Request, answer: Answer): Promise<void> {
    const verb = verbOf(request.sql, 'sqlite');
    return this.#perform(verb, async (process) => {
      const sql = withWholeTexts(request);
      const cells = request.parameters.map((input) => cellOf(parameterOf(input)));
      // SQLite takes a missing parameter for NULL.
      if (hasNamedParameter(sql)) fail('07001', 'A parameter is written ?, and has no name');
      if (!/\?\d/.test(sql)) requireCount(marksOf(sql, 'sqlite').length, cells.length);
      const { fields, page, changes, rowId } = await process.call('run', sql, cells);
      if (SHAPES_SESSION.test(sql)) this.#history.push([sql, cells]);
      if (page) {
        const found = fields.map((field, at) =>
          describeField(
            field,
            page.rows.map((row) => row[at]),
          ),
        );
        answer.describe(
          request.columns?.map(({ name, sqlType }, at) => ({
            ...found[at],
            label: name,
            type: sqlType,
          })) ?? found,
        );
        return this.#deliver(process, page, answer, request.columns !== undefined);
      }
      // After any other statement, the count is still that of the last of these.
      if (/^(INSERT|REPLACE|UPDATE|DELETE|WITH)$/.test(verb)) answer.updateCount = changes;
      if (request.generatedKeys && /^(INSERT|REPLACE)$/.test(verb) && changes > 0) {
        answer.generatedKeys = Answer.of([KEY], [[toExact(rowId)]]);
      }
    });
  }

  load({ table, columns }: LoadTarget, blocks: RowBlocks): Promise<number> {
    const heading = insertHeading(sqlite, { table, columns });
    const writers = columns.map(({ sqlType }) => cellWriter(sqlType));
    return this.#perform('INSERT', async (process) => {
      let count = 0;
      let running: Promise<void> | undefined;
      try {
        // The next block is made while the process inserts this one.
        for await (const block of blocks) {
          const cells: Cell[] = [];
          for (const row of block)
            for (let at = 0; at < writers.length; at++) cells.push(writers[at](row[at]));
          await running;
          running = process.call('insert', heading, writers.length, cells);
          running.catch(() => {});
          count += block.length;
        }
      } finally {
        await running;
      }
      return count;
    });
  }

  async interrupt(): Promise<void> {
    const process = this.#process;
    this.#isInterrupted = true;
    const hasEnded = await Promise.race([
      this.#work.then(() => true),
      setTimeout(GRACE_MILLISECONDS, false),
    ]);
    if (hasEnded || !process?.isBusy) return;
    const loss = process.inTransaction ? ', and its transaction was rolled back' : '';
    this.#process = undefined;
    await process.end(new SqlError(this.cancelState, `The statement was cancelled${loss}`));
  }

  async close(): Promise<void> {
    await this.#process?.end(new SqlError('08003', 'The connection is closed'));
    this.#onClose();
  }

  #perform<Result>(
    verb: string,
    work: (process: SqliteProcess) => Promise<Result>,
  ): Promise<Result> {
    this.#isInterrupted = false;
    const result = this.open().then(async (process) => {
      const begins = !this.autoCommit && !process.inTransaction && !NEEDS_NO_TRANSACTION.test(verb);
      if (begins) await process.call('run', 'BEGIN', []);
      return work(process);
    });
    this.#work = result.catch(() => {});
    return result;
  }

  async #deliver(
    process: SqliteProcess,
    first: Page,
    answer: Answer,
    isScan: boolean,
  ): Promise<void> {
    const readers = answer.columns.map(({ type }) => cellReader(type, isScan));
    for (let page = first; ;) {
      const next = page.isLast ? undefined : process.call('read');
      next?.catch(() => {});
      for (const cells of page.rows) {
        const row = cells.map((cell, at) => (cell === null ? null : readers[at](unescaped(cell))));
        answer.add(row, page.bytes / page.rows.length);
      }
      if (!next) return;
      await answer.room();
      page = await next;
      if (answer.unwanted || this.#isInterrupted) break;
    }
    await process.call('finish');
    if (!answer.unwanted) throw new SqlError(this.cancelState, 'The statement was cancelled');
  }
}
