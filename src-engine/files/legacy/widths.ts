// Version 1 let values exceed their columns' sizes. Here a column's type says what it holds, so a
// first load measures the values, and if any did not fit a second one declares wider columns.
import { findRelation } from '../../catalog/lookup.ts';
import type { Column, Table } from '../../catalog/objects.ts';
import type { SessionInfo } from '../../catalog/session-info.ts';
import type { Statement } from '../../syntax/tree/statement.ts';
import type { ColumnDefinition } from '../../syntax/tree/table-definition.ts';
import { DEFAULT_DECIMAL_PRECISION } from '../../types/declare.ts';
import { fail } from '../../types/errors.ts';
import { absoluteExact, powerOfTen } from '../../types/exact.ts';
import { BOOLEAN, type SqlType, isDateTime, isDecimal } from '../../types/sql-type.ts';
import type { Exact, Row } from '../../types/value.ts';

interface Need {
  /** Characters, bytes, or digits before the point. */
  size: number;
  scale: number;
}

const LARGEST_SCALE = 1024;

export class Widths {
  /** Whether a value has not fitted since `restart`. */
  hasGrown = false;
  /** By the number of the column's definition among all that the files hold. */
  readonly #needs: (Need | undefined)[] = [];
  #numbers = new Map<Column, number>();
  #latest = new Map<string, number>();
  #count = 0;

  /** Precedes each load. */
  restart(): void {
    this.hasGrown = false;
    this.#numbers = new Map();
    this.#count = 0;
  }

  /** The statement, with its columns as wide as an earlier load found that they must be. */
  apply(statement: Statement): Statement {
    this.#latest = new Map();
    if (statement.kind === 'create-table') {
      const elements = statement.elements.map((element) =>
        element.kind === 'column-definition' ? this.#widen(element) : element,
      );
      return { ...statement, elements };
    }
    if (statement.kind !== 'alter-table') return statement;
    const { action } = statement;
    if (action.kind === 'add-column') {
      return { ...statement, action: { ...action, column: this.#widen(action.column) } };
    }
    if (action.kind !== 'alter-column' || action.change.kind !== 'redefine') return statement;
    const change = { ...action.change, column: this.#widen(action.change.column) };
    return { ...statement, action: { ...action, change } };
  }

  /** Learns the columns that the statement given to `apply` has made. */
  adopt(statement: Statement, session: SessionInfo): void {
    if (statement.kind !== 'create-table' && statement.kind !== 'alter-table') return;
    const name = statement.kind === 'create-table' ? statement.name : statement.table;
    for (const column of findRelation(session, name)?.columns ?? []) {
      const number = this.#latest.get(column.name);
      if (number !== undefined) this.#numbers.set(column, number);
    }
  }

  needScale(column: Column, scale: number): void {
    if (!isDecimal(column.type) && !isDateTime(column.type)) return;
    if (scale > LARGEST_SCALE) fail('22003', `A value has ${scale} digits after the point`);
    this.#need(column, 0, scale);
  }

  measure({ columns }: Table, row: Row): void {
    columns.forEach((column, position) => {
      const value = row[position];
      const { type } = column;
      if (typeof value === 'string' || value instanceof Uint8Array) {
        if (type.kind !== 'OTHER' && value.length > type.precision)
          this.#need(column, value.length, 0);
      } else if (value !== null && isDecimal(type)) {
        const size = absoluteExact(value as Exact);
        if (size >= powerOfTen(type.precision))
          this.#need(column, `${size}`.length - type.scale, 0);
      }
    });
  }

  #need(column: Column, size: number, scale: number): void {
    const number = this.#numbers.get(column);
    if (number === undefined) return;
    const need = (this.#needs[number] ??= { size: 0, scale: 0 });
    this.hasGrown ||= size > need.size || scale > need.scale;
    need.size = Math.max(need.size, size);
    need.scale = Math.max(need.scale, scale);
  }

  #widen(definition: ColumnDefinition): ColumnDefinition {
    const number = this.#count++;
    this.#latest.set(definition.name.name, number);
    if (definition.type?.kind !== 'built-in') return definition;
    const type = widened(definition.type.type, this.#needs[number] ?? { size: 0, scale: 0 });
    return { ...definition, type: { ...definition.type, type } };
  }
}

function widened(type: SqlType, need: Need): SqlType {
  if (type.kind === 'BIT') return BOOLEAN;
  if (isDecimal(type)) {
    const isBare = type.precision === DEFAULT_DECIMAL_PRECISION;
    const scale = Math.max(isBare ? 0 : type.scale, need.scale);
    const whole = Math.max(type.precision - (isBare ? scale : type.scale), need.size, 0);
    return { ...type, precision: whole + scale, scale };
  }
  const precision = Math.max(type.precision, need.size);
  return { ...type, precision, scale: Math.max(type.scale, need.scale) };
}
