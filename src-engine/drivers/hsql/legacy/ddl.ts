import { fail } from '../../../types/errors.ts';
import type { Ddl } from '../../dialects/ddl.ts';
import { HsqldbDdl, SPELLING } from '../../dialects/hsqldb/ddl.ts';
import type { ColumnDefinition, Sequence, TableName } from '../../introspection.ts';

class LegacyDdl extends HsqldbDdl {
  override createSchema(name: string): string {
    return `${super.createSchema(name)} AUTHORIZATION DBA`;
  }

  override createSequence(sequence: Sequence): string {
    return super.createSequence(sequence).replace(/ MINVALUE \S+ MAXVALUE \S+( CYCLE)?$/, '');
  }

  override truncate(table: TableName): string {
    return `DELETE FROM ${SPELLING.spellTable(table)}`;
  }

  /** One statement gives the whole definition anew. */
  protected override alterColumn(
    table: TableName,
    from: ColumnDefinition,
    to: ColumnDefinition,
  ): string[] {
    if (to.comment) this.comment();
    const renamed = { ...from, name: to.name };
    const statements = super.alterColumn(table, from, renamed);
    if (this.column(renamed) !== this.column(to))
      statements.push(`ALTER TABLE ${SPELLING.spellTable(table)} ALTER COLUMN ${this.column(to)}`);
    return statements;
  }

  protected override comment(): string[] {
    return fail('0A000', 'HSQLDB 1.8 keeps no comments');
  }
}

export const legacyDdl: Ddl = new LegacyDdl(SPELLING);
