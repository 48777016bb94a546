import { findSchemaOf, notFound, spellName, schemaOf } from '../../catalog/lookup.ts';
import type { Column, Index, Table } from '../../catalog/objects.ts';
import { avoidName, nextSystemName } from '../../catalog/generated-names.ts';
import { userIndexesOf } from '../../catalog/table-layout.ts';
import type { Identifier, QualifiedName } from '../../syntax/tree/names.ts';
import type { AlterIndex, CreateIndex, IndexColumn } from '../../syntax/tree/table-definition.ts';
import { fail } from '../../types/errors.ts';
import { isLob } from '../../types/sql-type.ts';
import type { Edit } from './edit.ts';
import {
  alreadyExists,
  columnsOf,
  requireSameSchema,
  schemaToChange,
  tableToChange,
} from './names.ts';

/** Fails if the table's present state keeps its layout from changing. */
export function requireAlterable(edit: Edit, table: Table): void {
  if (edit.loading) return;
  if (table.source?.connected) {
    fail('S0521', `First disconnect the table with SET TABLE ${table.name} SOURCE OFF`);
  }
  if (table.readOnly || edit.context.database.filesReadOnly) {
    fail('S1000', `The table ${table.name} is read-only`);
  }
}

export function requireIndexable(column: Column): void {
  if (isLob(column.type)) fail('42534', `The large object ${column.name} cannot be in a key`);
}

export function keyColumns(table: Pick<Table, 'columns'>, names: Identifier[]): Column[] {
  const columns = columnsOf(table, names);
  columns.forEach(requireIndexable);
  return columns;
}

/**
 * Adds a secondary index, after its constraint if it has one. A row in a `.data` file has a node
 * for each index, so their order is HSQLDB's: unique constraints, foreign keys, users' indexes,
 * and forward foreign keys, each group by age.
 */
export function placeIndex(edit: Edit, table: Table, index: Index): void {
  const ranks = new Map<Index, number>();
  for (const each of table.constraints) {
    if (each.kind === 'unique') ranks.set(each.index, 0);
    if (each.kind === 'foreign-key') ranks.set(each.index, each.forward ? 3 : 1);
  }
  const rank = (each: Index): number => ranks.get(each) ?? 2;
  const [primary, ...others] = [...table.indexes, index];
  edit.set(table, 'indexes', [primary, ...others.toSorted((a, b) => rank(a) - rank(b))]);
}

/** The first index stays, and loses its columns. */
export function removeIndex(edit: Edit, table: Table, index: Index): void {
  edit.reshape(table);
  if (table.clustered === index) edit.set(table, 'clustered', undefined);
  const indexes =
    index === table.indexes[0]
      ? table.indexes.with(0, keylessIndex(edit))
      : table.indexes.filter((each) => each !== index);
  edit.set(table, 'indexes', indexes);
}

export function keylessIndex({ catalog }: Edit): Index {
  return { name: nextSystemName(catalog, 'IDX'), columns: [], unique: true };
}

function writtenColumns(table: Table, columns: IndexColumn[]): Column[] {
  return columnsOf(
    table,
    columns.map(({ name }) => name),
  );
}

export function addUserIndex(
  edit: Edit,
  table: Table,
  written: Identifier | undefined,
  columns: IndexColumn[],
  unique: boolean,
): void {
  const { indexHolders } = table.schema;
  const keys = writtenColumns(table, columns);
  if (written && indexHolders.has(written.name)) alreadyExists(written);
  const name = written?.name ?? nextSystemName(edit.catalog, 'IDX');
  avoidName(edit.catalog, name);
  edit.put(indexHolders, name, table);
  placeIndex(edit, table, { name, columns: keys, unique });
}

export function createIndex(edit: Edit, statement: CreateIndex): void {
  const { name, unique, columns } = statement;
  schemaOf(edit.context, name);
  const table = tableToChange(edit.context, statement.table);
  requireSameSchema(table.schema, name);
  if (statement.ifNotExists && table.schema.indexHolders.has(name.name)) return;
  requireAlterable(edit, table);
  edit.reshape(table).needsCheck ||= unique;
  addUserIndex(edit, table, name, columns, unique);
}

export function findUserIndex(edit: Edit, name: QualifiedName): [Table, Index] | undefined {
  const table = findSchemaOf(edit.context, name)?.indexHolders.get(name.name);
  const index = table && userIndexesOf(table).find((each) => each.name === name.name);
  return index && [table, index];
}

export function dropUserIndex(edit: Edit, table: Table, index: Index): void {
  edit.remove(table.schema.indexHolders, index.name);
  removeIndex(edit, table, index);
}

export function alterIndex(edit: Edit, { name, columns }: AlterIndex): void {
  schemaToChange(edit.context, name);
  const [table, index] = findUserIndex(edit, name) ?? notFound(spellName(name), name);
  edit.reshape(table);
  edit.set(index, 'columns', writtenColumns(table, columns));
  edit.set(index, 'unique', false);
}
