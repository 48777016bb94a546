// Puts the rows of scripts and logs straight into a table's store, past triggers and checks.
import type { Column, Index, Table } from '../../catalog/objects.ts';
import { type Sequence, passValue } from '../../catalog/sequence.ts';
import { positionsOf } from '../../catalog/table-layout.ts';
import type { IndexCursor, RowId, TableStore } from '../../storage/store.ts';
import { toMoment } from '../../types/calendar.ts';
import { type Comparator, nullsFirstComparator } from '../../types/compare.ts';
import type { SqlRules } from '../../types/environment.ts';
import { fail } from '../../types/errors.ts';
import { formatLiteral } from '../../types/format.ts';
import { LAST_TIMESTAMP_SECOND } from '../../types/parse-time.ts';
import { type SqlType, isLob } from '../../types/sql-type.ts';
import type { Exact, Row, Value } from '../../types/value.ts';
import { type LobIds, fieldReaderFor } from '../script/literal-reader.ts';
import { identifyingColumns } from '../script/row-lines.ts';
import { TwinFinder } from './twin-finder.ts';

function firstWithKey(cursor: IndexCursor, key: Row): RowId | undefined {
  cursor.seek(key, false, key, false, false);
  return cursor.next() > 0 ? cursor.ids[0] : undefined;
}

/** Notices a repeated key. While keys arrive in order it needs no index, so none is built. */
class UniqueKey {
  readonly #index: Index;
  readonly #columns: readonly number[];
  readonly #comparators: readonly Comparator<Value>[];
  readonly #cursor: IndexCursor;
  #isAscending: boolean;
  #last: Row | null = null;

  constructor(table: Table, position: number, rules: Readonly<SqlRules>) {
    const { store } = table.data;
    this.#index = table.indexes[position];
    this.#columns = positionsOf(table, this.#index.columns);
    this.#comparators = this.#index.columns.map(({ type }) => nullsFirstComparator(type, rules));
    this.#cursor = store.indexes[position].cursor();
    this.#isAscending = store.size === 0;
  }

  admit(row: Row): void {
    const columns = this.#columns;
    for (const column of columns) if (row[column] === null) return;
    if (this.#isAscending && this.#followsLast(row)) {
      this.#last = row;
      return;
    }
    this.#isAscending = false;
    const key = columns.map((column) => row[column]);
    if (firstWithKey(this.#cursor, key) === undefined) return;
    const names = this.#index.columns.map(({ name }) => name).join(', ');
    fail('23505', `An earlier row has the same key (${names})`);
  }

  #followsLast(row: Row): boolean {
    const last = this.#last;
    if (!last) return true;
    for (let part = 0; part < this.#columns.length; part++) {
      const column = this.#columns[part];
      const order = this.#comparators[part](row[column], last[column]);
      if (order !== 0) return order > 0;
    }
    return false;
  }
}

/** Whether a row of a system-versioned table has been replaced or deleted. */
export function isPastRow(table: Table, row: Row): boolean {
  if (!table.history || !table.systemPeriod) return false;
  const { to } = table.systemPeriod;
  const end = row[table.columns.indexOf(to)];
  if (end === null) return false;
  const { seconds, offset } = toMoment(end, to.type);
  return seconds - offset < LAST_TIMESTAMP_SECOND;
}

/** Serves one table until something else changes it. */
export class TableLoader {
  readonly table: Table;
  readonly types: readonly SqlType[];
  readonly readers: readonly ReturnType<typeof fieldReaderFor>[];
  /** The columns that `remove` goes by. */
  readonly identifying: readonly number[];
  /** Hears of a NULL in a NOT NULL column outside the key, which is then let pass. */
  onNull: ((column: Column) => void) | undefined;
  readonly #store: TableStore;
  readonly #lobs: LobIds;
  readonly #keys: readonly UniqueKey[];
  readonly #required: readonly number[];
  readonly #identity: { readonly column: number; readonly sequence: Sequence } | undefined;
  #primary: IndexCursor | undefined;
  /** The rows of a table without a key by their values, oldest last. Made by the first removal. */
  #byValues: TwinFinder | undefined;

  constructor(table: Table, rules: Readonly<SqlRules>, lobs: LobIds) {
    const { columns, indexes } = table;
    this.table = table;
    this.types = columns.map(({ type }) => type);
    this.readers = this.types.map(fieldReaderFor);
    this.identifying = identifyingColumns(table);
    this.#store = table.data.store;
    this.#lobs = lobs;
    this.#keys = indexes.flatMap(({ unique, columns: key }, position) =>
      unique && key.length > 0 ? [new UniqueKey(table, position, rules)] : [],
    );
    this.#required = columns.flatMap(({ nullable }, column) => (nullable ? [] : [column]));
    [this.#identity] = columns.flatMap(({ generation }, column) =>
      generation?.kind === 'identity' ? [{ column, sequence: generation.sequence }] : [],
    );
  }

  /** The loader may keep `row`. */
  insert(row: Row): void {
    for (const column of this.#required) {
      if (row[column] === null) this.#admitNull(this.table.columns[column]);
    }
    const identity = this.#identity;
    if (identity && row[identity.column] !== null) {
      passValue(identity.sequence, row[identity.column] as Exact);
    }
    if (isPastRow(this.table, row)) {
      this.table.history?.store.insert(row);
      return;
    }
    for (const key of this.#keys) key.admit(row);
    const id = this.#store.insert(row);
    this.#byValues?.add(id);
  }

  /** Removes a row that has these identifying values, and gives it whole. */
  remove(like: Row): Row | undefined {
    const id = this.#find(like);
    if (id === undefined) return undefined;
    const row = this.#store.read(id);
    this.#store.remove(id);
    return row;
  }

  /** Takes back an `insert`. */
  retract(row: Row): void {
    const history = this.table.history?.store;
    if (!history || !isPastRow(this.table, row)) {
      this.remove(row);
      return;
    }
    const text = this.#textOf(row);
    for (const id of idsOf(history).reverse()) {
      if (this.#textOf(history.read(id)) === text) return history.remove(id);
    }
  }

  #admitNull(column: Column): void {
    if (!this.onNull || column.generation || this.table.indexes[0].columns.includes(column)) {
      fail('23502', `The column ${column.name} may not be NULL`);
    }
    if (!column.nullable) this.onNull(column);
  }

  #find(like: Row): RowId | undefined {
    const store = this.#store;
    if (store.indexes[0].columns.length > 0) {
      const key = this.identifying.map((column) => like[column]);
      return firstWithKey((this.#primary ??= store.indexes[0].cursor()), key);
    }
    if (!this.#byValues) {
      this.#byValues = new TwinFinder((id) => this.#textOf(store.read(id)));
      for (const id of idsOf(store).reverse()) this.#byValues.add(id);
    }
    return this.#byValues.take(this.#textOf(like));
  }

  #textOf(row: Row): string {
    const spell = (value: Value, type: SqlType): unknown =>
      value !== null && isLob(type) ? this.#lobs.idOf(value, type) : formatLiteral(value, type);
    return row.map((value, column) => spell(value, this.types[column])).join();
  }
}

function idsOf(store: TableStore): RowId[] {
  const ids: RowId[] = [];
  const cursor = store.scan(true);
  for (let count = cursor.next(); count > 0; count = cursor.next()) {
    for (let index = 0; index < count; index++) ids.push(cursor.ids[index]);
  }
  return ids;
}
