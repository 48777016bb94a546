import { fail } from '../../../types/errors.ts';
import type {
  ColumnDefinition,
  ForeignKey,
  TableDefinition,
  TableName,
} from '../../introspection.ts';
import { Ddl, type TableChange } from '../ddl.ts';
import { reshape } from './reshape.ts';
import { SPELLING } from './spelling.ts';
import { commentText } from './table-text.ts';

const RESTORE = ['PRAGMA legacy_alter_table = OFF', 'PRAGMA foreign_keys = ON'];

function isDirect(change: TableChange, present: TableDefinition): boolean {
  if (change.kind === 'add-column') {
    const { generated, defaultValue } = change.column;
    return !generated && !change.column.comment && !/^(\(|CURRENT_)/i.test(defaultValue ?? '');
  }
  if (change.kind !== 'alter-column') return !/key|check|constraint|comment/.test(change.kind);
  const from = present.columns.find(({ name }) => name === change.name);
  return (
    from !== undefined &&
    ddl.column({ ...from, name: change.column.name }) === ddl.column(change.column)
  );
}

/** Fails unless every foreign key of the table holds. */
export function foreignKeyProof({ schema, name }: TableName): string[] {
  const names = [name, schema || 'main'].map((each) => SPELLING.quoteText(each)).join(', ');
  return [
    'CREATE TEMP TABLE IF NOT EXISTS hyperdesk_proof (n CONSTRAINT "every row has its parent" CHECK (n = 0))',
    `INSERT INTO temp.hyperdesk_proof SELECT COUNT(*) FROM pragma_foreign_key_check(${names})`,
    'DROP TABLE temp.hyperdesk_proof',
  ];
}

class SqliteDdl extends Ddl {
  override readonly recovery = ['ROLLBACK', ...RESTORE];

  override alterTable(table: TableName, present: TableDefinition, changes: readonly TableChange[]) {
    return changes.every((change) => isDirect(change, present))
      ? super.alterTable(table, present, changes)
      : this.rebuild(table, present, changes);
  }

  override restartIdentity(table: TableName, _column: string, next: string): string[] {
    const list = SPELLING.spellTable({ ...table, name: 'sqlite_sequence' });
    const name = SPELLING.quoteText(table.name);
    return [
      `DELETE FROM ${list} WHERE name = ${name}`,
      `INSERT INTO ${list} VALUES (${name}, ${BigInt(next) - 1n})`,
    ];
  }

  override truncate(table: TableName): string {
    return `DELETE FROM ${SPELLING.spellTable(table)}`;
  }

  /** Only its name: any other change makes the table anew. */
  protected alterColumn(table: TableName, from: Pick<ColumnDefinition, 'name'>, to: typeof from) {
    if (from.name === to.name) return [];
    const names = `${SPELLING.spellName(from.name)} TO ${SPELLING.spellName(to.name)}`;
    return [`ALTER TABLE ${SPELLING.spellTable(table)} RENAME COLUMN ${names}`];
  }

  protected override elements(table: TableName, definition: TableDefinition): string[] {
    const [first, ...rest] = this.columnsAndKeys(table, definition);
    return [definition.comment ? `${commentText(definition.comment)}\n  ${first}` : first, ...rest];
  }

  protected override columnType(column: ColumnDefinition): string {
    const type = super.columnType(column);
    return column.comment ? `${type} ${commentText(column.comment)}` : type;
  }

  /** An identity is the INTEGER PRIMARY KEY. With `identity`, it never gives a number twice. */
  private columnsAndKeys(table: TableName, definition: TableDefinition): string[] {
    const counter = definition.columns.find(({ generated }) => generated === 'identity');
    if (!counter) return super.elements(table, definition);
    const primary = definition.keys.find(({ kind }) => kind === 'primary');
    if (primary && primary.columns.join() !== counter.name) {
      fail('0A000', 'In SQLite, an identity column must be the whole primary key');
    }
    const key = `${this.constraintName(primary?.name ?? '')}PRIMARY KEY`;
    const columns = definition.columns.map((column) =>
      column === counter
        ? `${this.column({ ...column, type: 'INTEGER' })} ${key}${column.identity ? ' AUTOINCREMENT' : ''}`
        : this.column(column),
    );
    const keys = definition.keys.filter((each) => each !== primary);
    return [...columns, ...super.elements(table, { ...definition, columns: [], keys })];
  }

  protected override columnSource(column: ColumnDefinition): string {
    return column.generated === 'identity' ? '' : super.columnSource(column);
  }

  protected override foreignKey(key: ForeignKey): string {
    return super.foreignKey({ ...key, target: { ...key.target, schema: '' } });
  }

  protected override indexPlace(table: TableName, name: string): string {
    return `${SPELLING.spellTable({ ...table, name })} ON ${SPELLING.spellName(table.name)}`;
  }

  protected override comment(): string[] {
    return [];
  }

  /** Foreign keys are off meanwhile, or dropping the old table would delete its children's rows. */
  private rebuild(table: TableName, present: TableDefinition, changes: readonly TableChange[]) {
    if (present.storage) {
      fail('0A000', `This change makes the table anew, which would lose its ${present.storage}`);
    }
    const { definition, renamed, kept } = reshape(present, changes);
    const draft = { ...table, name: `hyperdesk_new_${table.name}` };
    const [from, to] = [table, draft].map((each) => SPELLING.spellTable(each));
    const names = kept.map((name) => SPELLING.spellName(name)).join(', ');
    const counters = SPELLING.spellTable({ ...table, name: 'sqlite_sequence' });
    const rename = changes.findLast((change) => change.kind === 'rename');
    return [
      'PRAGMA foreign_keys = OFF',
      'PRAGMA legacy_alter_table = ON',
      'BEGIN',
      ...this.createTable(draft, { ...definition, indexes: [] }),
      ...(definition.columns.some(({ generated, identity }) => generated === 'identity' && identity)
        ? [
            `INSERT INTO ${counters} SELECT ${SPELLING.quoteText(draft.name)}, seq FROM ${counters} ` +
              `WHERE name = ${SPELLING.quoteText(table.name)}`,
          ]
        : []),
      `INSERT INTO ${to} (${names}) SELECT ${names} FROM ${from}`,
      `DROP TABLE ${from}`,
      `ALTER TABLE ${to} RENAME TO ${SPELLING.spellName(table.name)}`,
      ...definition.indexes
        .filter((index) => !index.implied)
        .map((index) => this.createIndex(table, index)),
      ...(definition.triggers ?? []),
      'PRAGMA legacy_alter_table = OFF',
      ...[...renamed].flatMap(([name, old]) => this.alterColumn(table, { name: old }, { name })),
      ...(changes.some(({ kind }) => kind === 'add-foreign-key') ? foreignKeyProof(table) : []),
      ...(rename ? this.change(table, definition, rename) : []),
      'COMMIT',
      'PRAGMA foreign_keys = ON',
    ];
  }
}

export const ddl: Ddl = new SqliteDdl(SPELLING);
