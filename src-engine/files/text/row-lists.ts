import { COMMITTED, type TableData } from '../../storage/table-data.ts';
import type { Change } from '../../storage/transaction.ts';
import type { Row } from '../../types/value.ts';
import type { TextRows } from './text-rows.ts';

/** The rows that a transaction has taken from a table, and those that it leaves there. */
export function netRows(
  data: TableData,
  changes: readonly Change[],
): [removed: Row[], added: Row[]] {
  const [removed, added]: Row[][] = [[], []];
  const seen = new Set<number>();
  for (const { kind, id: first, count, before } of changes.filter((each) => each.data === data)) {
    for (let id = first; id < first + count; id++) {
      if (seen.has(id)) continue;
      seen.add(id);
      if (kind !== 'insert') removed.push(before ?? data.store.read(id));
      if (data.deleted.get(id) === 0) added.push(data.store.read(id));
    }
  }
  return [removed, added];
}

export function rowsByAge({ store }: TableData): Row[] {
  const rows: Row[] = [];
  const cursor = store.scan(false);
  for (let count = cursor.next(); count > 0; count = cursor.next()) {
    for (const id of cursor.ids.slice(0, count)) rows.push(store.read(id));
  }
  return rows;
}

/** Those of `rows` that the table lacks. Each of its own accounts for one. */
export function rowsNotIn(data: TableData, rows: readonly Row[], format: TextRows): Row[] {
  if (rows.length === 0) return [];
  const counts = new Map<string, number>();
  const count = (row: Row, change: number): number => {
    const line = format.spell(row);
    const total = (counts.get(line) ?? 0) + change;
    counts.set(line, total);
    return total;
  };
  for (const row of data.rows(COMMITTED)) count(row, 1);
  return rows.filter((row) => count(row, -1) < 0);
}
