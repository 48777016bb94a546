import type { Column, Table, View } from '../../catalog/objects.ts';
import type { Trigger } from '../../catalog/routines.ts';
import type { TriggerEvent } from '../../syntax/tree/procedural.ts';
import type { Row } from '../../types/value.ts';
import type { RoutineRunner, RowChange, TriggerSet } from '../context.ts';

/** In HSQLDB, UPDATE OF narrows row triggers only. */
function isWatching(trigger: Trigger, assigned: readonly Column[] | undefined): boolean {
  if (trigger.timing === 'AFTER' && trigger.forEach === 'STATEMENT') return true;
  return !trigger.columns || !assigned || trigger.columns.some((each) => assigned.includes(each));
}

/** BEFORE and INSTEAD OF triggers run for each row, with or without FOR EACH ROW. */
export function triggerSet(
  relation: Table | View,
  event: TriggerEvent,
  assigned: readonly Column[] | undefined,
  runner: RoutineRunner,
): TriggerSet {
  const triggers = relation.triggers.filter(
    (each) => each.event === event && isWatching(each, assigned),
  );
  const [before, instead, after] = (['BEFORE', 'INSTEAD OF', 'AFTER'] as const).map((timing) =>
    triggers.filter((trigger) => trigger.timing === timing),
  );
  const perRow = after.filter(({ forEach }) => forEach === 'ROW');
  const perStatement = after.filter(({ forEach }) => forEach === 'STATEMENT');
  const noRow: Row = relation.columns.map(() => null);
  const width = noRow.length;

  /** Gives the trigger's values at its end: the old row, the new row, and its variables. */
  function fire(trigger: Trigger, change: RowChange): Row {
    return runner.invoke(trigger, [...(change.before ?? noRow), ...(change.after ?? noRow)]).values;
  }

  function beforeRow(change: RowChange): void {
    const row = change.after;
    for (const trigger of before) {
      const values = fire(trigger, change);
      if (row) for (let index = 0; index < width; index++) row[index] = values[width + index];
    }
  }

  function insteadOf(change: RowChange): void {
    for (const trigger of instead) fire(trigger, change);
  }

  function afterRows(changes: readonly RowChange[]): void {
    for (const change of changes) for (const trigger of perRow) fire(trigger, change);
  }

  function afterStatement(count: number): void {
    // In HSQLDB an INSERT or UPDATE of no row sets off statement triggers, but a DELETE does not.
    if (count === 0 && event === 'DELETE') return;
    for (const trigger of perStatement) runner.invoke(trigger, []);
  }

  return {
    ...(before.length > 0 && { beforeRow }),
    ...(instead.length > 0 && { insteadOf }),
    ...(perRow.length > 0 && { afterRows }),
    ...(perStatement.length > 0 && { afterStatement }),
  };
}
