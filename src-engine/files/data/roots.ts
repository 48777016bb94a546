// SET TABLE ... INDEX '...': where a table's trees begin, and how many rows it has.
import type { Table } from '../../catalog/objects.ts';
import { fullName } from '../../catalog/script/spelling.ts';
import type { RowId } from '../../storage/store.ts';
import { fail } from '../../types/errors.ts';
import { isExactNumber } from '../../types/sql-type.ts';
import { legacyField } from '../legacy/binary-row.ts';
import { version16Field } from '../legacy/spelled-row.ts';
import type { SideFilesHome } from '../side-files.ts';
import type { DataFile } from './data-file.ts';
import { StoredRows, isOrderedByLanguage } from './stored-rows.ts';

export interface Roots {
  /** One for each node of a row. None for an empty table. */
  readonly ids: readonly RowId[];
  readonly count: number | undefined;
}

/** Before 1.7.2 a row's nodes are in the order in which the indexes were made. */
const UNRANKED_VERSION = /^1\.([0-6]|7\.[01])/;

/** After the roots, version 1 has an identity, and version 2 a zero for each index and the count. */
export function parseRoots(text: string, indexCount: number, isLegacy: boolean): Roots {
  const numbers = text.trim().split(/\s+/).map(Number);
  if (!numbers.every(Number.isInteger)) fail('S1000', 'The roots of the indexes are not numbers');
  if (numbers[0] <= 0) return { ids: [], count: 0 };
  const last = numbers.length > 1 ? numbers.pop() : undefined;
  if (isLegacy) return { ids: numbers, count: undefined };
  const isUsual = numbers.length === indexCount * 2;
  const ids = isUsual ? numbers.slice(0, indexCount) : numbers.filter((id) => id > 0);
  return { ids, count: isUsual && last !== undefined && last > 0 ? last : undefined };
}

export function rootsLine(table: Table, { trees, size }: StoredRows): string {
  const numbers = [...trees.map(({ root }) => root), ...trees.map(() => 0), size];
  return `SET TABLE ${fullName(table)} INDEX '${numbers.join(' ')}'`;
}

/** The rows under the roots, in place of a table's `empty` ones. Nothing is read yet. */
export function rowsUnder(
  roots: Roots,
  empty: StoredRows,
  file: DataFile,
  { columns }: Table,
  { survey, widths }: SideFilesHome,
): StoredRows {
  const { layout, records } = empty;
  const field = file.legacy?.isOfVersion16 ? version16Field : legacyField;
  const legacyFields = file.legacy && columns.map((column) => field(column, widths));
  const nodeCount = roots.ids.length;
  const isMatched =
    nodeCount === layout.indexes.length &&
    (nodeCount <= 2 || !UNRANKED_VERSION.test(survey?.version ?? ''));
  const format = { ...records.format, nodeCount, legacyFields };
  const rows = new StoredRows(file, layout, format, isMatched ? nodeCount : 1);
  rows.count = roots.count;
  rows.trees.forEach((tree, at) => (tree.root = roots.ids[at]));
  for (const index of rows.indexes) {
    // Version 1 pads no text, has signed bytes, and orders times as moments.
    index.isInDoubt = index.columns.some((column) => {
      const type = layout.types[column];
      return file.legacy ? !isExactNumber(type) : isOrderedByLanguage(type, layout.rules);
    });
  }
  return rows;
}
