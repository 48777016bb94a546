// An UPDATE or DELETE of more rows than memory should hold. It is made in parts, which is sound
// when no trigger and no foreign key could tell the parts from the whole.
import type { Column, Table } from '../../catalog/objects.ts';
import { RowSpool } from '../../storage/row-spool.ts';
import type { RowId } from '../../storage/store.ts';
import type { Row } from '../../types/value.ts';
import type { Context } from '../context.ts';
import type { Link } from './keys.ts';
import { type Intent, Revision } from './revision.ts';

/** Whether a delete reaches each table by one way only, and fires no trigger. */
function spreadsPlainly(table: Table, reached = new Set([table])): boolean {
  if (table.triggers.length > 0) return false;
  return table.referencedBy.every(({ table: child, onDelete }) => {
    if (reached.has(child)) return false;
    reached.add(child);
    const isPassive = onDelete === 'NO ACTION' || onDelete === 'RESTRICT';
    return isPassive || (onDelete !== 'SET DEFAULT' && spreadsPlainly(child, reached));
  });
}

/** `assigned` is undefined for a DELETE. */
export function canChangeInParts(table: Table, assigned: readonly number[] | undefined): boolean {
  if (!assigned) return spreadsPlainly(table);
  const mayChange = (column: Column): boolean => {
    const { generation, onUpdate } = column;
    const isComputed = generation !== undefined && !('sequence' in generation);
    return assigned.includes(table.columns.indexOf(column)) || isComputed || onUpdate !== undefined;
  };
  return (
    table.triggers.length === 0 &&
    !table.referencedBy.some(({ key }) => key.columns.some(mayChange))
  );
}

/** Each of the `found` rows begins with an id. */
export function deleteInParts(context: Context, intent: Intent, found: RowSpool): void {
  for (const block of found.blocks()) {
    const revision = new Revision(context, intent);
    for (const [id] of block as RowId[][]) revision.edit(id, revision.data.store.read(id), null);
    revision.apply();
    context.poll();
  }
}

/** All old rows go before any new one comes, so that keys are judged in their final state. */
export function updateInParts(
  context: Context,
  { writer, assigned }: Intent,
  found: RowSpool,
  afterOf: (before: Row, found: Row) => Row,
): void {
  const data = writer.open();
  const links = new Set<Link>();
  const replacements = new RowSpool();
  const each = (rows: RowSpool, use: (row: Row) => void): void => {
    for (const block of rows.blocks()) {
      for (const row of block) use(row);
      context.poll();
    }
  };
  try {
    each(found, (row) => {
      const id = row[0] as RowId;
      const before = data.store.read(id);
      const after = afterOf(before, row);
      writer.refresh(after, assigned);
      writer.number(after);
      writer.complete(after);
      writer.remove(data, id, before);
      const moved = writer.parents.map((link) =>
        writer.differs(before, after, link.childPositions),
      );
      writer.parents.forEach((link, at) => moved[at] && links.add(link));
      replacements.push(moved.includes(true) ? [after, moved] : [after]);
    });
    each(replacements, ([after]) => writer.add(data, after as Row));
    for (const link of links) {
      const at = writer.parents.indexOf(link);
      each(replacements, ([after, moved]) => {
        if ((moved as Row | undefined)?.[at]) link.requireParent(after as Row);
      });
    }
  } finally {
    replacements.clear();
  }
}
