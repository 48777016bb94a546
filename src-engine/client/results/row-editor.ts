import { catalogQuery, dialectOf } from '../../drivers/bulk.ts';
import type { ColumnDescription, DriverConnection } from '../../drivers/driver.ts';
import type { TableName, TableStructure } from '../../drivers/introspection.ts';
import { fail } from '../../types/errors.ts';
import { toJavaScript } from '../../types/javascript.ts';
import { isLob } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { gathered } from '../stream-parameters.ts';

type Changes = ReadonlyMap<number, unknown>;
interface Clause {
  readonly sql: string;
  readonly values: readonly unknown[];
}

/** Changes the table rows that a result shows. A change hits exactly one row, or is refused. */
export class RowEditor {
  readonly #connection: DriverConnection;
  readonly #columns: readonly ColumnDescription[];
  readonly #table: string;
  /** The table's columns as SQL, by their index in the result. */
  readonly #names = new Map<number, string>();
  /** The result's columns that tell rows apart: a key's, or without one, all that compare. */
  readonly #identity: readonly number[];
  readonly #keyed: boolean;
  readonly #updated = new WeakSet<Row>();
  readonly #deleted = new WeakSet<Row>();

  constructor(
    connection: DriverConnection,
    columns: readonly ColumnDescription[],
    table: TableName,
    { keys }: TableStructure,
  ) {
    this.#connection = connection;
    this.#columns = columns;
    const dialect = dialectOf(connection);
    this.#table = dialect.spellTable(table);
    columns.forEach(({ origin }, index) => {
      if (origin) this.#names.set(index, dialect.quoteName(origin.column));
    });
    const key = keys
      .filter(({ kind }) => kind === 'primary')
      .map((each) =>
        each.columns.map((name) => columns.findIndex((c) => c.origin?.column === name)),
      )
      .find((indexes) => !indexes.includes(-1));
    this.#keyed = key !== undefined;
    this.#identity = key ?? [...this.#names.keys()].filter((index) => !isLob(columns[index].type));
  }

  requireWritable(index: number): void {
    if (!this.#names.has(index)) fail('0U000', `${this.#columns[index].label} is computed`);
  }

  wasUpdated(row: Row): boolean {
    return this.#updated.has(row);
  }

  wasDeleted(row: Row): boolean {
    return this.#deleted.has(row);
  }

  async insert(changes: Changes): Promise<void> {
    const names = [...changes.keys()].map((index) => this.#names.get(index));
    const marks = names.map(() => '?');
    const sql = `INSERT INTO ${this.#table} (${names.join(', ')}) VALUES (${marks.join(', ')})`;
    await this.#connection.execute(sql, await gathered([...changes.values()]));
  }

  /** Gives the row as it is afterwards. */
  async update(row: Row, staged: Changes): Promise<Row> {
    const values = await gathered([...staged.values()]);
    const changes = new Map([...staged.keys()].map((index, at) => [index, values[at]]));
    const settings = [...changes.keys()].map((index) => `${this.#names.get(index)} = ?`);
    await this.#change(`UPDATE ${this.#table} SET ${settings.join(', ')}`, values, row);
    const stored = await this.reread(row, changes);
    this.#updated.add(stored);
    return stored;
  }

  async delete(row: Row): Promise<void> {
    await this.#change(`DELETE FROM ${this.#table}`, [], row);
    this.#deleted.add(row);
  }

  async reread(row: Row, changes?: Changes): Promise<Row> {
    const { sql, values } = this.#matching(row, changes);
    const query = `SELECT ${[...this.#names.values()].join(', ')} FROM ${this.#table} WHERE ${sql}`;
    const { rows } = await this.#connection.execute(query, values);
    const stored = (await rows?.read())?.[0];
    await rows?.close();
    if (!stored && !changes) fail('24521', 'The row is no longer in its table');
    // A trigger or a rounding may have changed what the row is found by.
    const fresh = [...row];
    if (stored) [...this.#names.keys()].forEach((index, at) => (fresh[index] = stored[at]));
    return fresh;
  }

  async #change(statement: string, settings: Iterable<unknown>, row: Row): Promise<void> {
    if (this.#deleted.has(row)) fail('24521', 'The row has been deleted');
    let { sql, values } = this.#matching(row);
    if (!this.#keyed) {
      const twins = `SELECT COUNT(*) AS n FROM ${this.#table} WHERE ${sql}`;
      sql += ` AND (SELECT n FROM (${twins}) AS twins) = 1`;
      values = [...values, ...values];
    }
    const parameters = [...settings, ...values];
    const { updateCount } = await this.#connection.execute(`${statement} WHERE ${sql}`, parameters);
    if (updateCount > 0) return;
    const twin = this.#keyed ? '' : ', or another row looks the same and the result has no key';
    fail('24521', `The row has been changed or deleted${twin}`);
  }

  #matching(row: Row, changes?: Changes): Clause {
    const values: unknown[] = [];
    const tests = this.#identity.map((index) => {
      const { type } = this.#columns[index];
      const value = changes?.has(index) ? changes.get(index) : toJavaScript(row[index], type);
      if (value === null || value === undefined) return `${this.#names.get(index)} IS NULL`;
      values.push(value);
      return `${this.#names.get(index)} = ?`;
    });
    return { sql: tests.join(' AND ') || '1 = 1', values };
  }
}

/** For the columns of a query on one table. Undefined if none of them is that table's own. */
export async function editorFor(
  connection: DriverConnection,
  columns: readonly ColumnDescription[],
): Promise<RowEditor | undefined> {
  const origin = columns.find((column) => column.origin)?.origin;
  if (!origin) return undefined;
  const table = { schema: origin.schema, name: origin.table };
  const introspector = dialectOf(connection).introspector(catalogQuery(connection));
  return new RowEditor(connection, columns, table, await introspector.structure(table));
}
