import {
  type ColumnDef,
  columnPinningFeature,
  columnResizingFeature,
  columnSizingFeature,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type RefObject, useEffect, useLayoutEffect, useMemo, useState } from 'react';
import type { ResultColumn } from '../../electron/workbench/api.ts';
import { labelsOf, recall, remember } from './memory.ts';
import type { Sheet, SheetRow } from './sheet.ts';
import { useOrigin } from './use-origin.ts';
import { columnWidth } from './widths.ts';

const features = tableFeatures({
  columnSizingFeature,
  columnResizingFeature,
  columnPinningFeature,
});
const NARROWEST = 40;
const NO_ROWS: SheetRow[] = [];

/** A column that is drawn. */
export interface Slot {
  /** Of the element that draws it. */
  readonly key: string | number;
  /** From the left of the grid. */
  readonly at: number;
  /** Its place in the result. */
  readonly column: number;
  /** Where a pinned column stays. */
  readonly left: number | undefined;
  /** The width of the columns just before it that are not drawn. */
  readonly gap: number | undefined;
  readonly width: number;
  readonly isPinned: boolean;
}

export interface Columns {
  readonly order: readonly number[];
  readonly pinned: readonly number[];
  readonly slots: readonly Slot[];
  readonly width: number;
  readonly reveal: (at: number) => void;
  readonly pin: (column: number, isPinned: boolean) => void;
  readonly setWidth: (column: number, width: number) => void;
  readonly resizer: (column: number) => (event: unknown) => void;
}

type Definition = ColumnDef<typeof features, SheetRow> & { readonly size: number };

/** Other rows of the same table may widen a column, but never narrow it. */
function definitionsOf(
  columns: readonly ResultColumn[],
  earlier: readonly Definition[],
): Definition[] {
  return columns.map((column, place) => ({
    id: `${place}`,
    size: Math.max(columnWidth(column), earlier.at(place)?.size ?? 0),
    minSize: NARROWEST,
  }));
}

function sumOf(widths: readonly number[], start: number, end: number): number {
  return widths.slice(start, end).reduce((sum, width) => sum + width, 0);
}

/** Widths, pins and the columns in view. Columns go by place, since two may have the same label. */
export function useColumns(
  scroller: RefObject<HTMLElement | null>,
  { tab, result }: Sheet,
  gutter: number,
): Columns {
  const [{ labels, initialState }] = useState(() => {
    const key = labelsOf(result.columns);
    const { widths = {}, pinned = [] } = recall(tab, key);
    return {
      labels: key,
      initialState: { columnSizing: widths, columnPinning: { start: [...pinned], end: [] } },
    };
  });
  const [definitions, setDefinitions] = useState(() => definitionsOf(result.columns, []));
  const lengths = result.columns.map(({ characters }) => characters).join();
  const [sizedBy, setSizedBy] = useState(lengths);
  if (sizedBy !== lengths) {
    setSizedBy(lengths);
    setDefinitions(definitionsOf(result.columns, definitions));
  }
  const table = useTable({
    features,
    columns: definitions,
    data: NO_ROWS,
    initialState,
    columnResizeMode: 'onChange',
  });
  const { columnSizing, columnPinning } = table.state;
  useEffect(
    () => remember(tab, labels, { widths: columnSizing, pinned: columnPinning.start }),
    [tab, labels, columnSizing, columnPinning],
  );

  const { order, pinned, widths } = useMemo(() => {
    const first = columnPinning.start.map(Number);
    const all = [...first, ...[...definitions.keys()].filter((place) => !first.includes(place))];
    const widthOf = (place: number): number =>
      Math.max(NARROWEST, columnSizing[place] ?? definitions[place].size);
    return { order: all, pinned: first, widths: all.map(widthOf) };
  }, [definitions, columnSizing, columnPinning]);
  const pinnedEnd = gutter + sumOf(widths, 0, pinned.length);
  const across = useVirtualizer({
    horizontal: true,
    count: order.length - pinned.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => widths[pinned.length + index],
    paddingStart: pinnedEnd,
    scrollPaddingStart: pinnedEnd,
    overscan: 1,
    useFlushSync: false,
  });
  useLayoutEffect(() => across.measure(), [across, widths]);
  const shown = across.getVirtualItems();
  const [from, count] = [pinned.length + (shown[0]?.index ?? 0), shown.length];
  const origin = useOrigin(from, count);
  const slots = useMemo(() => {
    const places = [...order.keys()];
    return [...places.slice(0, pinned.length), ...places.slice(from, from + count)].map(
      (at): Slot => ({
        key: at < pinned.length ? `pinned ${order[at]}` : at - origin,
        at,
        column: order[at],
        left: at < pinned.length ? gutter + sumOf(widths, 0, at) : undefined,
        gap: at === from ? sumOf(widths, pinned.length, from) : undefined,
        width: widths[at],
        isPinned: at < pinned.length,
      }),
    );
  }, [order, pinned, widths, gutter, from, count, origin]);

  return {
    order,
    pinned,
    slots,
    width: gutter + sumOf(widths, 0, order.length),
    reveal: (at) => {
      if (at >= pinned.length) across.scrollToIndex(at - pinned.length);
    },
    pin: (column, isPinned) => table.getColumn(`${column}`)?.pin(isPinned && 'start'),
    setWidth: (column, width) =>
      table.setColumnSizing((sizing) => ({ ...sizing, [column]: width })),
    resizer: (column) => (event) =>
      table
        .getFlatHeaders()
        .find((header) => header.column.id === `${column}`)
        ?.getResizeHandler()(event),
  };
}
