import type { Table } from '../../catalog/objects.ts';
import type { TableData } from '../../storage/table-data.ts';
import type { Context } from '../context.ts';
import { linksOf, uniqueKeysOf } from './keys.ts';
import { compileRowCheck } from './row-checks.ts';

/** Holds the rows that a table has to all of its constraints. */
export function verifyRows(
  context: Context,
  table: Table,
  data: TableData = context.dataOf(table),
): void {
  if (data.store.size === 0) return;
  const check = compileRowCheck(context, table);
  const keys = uniqueKeysOf(context, table);
  const links = context.catalog.settings.flag('sql.ref_integrity') ? linksOf(context, table) : [];
  let count = 0;
  for (const row of data.rows(context.transaction.view)) {
    if (++count % 4096 === 0) context.poll();
    check(row);
    for (const key of keys) key.require(data, row, 1);
    for (const link of links) link.requireParent(row);
  }
}
