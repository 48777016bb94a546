// A database's TEXT tables. Their rows are held in memory, and saved only in their sources.
import { basename, dirname, join, relative } from 'node:path';
import type { Catalog } from '../../catalog/catalog.ts';
import { tablesOf, userSchemas } from '../../catalog/lookup.ts';
import type { Table, TextSource } from '../../catalog/objects.ts';
import { layoutOf } from '../../catalog/table-layout.ts';
import type { Context } from '../../executor/context.ts';
import { compileRowCheck } from '../../executor/dml/row-checks.ts';
import { MemoryStore } from '../../storage/memory/memory-store.ts';
import { TableData } from '../../storage/table-data.ts';
import { fail } from '../../types/errors.ts';
import type { Row } from '../../types/value.ts';
import { attempt, messageOf } from '../io/disk.ts';
import { type ReadableFile, closing, fileOfBytes, openFile, statOf } from '../io/readable-file.ts';
import { makeFolder, syncFolderOf } from '../io/writable-file.ts';
import { TableLoader } from '../load/table-loader.ts';
import type { DamageListener, FileSource } from '../source.ts';
import { parseOptions } from './options.ts';
import { netRows, rowsByAge, rowsNotIn } from './row-lists.ts';
import { type PendingWrite, SourceFile } from './source-file.ts';
import { sourcePath } from './source-path.ts';
import { TextRows, type ValueSources } from './text-rows.ts';

export interface TextHome extends ValueSources {
  readonly catalog: Catalog;
  readonly source: Pick<FileSource, 'folder' | 'openResource'>;
  /** Whether a source may lie outside the folder. */
  readonly mayLeave: boolean;
  readonly isWritable: boolean;
  readonly onDamage?: DamageListener;
}

export class TextTables {
  readonly #home: TextHome;
  readonly #files = new WeakMap<TableData, SourceFile>();
  /** Those whose sources are read once all the definitions are known. Undefined after that. */
  #waiting: Set<Table> | undefined;
  #pending: { readonly write: PendingWrite; readonly path: string }[] = [];
  #hasFiles = false;
  #hasStarted = false;
  /** HSQLDB's SHUTDOWN SCRIPT moves a source's header and rows into the script, and deletes it. */
  readonly #headers = new WeakMap<Table, string>();
  #scripted: (readonly [SourceFile, Row[]])[] = [];

  constructor(home: TextHome, isLoading: boolean) {
    this.#home = home;
    if (isLoading) this.#waiting = new Set();
  }

  /** Gives a table a source and reads it, or with `connect` false empties it. A failure changes nothing. */
  assign(
    context: Context,
    table: Table,
    text: string,
    descending: boolean,
    connect: boolean,
  ): void {
    const before = { data: table.data, source: table.source };
    const keepsRows = !connect && !table.source?.connected;
    if (!keepsRows)
      table.data = new TableData(new MemoryStore(layoutOf(table, context.rules)), table);
    table.source = text === '' ? undefined : { text, descending, writable: false };
    if (!connect || !table.source) this.#waiting?.delete(table);
    else if (this.#waiting) this.#waiting.add(table);
    else {
      try {
        this.#connect(
          context,
          table,
          table.source,
          before.source?.connected ? [] : rowsByAge(before.data),
        );
      } catch (error) {
        Object.assign(table, before);
        throw error;
      }
    }
  }

  /** Reads the sources that the files named. Gives a warning for each table that stays empty. */
  finishLoading(context: Context): string[] {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    return this.#tables().flatMap((table) => {
      const { source } = table;
      if (!source || !waiting?.has(table)) return [];
      try {
        this.assign(context, table, source.text, source.descending, true);
        return this.#files.get(table.data)?.warnings ?? [];
      } catch (error) {
        const problem = `The TEXT table ${table.name} is not connected to its source`;
        return [`${problem}. ${messageOf(error)}`];
      }
    });
  }

  /** A script's header is kept for a source that turns out to be empty. */
  setHeader(table: Table, header: string): void {
    if (this.#waiting) return void this.#headers.set(table, header);
    const file = this.#files.get(table.data);
    if (!file?.options.hasHeader || !file.isEmpty || !table.source?.writable) {
      fail('S1000', 'Only an empty source that has ignore_first=true can be given a header');
    }
    if (/[\r\n]/.test(header)) fail('S1000', 'A header is one line');
    file.append([], header);
  }

  get sourcePaths(): string[] {
    return this.#tables().flatMap(({ source }) => source?.connected?.path ?? []);
  }

  /** Whether the script has rows that no source has yet. */
  get hasScriptedRows(): boolean {
    return this.#scripted.length > 0;
  }

  /** Puts those rows in their sources. A checkpoint must follow, which takes them out of the script. */
  start(): void {
    this.#hasStarted = true;
    for (const [file, rows] of this.#scripted) file.append(rows, this.#headers.get(file.table));
  }

  endCheckpoint(): void {
    this.#scripted = [];
  }

  /** Runs `work`, which adds rows straight to the stores, and saves those even if it fails. */
  withDirectRows(work: () => void): void {
    const sizes = this.#tables().map(({ data }) => [data, data.store.size] as const);
    try {
      work();
    } finally {
      for (const [data, size] of sizes) {
        if (data.store.size > size) this.#files.get(data)?.append(rowsByAge(data).slice(size));
      }
    }
  }

  /** The tables whose rows belong in an exported script, each with its source's header. */
  exported(): { readonly table: Table; readonly header?: string }[] {
    return this.#tables()
      .filter(({ source, readOnly }) => source?.connected && !source.descending && !readOnly)
      .map((table) => ({ table, header: this.#files.get(table.data)?.header }));
  }

  /** Writes a transaction's rows. One of the next two calls must follow. */
  prepareCommit(context: Context): void {
    if (!this.#hasFiles) return;
    const { changes } = context.transaction;
    for (const data of new Set(changes.map((change) => change.data))) {
      const file = this.#files.get(data);
      if (!file && (data.owner as Table | null)?.storage === 'TEXT') {
        fail('S1000', `Connect ${data.owner?.name} again, with SET TABLE ... SOURCE OFF and ON`);
      }
      if (!file) continue;
      const [removed, added] = netRows(data, changes);
      if (removed.length + added.length === 0) continue;
      this.#pending.push({ write: file.prepare(context, removed, added), path: file.path });
    }
  }

  /** What has been published cannot be taken back, so a folder that fails to sync is let pass. */
  publishCommit(): void {
    if (this.#pending.length === 0) return;
    for (const { write } of this.#pending) write.publish();
    for (const { path } of this.#pending.splice(0)) attempt(() => syncFolderOf(path));
  }

  retractCommit(): void {
    for (const { write } of this.#pending.splice(0)) attempt(() => write.retract());
  }

  compact(context: Context): void {
    for (const table of this.#tables()) {
      if (table.source?.writable && !table.readOnly) this.#files.get(table.data)?.compact(context);
    }
  }

  /** Gives a new database sources of its own, under other names where those are taken. */
  copyTo(base: string, onWritten: (path: string) => void): void {
    const folder = dirname(`${base}.script`);
    for (const table of this.#tables()) {
      const [file, { source }] = [this.#files.get(table.data), table];
      if (!file || !source) continue;
      const inner = relative(this.#home.source.folder ?? dirname(file.path), file.path);
      let name = inner.startsWith('..') || inner.includes(':') ? basename(file.path) : inner;
      while (statOf(join(folder, name))) name = `${basename(base)}-${basename(name)}`;
      makeFolder(dirname(join(folder, name)));
      file.writeAll(
        join(folder, name),
        new TextRows(table, file.options, { lobs: this.#home.lobs }),
      );
      onWritten(join(folder, name));
      source.text = source.text.replace(file.options.name, () => name.replaceAll('\\', '/'));
    }
  }

  #tables(): Table[] {
    return userSchemas(this.#home.catalog)
      .flatMap(tablesOf)
      .filter(({ storage }) => storage === 'TEXT');
  }

  #open(name: string, mayBeMissing: boolean): [path: string, file: ReadableFile] {
    const { source, mayLeave } = this.#home;
    if (source.folder === null) {
      return [name, source.openResource?.(name) ?? fail('S1000', `There is no resource ${name}`)];
    }
    const path = sourcePath(source.folder, name, mayLeave);
    return [path, mayBeMissing && !statOf(path) ? fileOfBytes(new Uint8Array(0)) : openFile(path)];
  }

  #connect(context: Context, table: Table, source: TextSource, scripted: readonly Row[]): void {
    const home = this.#home;
    const { lobs, widths, onDamage } = home;
    const options = parseOptions(source.text, home.catalog.settings.text('text_table_defaults'));
    const isWritable = home.isWritable && !source.descending;
    const [path, opened] = this.#open(
      options.name,
      isWritable || scripted.length > 0 || this.#headers.has(table),
    );
    const rows = new TextRows(table, options, home);
    const loader = new TableLoader(table, context.rules, lobs);
    const shape = closing(opened, (file) => {
      const check = compileRowCheck(context, table);
      return rows.read(file, context, {
        row(row): void {
          widths?.measure(table, row);
          check(row);
          loader.insert(row);
          if (table.data.store.size % 4096 === 0) context.poll();
        },
        fault(line, error): void {
          context.poll();
          if (!onDamage) fail('S1000', `${path}, line ${line}: ${messageOf(error)}`);
          onDamage(`${path}, line ${line}`, messageOf(error));
        },
      });
    });
    const file = new SourceFile(table, path, options, rows, shape);
    const missing = rowsNotIn(table.data, scripted, rows);
    for (const row of missing) loader.insert(row);
    if (isWritable && (scripted.length > 0 || (file.isEmpty && this.#headers.has(table)))) {
      if (!this.#hasStarted) this.#scripted.push([file, missing]);
      else file.append(missing, this.#headers.get(table));
    }
    this.#files.set(table.data, file);
    this.#hasFiles = true;
    source.writable = isWritable;
    source.connected = {
      path,
      encoding: options.encoding,
      separators: [options.field.text, options.varchar.text, options.longVarchar.text],
      hasHeader: options.hasHeader,
      isQuoted: options.quote !== null,
      quotesAll: options.quotesAll,
    };
  }
}
