import { findRelation, notFound, spellName } from '../../catalog/lookup.ts';
import type { Column, Constraint, Table } from '../../catalog/objects.ts';
import { forgetColumn } from '../../catalog/security/forget.ts';
import { primaryKeyOf, userIndexesOf } from '../../catalog/table-layout.ts';
import type { AlterConstraint } from '../../syntax/tree/definition.ts';
import type { AlterTable, TableAlteration } from '../../syntax/tree/table-definition.ts';
import { fail } from '../../types/errors.ts';
import { alterColumn } from './alter-column.ts';
import {
  addExpressions,
  hasRows,
  insertColumn,
  isPeriodColumn,
  newColumn,
  requirePeriodColumnsUsed,
  setSystemPeriod,
} from './columns.ts';
import {
  addConstraint,
  addEnumCheck,
  constrainedColumns,
  dropConstraint,
  nameConstraint,
  skipNumbersOfChecks,
} from './constraints.ts';
import type { Edit } from './edit.ts';
import { dropUserIndex, keyColumns, requireAlterable } from './indexes.ts';
import { columnOf, findColumn, schemaToChange, stillUsed, tableToChange } from './names.ts';
import { Removal } from './removal.ts';
import { addVersioning, dropVersioning } from './versioning.ts';

type Action<Kind> = Extract<TableAlteration, { kind: Kind }>;

function addColumn(edit: Edit, table: Table, action: Action<'add-column'>): void {
  const { column: definition, before } = action;
  if (action.ifNotExists && findColumn(table, definition.name.name)) return;
  requireAlterable(edit, table);
  const filled = hasRows(edit, table);
  const column = newColumn(edit, table, definition);
  const position = before && table.columns.indexOf(columnOf(table, before));
  skipNumbersOfChecks(edit, table);
  edit.reshape(table).needsCheck = definition.constraints.length > 0 || column.domain !== undefined;
  insertColumn(edit, table, column, definition.name, position);
  requirePeriodColumnsUsed(table);
  addExpressions(edit, table, [definition]);
  for (const written of definition.constraints) {
    if (written.kind === 'primary-key' && primaryKeyOf(table)) {
      fail('42530', `The table ${table.name} already has a primary key`, written);
    }
    addConstraint(edit, table, nameConstraint(edit, table, written, definition.name));
  }
  addEnumCheck(edit, table, definition);
  const value = column.default ?? column.domain?.default;
  if (filled && !column.nullable && !value && !column.generation) {
    fail('42531', `The table has rows, so the column ${column.name} needs a default`, definition);
  }
  // The new values might be others when the statement is replayed.
  if (filled && (column.generation || (value && definition.default?.kind !== 'literal'))) {
    edit.log = 'checkpoint';
  }
}

function removeColumns(edit: Edit, table: Table, columns: Column[]): void {
  edit.reshape(table);
  for (const index of userIndexesOf(table)) {
    if (index.columns.some((each) => columns.includes(each))) dropUserIndex(edit, table, index);
  }
  const kept = (list: Column[]): Column[] => list.filter((each) => !columns.includes(each));
  for (const index of table.indexes) edit.set(index, 'columns', kept(index.columns));
  edit.set(table, 'columns', kept(table.columns));
  edit.onSuccess(() => columns.forEach((column) => forgetColumn(edit.catalog, table, column)));
}

/** A constraint on the column alone goes with it. Anything else that uses it needs CASCADE. */
function dropColumn(edit: Edit, table: Table, column: Column, cascade: boolean): void {
  if (!table.columns.includes(column)) return;
  if (table.columns.length === 1) fail('42591', `${column.name} is the table's only column`);
  if (isPeriodColumn(column)) fail('42517', `${column.name} belongs to the table's period`);
  const refuse = (user: string): never => fail('42536', `${user} uses the column ${column.name}`);
  const uses = edit.dependencies.usesOf(table).filter((use) => use.column === column);
  const watcher = table.triggers.find(({ referencing }) =>
    Object.values(referencing).some(Boolean),
  );
  if (watcher) stillUsed(`the row of ${table.name}`, watcher);
  for (const constraint of table.constraints) {
    const columns = constrainedColumns(constraint);
    if (!columns.includes(column)) continue;
    const child = table.referencedBy.find(({ key }) => key === constraint);
    if (!cascade && (child || columns.length > 1)) refuse((child ?? constraint).name);
    dropConstraint(edit, table, constraint, true);
  }
  const removal = new Removal(edit);
  for (const { user, check, holder } of uses) {
    if (check) continue;
    if (!cascade) refuse(holder?.name ?? user.name);
    if (holder) dropColumn(edit, table, holder, true);
    else removal.remove(user);
  }
  removeColumns(edit, table, [column]);
  skipNumbersOfChecks(edit, table);
}

function addPeriod(edit: Edit, table: Table, { period, columns }: Action<'add-period'>): void {
  if (table.systemPeriod) fail('42581', `The table ${table.name} has a period already`, period);
  requireAlterable(edit, table);
  edit.reshape(table);
  for (const each of columns) insertColumn(edit, table, newColumn(edit, table, each), each.name);
  setSystemPeriod(edit, table, period);
  requirePeriodColumnsUsed(table);
  if (hasRows(edit, table)) edit.log = 'checkpoint';
}

function dropPeriod(edit: Edit, table: Table, { name }: Action<'drop-period'>): void {
  const period = table.systemPeriod;
  if (table.history) fail('42518', 'System versioning must be dropped before its period', name);
  if (period?.name !== name.name) return fail('42517', `There is no period ${name.name}`, name);
  const columns = [period.from, period.to];
  for (const { user, column } of edit.dependencies.usesOf(table)) {
    if (column && columns.includes(column)) stillUsed(`the column ${column.name}`, user, name);
  }
  removeColumns(edit, table, columns);
  edit.set(table, 'systemPeriod', undefined);
}

function addTableConstraint(edit: Edit, table: Table, action: Action<'add-constraint'>): void {
  const named = nameConstraint(edit, table, action.constraint);
  if (action.ifNotExists && table.schema.constraintHolders.has(named.name)) return;
  requireAlterable(edit, table);
  edit.reshape(table).needsCheck = !edit.loading;
  addConstraint(edit, table, named);
  if ('columns' in named.written) skipNumbersOfChecks(edit, table);
}

function dropTableConstraint(edit: Edit, table: Table, found: Constraint, cascade: boolean): void {
  if ('index' in found) requireAlterable(edit, table);
  dropConstraint(edit, table, found, cascade);
  if ('index' in found) skipNumbersOfChecks(edit, table);
}

export function alterTable(edit: Edit, statement: AlterTable): void {
  if (statement.ifExists && !findRelation(edit.context, statement.table)) return undefined;
  const table = tableToChange(edit.context, statement.table);
  const { action } = statement;
  switch (action.kind) {
    case 'add-column':
      return addColumn(edit, table, action);
    case 'add-constraint':
      return addTableConstraint(edit, table, action);
    case 'add-period':
      return addPeriod(edit, table, action);
    case 'add-versioning':
      return addVersioning(edit, table);
    case 'alter-column':
      return alterColumn(edit, table, columnOf(table, action.column), action.change);
    case 'drop-column':
      if (action.ifExists && !findColumn(table, action.column.name)) return undefined;
      requireAlterable(edit, table);
      return dropColumn(edit, table, columnOf(table, action.column), action.cascade);
    case 'drop-constraint': {
      const { name, ifExists, cascade } = action;
      const isHere = (name.schema ?? table.schema.name) === table.schema.name;
      const found = isHere && table.constraints.find((each) => each.name === name.name);
      if (found) return dropTableConstraint(edit, table, found, cascade);
      return ifExists ? undefined : notFound(spellName(name), name);
    }
    case 'drop-primary-key': {
      const key = primaryKeyOf(table) ?? notFound(`The primary key of ${table.name}`, action);
      return dropTableConstraint(edit, table, key, action.cascade);
    }
    case 'drop-period':
      return dropPeriod(edit, table, action);
    default:
      return dropVersioning(edit, table);
  }
}

/** Adds columns to the index of a foreign key. */
export function alterConstraint(edit: Edit, { name, columns }: AlterConstraint): void {
  const table = schemaToChange(edit.context, name).constraintHolders.get(name.name);
  if (table?.kind !== 'table') return notFound(spellName(name), name);
  const key = table.constraints.find((each) => each.name === name.name);
  if (key?.kind !== 'foreign-key') return fail('42524', `${name.name} is not a foreign key`, name);
  edit.reshape(table);
  edit.set(key.index, 'columns', [...new Set([...key.columns, ...keyColumns(table, columns)])]);
}
