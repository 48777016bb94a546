import { userTypeOf } from '../../catalog/dependencies.ts';
import { notFound, spellName } from '../../catalog/lookup.ts';
import type { Column, Generation, Table, UserType } from '../../catalog/objects.ts';
import { resolveTypeName } from '../../planner/binder/type-names.ts';

import type { Identifier, QualifiedName, TypeName } from '../../syntax/tree/names.ts';
import type { ColumnDefinition, PeriodDefinition } from '../../syntax/tree/table-definition.ts';
import { ignoringCase } from '../../types/collation.ts';
import { at, fail } from '../../types/errors.ts';
import { type SqlType, VARCHAR, sqlType } from '../../types/sql-type.ts';
import type { ResultColumn } from '../command.ts';
import type { Context } from '../context.ts';
import type { Edit } from './edit.ts';
import { alreadyExists, columnOf, findColumn, requireDistinct } from './names.ts';
import { newIdentity, rangeOf } from './sequences.ts';
import { storeDefault, storeGeneration } from './stored-expressions.ts';

export function domainOf({ catalog }: Context, type: SqlType): UserType | undefined {
  const userType = userTypeOf(catalog, type);
  return userType?.kind === 'domain' ? userType : undefined;
}

/** A written type, with the collation that SET IGNORECASE asks for. */
export function declaredType(edit: Edit, name: TypeName): SqlType {
  const { context } = edit;
  const { type } = resolveTypeName(name, context);
  const plainText = type.kind === 'VARCHAR' && !type.collation && !type.userType;
  if (!plainText || !context.state.ignoreCase) return type;
  edit.log ??= 'checkpoint';
  return { ...type, collation: ignoringCase(context.rules.collation) };
}

export function takesNumbers({ generation }: Column): boolean {
  return generation?.kind === 'identity' || generation?.kind === 'sequence';
}

export function isPeriodColumn({ generation }: Column): boolean {
  return generation?.kind === 'row-start' || generation?.kind === 'row-end';
}

/** Sets `nullable` from what the table now says of the column. */
export function refreshNullable(edit: Edit, table: Table, column: Column): void {
  const required = table.constraints.some((each) =>
    each.kind === 'not-null'
      ? each.column === column
      : each.kind === 'primary-key' && each.columns.includes(column),
  );
  edit.set(column, 'nullable', !required && !takesNumbers(column));
}

export function requireSoleIdentity(table: Table, column: Column): void {
  if (table.columns.some((other) => other !== column && takesNumbers(other))) {
    fail('42525', `The table ${table.name} can have only one identity column`);
  }
}

function sequenceGeneration(edit: Edit, table: Table, name: QualifiedName): Generation {
  if (name.schema !== undefined && name.schema !== table.schema.name) {
    fail('42581', "A column's sequence must be in its table's schema", name);
  }
  const sequence = table.schema.sequences.get(name.name) ?? notFound(spellName(name), name);
  edit.context.authorize('USAGE', sequence);
  return { kind: 'sequence', sequence };
}

/** All but an expression, which must wait until the table has its other columns. */
export function generationOf(
  edit: Edit,
  table: Table,
  generation: ColumnDefinition['generation'],
  type: SqlType,
): Generation | undefined {
  if (generation?.kind === 'identity') return newIdentity(table, type, generation);
  if (generation?.kind !== 'sequence') {
    return generation?.kind === 'expression' ? undefined : generation;
  }
  rangeOf(type);
  return sequenceGeneration(edit, table, generation.sequence);
}

/** The column of a definition, without its constraints. It is not yet in the table. */
export function newColumn(edit: Edit, table: Table, definition: ColumnDefinition): Column {
  return at(definition, () => {
    const { name, comment, onUpdate, default: value } = definition;
    if (!definition.type) return fail('42581', `The column ${name.name} needs a type`);
    let type = declaredType(edit, definition.type);
    const generation = generationOf(edit, table, definition.generation, type);
    const column: Column = {
      name: name.name,
      quoted: name.quoted,
      type,
      nullable: true,
      generation,
      comment,
    };
    if (isPeriodColumn(column) && type.kind === 'TIMESTAMP') {
      type = column.type = sqlType('TIMESTAMP WITH TIME ZONE', 0, 6);
    }
    column.nullable = !takesNumbers(column);
    column.domain = domainOf(edit.context, type);
    if (value && !generation) column.default = storeDefault(edit, value, type);
    if (onUpdate) column.onUpdate = storeDefault(edit, onUpdate, type);
    return column;
  });
}

export function insertColumn(
  edit: Edit,
  table: Table,
  column: Column,
  written: Identifier,
  position = table.columns.length,
): void {
  if (findColumn(table, column.name)) alreadyExists({ ...written, name: column.name });
  if (takesNumbers(column)) at(written, () => requireSoleIdentity(table, column));
  edit.set(table, 'columns', table.columns.toSpliced(position, 0, column));
}

/** Gives generated columns their expressions, once the table has all of its columns. */
export function addExpressions(edit: Edit, table: Table, definitions: ColumnDefinition[]): void {
  const generated = definitions.flatMap(({ name, generation }) =>
    generation?.kind === 'expression' ? [{ column: columnOf(table, name), ...generation }] : [],
  );
  // All are marked first, so that none can use another whatever their order.
  for (const { column } of generated) {
    column.generation = { kind: 'expression', expression: { text: 'NULL', references: [] } };
  }
  for (const { column, expression } of generated) {
    const stored = storeGeneration(edit, table, column, expression);
    column.generation = { kind: 'expression', expression: stored };
  }
}

export function setSystemPeriod(edit: Edit, table: Table, period: PeriodDefinition): void {
  if (period.name.name !== 'SYSTEM_TIME') {
    fail('0A501', 'The only period that a table can have is SYSTEM_TIME', period);
  }
  if (table.storage === 'TEMPORARY' || table.storage === 'TEXT' || table.systemPeriod) {
    fail('42581', 'A MEMORY or CACHED table can have one period, and other tables none', period);
  }
  const [from, to] = [columnOf(table, period.from), columnOf(table, period.to)];
  const fitting = from.generation?.kind === 'row-start' && to.generation?.kind === 'row-end';
  if (!fitting || from.type.scale !== to.type.scale) {
    fail('42516', 'A period runs from a ROW START to a ROW END column of one type', period);
  }
  edit.set(table, 'systemPeriod', { name: period.name.name, from, to });
}

export function requirePeriodColumnsUsed({ columns, systemPeriod }: Table): void {
  const spare = columns.find(
    (each) => isPeriodColumn(each) && each !== systemPeriod?.from && each !== systemPeriod?.to,
  );
  if (!spare) return;
  fail(systemPeriod ? '42591' : '42516', `${spare.name} must be in PERIOD FOR SYSTEM_TIME`);
}

/** The columns of a view or a table that a query defines. */
export function columnsOfQuery(
  context: Context,
  results: readonly ResultColumn[],
  owner: Identifier,
  names: Identifier[] | undefined,
): Column[] {
  if (names) requireDistinct(names, '42577');
  if (names && names.length !== results.length) {
    fail('42593', `${names.length} names are given for ${results.length} columns`, owner);
  }
  const labels = names ?? results.map(({ label }) => ({ ...owner, name: label }));
  requireDistinct(labels, '42504');
  return results.map(({ type }, position) => ({
    name: labels[position].name,
    quoted: (names ?? results)[position].quoted,
    type: type.kind === 'UNKNOWN' ? VARCHAR : type,
    nullable: true,
    domain: domainOf(context, type),
  }));
}

export function hasRows({ context }: Edit, table: Table): boolean {
  return context.dataOf(table).store.size + (table.history?.store.size ?? 0) > 0;
}
