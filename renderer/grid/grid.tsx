import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type ReactNode,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { ResultSummary } from '../../electron/workbench/api.ts';
import { Callout, Placeholder } from '../controls/controls.tsx';
import { attempt } from '../shell/notice.tsx';
import { type CellAt, CellText, copyCell, viewCell } from './cell-value.tsx';
import { type Place, placeAfter } from './navigation.ts';
import { useResultTable } from './use-result-table.ts';
import { HEADER_HEIGHT, ROW_HEIGHT, useRowScroll } from './use-row-scroll.ts';
import { gutterWidth } from './widths.ts';
import './grid.css';

/** Shows one result. It must be keyed by that result, since it keeps its rows and widths. */
export function Grid({ runId, result }: { runId: string; result: ResultSummary }): ReactNode {
  const { statement, columns, rowCount } = result;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [active, setActive] = useState<Place>({ row: 0, column: 0 });
  const scroll = useRowScroll(scroller, rowCount);
  const { table, error } = useResultTable(runId, result, scroll.start, scroll.end);
  const { rows } = table.getRowModel();
  const headers = table.getFlatHeaders();
  const gutter = gutterWidth(rowCount);

  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => headers[index].getSize(),
    paddingStart: gutter,
    scrollPaddingStart: gutter,
    overscan: 2,
  });
  const { columnSizing } = table.state;
  useLayoutEffect(() => across.measure(), [across, columnSizing]);
  const shownColumns = across.getVirtualItems();

  function cellAt(place: Place): CellAt | undefined {
    const cell = rows[place.row - scroll.start]?.original.cells?.[place.column];
    return cell === undefined ? undefined : { runId, statement, ...place, cell };
  }

  function view(place: Place): void {
    const at = cellAt(place);
    if (at) attempt(viewCell(at, columns[place.column]));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const last = { row: rowCount - 1, column: columns.length - 1 };
    const next = placeAfter(event, active, last, scroll.rowsInView);
    const at = cellAt(active);
    if (next) {
      setActive(next);
      across.scrollToIndex(next.column);
      scroll.reveal(next.row);
    } else if (event.key === 'Enter') view(active);
    else if (event.key === 'c' && (event.ctrlKey || event.metaKey) && at) attempt(copyCell(at));
    else return;
    event.preventDefault();
  }

  return (
    <div className="stack">
      {error && <Callout banner>The rows could not be read. {error}</Callout>}
      <div
        ref={scroller}
        role="grid"
        aria-label="Results"
        aria-readonly
        tabIndex={0}
        data-pane
        aria-rowcount={result.complete ? rowCount + 1 : -1}
        aria-colcount={columns.length}
        aria-activedescendant={cellAt(active) && id}
        className="grid rest"
        onKeyDown={onKeyDown}
        style={{
          '--gutter': `${gutter}px`,
          '--row-height': `${ROW_HEIGHT}px`,
          '--width': `${across.getTotalSize()}px`,
        }}
      >
        <div role="row" aria-rowindex={1} className="grid-header" style={{ height: HEADER_HEIGHT }}>
          {shownColumns.map(({ index, start, size }) => (
            <div
              key={index}
              role="columnheader"
              aria-colindex={index + 1}
              className={columns[index].numeric ? 'numeric' : undefined}
              title={`${columns[index].label} · ${columns[index].typeName}`}
              style={{ left: start, width: size }}
            >
              {columns[index].label}
              <span
                className="column-resizer"
                onMouseDown={headers[index].getResizeHandler()}
                onTouchStart={headers[index].getResizeHandler()}
              />
            </div>
          ))}
        </div>
        <div role="rowgroup" className="grid-body" style={{ height: scroll.bodyHeight }}>
          {rows.map(({ original: { index: row, cells } }) => (
            <div
              key={row}
              role="row"
              aria-rowindex={row + 2}
              data-number={row + 1}
              className={row % 2 ? 'striped' : undefined}
              style={{ top: scroll.topOf(row) }}
            >
              {cells &&
                shownColumns.map(({ index: column, start, size }) => {
                  const isActive = row === active.row && column === active.column;
                  return (
                    <div
                      key={column}
                      role="gridcell"
                      aria-colindex={column + 1}
                      aria-selected={isActive}
                      id={isActive ? id : undefined}
                      className={columns[column].numeric ? 'numeric' : undefined}
                      style={{ left: start, width: size }}
                      onMouseDown={() => setActive({ row, column })}
                      onDoubleClick={() => view({ row, column })}
                    >
                      <CellText cell={cells[column]} />
                    </div>
                  );
                })}
            </div>
          ))}
        </div>
      </div>
      {rowCount === 0 && result.complete && (
        <div className="grid-empty">
          <Placeholder>No rows</Placeholder>
        </div>
      )}
    </div>
  );
}
