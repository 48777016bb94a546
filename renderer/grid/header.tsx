import { ArrowDown, ArrowUp, KeyRound, Link2 } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import type { SortKey } from '../../electron/workbench/worker/tasks/rows-api.ts';
import { showContextMenu } from '../controls/menu.tsx';
import { slotClasses } from './cells.tsx';
import type { GridContext } from './context.ts';
import { parentLink } from './links.ts';
import { headerMenu } from './menus.ts';
import type { Columns, Slot } from './use-columns.ts';
import { HEADER_HEIGHT } from './use-row-scroll.ts';

/** Ascending, descending, and then not at all. With `adds`, the other keys stay. */
function nextSort(sort: readonly SortKey[], column: string, adds: boolean): SortKey[] {
  const present = sort.find((key) => key.column === column);
  const next = present?.descending ? [] : [{ column, descending: present !== undefined }];
  if (!adds) return next;
  return present ? sort.flatMap((key) => (key === present ? next : key)) : [...sort, ...next];
}

export function Header({
  context,
  columns,
}: {
  context: GridContext;
  columns: Columns;
}): ReactNode {
  const { sheet, browsing, selection, select, fit } = context;

  function onClick(event: MouseEvent, { at, column }: Slot): void {
    if (event.target instanceof Element && event.target.matches('.column-resizer')) return;
    const { label } = sheet.result.columns[column];
    if (browsing && !event.ctrlKey && !event.metaKey)
      return browsing.setSort(nextSort(browsing.sort, label, event.shiftKey));
    select({
      anchor: { row: sheet.rowCount - 1, column: event.shiftKey ? selection.anchor.column : at },
      active: { row: 0, column: at },
    });
  }

  return (
    <div role="row" aria-rowindex={1} className="grid-header" style={{ height: HEADER_HEIGHT }}>
      {columns.slots.map((slot) => {
        const { at, column, left, gap, width } = slot;
        const { label, typeName } = sheet.result.columns[column];
        const key = browsing?.sort.find((each) => each.column === label);
        const link = parentLink(sheet, column);
        return (
          <div
            key={column}
            role="columnheader"
            aria-colindex={at + 1}
            aria-sort={key && (key.descending ? 'descending' : 'ascending')}
            className={slotClasses(slot, sheet.result.columns[column])}
            title={[label, typeName, link && `refers to ${link.table.name}`]
              .filter(Boolean)
              .join(' · ')}
            style={{ left, marginLeft: gap, width }}
            onClick={(event) => onClick(event, slot)}
            onContextMenu={(event) => {
              event.stopPropagation();
              showContextMenu(event, headerMenu({ ...context, column }));
            }}
          >
            {sheet.source?.primary.includes(column) ? (
              <KeyRound className="key" />
            ) : (
              link && <Link2 />
            )}
            <span className="clipped">{label}</span>
            {key &&
              (key.descending ? <ArrowDown className="sorted" /> : <ArrowUp className="sorted" />)}
            <span
              className="column-resizer"
              onMouseDown={columns.resizer(column)}
              onTouchStart={columns.resizer(column)}
              onDoubleClick={() => fit(column)}
            />
          </div>
        );
      })}
    </div>
  );
}
