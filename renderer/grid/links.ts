import type { Link } from '../../electron/workbench/worker/tasks/rows-api.ts';
import { openLinkedRows } from '../table-tab/table-tab.ts';
import { type Sheet, type SheetRow, wholeValue } from './sheet.ts';

export function parentLink({ source }: Pick<Sheet, 'source'>, column: number): Link | undefined {
  return source?.links.find(
    ({ direction, from }) => direction === 'parent' && from.includes(column),
  );
}

/** A key with a NULL in it refers to nothing. */
export function canFollow(row: SheetRow | undefined, { from }: Link): row is SheetRow {
  return from.every((place) => (row?.cells[place] ?? null) !== null);
}

export async function follow(
  sheet: Sheet,
  row: SheetRow,
  { from, table, columns }: Link,
): Promise<void> {
  const values = await Promise.all(from.map((place) => wholeValue(sheet, row, place)));
  openLinkedRows(
    sheet.tab.connectionId,
    table,
    columns.map((column, at) => ({ column, operator: '=', value: values[at] ?? '' })),
  );
}
