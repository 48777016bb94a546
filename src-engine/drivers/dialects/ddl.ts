import { fail } from '../../types/errors.ts';
import type { Spelling } from '../dialect.ts';
import type {
  ColumnDefinition,
  ForeignKey,
  Identity,
  ObjectName,
  Sequence,
  TableCheck,
  TableDefinition,
  TableIndex,
  TableKey,
  TableName,
} from '../introspection.ts';

export type TableChange =
  | { readonly kind: 'add-column'; readonly column: ColumnDefinition }
  /** `name` is the present name, and `column` all that the column should be. */
  | { readonly kind: 'alter-column'; readonly name: string; readonly column: ColumnDefinition }
  | { readonly kind: 'drop-column'; readonly name: string }
  | { readonly kind: 'add-key'; readonly key: TableKey }
  | { readonly kind: 'add-foreign-key'; readonly foreignKey: ForeignKey }
  | { readonly kind: 'add-check'; readonly check: TableCheck }
  | { readonly kind: 'drop-constraint'; readonly name: string }
  | { readonly kind: 'add-index'; readonly index: TableIndex }
  | { readonly kind: 'drop-index'; readonly name: string }
  | { readonly kind: 'comment'; readonly comment: string }
  | { readonly kind: 'rename'; readonly name: string };

export const PLAIN_IDENTITY: Identity = { always: false, start: '1', increment: '1' };

/** Writes definitions in standard SQL; each dialect overrides where it differs. No semicolons. */
export abstract class Ddl {
  /** To be run, whatever they answer, after a statement from `alterTable` has failed. */
  readonly recovery: readonly string[] = [];
  protected readonly spelling: Spelling;

  constructor(spelling: Spelling) {
    this.spelling = spelling;
  }

  createSchema(name: string): string {
    return `CREATE SCHEMA ${this.spelling.spellName(name)}`;
  }

  /** The table with its constraints, and then its indexes and comments. */
  createTable(table: TableName, definition: TableDefinition): string[] {
    const elements = this.elements(table, definition).join(',\n  ');
    const heading = `CREATE ${this.tableWords(definition)} ${this.spelling.spellTable(table)}`;
    return [
      `${heading} (\n  ${elements}\n)${this.tableOptions(definition)}`,
      ...definition.indexes
        .filter((index) => !index.implied)
        .map((index) => this.createIndex(table, index)),
      ...(definition.comment ? this.comment(table, null, definition.comment) : []),
      ...definition.columns.flatMap((column) => this.columnComment(table, column)),
    ];
  }

  /** `present` is the table as the introspector gives it. Changes apply in order. */
  alterTable(
    table: TableName,
    present: TableDefinition,
    changes: readonly TableChange[],
  ): string[] {
    let current = table;
    return changes.flatMap((change) => {
      const statements = this.change(current, present, change);
      if (change.kind === 'rename') current = { ...current, name: change.name };
      return statements;
    });
  }

  createIndex(table: TableName, index: TableIndex): string {
    if (index.definition) return index.definition;
    const columns = index.columns.map(
      (name) => this.spelling.spellName(name) + (index.descending?.includes(name) ? ' DESC' : ''),
    );
    const place = this.indexPlace(table, index.name);
    return `CREATE ${index.unique ? 'UNIQUE ' : ''}INDEX ${place} (${columns.join(', ')})`;
  }

  createView(view: TableName, columns: readonly string[], query: string): string {
    const list = columns.length > 0 ? ` ${this.names(columns)}` : '';
    return `CREATE VIEW ${this.spelling.spellTable(view)}${list} AS ${query}`;
  }

  createSequence(sequence: Sequence): string {
    const { type, next, increment, minimum, maximum, cycle } = sequence;
    return (
      `CREATE SEQUENCE ${this.spelling.spellTable(sequence)} AS ${type} START WITH ${next} ` +
      `INCREMENT BY ${increment} MINVALUE ${minimum} MAXVALUE ${maximum}${cycle ? ' CYCLE' : ''}`
    );
  }

  /** Makes `next` the value that an identity column gets next. */
  restartIdentity(table: TableName, column: string, next: string): string[] {
    return [`${this.alterColumnWords(table, column)} RESTART WITH ${next}`];
  }

  drop(object: ObjectName): string {
    return `DROP ${object.kind.toUpperCase()} ${this.spelling.spellTable(object)}`;
  }

  /** Removes all rows. */
  truncate(table: TableName): string {
    return `TRUNCATE TABLE ${this.spelling.spellTable(table)}`;
  }

  /** As it stands in CREATE TABLE. */
  column(column: ColumnDefinition): string {
    return [
      this.spelling.spellName(column.name),
      this.columnType(column),
      this.columnSource(column),
      column.onUpdate && `ON UPDATE ${column.onUpdate}`,
      !column.nullable && 'NOT NULL',
    ]
      .filter(Boolean)
      .join(' ');
  }

  protected change(table: TableName, present: TableDefinition, change: TableChange): string[] {
    const alter = `ALTER TABLE ${this.spelling.spellTable(table)}`;
    switch (change.kind) {
      case 'add-column':
        return [
          `${alter} ADD COLUMN ${this.column(change.column)}`,
          ...this.columnComment(table, change.column),
        ];
      case 'alter-column':
        return this.alterColumn(table, columnNamed(present, change.name), change.column);
      case 'drop-column':
        return [`${alter} DROP COLUMN ${this.spelling.spellName(change.name)}`];
      case 'add-key':
        return [`${alter} ADD ${this.key(change.key)}`];
      case 'add-foreign-key':
        return [`${alter} ADD ${this.foreignKey(change.foreignKey)}`];
      case 'add-check':
        return [`${alter} ADD ${this.check(change.check)}`];
      case 'drop-constraint':
        return [`${alter} DROP CONSTRAINT ${this.spelling.spellName(change.name)}`];
      case 'add-index':
        return [this.createIndex(table, change.index)];
      case 'drop-index':
        return [this.drop({ ...table, kind: 'index', name: change.name, table: table.name })];
      case 'comment':
        return this.comment(table, null, change.comment);
      case 'rename':
        return [`${alter} RENAME TO ${this.spelling.spellName(change.name)}`];
    }
  }

  protected abstract alterColumn(
    table: TableName,
    from: ColumnDefinition,
    to: ColumnDefinition,
  ): string[];

  /** The changes of default, nullability and comment, for a column that has its new name. */
  protected alterAttributes(table: TableName, from: ColumnDefinition, to: ColumnDefinition) {
    const alter = this.alterColumnWords(table, to.name);
    const statements: string[] = [];
    if (from.defaultValue !== to.defaultValue) {
      const action = to.defaultValue === null ? 'DROP DEFAULT' : `SET DEFAULT ${to.defaultValue}`;
      statements.push(`${alter} ${action}`);
    }
    if (from.nullable !== to.nullable) {
      statements.push(`${alter} ${to.nullable ? 'DROP' : 'SET'} NOT NULL`);
    }
    if ((from.comment ?? '') !== (to.comment ?? '')) {
      statements.push(...this.comment(table, to.name, to.comment ?? ''));
    }
    return statements;
  }

  protected alterColumnWords(table: TableName, column: string): string {
    const { spelling } = this;
    return `ALTER TABLE ${spelling.spellTable(table)} ALTER COLUMN ${spelling.spellName(column)}`;
  }

  protected elements(_table: TableName, definition: TableDefinition): string[] {
    return [
      ...definition.columns.map((column) => this.column(column)),
      ...definition.keys.map((key) => this.key(key)),
      ...definition.checks.map((check) => this.check(check)),
      ...definition.foreignKeys.map((foreignKey) => this.foreignKey(foreignKey)),
    ];
  }

  protected tableWords(_definition: TableDefinition): string {
    return 'TABLE';
  }

  protected tableOptions({ options }: TableDefinition): string {
    return options ? ` ${options}` : '';
  }

  protected columnType({ type, collation }: ColumnDefinition): string {
    return collation ? `${type} COLLATE ${collation}` : type;
  }

  /** Where the value comes from when none is given. */
  protected columnSource(column: ColumnDefinition): string {
    if (column.generated === 'computed') return `GENERATED ALWAYS AS (${column.expression})`;
    if (column.generated === 'identity') {
      const { always, start, increment } = column.identity ?? PLAIN_IDENTITY;
      const step = increment === '1' ? '' : ` INCREMENT BY ${increment}`;
      return `GENERATED ${always ? 'ALWAYS' : 'BY DEFAULT'} AS IDENTITY (START WITH ${start}${step})`;
    }
    return column.defaultValue === null ? '' : `DEFAULT ${column.defaultValue}`;
  }

  protected key({ name, kind, columns }: TableKey): string {
    const words = kind === 'primary' ? 'PRIMARY KEY' : 'UNIQUE';
    return `${this.constraintName(name)}${words} ${this.names(columns)}`;
  }

  protected check({ name, condition }: TableCheck): string {
    return `${this.constraintName(name)}CHECK (${condition})`;
  }

  protected foreignKey(key: ForeignKey): string {
    const action = (event: string, rule: string): string =>
      rule === 'NO ACTION' ? '' : ` ON ${event} ${rule}`;
    return (
      `${this.constraintName(key.name)}FOREIGN KEY ${this.names(key.columns)} ` +
      `REFERENCES ${this.spelling.spellTable(key.target)} ${this.names(key.targetColumns)}` +
      action('DELETE', key.onDelete) +
      action('UPDATE', key.onUpdate)
    );
  }

  protected constraintName(name: string): string {
    return name ? `CONSTRAINT ${this.spelling.spellName(name)} ` : '';
  }

  protected indexPlace(table: TableName, name: string): string {
    return `${this.spelling.spellName(name)} ON ${this.spelling.spellTable(table)}`;
  }

  protected comment(table: TableName, column: string | null, text: string): string[] {
    const { spelling } = this;
    const name = spelling.spellTable(table);
    const object =
      column === null ? `TABLE ${name}` : `COLUMN ${name}.${spelling.spellName(column)}`;
    return [`COMMENT ON ${object} IS ${spelling.quoteText(text)}`];
  }

  protected names(names: readonly string[]): string {
    return `(${names.map((name) => this.spelling.spellName(name)).join(', ')})`;
  }

  private columnComment(table: TableName, { name, comment }: ColumnDefinition): string[] {
    return comment ? this.comment(table, name, comment) : [];
  }
}

export function columnNamed(table: TableDefinition, name: string): ColumnDefinition {
  const found = table.columns.find((column) => column.name === name);
  return found ?? fail('42501', `The table has no column ${name}`);
}
