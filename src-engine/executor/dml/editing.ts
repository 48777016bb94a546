import type { BoundFrom } from '../../planner/binder/scope.ts';
import { type Plan, compute } from '../../planner/plan.ts';
import { type Field, type Scalar, list, read } from '../../planner/scalar.ts';
import { RowSpool } from '../../storage/row-spool.ts';
import type { RowId } from '../../storage/store.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Context } from '../context.ts';
import { collector, opener } from '../runnable.ts';
import type { Intent, Revision } from './revision.ts';
import { writerFor } from './table-writer.ts';
import type { Target } from './target.ts';

/** What names a found row: its id, or for INSTEAD OF triggers the view's whole row. */
export function handleOf({ scan, from }: { scan: Target['scan']; from: BoundFrom }): Scalar {
  return scan ? read(scan.rowId) : list(from.columns.map(({ field }) => read(field)));
}

function computing(plan: Plan, scalars: readonly Scalar[]): [Plan, Field[]] {
  const bindings = scalars.map((value) => ({ field: { name: 'value', type: value.type }, value }));
  return [compute(plan, bindings), bindings.map(({ field }) => field)];
}

/** A function for the values of `scalars` on each row of `plan`. */
export function compileFinder(
  plan: Plan,
  scalars: readonly Scalar[],
  context: Context,
): (values: Value[]) => Row[] {
  return collector(...computing(plan, scalars), context);
}

/** As `compileFinder`, but gives a spool, which the caller clears, if there are very many rows. */
export function compileSpoolingFinder(
  plan: Plan,
  scalars: readonly Scalar[],
  context: Context,
): (values: Value[]) => Row[] | RowSpool {
  const open = opener(...computing(plan, scalars), [], false, context);
  return (values) => {
    const [rows, spool] = [open(values), new RowSpool()];
    try {
      for (let block = rows.read(); block; block = rows.read())
        for (const row of block) spool.push(row);
    } catch (error) {
      spool.clear();
      throw error;
    } finally {
      rows.close();
    }
    return spool.isLarge ? spool : [...spool.blocks()].flat();
  };
}

/** A copy of `row`, with `values` from `offset` on put at `positions`. */
export function updated(row: Row, positions: readonly number[], values: Row, offset = 0): Row {
  const copy = row.slice();
  for (let index = 0; index < positions.length; index++)
    copy[positions[index]] = values[offset + index];
  return copy;
}

/** `assigned` is null for a statement that updates nothing. Triggers compile on the first run. */
export function intentOf(
  context: Context,
  scan: NonNullable<Target['scan']>,
  assigned: readonly number[] | null,
  deletes: boolean,
): () => Intent {
  const { table } = scan;
  const writer = writerFor(context, table);
  let intent: Intent | undefined;
  return () =>
    (intent ??= {
      writer,
      assigned: assigned ?? [],
      onUpdate:
        assigned &&
        context.routines.triggersOf(
          table,
          'UPDATE',
          assigned.map((place) => table.columns[place]),
        ),
      onDelete: deletes ? context.routines.triggersOf(table, 'DELETE') : null,
    });
}

export function guardAll(revision: Revision, guard: ((id: RowId) => void) | undefined): void {
  if (guard) for (const { id, after } of revision.edits) if (after) guard(id);
}
