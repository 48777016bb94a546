import type {
  ColumnDefinition,
  ObjectName,
  Sequence,
  TableDefinition,
  TableKey,
  TableName,
} from '../../introspection.ts';
import { Ddl, type TableChange } from '../ddl.ts';
import { SPELLING } from './spelling.ts';

const [LEAST, GREATEST] = [-(2n ** 63n) + 1n, 2n ** 63n - 2n];

class MysqlDdl extends Ddl {
  /** Comments are part of the table's and the columns' definitions. */
  override createTable(table: TableName, definition: TableDefinition): string[] {
    return super.createTable(table, definition).filter((sql) => sql.startsWith('CREATE'));
  }

  /** Only MariaDB has sequences. Their bounds stop one short of a BIGINT's. */
  override createSequence(sequence: Sequence): string {
    const minimum = BigInt(sequence.minimum) < LEAST ? String(LEAST) : sequence.minimum;
    const maximum = BigInt(sequence.maximum) > GREATEST ? String(GREATEST) : sequence.maximum;
    const sql = super.createSequence({ ...sequence, minimum, maximum });
    return `${sql.replace(` AS ${sequence.type} START`, ' START')} NOCACHE`;
  }

  override restartIdentity(table: TableName, _column: string, next: string): string[] {
    return Number(next) < 1
      ? []
      : [`ALTER TABLE ${SPELLING.spellTable(table)} AUTO_INCREMENT = ${next}`];
  }

  override drop(object: ObjectName): string {
    if (object.kind !== 'index') return super.drop(object);
    return `DROP INDEX ${this.indexPlace({ ...object, name: object.table ?? '' }, object.name)}`;
  }

  override column(column: ColumnDefinition): string {
    const nullable = column.nullable || column.generated === 'computed';
    const comment = column.comment ? ` COMMENT ${SPELLING.quoteText(column.comment)}` : '';
    // Without the word NULL, older servers give a TIMESTAMP a default and NOT NULL.
    const word =
      column.nullable && !column.generated && /^timestamp/i.test(column.type) ? ' NULL' : '';
    const visibility = column.invisible ? ' INVISIBLE' : '';
    return super.column({ ...column, nullable }) + word + visibility + comment;
  }

  protected override change(table: TableName, present: TableDefinition, change: TableChange) {
    const alter = `ALTER TABLE ${SPELLING.spellTable(table)}`;
    if (change.kind === 'add-column') return [`${alter} ADD COLUMN ${this.column(change.column)}`];
    if (change.kind === 'comment')
      return [`${alter} COMMENT = ${SPELLING.quoteText(change.comment)}`];
    if (change.kind === 'rename') {
      return [`${alter} RENAME TO ${SPELLING.spellTable({ ...table, name: change.name })}`];
    }
    if (change.kind === 'drop-constraint') {
      const name = SPELLING.spellName(change.name);
      const isMeant = (constraint: { name: string }): boolean => constraint.name === change.name;
      if (present.foreignKeys.some(isMeant)) return [`${alter} DROP FOREIGN KEY ${name}`];
      if (present.keys.some(isMeant)) return [`${alter} DROP INDEX ${name}`];
    }
    return super.change(table, present, change);
  }

  protected alterColumn(table: TableName, from: ColumnDefinition, to: ColumnDefinition): string[] {
    const name = SPELLING.spellName(from.name);
    const column = this.column({ virtual: from.virtual, invisible: from.invisible, ...to });
    return [`ALTER TABLE ${SPELLING.spellTable(table)} CHANGE COLUMN ${name} ${column}`];
  }

  protected override tableOptions(definition: TableDefinition): string {
    const { comment } = definition;
    return (
      super.tableOptions(definition) + (comment ? ` COMMENT = ${SPELLING.quoteText(comment)}` : '')
    );
  }

  protected override columnSource(column: ColumnDefinition): string {
    if (column.sequence) return `DEFAULT (NEXTVAL(${SPELLING.spellTable(column.sequence)}))`;
    if (column.generated === 'identity') return 'AUTO_INCREMENT';
    const keeping = column.virtual ? ' VIRTUAL' : ' STORED';
    return super.columnSource(column) + (column.generated === 'computed' ? keeping : '');
  }

  /** A primary key is always called PRIMARY. */
  protected override key(key: TableKey): string {
    return super.key(key.kind === 'primary' ? { ...key, name: '' } : key);
  }
}

export const ddl: Ddl = new MysqlDdl(SPELLING);
