import type { Dialect } from '../../../drivers/dialect.ts';
import type { TableName } from '../../../drivers/introspection.ts';
import { fail } from '../../../types/errors.ts';
import type { Remarks, TransferOptions } from '../options.ts';
import { hasSchemas, type Relation, type Renamed } from './model.ts';
import { partsOf, type Selection } from './selection.ts';

const MAX_BYTES = { hsqldb: 128, postgres: 63, mysql: 64, sqlite: Infinity };

function folding(
  selection: Selection,
  from: Dialect,
  to: Dialect,
  { names }: TransferOptions,
): (name: string) => string {
  if (names === 'lower') return (name) => name.toLowerCase();
  if (names === 'upper') return (name) => name.toUpperCase();
  const tables = selection.relations.filter(({ kind }) => kind === 'table');
  const ofColumns = tables
    .flatMap(({ structure }) => structure.columns.map(({ name }) => name))
    .join();
  const ofTables = tables.map((table) => table.from.name).join();
  // A MySQL server may have put the tables' names in lower case by itself.
  const isLowered = from.name === 'mysql' && ofTables === ofTables.toLowerCase();
  const all = isLowered ? ofColumns : `${ofTables},${ofColumns}`;
  const isPlain = hasSchemas(from)
    ? all === from.foldName(all)
    : all === all.toLowerCase() || all === all.toUpperCase();
  const folds = names !== 'keep' && from !== to && isPlain;
  return (name) => (folds && /^\w+$/.test(name) ? to.foldName(name) : name);
}

/** Gives out names that are free, and that the target can hold. */
export class Namespace {
  readonly #dialect: Dialect;
  readonly #taken = new Set<string>();

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  has(name: string): boolean {
    return this.#taken.has(this.#key(name));
  }

  reserve(name: string): void {
    this.#taken.add(this.#key(name));
  }

  take(wanted: string): string {
    const { name: dialect } = this.#dialect;
    const text =
      dialect === 'mysql' ? wanted.replaceAll(/[\u{10000}-\u{10ffff}]| $/gu, '_') : wanted;
    const size = (name: string): number =>
      dialect === 'postgres' ? Buffer.byteLength(name) : name.length;
    for (let count = 1; ; count++) {
      const ending = count === 1 ? '' : `_${count}`;
      const letters = Array.from(text || '_');
      while (size(letters.join('') + ending) > MAX_BYTES[dialect]) letters.pop();
      const name = letters.join('') + ending;
      if (this.has(name)) continue;
      this.reserve(name);
      return name;
    }
  }

  #key(name: string): string {
    return hasSchemas(this.#dialect) ? name : name.toLowerCase();
  }
}

/** The target's names for the source's. */
export class Naming {
  readonly fold: (name: string) => string;
  readonly relations: readonly Renamed[];
  readonly #to: Dialect;
  readonly #schemaFor: (schema: string) => string;
  readonly #spaces = new Map<string, Namespace>();

  /** `home` is the target's current schema. */
  constructor(
    selection: Selection,
    from: Dialect,
    to: Dialect,
    home: string,
    options: TransferOptions,
    remarks: Remarks,
  ) {
    this.#to = to;
    this.fold = folding(selection, from, to, options);
    const chosen =
      options.targetSchema === undefined ? undefined : this.#typed(options.targetSchema)[0];
    this.#schemaFor = (schema) =>
      chosen ?? (schema === selection.current || !hasSchemas(to) ? home : this.fold(schema));
    // Names that the user gave are taken first, and then those of the current schema.
    const rank = ({ choice, from: { schema } }: Relation): number =>
      choice.to ? 0 : schema === selection.current ? 1 : 2;
    const named = new Map(
      selection.relations
        .toSorted((a, b) => rank(a) - rank(b))
        .map((relation) => [relation, this.#rename(relation, remarks)]),
    );
    this.relations = selection.relations.flatMap((relation) => named.get(relation) ?? []);
  }

  /** Tables, indexes, constraints and sequences share it, as they do in some databases. */
  spaceOf(schema: string): Namespace {
    const space = this.#spaces.get(schema) ?? new Namespace(this.#to);
    this.#spaces.set(schema, space);
    return space;
  }

  takeName(from: TableName): TableName {
    const schema = this.#schemaFor(from.schema);
    const space = this.spaceOf(schema);
    const name = this.fold(from.name);
    return {
      schema,
      name: space.take(space.has(name) ? `${this.fold(from.schema)}_${name}` : name),
    };
  }

  #typed(written: string): string[] {
    const parts = partsOf(written);
    if (parts.length < 1 || parts.length > 2)
      fail('42501', `"${written}" is not a name. Write NAME or SCHEMA.NAME`);
    return parts.map(({ text, isQuoted }) => (isQuoted ? text : this.#to.foldName(text)));
  }

  #rename(relation: Relation, { notes }: Remarks): Renamed {
    const { from, choice, kind, label } = relation;
    const object = `${kind} ${label}`;
    let to: TableName;
    if (choice.to) {
      const [name, schema = this.#schemaFor(from.schema)] = this.#typed(choice.to).reverse();
      to = { schema, name: this.spaceOf(schema).take(name) };
      if (to.name !== name)
        fail('42504', `The name ${choice.to} is given twice, or is too long for ${this.#to.title}`);
    } else {
      to = this.takeName(from);
      if (to.name !== this.fold(from.name))
        notes.push({ object, message: `It is named ${to.name}` });
    }
    const space = new Namespace(this.#to);
    const columnNames = new Map(
      relation.structure.columns.map(({ name }) => [name, space.take(this.fold(name))]),
    );
    for (const [name, given] of columnNames) {
      if (given !== this.fold(name))
        notes.push({ object, message: `Its column ${name} is named ${given}` });
    }
    return { ...relation, to, columnNames };
  }
}
