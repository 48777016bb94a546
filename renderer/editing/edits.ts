/** What the keys and the menus of an editable grid do. */
import type { EditTarget, RowChange } from '../../electron/workbench/worker/tasks/rows-api.ts';
import { isText } from '../../src-engine/types/sql-type.ts';
import { grouped } from '../controls/wording.ts';
import { type GridContext, selectedColumns, selectedRows } from '../grid/context.ts';
import { type Sheet, type SheetRow, readRows, wholeValue } from '../grid/sheet.ts';
import { beforeOf, stage, withValue } from './staged.ts';

const MOST_ROWS = 20_000;

/** Undefined takes a change back, and in a new row stands for the default. */
export type Entry = string | null | undefined;

export interface RowEdit {
  /** Null makes a new row. */
  readonly row: SheetRow | null;
  /** By place in the result. */
  readonly entries: readonly (readonly [number, Entry])[];
}

function targetOf({ target, reason }: Sheet): EditTarget {
  if (!target) throw new Error(`These rows cannot be edited. ${reason}`);
  return target;
}

function checkSize(count: number): void {
  if (count > MOST_ROWS)
    throw new Error(
      `At most ${grouped(MOST_ROWS)} rows can be changed at once. Use a statement, or import a file.`,
    );
}

export function canWrite({ target }: Sheet, column: number): boolean {
  return target?.columns[column]?.writable ?? false;
}

/** Where the empty text is no value of the type, it means NULL. */
export function entryOf({ result }: Sheet, column: number, text: string): Entry {
  return text === '' && !isText(result.columns[column].type) ? null : text;
}

export function editRows(sheet: Sheet, edits: readonly RowEdit[]): void {
  const target = targetOf(sheet);
  stage(sheet.tab, target.table, (changes) => {
    for (const { row, entries } of edits) {
      const id = row?.id ?? crypto.randomUUID();
      const fresh: RowChange = row?.stored
        ? { kind: 'update', before: beforeOf(target, row.stored), after: [] }
        : { kind: 'insert', before: [], after: [] };
      let change = changes.get(id) ?? fresh;
      if (change.kind === 'delete') continue;
      for (const [place, entry] of entries) {
        const column = target.columns[place];
        if (!column?.writable) continue;
        const takesDefault =
          change.kind === 'insert' && entry === null && !column.nullable && column.hasDefault;
        change = withValue(change, column.name, takesDefault ? undefined : entry) ?? fresh;
      }
      if (change.kind === 'update' && change.after.length === 0) changes.delete(id);
      else changes.set(id, change);
    }
  });
}

async function rowsToEdit(context: GridContext): Promise<SheetRow[]> {
  const { start, end } = selectedRows(context);
  checkSize(end - start);
  return readRows(context.sheet, start, end);
}

export async function fillSelection(context: GridContext, entry: Entry): Promise<void> {
  const entries = selectedColumns(context).map((column) => [column, entry] as const);
  editRows(
    context.sheet,
    (await rowsToEdit(context)).map((row) => ({ row, entries })),
  );
}

export function addRow({ sheet, order, goTo }: GridContext): void {
  const { columns } = targetOf(sheet);
  editRows(sheet, [{ row: null, entries: [] }]);
  const first = order.findIndex((place) => columns[place]?.writable && !columns[place].isIdentity);
  goTo({ row: sheet.rowCount, column: Math.max(0, first) });
}

export async function duplicateRows(context: GridContext): Promise<void> {
  const { sheet, goTo, selection } = context;
  const places = targetOf(sheet).columns.flatMap((column, place) =>
    column?.writable && !column.isIdentity ? place : [],
  );
  const edits: RowEdit[] = [];
  for (const row of await rowsToEdit(context)) {
    const entries: [number, Entry][] = [];
    for (const place of places)
      entries.push([
        place,
        row.cells[place] === undefined ? undefined : await wholeValue(sheet, row, place),
      ]);
    edits.push({ row: null, entries });
  }
  editRows(sheet, edits);
  goTo({ row: sheet.rowCount, column: selection.active.column });
}

export async function deleteRows(context: GridContext): Promise<void> {
  const target = targetOf(context.sheet);
  if (!target.ownsRows) throw new Error('The rows of a join cannot be deleted here.');
  const rows = await rowsToEdit(context);
  stage(context.sheet.tab, target.table, (changes) => {
    for (const { id, stored } of rows) {
      if (stored)
        changes.set(id, {
          kind: 'delete',
          before: changes.get(id)?.before ?? beforeOf(target, stored),
          after: [],
        });
      else changes.delete(id);
    }
  });
}

export async function revertRows(context: GridContext): Promise<void> {
  const rows = await rowsToEdit(context);
  stage(context.sheet.tab, targetOf(context.sheet).table, (changes) =>
    rows.forEach(({ id }) => changes.delete(id)),
  );
}

/** One value fills the selection. More go from its corner on, and rows beyond the last are new. */
export async function pasteRows(
  context: GridContext,
  pasted: readonly (readonly (string | null)[])[],
): Promise<void> {
  const { sheet, order, selection, select } = context;
  const { columns, ownsRows } = targetOf(sheet);
  const isHeading =
    pasted.length > 1 &&
    pasted[0].every(
      (text, at) =>
        text ===
        sheet.result.columns[order[at + Math.min(selection.anchor.column, selection.active.column)]]
          ?.label,
    );
  const values = isHeading ? pasted.slice(1) : pasted;
  if (values.length === 1 && values[0].length === 1 && sheet.rowCount > 0)
    return fillSelection(context, values[0][0]);
  checkSize(values.length);
  const corner = {
    row: selectedRows(context).start,
    column: Math.min(selection.anchor.column, selection.active.column),
  };
  const width = values.reduce((most, { length }) => Math.max(most, length), 0);
  if (corner.column + width > order.length)
    throw new Error(
      `The clipboard has ${width} columns, and only ${order.length - corner.column} fit from here.`,
    );
  const rows = await readRows(sheet, corner.row, corner.row + values.length);
  if (!ownsRows && rows.length < values.length)
    throw new Error('The clipboard has more rows than fit from here.');
  const entryAt = (text: string | null, place: number): Entry =>
    text === null && !columns[place]?.nullable && isText(sheet.result.columns[place].type)
      ? ''
      : text;
  editRows(
    sheet,
    values.map((texts, at) => ({
      row: rows[at] ?? null,
      entries: texts.map(
        (text, offset) =>
          [order[corner.column + offset], entryAt(text, order[corner.column + offset])] as const,
      ),
    })),
  );
  select({
    anchor: { row: corner.row + values.length - 1, column: corner.column + width - 1 },
    active: corner,
  });
}
