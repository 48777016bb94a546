// A CACHED table of version 1 may hold values that exceed its columns: see `Widths`.
import type { Table } from '../../catalog/objects.ts';
import { DEFAULT_DECIMAL_PRECISION } from '../../types/declare.ts';
import { type SqlType, isBinary, isDecimal, isText } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { attempt } from '../io/disk.ts';
import type { Widths } from '../legacy/widths.ts';
import type { SideFilesHome } from '../side-files.ts';
import type { StoredRows } from './stored-rows.ts';

/** A larger file is read at the start only where digits could otherwise be lost. */
const LARGEST_READ_WHOLE = 32 << 20;
const NANOSECOND_SCALE = 9;

const measured = new WeakMap<Widths, Set<number>>();

/** Damage ends the measuring, and is reported to the query that meets it. */
export function measureRows(table: Table, rows: StoredRows, home: SideFilesHome): void {
  const { widths, survey, isForCopy } = home;
  if (!widths) return;
  const roots = measured.get(widths) ?? new Set();
  if (roots.has(rows.trees[0].root)) return;
  measured.set(widths, roots.add(rows.trees[0].root));

  const isStrict = survey?.properties.get('sql.enforce_strict_size') === 'true';
  const hasOpenScale = (type: SqlType): boolean =>
    isDecimal(type) && (!isStrict || type.precision === DEFAULT_DECIMAL_PRECISION);
  const mayExceed = (type: SqlType): boolean =>
    isDecimal(type) || isText(type) || isBinary(type) || type.kind === 'TIMESTAMP';
  const { types } = rows.layout;
  if (!isForCopy && rows.file.end > LARGEST_READ_WHOLE && !types.some(hasOpenScale)) {
    for (const column of table.columns) {
      if (column.type.kind === 'TIMESTAMP') widths.needScale(column, NANOSECOND_SCALE);
    }
    return;
  }
  const positions = types.flatMap((type, position) => (mayExceed(type) ? [position] : []));
  const row = types.map((): Value => null);
  if (positions.length === 0) return;
  attempt(() =>
    rows.forEach((id) => {
      for (const position of positions) row[position] = rows.records.get(id, position);
      widths.measure(table, row);
    }),
  );
}
