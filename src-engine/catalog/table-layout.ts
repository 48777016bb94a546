import type { StoreLayout } from '../storage/store.ts';
import type { SqlRules } from '../types/environment.ts';
import type { Column, Index, KeyConstraint, Table } from './objects.ts';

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

export function primaryKeyOf(table: Table): KeyConstraint | undefined {
  return table.constraints.find((each): each is KeyConstraint => each.kind === 'primary-key');
}

/** The indexes that CREATE INDEX made, as opposed to those that serve a constraint. */
export function userIndexesOf({ indexes, constraints }: Table): Index[] {
  const serving = new Set(constraints.map((each) => ('index' in each ? each.index : null)));
  return indexes.slice(1).filter((index) => !serving.has(index));
}

/** In any order. */
export function hasSameColumns(left: readonly Column[], right: readonly Column[]): boolean {
  return left.length === right.length && left.every((column) => right.includes(column));
}
