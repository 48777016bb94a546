import type { Connection } from '../../../client/connection.ts';
import type { Dialect } from '../../../drivers/dialect.ts';
import type { Sequence, TableName, Trigger } from '../../../drivers/introspection.ts';
import { findNamed } from '../../../syntax/identifiers.ts';
import { fail } from '../../../types/errors.ts';
import { firstValue, isMariaDb, isRefusal } from '../sessions.ts';
import { hasSchemas, type Standing } from './model.ts';

/** A broken view, or a virtual table without its module, still has its name. */
const UNREADABLE = { columns: [], keys: [], foreignKeys: [], indexes: [], checks: [] };

/** What the target holds already. A file that is yet to be written holds nothing. */
export class Target {
  readonly dialect: Dialect;
  home = '';
  hasSequences: boolean;
  /** In the names of tables: SQLite always, and MySQL as it is set up on Windows and macOS. */
  #ignoresCase: boolean;
  readonly tables: Standing[] = [];
  readonly #sequences: Sequence[] = [];
  readonly #triggers: Trigger[] = [];
  readonly #connection: Connection | undefined;
  #schemas: readonly string[] = [''];

  constructor(dialect: Dialect, connection?: Connection) {
    this.dialect = dialect;
    this.#connection = connection;
    this.hasSequences = hasSchemas(dialect);
    this.#ignoresCase = dialect.name === 'sqlite';
  }

  static async of(connection: Connection, needsHome: boolean): Promise<Target> {
    const target = new Target(connection.dialect, connection);
    const schemas = await connection.introspector.schemas();
    target.#schemas = schemas.map(({ name }) => name);
    target.home = schemas.find(({ current }) => current)?.name ?? '';
    if (needsHome && !target.home)
      fail('3F000', "The target's URL names no database or schema that exists");
    if (connection.dialect.name === 'mysql') {
      target.hasSequences = await isMariaDb(connection);
      target.#ignoresCase =
        (await firstValue(connection, 'SELECT @@lower_case_table_names')) !== '0';
    }
    return target;
  }

  get isFile(): boolean {
    return !this.#connection;
  }

  hasSchema(name: string): boolean {
    return this.#schemas.includes(name);
  }

  async read(schema: string): Promise<void> {
    const introspector = this.#connection?.introspector;
    if (!introspector || !this.hasSchema(schema)) return;
    const read = introspector.structures?.(schema);
    const positions = await introspector.identityPositions(schema);
    for (const table of await introspector.tables(schema)) {
      const nextIdentity = positions.find((position) => position.table === table.name)?.next;
      const reading = read?.(table.name) ?? introspector.structure(table);
      const structure = await reading.catch((error: unknown) => {
        if (this.dialect.name === 'sqlite' && isRefusal(error)) return UNREADABLE;
        throw error;
      });
      this.tables.push({ ...table, structure, nextIdentity });
    }
    this.#sequences.push(...(await introspector.sequences(schema)));
    this.#triggers.push(...(await introspector.triggers(schema)));
  }

  triggersOf({ schema, name }: TableName): Trigger[] {
    return this.#triggers.filter((trigger) => trigger.schema === schema && trigger.table === name);
  }

  /** With `loosely`, a name in another letter case will do, whatever the database makes of it. */
  find(name: TableName, loosely = false): Standing | undefined {
    return this.#among(this.tables, name, loosely);
  }

  findSequence(name: TableName): Sequence | undefined {
    return this.#among(this.#sequences, name, false);
  }

  #among<Item extends TableName>(
    all: readonly Item[],
    { schema, name }: TableName,
    loosely: boolean,
  ): Item | undefined {
    const items = all.filter((item) => item.schema === schema);
    return loosely || this.#ignoresCase
      ? findNamed(items, (item) => item.name, name)
      : items.find((item) => item.name === name);
  }
}
