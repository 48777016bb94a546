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
import type { Change } from '../../storage/transaction.ts';
import { fail } from '../../types/errors.ts';
import type { Row } from '../../types/value.ts';
import { attempt, messageOf } from '../io/disk.ts';
import { type ReadableFile, closing, fileOfBytes, openFile, statOf } from '../io/readable-file.ts';
import { makeFolder, syncFolderOf } from '../io/writable-file.ts';
import { TableLoader } from '../load/table-loader.ts';
import type { DamageListener, FileSource } from '../source.ts';
import { parseOptions } from './options.ts';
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

/** The rows that a transaction has taken from a table, and those that it leaves there. */
function netRows(data: TableData, changes: readonly Change[]): [removed: Row[], added: Row[]] {
  const [removed, added]: Row[][] = [[], []];
  const seen = new Set<number>();
  for (const { kind, id: first, count, before } of changes.filter((each) => each.data === data)) {
    for (let id = first; id < first + count; id++) {
      if (seen.has(id)) continue;
      seen.add(id);
      if (kind !== 'insert') removed.push(before ?? data.store.read(id));
      if (data.deleted.get(id) === 0) added.push(data.store.read(id));
    }
  }
  return [removed, added];
}

export class TextTables {
  readonly #home: TextHome;
  readonly #files = new WeakMap<TableData, SourceFile>();
  /** Those whose sources are read once all the definitions are known. Undefined after that. */
  #waiting: Set<Table> | undefined;
  #pending: { readonly write: PendingWrite; readonly path: string }[] = [];
  #hasFiles = false;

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
    table.data = new TableData(new MemoryStore(layoutOf(table, context.rules)), table);
    table.source = text === '' ? undefined : { text, descending, writable: false };
    if (!connect || !table.source) this.#waiting?.delete(table);
    else if (this.#waiting) this.#waiting.add(table);
    else {
      try {
        this.#connect(context, table, table.source);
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
        return [];
      } catch (error) {
        const problem = `The TEXT table ${table.name} is empty, since its source could not be read`;
        return [`${problem}. ${messageOf(error)}`];
      }
    });
  }

  /** A script of version 1 repeats the header that the file has. */
  setHeader(context: Context, table: Table, header: string): void {
    if (this.#waiting) return;
    const file = this.#files.get(table.data);
    if (!file?.options.hasHeader || !file.isEmpty || !table.source?.writable) {
      fail('S1000', 'Only an empty source that has ignore_first=true can be given a header');
    }
    if (/[\r\n]/.test(header)) fail('S1000', 'A header is one line');
    this.#pending = [{ write: file.prepare(context, [], [], header), path: file.path }];
    try {
      this.publishCommit();
    } finally {
      this.retractCommit();
    }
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
      file.writeAll(join(folder, name));
      onWritten(join(folder, name));
      source.text = source.text.replace(file.options.name, () => name.replaceAll('\\', '/'));
    }
  }

  #tables(): Table[] {
    return userSchemas(this.#home.catalog)
      .flatMap(tablesOf)
      .filter(({ storage }) => storage === 'TEXT');
  }

  /** A source that does not exist yet is empty, where it could be made. */
  #open(name: string, isWritable: boolean): [path: string, file: ReadableFile] {
    const { source, mayLeave } = this.#home;
    if (source.folder === null) {
      return [name, source.openResource?.(name) ?? fail('S1000', `The archive has no ${name}`)];
    }
    const path = sourcePath(source.folder, name, mayLeave);
    return [path, isWritable && !statOf(path) ? fileOfBytes(new Uint8Array(0)) : openFile(path)];
  }

  #connect(context: Context, table: Table, source: TextSource): void {
    const home = this.#home;
    const { lobs, widths, onDamage } = home;
    const options = parseOptions(source.text, home.catalog.settings.text('text_table_defaults'));
    const isWritable = home.isWritable && !source.descending;
    const [path, opened] = this.#open(options.name, isWritable);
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
    this.#files.set(table.data, new SourceFile(table, path, options, rows, shape));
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
