import { sliced } from '../../planner/binder/ordering.ts';
import { bindCondition } from '../../planner/binder/predicates.ts';
import { Collector, type Scope } from '../../planner/binder/scope.ts';
import { restricted } from '../../planner/binder/select.ts';
import { NULL, conjuncts } from '../../planner/scalar.ts';
import type { RowSpool } from '../../storage/row-spool.ts';
import type { RowId } from '../../storage/store.ts';
import type { Delete, Update } from '../../syntax/tree/change.ts';
import type { Row, Value } from '../../types/value.ts';
import type { KeyRequest, StatementResult } from '../command.ts';
import type { Context } from '../context.ts';
import { compileLocks } from '../table-locks.ts';
import { bindAssignments } from './assignments.ts';
import { canChangeInParts, deleteInParts, updateInParts } from './bulk-change.ts';
import {
  compileFinder,
  compileSpoolingFinder,
  guardAll,
  handleOf,
  intentOf,
  updated,
} from './editing.ts';
import { compileKeys } from './generated-keys.ts';
import { applyWithInserts } from './insertion.ts';
import { bindPortion } from './portion.ts';
import { Revision } from './revision.ts';
import { Target } from './target.ts';

/** UPDATE and DELETE: find the rows and their new values first, then change them all. */
export function compileSearched(
  node: Update | Delete,
  context: Context,
  outer: Scope,
  wantsKeys: KeyRequest,
): (values: Value[]) => StatementResult {
  const event = node.kind === 'update' ? 'UPDATE' : 'DELETE';
  const target = new Target(context, node.table.name, node.table.alias, [event], outer);
  const scope = outer.child(target.from);
  const collector = (scope.collector = new Collector());
  collector.refusal = '42501';
  const assigned =
    node.kind === 'update' ? bindAssignments(node.assignments, target, context, scope) : undefined;
  const portion =
    node.portion && bindPortion(node.portion, target, assigned?.positions ?? [], outer);
  const where = node.where ? conjuncts(bindCondition(node.where, scope)) : [];
  const plan = sliced(
    restricted(target.from.plan, [...(portion?.conditions ?? []), ...where], collector),
    node.slice,
    outer,
  );
  const scalars = [handleOf(target), portion?.ends ?? NULL, ...(assigned?.values ?? [])];
  const afterOf = (before: Row, found: Row): Row | null =>
    assigned ? updated(before, assigned.positions, found, 2) : null;
  const lock = compileLocks(context, scope.binder.traits, {
    relation: target.written,
    events: [event],
    assigned: assigned?.positions,
  });

  if (!target.scan) {
    const find = compileFinder(plan, scalars, context);
    return (values) => {
      lock();
      const changes = find(values).map((found) => ({
        before: found[0] as Row,
        after: afterOf(found[0] as Row, found),
      }));
      return { updateCount: target.runInstead(event, changes) };
    };
  }
  const intent = intentOf(context, target.scan, assigned?.positions ?? null, !assigned);
  const keysOf = compileKeys(target, wantsKeys);
  const guard = assigned && target.compileGuard('UPDATE');
  const isPlain =
    !portion &&
    !scope.binder.traits.callsRoutine &&
    !keysOf &&
    !guard &&
    target.scan.table.storage === 'CACHED';
  const mayTakeParts = isPlain && canChangeInParts(target.scan.table, assigned?.positions);
  const find = (mayTakeParts ? compileSpoolingFinder : compileFinder)(plan, scalars, context);
  const changeInParts = (found: RowSpool): StatementResult => {
    try {
      if (!assigned) deleteInParts(context, intent(), found);
      else
        updateInParts(context, intent(), found, (before, row) =>
          updated(before, assigned.positions, row, 2),
        );
      return { updateCount: found.size };
    } finally {
      found.clear();
    }
  };
  return (values) => {
    lock();
    const revision = new Revision(context, intent());
    const rows = find(values);
    if (!Array.isArray(rows)) return changeInParts(rows);
    const rest: Row[] = [];
    for (const found of rows) {
      const id = found[0] as RowId;
      const before = revision.data.store.read(id);
      const after = afterOf(before, found);
      if (portion) rest.push(...portion.split(before, after, found[1] as Row));
      revision.edit(id, before, after);
    }
    if (portion) applyWithInserts(context, revision, intent().writer, rest);
    else revision.apply();
    guardAll(revision, guard);
    const generatedKeys = keysOf?.(revision.edits.map(({ before, after }) => after ?? before));
    return { updateCount: rows.length, generatedKeys };
  };
}
