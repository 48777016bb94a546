// \m and \mq.
import type { Statement } from '../../../client/statement.ts';
import { Interruption, describeError, refuse } from '../errors.ts';
import { fileNameOf, readText, withoutEnding } from '../files.ts';
import type { Script } from '../script.ts';
import { type Target, findTarget, readHeader } from './header.ts';
import { RecordReader, type TextRecord, splitFields } from './records.ts';
import { Rejects } from './rejects.ts';
import { columnSplitter, rowSplitter } from './settings.ts';

/** One import, from its header to its summary. */
class Import {
  readonly #script: Script;
  readonly #source: string;
  readonly #quotes: boolean;
  readonly #commentPrefix: string;
  readonly #splitter: RegExp;
  readonly #reader: RecordReader;
  readonly #rejects: Rejects;
  #comments = 0;
  #inserted = 0;
  /** Inserted records without any value, such as the empty rows of a spreadsheet. */
  #empty = 0;

  constructor(script: Script, source: string, quotes: boolean, commentPrefix: string) {
    const { variables, session } = script;
    this.#script = script;
    this.#source = source;
    this.#quotes = quotes;
    this.#commentPrefix = commentPrefix;
    this.#splitter = columnSplitter(variables);
    this.#reader = new RecordReader(readText(source, session), rowSplitter(variables));
    this.#rejects = new Rejects(script);
  }

  async run(): Promise<void> {
    const { variables, session } = this.#script;
    const fileTable = withoutEnding(fileNameOf(this.#source));
    try {
      const knownTable = variables.get('*DSV_TARGET_TABLE')?.trim() || undefined;
      const header = await readHeader(() => this.#nextRecord(), knownTable, fileTable);
      const [, names] = await this.#withFields(header);
      const table = header.table ?? fileTable;
      const target = await findTarget(session.connection, variables, table, names, this.#splitter);
      this.#comments = 0;
      await this.#load(target, header);
    } finally {
      await this.#reader.close();
    }
  }

  async #load(target: Target, header: TextRecord): Promise<void> {
    const { variables, session, printer, say } = this.#script;
    const { connection } = session;
    const setting = variables.get('*DSV_RECORDS_PER_COMMIT')?.trim() || '0';
    const perCommit = /^\d+$/.test(setting) ? Number(setting) : refuse('dsv.badPerCommit', setting);
    const autoCommit = await connection.getAutoCommit();
    const insert = await connection.prepare(target.insert);
    let aborted: '' | null = '';
    try {
      await this.#rejects.open(this.#source, header);
      if (perCommit > 0) await connection.setAutoCommit(false);
      await this.#insertAll(insert, target, perCommit);
      aborted = null;
    } finally {
      await insert.close();
      if (perCommit > 0) {
        await connection.commit();
        await connection.setAutoCommit(autoCommit);
      }
      const isPending = perCommit === 0 && !autoCommit;
      session.uncommitted = isPending && (session.uncommitted || this.#inserted > 0);
      const rejected = this.#rejects.count;
      const summary = say('dsv.summary', this.#inserted, rejected, this.#comments, aborted);
      await this.#rejects.close(summary);
      await printer.line(summary);
      if (this.#empty > 0) await printer.warn('dsv.emptyRecords', this.#empty);
      if (isPending && this.#inserted > 0) await printer.notify('dsv.uncommitted');
    }
  }

  async #insertAll(insert: Statement, target: Target, perCommit: number): Promise<void> {
    const { session, say } = this.#script;
    const { connection } = session;
    // On PostgreSQL, one failed statement would spoil the whole transaction.
    const needsSavepoint =
      connection.dialect.name === 'postgres' &&
      (this.#rejects.areKept || perCommit > 0) &&
      !(await connection.getAutoCommit());
    for (let start; (start = await this.#nextRecord());) {
      await session.pause();
      const [record, fields] = await this.#withFields(start);
      let column: string | undefined;
      if (needsSavepoint) await connection.execute('SAVEPOINT dsv_record');
      try {
        if (fields.length !== target.fieldCount)
          refuse('dsv.fieldCount', target.fieldCount, fields.length);
        const values = target.columns.map((each) => ((column = each.name), each.read(fields)));
        column = undefined;
        await insert.execute(values);
      } catch (error) {
        if (needsSavepoint) await connection.execute('ROLLBACK TO SAVEPOINT dsv_record');
        if (session.isCancelled) throw new Interruption();
        const reason = describeError(error, say);
        this.#rejects.add(record, column, reason);
        if (this.#rejects.areKept) continue;
        refuse('dsv.failed', this.#source, record.line, column, reason);
      } finally {
        if (needsSavepoint) await connection.execute('RELEASE SAVEPOINT dsv_record');
      }
      if (fields.every((field) => field.trim() === '')) this.#empty++;
      if (++this.#inserted % perCommit === 0) await connection.commit();
    }
  }

  /** Passes over blank lines and comments. */
  async #nextRecord(): Promise<TextRecord | null> {
    for (let record; (record = await this.#reader.next());) {
      const text = record.text.trimStart();
      if (text === '') continue;
      if (this.#commentPrefix && text.startsWith(this.#commentPrefix)) this.#comments++;
      else return record;
    }
    return null;
  }

  /** A quoted field may hold line breaks, so its record takes in those that follow. */
  async #withFields(start: TextRecord): Promise<[TextRecord, string[]]> {
    let { text, end } = start;
    let fields = splitFields(text, this.#splitter, this.#quotes);
    while (!fields) {
      const more =
        (await this.#reader.next()) ?? refuse('dsv.unclosedQuote', this.#source, start.line);
      text += end + more.text;
      end = more.end;
      if (more.text.includes('"')) fields = splitFields(text, this.#splitter, true);
    }
    return [{ text, end, line: start.line }, fields];
  }
}

export async function importRecords(
  script: Script,
  argument: string,
  quotes: boolean,
): Promise<void> {
  const [, name, withoutComments] = /^(.*?)(\s*\*)?$/s.exec(argument.trim()) ?? [];
  const prefix = withoutComments ? '' : (script.variables.literal('*DSV_SKIP_PREFIX') ?? '#');
  script.variables.set('?', null);
  await new Import(script, script.locate(name), quotes, prefix).run();
  script.variables.set('?', '');
}
