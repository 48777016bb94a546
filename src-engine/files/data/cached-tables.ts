// A database's CACHED tables. Rows that HSQLDB could not use from NAME.data as we keep them (those
// of system-versioned tables, and those that we ordered by a language) are saved in the script.
import { findRelation, spellName, tablesOf } from '../../catalog/lookup.ts';
import type { Table } from '../../catalog/objects.ts';
import type { ScriptHooks } from '../../catalog/script/definitions.ts';
import { fullName } from '../../catalog/script/spelling.ts';
import type { CacheInfo } from '../../catalog/session-info.ts';
import { isSystemSchema } from '../../catalog/system-names.ts';
import { layoutOf } from '../../catalog/table-layout.ts';
import type { Context } from '../../executor/context.ts';
import { MemoryStore } from '../../storage/memory/memory-store.ts';
import { type StoreLayout, type TableStore, roughSizeOf } from '../../storage/store.ts';
import type { Statement } from '../../syntax/tree/statement.ts';
import { type LobNumbers, codecFor } from '../../types/binary/values.ts';
import { fail } from '../../types/errors.ts';
import { attempt } from '../io/disk.ts';
import { removeFile } from '../io/writable-file.ts';
import { TableLoader } from '../load/table-loader.ts';
import type { CheckpointKind, SideFilesHome } from '../side-files.ts';
import { CachedStore } from './cached-store.ts';
import { clusterRows, copyRows } from './copy-rows.ts';
import { type DataFile, scratchFile } from './data-file.ts';
import { MainFile } from './main-file.ts';
import { measureRows } from './measure.ts';
import { parseRoots, rootsLine, rowsUnder } from './roots.ts';
import { type Wreck, salvageRows } from './salvage.ts';
import { StoredRows, hasIndexByLanguage } from './stored-rows.ts';

export class CachedTables {
  readonly #home: SideFilesHome;
  readonly #lobs: LobNumbers;
  /** Each is made when it is first needed. */
  #main: MainFile | undefined;
  #scratch: DataFile | undefined;
  #stage: 'script' | 'log' | 'started' = 'script';
  /** While salvaging, the tables whose rows are yet to be gathered. */
  readonly #wrecks: Wreck[] = [];
  /** The tables' rows in the NAME.data.new of a checkpoint under way. */
  readonly #moves = new Map<CachedStore, StoredRows>();

  constructor(home: SideFilesHome, lobs: LobNumbers) {
    this.#home = home;
    this.#lobs = lobs;
  }

  createStore(table: Pick<Table, 'schema' | 'name' | 'storage'>, layout: StoreLayout): TableStore {
    if (table.storage !== 'CACHED') return new MemoryStore(layout);
    return new CachedStore(this.#emptyRows(table, layout), (present) => {
      const relation = table.schema.relations.get(table.name);
      const isVersioned = relation?.kind === 'table' && relation.history !== undefined;
      const isApart = isVersioned || hasIndexByLanguage(present) || this.#home.onDamage;
      return isApart ? this.#scratchFile() : this.#mainFile().file;
    });
  }

  /** Sees each statement of the script and the log first. True if it has dealt with it. */
  load(statement: Statement, context: Context): boolean {
    if (statement.kind !== 'set-table' || statement.setting.kind !== 'index-roots') {
      // The script of 1.6 and 1.7 goes on as a log.
      if (statement.kind === 'delete') this.#salvage();
      return false;
    }
    if (this.#stage !== 'script') return true;
    const table = findRelation(context, statement.table);
    if (table?.kind !== 'table' || (table.storage !== 'CACHED' && !isSystemSchema(table.schema))) {
      return fail('42501', `There is no CACHED table ${spellName(statement.table)}`);
    }
    this.#attach(table, statement.setting.roots);
    return true;
  }

  endScript(): void {
    this.#stage = 'log';
    this.#salvage();
  }

  /** The files have loaded, and may now be written. */
  start(): void {
    const { source, writableBase } = this.#home;
    this.#stage = 'started';
    if (this.#main && writableBase !== null) this.#main.start(writableBase);
    else if (source.has('.backup')) this.#mainFile();
  }

  get info(): CacheInfo | undefined {
    if (!this.#main) return undefined;
    const { name, cache, lost, end } = this.#main.file;
    return { file: name, capacity: cache.bytes.length, cached: cache.heldBytes, lost, end };
  }

  get hasChanged(): boolean {
    return this.#main?.file.cache.hasChanged === true;
  }

  /** Makes the file match the script that is written next. True if it wrote NAME.data.new. */
  prepareCheckpoint(kind: CheckpointKind): boolean {
    const { source, writableBase } = this.#home;
    const isCompacting = kind === 'DEFRAG' || kind === 'COMPACT';
    const main = isCompacting && source.has('.data') ? this.#mainFile() : this.#main;
    this.#scratch?.requireSound();
    if (!main || writableBase === null) return false;
    if (!isCompacting && !main.needsRewrite) {
      main.save();
      return false;
    }
    main.rewrite(writableBase, (file) => {
      for (const table of [...this.#home.catalog.schemas.values()].flatMap(tablesOf)) {
        this.#move(table, kind === 'SCRIPT' ? null : file);
      }
    });
    return true;
  }

  /** A `whole` script stands alone: it has no index roots. */
  scriptHooks(whole: boolean): ScriptHooks {
    return {
      storageLines: (table) => {
        const rows = whole ? undefined : this.#filedRows(table);
        const hasSpace = table.storage === 'CACHED' && table.space !== undefined;
        return [
          ...(hasSpace ? [`SET TABLE ${fullName(table)} SPACE ${table.space}`] : []),
          ...(rows && !rows.isEmpty ? [rootsLine(table, rows)] : []),
        ];
      },
    };
  }

  scriptsRows(table: Table, whole: boolean): boolean {
    return whole || !this.#filedRows(table);
  }

  endCheckpoint(kind: CheckpointKind, done: boolean): void {
    const { writableBase } = this.#home;
    if (done) for (const [store, rows] of this.#moves) store.adopt(rows);
    this.#moves.clear();
    if (writableBase === null) return;
    this.#main?.endCheckpoint(writableBase, done);
    if (!done || kind !== 'SCRIPT') return;
    this.#main?.close();
    attempt(() => removeFile(`${writableBase}.data`));
  }

  pause(): void {
    this.#main?.pause();
  }

  close(): void {
    for (const { data } of [...this.#home.catalog.schemas.values()].flatMap(tablesOf)) {
      if (data.store instanceof CachedStore) data.store.rows.close();
    }
    this.#scratch?.cache.close();
    this.#main?.close();
  }

  #scratchFile(): DataFile {
    return (this.#scratch ??= scratchFile(this.#home.cipher));
  }

  #mainFile(): MainFile {
    if (this.#main) return this.#main;
    const home = this.#home;
    if (this.#stage !== 'started' || home.writableBase === null) {
      return (this.#main = new MainFile(home));
    }
    // An unfinished checkpoint has been finished by now.
    const survey = home.survey && ({ ...home.survey, modified: 'no', data: '.data' } as const);
    const main = new MainFile({ ...home, survey });
    try {
      main.start(home.writableBase);
    } catch (error) {
      main.close();
      throw error;
    }
    return (this.#main = main);
  }

  #emptyRows(table: { readonly name: string }, layout: StoreLayout): StoredRows {
    const codecs = layout.types.map((type) => codecFor(type, this.#lobs));
    return StoredRows.empty(this.#scratchFile(), layout, { table, codecs });
  }

  #attach(table: Table, text: string): void {
    const { store } = table.data;
    const home = this.#home;
    const roots = parseRoots(text, table.indexes.length, home.survey?.isLegacy === true);
    if (roots.ids.length === 0) return;
    if (roughSizeOf(store) > 0) fail('S1000', `The rows of ${table.name} are given twice`);
    const { file, isAbsent } = this.#mainFile();
    if (isAbsent)
      fail('S1000', `${file.name}, which has the rows of ${table.name}, is missing or empty`);
    const empty = this.#emptyRows(table, layoutOf(table, home.catalog.rules));
    const rows = rowsUnder(roots, empty, file, table, home);
    if (home.onDamage) return void this.#wrecks.push({ table, rows });
    for (const tree of rows.trees) tree.checkRoot();
    if (table.history || !(store instanceof CachedStore)) {
      // HSQLDB keeps past rows among the present ones, and may have its records of large objects here.
      const loader = new TableLoader(table, home.catalog.rules, this.#lobs);
      return rows.forEach((id) => loader.insert(rows.records.read(id)));
    }
    store.adopt(rows);
    measureRows(table, rows, home);
  }

  #salvage(): void {
    if (this.#wrecks.length > 0) salvageRows(this.#wrecks.splice(0), this.#home, this.#lobs);
  }

  /** The table's rows, if the next script can point to them. */
  #filedRows({ data: { store }, history }: Table): StoredRows | undefined {
    if (!(store instanceof CachedStore) || history) return undefined;
    const { rows } = store;
    return (
      this.#moves.get(store) ??
      (rows.file === this.#main?.file && rows.isPortable ? rows : undefined)
    );
  }

  /** Takes a table out of NAME.data, and into the new `file` if it can be saved there. */
  #move(table: Table, file: DataFile | null): void {
    const { store } = table.data;
    if (!(store instanceof CachedStore)) return;
    const { rows } = store;
    const isPlain = !table.history && !hasIndexByLanguage(rows.layout);
    table.data.finishReads();
    if (file && (isPlain || this.#filedRows(table))) {
      const order = isPlain && table.clustered ? table.indexes.indexOf(table.clustered) : -1;
      const copy = order < 0 ? copyRows(rows, file, rows.layout) : clusterRows(rows, file, order);
      this.#moves.set(store, copy);
    } else if (rows.file !== this.#scratch) {
      store.adopt(copyRows(rows, this.#scratchFile(), rows.layout));
    }
  }
}
