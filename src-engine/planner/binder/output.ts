import type { Alias } from '../../syntax/tree/query.ts';
import { fail } from '../../types/errors.ts';
import { type SqlType, VARCHAR } from '../../types/sql-type.ts';
import { type Binding, compute } from '../plan.ts';
import { type Field, constant, read } from '../scalar.ts';
import { type ConversionMode, convert } from './conversion.ts';
import type { BoundColumn, BoundQuery, Scope } from './scope.ts';

/** The column of an expression without an alias, labelled by its place. */
export function unnamedColumn(index: number, type: SqlType): BoundColumn {
  const name = `C${index + 1}`;
  return { name, named: false, field: { name, type }, nullable: true };
}

/** A column that nothing has typed holds only NULL, and HSQLDB calls it text. */
export function settleColumns(query: BoundQuery): BoundQuery {
  const bindings: Binding[] = [];
  const columns = query.columns.map((column) => {
    if (column.field.type.kind !== 'UNKNOWN') return column;
    const field = { name: column.name, type: VARCHAR };
    bindings.push({ field, value: constant(null, VARCHAR) });
    return { ...column, field };
  });
  return { ...query, plan: compute(query.plan, bindings), columns };
}

/** The query's plan, defining `fields` from its columns in order. */
export function deliver(
  query: Pick<BoundQuery, 'plan' | 'columns'>,
  fields: readonly Field[],
  mode: ConversionMode,
  scope: Scope,
): BoundQuery['plan'] {
  const bindings = fields.map((field, index) => ({
    field,
    value: convert(read(query.columns[index].field), field.type, mode, scope),
  }));
  return compute(query.plan, bindings);
}

export function withNames(
  columns: readonly BoundColumn[],
  names: Alias['columns'],
): readonly BoundColumn[] {
  if (!names) return columns;
  if (names.length !== columns.length) {
    fail('42593', `${names.length} names are given for ${columns.length} columns`, names[0]);
  }
  names.forEach((name, index) => {
    if (names.findIndex((other) => other.name === name.name) === index) return;
    fail('42578', `The column name ${name.name} is given twice`, name);
  });
  return columns.map((column, index) => ({
    ...column,
    name: names[index].name,
    named: true,
    quoted: names[index].quoted,
  }));
}

/** The same columns with fields of their own, for one more reading of the same rows. */
export function withNewFields(columns: readonly BoundColumn[]): BoundColumn[] {
  return columns.map((column) => ({ ...column, field: { ...column.field } }));
}
