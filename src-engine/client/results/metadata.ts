import type { ColumnDescription } from '../../drivers/driver.ts';
import { displaySize, jdbcTypeCode } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { isNumber, isText } from '../../types/sql-type.ts';

/** A result's columns under JDBC's names. They are numbered from 1. */
export class ResultSetMetaData {
  readonly #columns: readonly ColumnDescription[];

  constructor(columns: readonly ColumnDescription[]) {
    this.#columns = columns;
  }

  getColumnCount(): number {
    return this.#columns.length;
  }

  getColumnLabel(column: number): string {
    return this.#at(column).label;
  }

  /** The name in the table, where the label may be an alias. */
  getColumnName(column: number): string {
    return this.#at(column).origin?.column ?? this.getColumnLabel(column);
  }

  getTableName(column: number): string {
    return this.#at(column).origin?.table ?? '';
  }

  getSchemaName(column: number): string {
    return this.#at(column).origin?.schema ?? '';
  }

  /** The code of `java.sql.Types`. */
  getColumnType(column: number): number {
    return jdbcTypeCode(this.#at(column).type);
  }

  getColumnTypeName(column: number): string {
    return this.#at(column).typeName;
  }

  getPrecision(column: number): number {
    return this.#at(column).type.precision;
  }

  getScale(column: number): number {
    return this.#at(column).type.scale;
  }

  getColumnDisplaySize(column: number): number {
    return displaySize(this.#at(column).type);
  }

  isNullable(column: number): boolean {
    return this.#at(column).nullable;
  }

  isSigned(column: number): boolean {
    return isNumber(this.#at(column).type);
  }

  isCaseSensitive(column: number): boolean {
    const { type } = this.#at(column);
    return isText(type) && !type.collation?.ignoreCase;
  }

  #at(column: number): ColumnDescription {
    return this.#columns[column - 1] ?? fail('S1000', `The result has no column ${column}`);
  }
}
