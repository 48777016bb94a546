/** The grid's context menus. Each function of a table gives one section. */
import type { Filter, Link } from '../../electron/workbench/worker/tasks/rows-api.ts';
import { describeShortcut } from '../commands/shortcuts.ts';
import type { MenuChoice, MenuEntry } from '../controls/menu.tsx';
import { counted } from '../controls/wording.ts';
import {
  addRow,
  canWrite,
  deleteRows,
  duplicateRows,
  fillSelection,
  revertRows,
} from '../editing/edits.ts';
import { savingChoices } from '../results/saving.tsx';
import { viewValue } from '../viewers/view-value.tsx';
import { copySelection, paste } from './clipboard.ts';
import { type GridContext, selectedColumns, selectedRows } from './context.ts';
import { canFollow, follow } from './links.ts';

type Section = (context: GridContext) => MenuEntry[];

function valueEntries(context: GridContext): MenuEntry[] {
  const { sheet, row, column, edit } = context;
  if (!row) return [];
  const canFill = selectedColumns(context).some((place) => canWrite(sheet, place));
  return [
    { title: 'View the value', hint: 'Space', action: () => viewValue(sheet, row, column) },
    sheet.target && {
      title: 'Edit',
      hint: 'Enter',
      action: canWrite(sheet, column) ? () => edit() : null,
    },
    sheet.target && {
      title: 'Set to NULL',
      hint: 'Backspace',
      action: canFill ? () => fillSelection(context, null) : null,
    },
  ];
}

function clipboardEntries(context: GridContext): MenuEntry[] {
  const hasRows = context.sheet.rowCount > 0;
  return [
    hasRows && {
      title: 'Copy',
      hint: describeShortcut('Mod+C'),
      action: () => copySelection(context, 'tsv'),
    },
    hasRows && {
      title: 'Copy as',
      entries: [
        {
          title: 'TSV with column names',
          hint: describeShortcut('Mod+Shift+C'),
          action: () => copySelection(context, 'tsv-with-labels'),
        },
        { title: 'SQL INSERT', action: () => copySelection(context, 'sql') },
        { title: 'JSON', action: () => copySelection(context, 'json') },
      ],
    },
    hasRows && {
      title: 'Save the selection as',
      entries: savingChoices({
        ...context.sheet,
        part: { ...selectedRows(context), columns: selectedColumns(context) },
      }),
    },
    context.sheet.target && {
      title: 'Paste',
      hint: describeShortcut('Mod+V'),
      action: async () => paste(context, await navigator.clipboard.readText()),
    },
  ];
}

function filterEntries({ sheet, row, column, browsing }: GridContext): MenuEntry[] {
  const cell = row?.cells[column];
  if (!browsing || (cell !== null && typeof cell !== 'string')) return [];
  const entry = (title: string, operator: Filter['operator']): MenuChoice => ({
    title,
    action: () =>
      browsing.addFilter({
        column: sheet.result.columns[column].label,
        operator,
        value: cell ?? '',
      }),
  });
  return [
    entry('Keep only this value', cell === null ? 'is null' : '='),
    entry('Leave out this value', cell === null ? 'is not null' : '<>'),
  ];
}

function linkEntries({ sheet, row }: GridContext): MenuEntry[] {
  const entry = (link: Link): MenuChoice => ({
    title: link.table.name,
    hint: (link.direction === 'parent'
      ? link.from.map((place) => sheet.result.columns[place].label)
      : link.columns
    ).join(', '),
    action: canFollow(row, link) ? () => follow(sheet, row, link) : null,
  });
  return Object.entries({ parent: 'Go to the row in', children: 'Rows that refer to this' }).map(
    ([direction, title]) => {
      const entries =
        sheet.source?.links.filter((link) => link.direction === direction).map(entry) ?? [];
      return row && entries.length > 0 && { title, entries };
    },
  );
}

function rowEntries(context: GridContext): MenuEntry[] {
  const { target, staged } = context.sheet;
  const { start, end } = selectedRows(context);
  const rows = end - start === 1 ? 'the row' : counted(end - start, 'row');
  const has = target?.ownsRows && end > start;
  return [
    target?.ownsRows && { title: 'Add a row', hint: 'Insert', action: () => addRow(context) },
    has && {
      title: `Duplicate ${rows}`,
      hint: describeShortcut('Mod+D'),
      action: () => duplicateRows(context),
    },
    has && {
      title: `Delete ${rows}`,
      hint: describeShortcut('Mod+Delete'),
      action: () => deleteRows(context),
    },
    staged && end > start && { title: `Revert ${rows}`, action: () => revertRows(context) },
  ];
}

function sortEntries({ sheet, column, browsing }: GridContext): MenuEntry[] {
  if (!browsing) return [];
  const { label } = sheet.result.columns[column];
  return [
    {
      title: 'Sort ascending',
      action: () => browsing.setSort([{ column: label, descending: false }]),
    },
    {
      title: 'Sort descending',
      action: () => browsing.setSort([{ column: label, descending: true }]),
    },
    browsing.sort.length > 0 && { title: 'Clear the sorting', action: () => browsing.setSort([]) },
    {
      title: 'Filter by this column',
      action: () => browsing.addFilter({ column: label, operator: 'contains', value: '' }),
    },
  ];
}

function columnEntries({
  sheet,
  order,
  column,
  pinned,
  pin,
  fit,
  select,
}: GridContext): MenuEntry[] {
  const isPinned = pinned.includes(column);
  const at = order.indexOf(column);
  return [
    {
      title: isPinned ? 'Unpin the column' : 'Pin the column',
      action: () => pin(column, !isPinned),
    },
    { title: 'Fit the width', action: () => fit(column) },
    {
      title: 'Select the column',
      hint: 'Ctrl+Space',
      action: () =>
        select({ anchor: { row: sheet.rowCount - 1, column: at }, active: { row: 0, column: at } }),
    },
    {
      title: 'Copy the name',
      action: () => navigator.clipboard.writeText(sheet.result.columns[column].label),
    },
  ];
}

function entriesOf(sections: readonly Section[], context: GridContext): MenuEntry[] {
  return sections.flatMap((section) => [...section(context), 'separator' as const]);
}

const HEADER_MENU: readonly Section[] = [sortEntries, columnEntries];

const CELL_MENU: readonly Section[] = [
  valueEntries,
  clipboardEntries,
  filterEntries,
  linkEntries,
  rowEntries,
  (context) => [{ title: 'Column', entries: entriesOf(HEADER_MENU, context) }],
];

export function cellMenu(context: GridContext): MenuEntry[] {
  return entriesOf(CELL_MENU, context);
}

export function headerMenu(context: GridContext): MenuEntry[] {
  return entriesOf(HEADER_MENU, context);
}
