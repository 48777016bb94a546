import type { BoundFrom } from '../../planner/binder/scope.ts';
import { type Plan, compute } from '../../planner/plan.ts';
import { type Scalar, list, read } from '../../planner/scalar.ts';
import type { RowId } from '../../storage/store.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Context } from '../context.ts';
import { collector } from '../runnable.ts';
import type { Intent, Revision } from './revision.ts';
import { writerFor } from './table-writer.ts';
import type { Target } from './target.ts';

/** What names a found row: its id, or for INSTEAD OF triggers the view's whole row. */
export function handleOf({ scan, from }: { scan: Target['scan']; from: BoundFrom }): Scalar {
  return scan ? read(scan.rowId) : list(from.columns.map(({ field }) => read(field)));
}

/** A function for the values of `scalars` on each row of `plan`. */
export function compileFinder(
  plan: Plan,
  scalars: readonly Scalar[],
  context: Context,
): (values: Value[]) => Row[] {
  const bindings = scalars.map((value) => ({ field: { name: 'value', type: value.type }, value }));
  return collector(
    compute(plan, bindings),
    bindings.map(({ field }) => field),
    context,
  );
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
