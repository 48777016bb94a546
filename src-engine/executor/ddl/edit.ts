import { Dependencies } from '../../catalog/dependencies.ts';
import type { Table } from '../../catalog/objects.ts';
import { SYSTEM_USER } from '../../catalog/security/checks.ts';
import type { Catalog } from '../../catalog/catalog.ts';
import type { StatementResult } from '../command.ts';
import type { Context } from '../context.ts';
import { Reshaping } from './reshaping.ts';
import { requireIdle, requireUnlocked } from './locking.ts';

/**
 * One definition statement at work. Every change to the catalog goes through here, so that all
 * of them are taken back if the statement fails. Arrays are replaced, never changed in place.
 */
export class Edit {
  readonly context: Context;
  readonly catalog: Catalog;
  /** The text in which the statement's spans lie. */
  readonly source: string;
  /** How the statement reaches the log, when not as it was typed. */
  log: StatementResult['log'];
  readonly #undo: (() => void)[] = [];
  readonly #finish: (() => void)[] = [];
  readonly #savedMaps = new Set<object>();
  readonly #reshapings = new Map<Table, Reshaping>();
  #dependencies: Dependencies | undefined;

  private constructor(context: Context, source: string) {
    this.context = context;
    this.catalog = context.catalog;
    this.source = source;
  }

  static run(context: Context, source: string, work: (edit: Edit) => void): StatementResult {
    const edit = new Edit(context, source);
    try {
      work(edit);
      edit.settle();
    } catch (error) {
      for (const undo of edit.#undo.toReversed()) undo();
      throw error;
    }
    for (const finish of edit.#finish) finish();
    return { updateCount: 0, log: edit.log };
  }

  /** True while a database's own files are being read: what they hold was checked before. */
  get loading(): boolean {
    return this.context.state.user === SYSTEM_USER;
  }

  /** As they were when first asked for. */
  get dependencies(): Dependencies {
    return (this.#dependencies ??= new Dependencies(this.catalog));
  }

  onFailure(undo: () => void): void {
    this.#undo.push(undo);
  }

  /** For what cannot be taken back, and cannot fail. */
  onSuccess(finish: () => void): void {
    this.#finish.push(finish);
  }

  set<Target, Key extends keyof Target>(target: Target, key: Key, value: Target[Key]): void {
    if (isTable(target)) requireUnlocked(this.context, target);
    const before = target[key];
    this.onFailure(() => (target[key] = before));
    target[key] = value;
  }

  put<Entry>(map: Map<string, Entry>, key: string, entry: Entry): void {
    const before = map.get(key);
    this.onFailure(() => (before === undefined ? map.delete(key) : map.set(key, before)));
    map.set(key, entry);
  }

  remove<Entry>(map: Map<string, Entry>, key: string): void {
    this.#saveMap(map);
    map.delete(key);
  }

  /** The entry keeps its place. */
  rekey<Entry>(map: Map<string, Entry>, from: string, to: string): void {
    this.#saveMap(map);
    const renamed = [...map].map(([key, entry]) => [key === from ? to : key, entry] as const);
    refill(map, renamed);
  }

  /** Must precede a change of a table's columns, types, indexes or storage. */
  reshape(table: Table): Reshaping {
    requireUnlocked(this.context, table);
    // Rows that move within files are saved by a checkpoint.
    const isInFile = table.storage === 'CACHED' || table.storage === 'TEXT';
    if (isInFile && table.data.store.size > 0) requireIdle(this.context);
    let reshaping = this.#reshapings.get(table);
    if (!reshaping) this.#reshapings.set(table, (reshaping = new Reshaping(this, table)));
    return reshaping;
  }

  /** The table is going, so its rows need not follow its definition. */
  abandon(table: Table): void {
    requireUnlocked(this.context, table);
    this.#reshapings.delete(table);
  }

  /** Brings the rows of all reshaped tables into line with their definitions, and checks them. */
  settle(): void {
    const reshapings = [...this.#reshapings.values()];
    this.#reshapings.clear();
    for (const reshaping of reshapings) reshaping.apply();
    for (const reshaping of reshapings) reshaping.verify();
  }

  #saveMap<Entry>(map: Map<string, Entry>): void {
    if (this.#savedMaps.has(map)) return;
    this.#savedMaps.add(map);
    const entries = [...map];
    this.onFailure(() => refill(map, entries));
  }
}

function isTable(target: unknown): target is Table {
  return (target as Partial<Table>).kind === 'table';
}

function refill<Entry>(map: Map<string, Entry>, entries: (readonly [string, Entry])[]): void {
  map.clear();
  for (const [key, entry] of entries) map.set(key, entry);
}
