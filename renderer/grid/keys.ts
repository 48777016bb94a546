import type { KeyboardEvent } from 'react';
import { isPressed } from '../commands/shortcuts.ts';
import { addRow, canWrite, deleteRows, duplicateRows, fillSelection } from '../editing/edits.ts';
import { undo } from '../editing/staged.ts';
import { viewValue } from '../viewers/view-value.tsx';
import { copySelection } from './clipboard.ts';
import { type GridContext, selectedColumns } from './context.ts';
import { canFollow, follow, parentLink } from './links.ts';

type Act = (context: GridContext) => Promise<unknown> | void;

const view: Act = ({ sheet, row, column }) => row && viewValue(sheet, row, column);

export const editOrView: Act = (context) =>
  canWrite(context.sheet, context.column) ? context.edit() : view(context);

const erase: Act = (context) => {
  const isWholeRows =
    context.order.length > 1 && selectedColumns(context).length === context.order.length;
  return isWholeRows ? deleteRows(context) : fillSelection(context, null);
};

export const followParent: Act = ({ sheet, row, column }) => {
  const link = parentLink(sheet, column);
  return link && canFollow(row, link) ? follow(sheet, row, link) : undefined;
};

const KEYS: Readonly<Record<string, Act>> = {
  Enter: editOrView,
  F2: editOrView,
  ' ': view,
  'Alt+Enter': followParent,
  'Mod+C': (context) => copySelection(context, 'tsv'),
  'Mod+Shift+C': (context) => copySelection(context, 'tsv-with-labels'),
  'Mod+A': ({ select, sheet, order }) =>
    select({
      anchor: { row: sheet.rowCount - 1, column: order.length - 1 },
      active: { row: 0, column: 0 },
    }),
  'Shift+ ': ({ select, order, selection: { anchor, active } }) =>
    select({ anchor: { ...anchor, column: order.length - 1 }, active: { ...active, column: 0 } }),
  Escape: ({ select, selection: { active } }) => select({ anchor: active, active }),
  'Mod+Z': ({ sheet }) => undo(sheet.tab),
  Insert: (context) => (context.sheet.target?.ownsRows ? addRow(context) : undefined),
  'Mod+D': (context) => (context.sheet.target?.ownsRows ? duplicateRows(context) : undefined),
  Delete: erase,
  Backspace: erase,
  'Mod+Delete': deleteRows,
  'Mod+Backspace': deleteRows,
};

const selectColumns: Act = ({ select, sheet, selection: { anchor, active } }) =>
  select({ anchor: { ...anchor, row: sheet.rowCount - 1 }, active: { ...active, row: 0 } });

/** What a key does, other than moving. */
export function actFor(
  { nativeEvent: event }: KeyboardEvent,
  { sheet, column }: GridContext,
): Act | undefined {
  if (event.key === ' ' && event.ctrlKey) return selectColumns;
  const shortcut = Object.keys(KEYS).find((each) => isPressed(each, event));
  if (shortcut) return KEYS[shortcut];
  // AltGr is Ctrl with Alt on Windows.
  const isTyped = /^.$/u.test(event.key) && !event.metaKey && (!event.ctrlKey || event.altKey);
  return isTyped && canWrite(sheet, column) ? ({ edit }) => edit(event.key) : undefined;
}
