import {
  type ColumnDef,
  type ReactTable,
  columnResizingFeature,
  columnSizingFeature,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import { useEffect, useState } from 'react';
import type { Cell, ResultColumn, ResultSummary } from '../../electron/workbench/api.ts';
import { asFailure, host } from '../host/host.ts';
import { RowCache } from './row-cache.ts';
import { columnWidth } from './widths.ts';

/** A row in the viewport. Its cells are absent until they arrive. */
export interface WindowRow {
  readonly index: number;
  readonly cells: readonly Cell[] | undefined;
}

const features = tableFeatures({ columnSizingFeature, columnResizingFeature });

export interface ResultTable {
  readonly table: ReactTable<typeof features, WindowRow>;
  readonly error: string;
}

/** Columns go by position, since two may have the same label. */
function definitionOf(column: ResultColumn, index: number): ColumnDef<typeof features, WindowRow> {
  return { id: String(index), size: columnWidth(column), minSize: 40 };
}

/** A table whose data is only the rows from `start` up to `end`. */
export function useResultTable(
  runId: string,
  result: ResultSummary,
  start: number,
  end: number,
): ResultTable {
  const [, setArrivals] = useState(0);
  const [error, setError] = useState('');
  const [columns] = useState(() => result.columns.map(definitionOf));
  const [cache] = useState(
    () =>
      new RowCache(
        (from, count) => host.readRows({ runId, statement: result.statement, start: from, count }),
        () => setArrivals((count) => count + 1),
      ),
  );
  useEffect(() => {
    cache.want(start, end).catch((reason: unknown) => setError(asFailure(reason).message));
  }, [cache, start, end]);

  const data = Array.from({ length: end - start }, (_, offset) => ({
    index: start + offset,
    cells: cache.row(start + offset),
  }));
  const table = useTable({
    features,
    columns,
    data,
    getRowId: ({ index }) => String(index),
    columnResizeMode: 'onChange',
  });
  return { table, error };
}
