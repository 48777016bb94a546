import { fail } from '../../../types/errors.ts';
import type { ColumnDefinition, ObjectName, TableName } from '../../introspection.ts';
import { Ddl, PLAIN_IDENTITY } from '../ddl.ts';
import { SPELLING } from './spelling.ts';

class PostgresDdl extends Ddl {
  override drop(object: ObjectName): string {
    const { kind, schema, name, specificName, table = '' } = object;
    if (kind === 'trigger') {
      const owner = SPELLING.spellTable({ schema, name: table });
      return `DROP TRIGGER ${SPELLING.spellName(name)} ON ${owner}`;
    }
    // A routine's specific name is its list of arguments.
    return super.drop(object) + (specificName ?? '');
  }

  /** It serves serial columns too. */
  override restartIdentity(table: TableName, column: string, next: string): string[] {
    const names = [SPELLING.spellTable(table), column].map((name) => SPELLING.quoteText(name));
    return [`SELECT setval(pg_get_serial_sequence(${names.join(', ')}), ${next}, false)`];
  }

  protected alterColumn(table: TableName, from: ColumnDefinition, to: ColumnDefinition): string[] {
    const alter = this.alterColumnWords(table, to.name);
    const name = SPELLING.spellName(to.name);
    const statements: string[] = [];
    if (to.generated === 'computed' && from.expression !== to.expression) {
      fail('0A000', 'PostgreSQL cannot give a column a new expression. Drop it and add it again.');
    }
    if (from.name !== to.name) {
      const old = SPELLING.spellName(from.name);
      statements.push(`ALTER TABLE ${SPELLING.spellTable(table)} RENAME COLUMN ${old} TO ${name}`);
    }
    if (from.generated && from.generated !== to.generated) {
      const what = from.generated === 'identity' ? 'IDENTITY IF EXISTS' : 'EXPRESSION';
      statements.push(`${alter} DROP ${what}`, `${alter} DROP DEFAULT`);
    }
    if (this.columnType(from) !== this.columnType(to)) {
      // A cast to text would cut what is too long, where an assignment refuses it.
      const cast = /char|text|bit/i.test(to.type) ? '' : ` USING ${name}::${to.type}`;
      statements.push(`${alter} TYPE ${this.columnType(to)}${cast}`);
    }
    statements.push(...this.alterAttributes(table, from, to));
    if (to.generated === 'identity' && from.generated !== 'identity') {
      const next = `(SELECT COALESCE(MAX(${name}), 0) + 1 FROM ${SPELLING.spellTable(table)})`;
      statements.push(
        `${alter} ADD ${this.columnSource(to)}`,
        ...this.restartIdentity(table, to.name, next),
      );
    }
    return statements;
  }

  protected override columnSource(column: ColumnDefinition): string {
    if (column.sequence) {
      return `DEFAULT nextval(${SPELLING.quoteText(SPELLING.spellTable(column.sequence))})`;
    }
    const source = super.columnSource(column);
    if (column.generated === 'computed') return `${source} STORED`;
    if (column.generated !== 'identity') return source;
    // A sequence starts within its bounds, and the bound that it counts from is 1 or -1.
    const { start, increment } = column.identity ?? PLAIN_IDENTITY;
    const bound = Number(increment) > 0 ? 'MINVALUE' : 'MAXVALUE';
    const isWithin = Number(start) * Number(increment) > 0;
    return isWithin ? source : `${source.slice(0, -1)} ${bound} ${start})`;
  }
}

export const ddl: Ddl = new PostgresDdl(SPELLING);
