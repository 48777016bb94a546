import type { StoreLayout } from '../storage/store.ts';
import type { SqlRules } from '../types/environment.ts';
import type { Column, Table } from './objects.ts';

type Shape = Pick<Table, 'columns' | 'indexes'>;

export function positionsOf(table: Pick<Table, 'columns'>, columns: readonly Column[]): number[] {
  return columns.map((column) => table.columns.indexOf(column));
}

export function layoutOf(table: Shape, rules: Readonly<SqlRules>): StoreLayout {
  return {
    types: table.columns.map((column) => column.type),
    indexes: table.indexes.map((index) => positionsOf(table, index.columns)),
    rules,
  };
}
