// Joins the three kinds of side files: CACHED rows, large objects and TEXT sources.
import type { Table } from '../catalog/objects.ts';
import type { ScriptHooks } from '../catalog/script/definitions.ts';
import { fullName } from '../catalog/script/spelling.ts';
import type { CacheInfo } from '../catalog/session-info.ts';
import type { Context } from '../executor/context.ts';
import type { StoreLayout, TableStore } from '../storage/store.ts';
import type { Statement } from '../syntax/tree/statement.ts';
import { formatLiteral } from '../types/format.ts';
import { VARCHAR, isLob } from '../types/sql-type.ts';
import type { Cipher } from './cipher.ts';
import { CachedTables } from './data/cached-tables.ts';
import { copyLargeObjects } from './lobs/copy.ts';
import { LargeObjects } from './lobs/large-objects.ts';
import type { CheckpointKind, SideFiles, SideFilesHome } from './side-files.ts';
import { TextTables } from './text/text-tables.ts';

function sourceLines(table: Table): string[] {
  const { source } = table;
  if (!source) return [];
  const text = formatLiteral(source.text, VARCHAR);
  return [`SET TABLE ${fullName(table)} SOURCE ${text}${source.descending ? ' DESC' : ''}`];
}

export class AllSideFiles implements SideFiles {
  readonly lobs: LargeObjects;
  readonly text: TextTables;
  readonly #home: SideFilesHome;
  readonly #rows: CachedTables;
  /** Those with room for large objects that the running definition has made. */
  #newStores: TableStore[] = [];

  constructor(home: SideFilesHome) {
    const { catalog, source, cipher, properties, writableBase } = home;
    const lobs = (this.lobs = new LargeObjects(catalog, source, cipher));
    const mayLeave = properties.get('textdb.allow_full_path')?.toLowerCase() === 'true';
    this.#home = home;
    const isWritable = writableBase !== null;
    this.text = new TextTables({ ...home, lobs, mayLeave, isWritable }, home.survey !== null);
    this.#rows = new CachedTables(home, lobs);
  }

  createStore(table: Pick<Table, 'schema' | 'name' | 'storage'>, layout: StoreLayout): TableStore {
    const store = this.#rows.createStore(table, layout);
    if (layout.types.some(isLob)) this.#newStores.push(store);
    return store;
  }

  load(statement: Statement, context: Context): boolean {
    if (statement.kind === 'set-table' && statement.setting.kind.startsWith('source')) return false;
    return this.#rows.load(statement, context);
  }

  get cacheInfo(): CacheInfo | undefined {
    return this.#rows.info;
  }

  endScript(): void {
    this.#rows.endScript();
  }

  start(): void {
    this.#newStores = [];
    this.#rows.start();
    this.lobs.start();
    this.text.start();
  }

  get hasChanged(): boolean {
    return this.#rows.hasChanged || this.text.hasScriptedRows;
  }

  /**
   * Asked after each definition. One that has moved large objects cannot be logged, since its replay
   * would number and count them differently.
   */
  canLogDefinition({ transaction }: Context): boolean {
    const isLogged = (store: TableStore): boolean =>
      transaction.changes.some(({ data }) => data.store === store);
    return this.#newStores.splice(0).every((store) => store.size === 0 || isLogged(store));
  }

  /** The TEXT tables then wait for their `publishCommit` or `retractCommit`. */
  prepareCommit(context: Context): void {
    this.lobs.prepareCommit(context);
    this.text.prepareCommit(context);
  }

  logsRows(table: Table): boolean {
    return table.storage !== 'TEXT';
  }

  prepareCheckpoint(kind: CheckpointKind): boolean {
    this.lobs.prepareCheckpoint();
    return this.#rows.prepareCheckpoint(kind);
  }

  scriptHooks(whole: boolean): ScriptHooks {
    return { ...this.#rows.scriptHooks(whole), sourceLines };
  }

  /** A TEXT table that is not connected has rows only if the last script had them. */
  scriptsRows(table: Table, whole: boolean): boolean {
    return table.storage === 'TEXT'
      ? !table.source?.connected
      : this.#rows.scriptsRows(table, whole);
  }

  endCheckpoint(kind: CheckpointKind, done: boolean): void {
    this.lobs.endCheckpoint(done);
    if (done) this.text.endCheckpoint();
    this.#rows.endCheckpoint(kind, done);
  }

  /** Precedes the script of a copy at `base`. Afterwards this database may only be closed. */
  prepareCopy(base: string, cipher: Cipher | null, onWritten: (path: string) => void): void {
    const { catalog, onDamage } = this.#home;
    this.text.copyTo(base, onWritten);
    copyLargeObjects(this.lobs, catalog, { base, cipher }, onDamage);
  }

  /** Closes the files until they are next needed, and keeps all that is in memory. */
  pause(): void {
    this.#rows.pause();
    this.lobs.close();
  }

  close(): void {
    try {
      this.#rows.close();
    } finally {
      this.lobs.close();
    }
  }
}
