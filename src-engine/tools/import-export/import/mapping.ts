// Which column of the table each column of the file goes to.
import type { Dialect } from '../../../drivers/dialect.ts';
import type { TableColumn } from '../../../drivers/introspection.ts';
import { messageOf } from '../../../files/io/disk.ts';
import { hsqldb } from '../../../drivers/dialects/hsqldb/dialect.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import type { ColumnChoice } from '../options.ts';
import { nameKey } from '../read/header.ts';
import { foldedName } from '../table-names.ts';

/** Short enough for every database, with a number added. */
const LONGEST_NAME = { hsqldb: 124, postgres: 59, mysql: 60, sqlite: 1000 };

export interface Mapping {
  /** Its name in the file, or its number from 1 if it has none. */
  readonly source: string;
  readonly isNamed: boolean;
  /** Null when the column is left out. */
  readonly name: string | null;
  /** Known in advance, from the table or from the user. */
  readonly type?: SqlType;
  readonly column?: TableColumn;
  /** True when the user said where it goes. */
  readonly isChosen: boolean;
}

function typeNamed(declaration: string): SqlType {
  let reason = 'it is unknown';
  try {
    const type = hsqldb.parseType(declaration.replace(/^\s*(text|string)\s*$/i, 'VARCHAR'));
    if (type.precision > 0 || type.kind !== 'VARCHAR' || /char|text|string/i.test(declaration))
      return type;
  } catch (error) {
    reason = messageOf(error);
  }
  throw new Error(`${declaration} is not a type such as DECIMAL(10,2) or DATE: ${reason}`);
}

/** Maps columns one after the other, since a JSON file shows its keys only as it is read. */
export class Mapper {
  readonly #dialect: Dialect;
  readonly #columns: readonly TableColumn[] | undefined;
  readonly #choices: readonly ColumnChoice[];
  readonly #used = new Set<ColumnChoice>();
  readonly #taken = new Set<string>();

  /** `columns` are those of the table, if it exists. */
  constructor(
    dialect: Dialect,
    columns: readonly TableColumn[] | undefined,
    choices: readonly ColumnChoice[],
  ) {
    this.#dialect = dialect;
    this.#columns = columns?.filter(({ generated }) => generated !== 'computed');
    this.#choices = choices;
  }

  get unusedChoices(): ColumnChoice[] {
    return this.#choices.filter((choice) => !this.#used.has(choice));
  }

  /** `names` is null for a file without a header, whose columns go by position. */
  map(index: number, names: readonly string[] | null): Mapping {
    const header = names?.[index] ?? '';
    const source = header || String(index + 1);
    const choices = this.#choices.filter(
      (choice) => choice.source === String(index + 1) || nameKey(choice.source) === nameKey(source),
    );
    for (const choice of choices) this.#used.add(choice);
    const chosen = choices.findLast(({ name }) => name !== undefined)?.name;
    const base = { source, isNamed: header !== '', isChosen: chosen !== undefined };
    if (chosen === null) return { ...base, name: null };
    if (!this.#columns) {
      const type = choices.findLast((choice) => choice.type)?.type;
      const name = this.#freeName(chosen || header || `column_${index + 1}`);
      return { ...base, name, type: type ? typeNamed(type) : undefined };
    }
    const isFree = ({ name }: TableColumn): boolean =>
      !this.#taken.has(name) &&
      (chosen !== undefined || !this.#choices.some((choice) => choice.name === name));
    const free = this.#columns.filter(isFree);
    const wanted = chosen ?? (names ? header : this.#columns.at(index)?.name);
    const column =
      free.find(({ name }) => name === wanted) ??
      free.find(({ name }) => nameKey(name) === nameKey(wanted ?? ''));
    if (!column && chosen)
      throw new Error(`The table has no column ${chosen} that is free for ${source}`);
    if (column) this.#taken.add(column.name);
    return { ...base, name: column?.name ?? null, type: column?.sqlType, column };
  }

  #freeName(wanted: string): string {
    const characters = Array.from(wanted.replaceAll('\0', '').slice(0, 1000));
    while (Buffer.byteLength(characters.join('')) > LONGEST_NAME[this.#dialect.name])
      characters.pop();
    const stem = foldedName(characters.join('').trim(), this.#dialect);
    let name = stem;
    for (let count = 2; this.#taken.has(name.toLowerCase()); count++) name = `${stem}_${count}`;
    this.#taken.add(name.toLowerCase());
    return name;
  }
}
