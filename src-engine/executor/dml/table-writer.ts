import type { Table } from '../../catalog/objects.ts';
import { positionsOf } from '../../catalog/table-layout.ts';
import type { RowId } from '../../storage/store.ts';
import type { TableData } from '../../storage/table-data.ts';
import { nullsFirstComparator } from '../../types/compare.ts';
import { fail } from '../../types/errors.ts';
import type { Row, Value } from '../../types/value.ts';
import { compileStored } from '../compile.ts';
import type { Context } from '../context.ts';
import { compileNumbering } from './defaults.ts';
import { Link, type UniqueKey, linksOf, uniqueKeysOf } from './keys.ts';
import { compileRowCheck } from './row-checks.ts';
import { Versioning } from './versioning.ts';

interface Filler<Input> {
  readonly position: number;
  readonly fill: (input: Input) => Value;
}

/** All that one session needs in order to write the rows of one table. */
export class TableWriter {
  readonly table: Table;
  readonly keys: readonly UniqueKey[];
  /** The table's own foreign keys, and those that refer to it. */
  readonly parents: readonly Link[];
  readonly children: readonly Link[];
  /** The place of the column that a sequence numbers, or -1. */
  readonly identity: number;
  readonly #context: Context;
  readonly #numbered: Filler<Value>[] = [];
  readonly #generated: Filler<Row>[] = [];
  readonly #refreshed: Filler<Row>[] = [];
  readonly #check: (row: Row) => void;
  readonly #versioning: Versioning | undefined;
  readonly #indexed: readonly number[];
  readonly #comparators: (((a: Value, b: Value) => number) | undefined)[] = [];

  constructor(context: Context, table: Table) {
    const linked = context.catalog.settings.flag('sql.ref_integrity');
    this.table = table;
    this.keys = uniqueKeysOf(context, table);
    this.parents = linked ? linksOf(context, table) : [];
    this.children = linked ? table.referencedBy.map((key) => new Link(context, key)) : [];
    this.identity = table.columns.findIndex(
      ({ generation }) => generation && 'sequence' in generation,
    );
    this.#context = context;
    this.#check = compileRowCheck(context, table);
    this.#versioning = table.systemPeriod && new Versioning(context, table, table.systemPeriod);
    this.#indexed = positionsOf(table, [
      ...new Set(table.indexes.flatMap(({ columns }) => columns)),
    ]);
    table.columns.forEach((column, position) => {
      const { generation, onUpdate, type } = column;
      const fill = compileNumbering(context, column);
      if (fill) this.#numbered.push({ position, fill });
      const sql = generation?.kind === 'expression' ? generation.expression : onUpdate;
      const list = generation ? this.#generated : this.#refreshed;
      if (sql)
        list.push({ position, fill: compileStored(sql, context, { row: table }, type).evaluate });
    });
  }

  /** Takes the table for writing, and gives its rows. */
  open(): TableData {
    const { table } = this;
    const { transaction, database } = this.#context;
    if (table.storage !== 'TEMPORARY' && transaction.readOnly) {
      fail('25006', `The ${database.readOnly ? 'database' : 'transaction'} is read-only`);
    }
    if (table.readOnly) fail('S1000', `The table ${table.name} is read-only`);
    if (table.storage === 'TEXT' && !table.source?.writable) {
      const why = table.source?.connected ? 'is read-only' : 'is not connected to a source';
      fail('S1000', `The TEXT table ${table.name} ${why}`);
    }
    const data = this.#context.dataOf(table);
    transaction.lockForWrite(data);
    return data;
  }

  /** Gives identity and sequence columns their values. */
  number(row: Row): void {
    for (const { position, fill } of this.#numbered) row[position] = fill(row[position]);
  }

  /** Sets the ON UPDATE columns that an update has not assigned. */
  refresh(row: Row, assigned: readonly number[]): void {
    for (const { position, fill } of this.#refreshed)
      if (!assigned.includes(position)) row[position] = fill(row);
  }

  /** Works out the generated columns, and checks what can be checked of the row alone. */
  complete(row: Row): void {
    for (const { position, fill } of this.#generated) row[position] = fill(row);
    this.#versioning?.stamp(row);
    this.#check(row);
  }

  add(data: TableData, row: Row): RowId {
    for (const key of this.keys) key.require(data, row, 0);
    return this.#context.transaction.insert(data, row);
  }

  remove(data: TableData, id: RowId, row: Row): void {
    if (this.#context.transaction.delete(data, id)) this.#versioning?.retire(row);
  }

  /** Changes a row where it is, if no index or reader could tell. False if it must be replaced. */
  tryOverwrite(data: TableData, id: RowId, before: Row, after: Row): boolean {
    const { transaction } = this.#context;
    // Without a key the log names a row by all its values, and HSQLDB moves it to the end.
    if (
      this.table.indexes[0].columns.length === 0 ||
      this.#versioning ||
      !transaction.canOverwrite(data)
    )
      return false;
    for (const position of this.#indexed)
      if (!Object.is(before[position], after[position])) return false;
    transaction.overwrite(data, id, before, after);
    return true;
  }

  differs(a: Row, b: Row, positions: readonly number[]): boolean {
    return positions.some((position) => !this.isSame(position, a[position], b[position]));
  }

  isSame(position: number, a: Value, b: Value): boolean {
    if (a === b) return true;
    const { type } = this.table.columns[position];
    return (
      (this.#comparators[position] ??= nullsFirstComparator(type, this.#context.rules))(a, b) === 0
    );
  }
}

const writers = new WeakMap<Context, { version: number; byTable: WeakMap<Table, TableWriter> }>();

export function writerFor(context: Context, table: Table): TableWriter {
  let known = writers.get(context);
  if (known?.version !== context.catalog.version) {
    writers.set(context, (known = { version: context.catalog.version, byTable: new WeakMap() }));
  }
  let writer = known.byTable.get(table);
  if (!writer) known.byTable.set(table, (writer = new TableWriter(context, table)));
  return writer;
}
