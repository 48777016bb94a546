import type { Constraint, Index, Table } from '../../catalog/objects.ts';

import type { Context } from '../context.ts';
import { UniqueKey, linksOf } from './keys.ts';
import { compileRowCheck } from './row-checks.ts';

/** Holds the rows that a table has to its constraints and unique indexes, or to some of them. */
export function verifyRows(
  context: Context,
  table: Table,
  isInDoubt: (rule: Constraint | Index) => boolean = () => true,
): void {
  const data = context.dataOf(table);
  if (data.store.size === 0) return;
  const doubted = { ...table, constraints: table.constraints.filter(isInDoubt) };
  const check = compileRowCheck(context, doubted);
  const keys = table.indexes
    .filter((index) => index.unique && index.columns.length > 0 && isInDoubt(index))
    .map((index) => new UniqueKey(context, table, index));
  const links = context.catalog.settings.flag('sql.ref_integrity') ? linksOf(context, doubted) : [];
  let count = 0;
  for (const row of data.rows(context.transaction.view)) {
    if (++count % 4096 === 0) context.poll();
    check(row);
    for (const key of keys) key.require(data, row, 1);
    for (const link of links) link.requireParent(row);
  }
}
