import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { Callout, Placeholder } from '../controls/controls.tsx';
import { canWrite, editRows, entryOf } from '../editing/edits.ts';
import { StagedBar } from '../editing/staged-bar.tsx';
import type { ResultProps } from '../results/result-views.tsx';
import { attempt } from '../shell/notice.tsx';
import { viewValue } from '../viewers/view-value.tsx';
import { CellEditor } from './cell-editor.tsx';
import { Cells } from './cells.tsx';
import { paste } from './clipboard.ts';
import { type Browsing, type GridContext, GridContexts, spanOf } from './context.ts';
import { Header } from './header.tsx';
import { actFor } from './keys.ts';
import { type Place, placeAfter } from './navigation.ts';
import { SelectionTotals } from './selection-totals.tsx';
import type { SheetRow } from './sheet.ts';
import { useColumns } from './use-columns.ts';
import { useGradualRows } from './use-gradual-rows.ts';
import { useOrigin } from './use-origin.ts';
import { usePointer } from './use-pointer.ts';
import { ROW_HEIGHT, useRowScroll } from './use-row-scroll.ts';
import { useSelection } from './use-selection.ts';
import { useRowWindow, useSheet } from './use-sheet.ts';
import { fittedWidth, gutterWidth } from './widths.ts';
import './grid.css';

/** More rows are asked for when the view comes this near the last. */
const LOOKAHEAD_ROWS = 200;

interface GridProps extends ResultProps {
  readonly browsing?: Browsing;
  /** It may `use(GridContexts)`. */
  readonly footer?: ReactNode;
}

interface Typing {
  readonly row: SheetRow;
  readonly place: Place;
  readonly text: string;
  readonly isTyped: boolean;
}

/** Shows a result, and edits it where it can. It must be keyed by the result's columns. */
export function Grid({ browsing, footer, ...props }: GridProps): ReactNode {
  const sheet = useSheet(props);
  const { tab, result, rowCount, source, target, staged } = sheet;
  const activeId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const gutter = gutterWidth(rowCount);
  const scroll = useRowScroll(scroller, rowCount);
  const columns = useColumns(scroller, sheet, gutter);
  const { rowAt, isWaiting, error } = useRowWindow(sheet, scroll.start, scroll.end);
  const origin = useOrigin(scroll.start, scroll.end - scroll.start);
  const { selection, select, moveTo } = useSelection(scroller, sheet, scroll, columns);
  const [typing, setTyping] = useState<Typing>();
  const { active } = selection;
  const rows = useGradualRows(
    Array.from({ length: Math.max(0, scroll.end - scroll.start) }, (_, offset) =>
      rowAt(scroll.start + offset),
    ),
    columns.slots.length,
  );

  const loadMore =
    scroll.end + LOOKAHEAD_ROWS > rowCount && sheet.added.length === 0 && browsing?.loadMore;
  useEffect(() => {
    if (loadMore) loadMore();
  }, [loadMore]);

  const context: GridContext = {
    sheet,
    selection,
    select,
    browsing,
    order: columns.order,
    pinned: columns.pinned,
    pin: columns.pin,
    row: rowAt(active.row),
    column: columns.order[active.column],
    fit: (column) =>
      columns.setWidth(
        column,
        fittedWidth(
          result.columns[column],
          rows.map((row) => row?.cells[column]?.length ?? 0),
        ),
      ),
    goTo(place) {
      moveTo(place);
      scroller.current?.focus();
    },
    edit(typed) {
      const { row, column } = context;
      const cell = row?.cells[column] ?? '';
      if (!row || !canWrite(sheet, column) || row.change?.kind === 'delete') return;
      const text = typed ?? (typeof cell === 'string' && !/[\r\n]/.test(cell) ? cell : null);
      if (text === null) return attempt(viewValue(sheet, row, column));
      moveTo(active);
      setTyping({ row, place: active, text, isTyped: typed !== undefined });
    },
  };
  const pointer = usePointer(context, (place) => moveTo(place, true));

  function finishTyping({ row, place }: Typing, text: string | null, step?: Place): void {
    const column = columns.order[place.column];
    setTyping(undefined);
    if (text !== null)
      editRows(sheet, [{ row, entries: [[column, entryOf(sheet, column, text)]] }]);
    if (step) context.goTo({ row: place.row + step.row, column: place.column + step.column });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const next =
      !event.altKey &&
      placeAfter(
        event,
        active,
        { row: rowCount - 1, column: columns.order.length - 1 },
        scroll.rowsInView,
      );
    const act = actFor(event, context);
    if (next) moveTo(next, event.shiftKey);
    else if (act) attempt(act(context));
    else return;
    event.preventDefault();
  }

  // An element that is not editable is not always the target of its own paste.
  useEffect(() => {
    const onPaste = ({ clipboardData }: ClipboardEvent): void => {
      if (document.activeElement === scroller.current)
        attempt(paste(context, clipboardData?.getData('text/plain') ?? ''));
    };
    document.addEventListener('paste', onPaste);
    return () => document.removeEventListener('paste', onPaste);
  });

  const [down, across] = [spanOf(selection, 'row'), spanOf(selection, 'column')];
  const editor = typing?.place.row === active.row && typing.place.column === active.column && (
    <CellEditor
      label={result.columns[context.column].label}
      text={typing.text}
      isTyped={typing.isTyped}
      onDone={(text, step) => finishTyping(typing, text, step)}
    />
  );
  const isActiveDrawn =
    rows[active.row - scroll.start] && columns.slots.some(({ at }) => at === active.column);
  return (
    <div className="stack">
      {error && <Callout banner>The rows could not be read. {error}</Callout>}
      <div className="rest">
        <div
          ref={scroller}
          role="grid"
          aria-label="Results"
          aria-readonly={!target}
          aria-multiselectable
          aria-rowcount={result.complete ? rowCount + 1 : -1}
          aria-colcount={result.columns.length}
          aria-activedescendant={isActiveDrawn ? activeId : undefined}
          tabIndex={0}
          data-pane
          className={`grid${down.end - down.start > 1 || across.end - across.start > 1 ? ' ranged' : ''}`}
          onKeyDown={onKeyDown}
          {...pointer}
          style={{
            '--gutter': `${gutter}px`,
            '--row-height': `${ROW_HEIGHT}px`,
            '--width': `${columns.width}px`,
          }}
        >
          <Header context={context} columns={columns} />
          <div className="grid-body" style={{ height: scroll.bodyHeight }}>
            <div role="rowgroup" style={{ translate: `0 ${scroll.topOf(origin)}px` }}>
              {rows.map((row, offset) => {
                const index = scroll.start + offset;
                const isInSelection = index >= down.start && index < down.end;
                return (
                  <div
                    key={index - origin}
                    role="row"
                    aria-rowindex={index + 2}
                    aria-busy={!row}
                    data-number={index < result.rowCount ? index + 1 : '+'}
                    data-change={row?.change?.kind}
                    data-refused={(row?.change && row.id === staged?.refused) || undefined}
                    className={index % 2 ? 'striped' : undefined}
                    style={{ top: (index - origin) * ROW_HEIGHT }}
                  >
                    {(row || !isWaiting) && (
                      <Cells
                        cells={row?.cells}
                        change={row?.change}
                        source={source}
                        target={target}
                        columns={result.columns}
                        slots={columns.slots}
                        start={isInSelection ? across.start : 0}
                        end={isInSelection ? across.end : 0}
                        active={index === active.row ? active.column : undefined}
                        activeId={activeId}
                        editor={index === active.row && editor}
                      />
                    )}
                  </div>
                );
              })}
              <div
                className="grid-rules"
                aria-hidden
                style={{
                  top: (scroll.start - origin) * ROW_HEIGHT,
                  height: rows.length * ROW_HEIGHT,
                }}
              >
                {columns.slots.map(({ key, gap, width }) => (
                  <div key={key} style={{ marginLeft: gap, width }} />
                ))}
              </div>
            </div>
          </div>
        </div>
        {rowCount === 0 && result.complete && (
          <div className="grid-empty">
            <Placeholder>No rows</Placeholder>
          </div>
        )}
        <SelectionTotals context={context} />
      </div>
      <StagedBar tab={tab} statement={target ? result.statement : undefined} />
      {footer && <GridContexts value={context}>{footer}</GridContexts>}
    </div>
  );
}
