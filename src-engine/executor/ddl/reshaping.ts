import { isDeepStrictEqual } from 'node:util';
import type { Column, Constraint, Index, Table } from '../../catalog/objects.ts';
import { layoutOf } from '../../catalog/table-layout.ts';
import type { StoreLayout } from '../../storage/store.ts';
import { TableData } from '../../storage/table-data.ts';

import { converter } from '../../types/cast.ts';
import { SqlError, fail } from '../../types/errors.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { compileStored } from '../compile.ts';
import type { Context } from '../context.ts';
import { compileDefault } from '../dml/defaults.ts';
import { verifyRows } from '../dml/verify.ts';
import { Versioning } from '../dml/versioning.ts';

/** What a reshaping needs of the statement that it is part of. */
interface Journal {
  readonly context: Context;
  set<Target, Key extends keyof Target>(target: Target, key: Key, value: Target[Key]): void;
  onFailure(undo: () => void): void;
  onSuccess(finish: () => void): void;
}

type Slot = 'data' | 'history';

const ROWS_BETWEEN_POLLS = 4096;

/** Room for the present or the past rows of a table as it is now defined. */
export function emptyData(
  context: Context,
  table: Pick<Table, 'schema' | 'name' | 'storage' | 'columns' | 'indexes'>,
  slot: Slot,
): TableData {
  const { schema, name, storage } = table;
  const place = slot === 'history' ? { schema, name, storage: 'MEMORY' as const } : table;
  const store = context.database.createStore(place, layoutOf(table, context.rules));
  return new TableData(store, storage === 'TEMPORARY' ? null : table);
}

function holdsAlike(left: SqlType, right: SqlType): boolean {
  const plain = (type: SqlType): unknown => {
    const collation = type.collation && { ...type.collation, name: '', schema: '' };
    const element = type.element && plain(type.element);
    return [type.kind, type.precision, type.scale, type.fields, collation, element];
  };
  return left === right || isDeepStrictEqual(plain(left), plain(right));
}

/** Remembers how a table's rows are laid out, and later moves them to its new definition. */
export class Reshaping {
  /** Set when the rows might not meet the new definition. */
  needsCheck = false;
  readonly #journal: Journal;
  readonly #table: Table;
  readonly #columns: readonly Column[];
  readonly #layout: StoreLayout;
  readonly #rules: ReadonlySet<Constraint | Index>;
  readonly #storage: Table['storage'];
  /** This session's rows of a temporary table. */
  readonly #sessionRows: Row[] | undefined;

  constructor(journal: Journal, table: Table) {
    const { context } = journal;
    this.#journal = journal;
    this.#table = table;
    this.#columns = table.columns;
    this.#layout = layoutOf(table, context.rules);
    this.#rules = new Set([...table.constraints, ...table.indexes]);
    this.#storage = table.storage;
    if (table.storage !== 'TEMPORARY') return;
    const rows = [...context.dataOf(table).rows(context.transaction.view)];
    this.#sessionRows = rows;
    journal.onFailure(() => this.#setSessionRows(rows));
  }

  apply(): void {
    const table = this.#table;
    const before = this.#layout;
    const after = layoutOf(table, this.#journal.context.rules);
    const sameRows =
      this.#storage === table.storage &&
      this.#columns.length === table.columns.length &&
      this.#columns.every(
        (column, at) => column === table.columns[at] && holdsAlike(before.types[at], column.type),
      ) &&
      isDeepStrictEqual(before.indexes[0], after.indexes[0]);
    if (sameRows && isDeepStrictEqual(before.indexes, after.indexes)) return;
    for (const slot of ['data', 'history'] as const) {
      const data = table[slot];
      if (!data) continue;
      if (!sameRows || this.#sessionRows) this.#rebuild(slot, data);
      else {
        data.store.setIndexes(after.indexes);
        this.#journal.onFailure(() => data.store.setIndexes(before.indexes));
      }
    }
    const rows = this.#sessionRows;
    if (rows?.length) this.#setSessionRows(rows.map(this.#rowConversion()));
  }

  /** Only new rules are checked, unless values have been converted. */
  verify(): void {
    const table = this.#table;
    if (!this.needsCheck) return;
    const converted = this.#columns.some(
      ({ type }, at) => !holdsAlike(this.#layout.types[at], type),
    );
    const isInDoubt = (rule: Constraint | Index): boolean => converted || !this.#rules.has(rule);
    try {
      verifyRows(this.#journal.context, table, isInDoubt);
    } catch (error) {
      // To HSQLDB, a NOT NULL that is being added is a check like any other.
      const addsNotNull = table.constraints.some(
        (each) =>
          each.kind === 'not-null' && !this.#rules.has(each) && this.#columns.includes(each.column),
      );
      if (addsNotNull && error instanceof SqlError && error.sqlState === '23502')
        fail('23513', error.message);
      throw error;
    }
  }

  #rebuild(slot: Slot, old: TableData): void {
    const journal = this.#journal;
    const { context } = journal;
    const data = emptyData(context, this.#table, slot);
    journal.onFailure(() => data.store.release?.());
    journal.onSuccess(() => old.store.release?.());
    if (old.store.size > 0) {
      const convert = this.#rowConversion();
      for (const row of old.rows(context.transaction.view)) {
        if (data.store.size % ROWS_BETWEEN_POLLS === 0) context.poll();
        data.store.insert(convert(row));
      }
    }
    journal.set(this.#table, slot, data);
  }

  #rowConversion(): (row: Row) => Row {
    const { context } = this.#journal;
    const table = this.#table;
    const computed: ((row: Row) => void)[] = [];
    const readers = table.columns.map((column, position): ((row: Row) => Value) => {
      const { generation, type } = column;
      const from = this.#columns.indexOf(column);
      if (from >= 0) {
        const oldType = this.#layout.types[from];
        if (holdsAlike(oldType, type)) return (row) => row[from];
        const convert = converter(oldType, type, 'assign', context);
        return (row) => (convert && row[from] !== null ? convert(row[from]) : row[from]);
      }
      if (generation?.kind === 'row-start' || generation?.kind === 'row-end') {
        return () => null;
      }
      if (generation?.kind !== 'expression') return compileDefault(context, table, column);
      const expression = compileStored(generation.expression, context, { row: table }, type);
      computed.push((row) => (row[position] = expression.evaluate(row)));
      return () => null;
    });
    const period = table.systemPeriod;
    if (period && !this.#columns.includes(period.from)) {
      const versioning = new Versioning(context, table, period);
      computed.push((row) => versioning.stamp(row));
    }
    return (old) => {
      const row = readers.map((read) => read(old));
      for (const compute of computed) compute(row);
      return row;
    };
  }

  #setSessionRows(rows: readonly Row[]): void {
    const { context } = this.#journal;
    context.forgetRows(this.#table);
    const { store } = context.dataOf(this.#table);
    for (const row of rows) store.insert(row);
  }
}
