// Turns commits and definitions into the lines of a log.
import type { Catalog } from '../../catalog/catalog.ts';
import type { Table } from '../../catalog/objects.ts';
import { sequenceRestart } from '../../catalog/script/sequences.ts';
import type { Sequence } from '../../catalog/sequence.ts';
import { Stamps } from '../../storage/stamps.ts';
import type { TableData } from '../../storage/table-data.ts';
import { type Change, idAt } from '../../storage/transaction.ts';
import { spellIdentifier } from '../../syntax/identifiers.ts';
import type { Row } from '../../types/value.ts';
import { LineWriter } from '../script/line-writer.ts';
import { RowLines } from '../script/row-lines.ts';
import type { SideFiles } from '../side-files.ts';

const COMMIT = Buffer.from('COMMIT');
/** Transactions are written whole, one after another, so the log needs only one connection. */
const CONNECTION = '/*C1*/';

export class LogLines {
  /** Set by a change that no line can express, and that only a checkpoint saves. */
  hasGap = false;
  readonly #catalog: Catalog;
  readonly #sideFiles: SideFiles;
  readonly #writer: LineWriter;
  #tables = new Map<TableData, RowLines | null>();
  #catalogVersion = -1;
  #schema: string | undefined;
  #hasRows = false;

  constructor(catalog: Catalog, sideFiles: SideFiles, take: (lines: Buffer) => void) {
    this.#catalog = catalog;
    this.#sideFiles = sideFiles;
    this.#writer = new LineWriter(sideFiles.lobs, take);
  }

  /** Precedes a new log, and follows a write that was taken back. */
  restart(): void {
    this.#writer.discard();
    this.#schema = undefined;
  }

  definitions(schema: string, statements: readonly string[], ignoreCase: boolean): void {
    this.#enter(schema);
    const lines = ignoreCase
      ? ['SET IGNORECASE TRUE', ...statements, 'SET IGNORECASE FALSE']
      : statements;
    for (const line of lines) this.#writer.line(line);
    this.#schema = undefined;
    this.#writer.flush();
  }

  /** Sequences come first, because HSQLDB commits when it replays one. */
  commit(changes: readonly Change[], sequences: ReadonlySet<Sequence>): void {
    for (const sequence of sequences) {
      const { schema, name } = sequence;
      if (this.#catalog.schemas.get(schema.name)?.sequences.get(name) !== sequence) continue;
      this.#enter(this.#schema ?? schema.name);
      this.#writer.line(sequenceRestart(sequence));
    }
    this.#hasRows = false;
    this.#netChanges(changes);
    if (this.#hasRows) {
      this.#writer.raw(COMMIT);
      this.#writer.endLine();
    }
    this.#writer.flush();
  }

  /**
   * Deletes the rows that were there before, and then inserts those that are left. So a replay
   * never meets two rows with one key, and needs no state that a row only passed through.
   */
  #netChanges(changes: readonly Change[]): void {
    const rewritten = new Map<TableData, Stamps>();
    const mustTrack = changes.length > 1 && changes.some(({ kind }) => kind !== 'insert');
    const added = changes.filter((change) => {
      const { kind, data, id, count, before } = change;
      if (!this.#linesOf(data)) return false;
      let marks = rewritten.get(data);
      if (mustTrack && !marks) rewritten.set(data, (marks = new Stamps()));
      if (kind === 'insert' && !marks) return true;
      const isRewritten = marks !== undefined && marks.get(id) !== 0;
      for (let offset = 0; offset < count; offset++) {
        const row = idAt(change, offset);
        if (kind !== 'insert' && !marks?.get(row))
          this.#delete(data, before ?? data.store.read(row));
        if (kind !== 'delete') marks?.set(row, 1);
      }
      return kind !== 'delete' && !isRewritten;
    });
    for (const change of added) this.#insert(change);
  }

  #delete(data: TableData, row: Row): void {
    const lines = this.#linesOf(data);
    if (lines?.table.data === data) this.#begin(lines).delete(this.#writer, row);
    else this.hasGap = true;
  }

  #insert(change: Change): void {
    const { data, count } = change;
    const lines = this.#linesOf(data);
    if (!lines) return;
    const readers = lines.readersOf(data.store);
    for (let offset = 0; offset < count; offset++) {
      const id = idAt(change, offset);
      if (data.deleted.size > 0 && data.deleted.get(id) !== 0) continue;
      this.#begin(lines).insert(this.#writer, readers, id);
    }
  }

  #begin(lines: RowLines): RowLines {
    this.#hasRows = true;
    this.#enter(lines.table.schema.name);
    return lines;
  }

  #enter(schema: string): void {
    if (schema === this.#schema) return;
    const mark = this.#schema === undefined ? CONNECTION : '';
    this.#writer.line(`${mark}SET SCHEMA ${spellIdentifier(schema)}`);
    this.#schema = schema;
  }

  /** Null for rows that are not logged. */
  #linesOf(data: TableData): RowLines | null {
    if (this.#catalogVersion !== this.#catalog.version) this.#tables = new Map();
    this.#catalogVersion = this.#catalog.version;
    let lines = this.#tables.get(data);
    if (lines !== undefined || !data.owner) return lines ?? null;
    const table = this.#tableOf(data);
    lines = table && this.#sideFiles.logsRows(table) ? new RowLines(table) : null;
    this.#tables.set(data, lines);
    return lines;
  }

  #tableOf({ owner }: TableData): Table | undefined {
    const relation =
      owner && this.#catalog.schemas.get(owner.schema.name)?.relations.get(owner.name);
    return relation?.kind === 'table' ? relation : undefined;
  }
}
