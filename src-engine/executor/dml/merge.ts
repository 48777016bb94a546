import { bindTable } from '../../planner/binder/from.ts';
import { crossJoin } from '../../planner/binder/joins.ts';
import { bindCondition } from '../../planner/binder/predicates.ts';
import type { Hints, Scope } from '../../planner/binder/scope.ts';
import { compute, filter, join } from '../../planner/plan.ts';
import {
  INTERNAL,
  NULL,
  type Scalar,
  TRUE,
  and,
  conjuncts,
  constant,
  isNull,
  list,
  not,
  read,
} from '../../planner/scalar.ts';
import type { RowId } from '../../storage/store.ts';
import type { Merge, MergeAction } from '../../syntax/tree/change.ts';
import type { TriggerEvent } from '../../syntax/tree/procedural.ts';
import { fail } from '../../types/errors.ts';
import { INTEGER } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import type { KeyRequest, StatementResult } from '../command.ts';
import type { Context } from '../context.ts';
import { compileLocks } from '../table-locks.ts';
import { bindAssignments } from './assignments.ts';
import { compileFinder, guardAll, handleOf, intentOf, updated } from './editing.ts';
import { compileKeys } from './generated-keys.ts';
import { applyWithInserts } from './insertion.ts';
import { NewRows } from './new-rows.ts';
import { Revision } from './revision.ts';
import { Target } from './target.ts';

const EVENTS = { insert: 'INSERT', update: 'UPDATE', delete: 'DELETE' } as const;

interface BoundAction {
  readonly event: TriggerEvent;
  readonly condition: Scalar;
  /** An array of the values that the action needs. */
  readonly values: Scalar;
  readonly positions?: readonly number[];
  /** The row as it will be. */
  after(before: Row | null, values: Row): Row | null;
}

/** Parameters in the source take the types of the columns that they are stored in. */
function sourceHints({ source, actions }: Merge, target: Target): Hints {
  const names = source.kind === 'join' ? undefined : source.alias?.columns;
  const stores = actions.flatMap((action) => {
    if (action.kind === 'delete') return [];
    if (action.kind === 'update') {
      return action.assignments.map(({ targets, value }) => ({
        index: target.indexOf(targets[0].column),
        value,
      }));
    }
    const indexes = action.columns?.map((column) => target.indexOf(column));
    return action.values.map((value, place) => ({ index: indexes?.[place] ?? place, value }));
  });
  const typeAt = (index: number): Hints[number] => target.named.columns.at(index)?.type;
  if (!names) return target.named.columns.map(({ type }) => type);
  return names.map(({ name }, place) => {
    const store = stores.find(
      ({ value }) => value.kind === 'column' && value.parts.at(-1)?.name === name,
    );
    return typeAt(store?.index ?? place);
  });
}

function bindAction(
  action: MergeAction,
  node: Merge,
  target: Target,
  context: Context,
  scope: Scope,
): BoundAction {
  const event = EVENTS[action.kind];
  const condition = action.condition ? bindCondition(action.condition, scope) : TRUE;
  if (action.kind === 'delete') return { event, condition, values: list([]), after: () => null };
  if (action.kind === 'insert') {
    const rows = new NewRows(context, target, action, node);
    return {
      event,
      condition,
      values: rows.bindRow(action.values, scope, node),
      after: (_, given) => rows.whole(given),
    };
  }
  const { positions, values } = bindAssignments(action.assignments, target, context, scope);
  return {
    event,
    condition,
    positions,
    values: list(values),
    after: (before, given) => updated(before ?? [], positions, given),
  };
}

export function compileMerge(
  node: Merge,
  context: Context,
  outer: Scope,
  wantsKeys: KeyRequest,
): (values: Value[]) => StatementResult {
  const events = node.actions.map(({ kind }) => EVENTS[kind]);
  const target = new Target(context, node.table.name, node.table.alias, events, outer);
  const source = bindTable(node.source, outer, outer, sourceHints(node, target));
  const scope = outer.child(crossJoin(target.from, source));
  const on = conjuncts(bindCondition(node.on, scope));
  const actions = node.actions.map((action) =>
    bindAction(
      action,
      node,
      target,
      context,
      action.kind === 'insert' ? outer.child(source) : scope,
    ),
  );
  const handle = { name: 'match', type: INTERNAL };
  const matches = compute(filter(target.from.plan, on), [
    { field: handle, value: handleOf(target) },
  ]);
  const branches = actions.flatMap(({ event, condition, values }, number) => {
    const isMissing = isNull(read(handle));
    return [
      and([event === 'INSERT' ? isMissing : not(isMissing), condition]),
      list([constant(number, INTEGER), values]),
    ];
  });
  const chosen: Scalar = { kind: 'case', type: INTERNAL, args: [...branches, NULL] };
  const find = compileFinder(join(source.plan, matches, true), [read(handle), chosen], context);
  const stepsOf = (values: Value[]): { match: Value; action: BoundAction; given: Row }[] =>
    find(values).flatMap(([match, step]) => {
      const [number, given] = (step ?? []) as [number?, Row?];
      return number === undefined || !given ? [] : [{ match, action: actions[number], given }];
    });
  const assigned = actions.find(({ positions }) => positions)?.positions;
  const lock = compileLocks(context, scope.binder.traits, {
    relation: target.written,
    events,
    assigned,
  });

  if (!target.scan) {
    return (values) => {
      lock();
      const steps = stepsOf(values);
      for (const { match, action, given } of steps) {
        target.runInstead(action.event, [
          { before: match as Row | null, after: action.after(match as Row | null, given) },
        ]);
      }
      return { updateCount: steps.length };
    };
  }
  const intent = intentOf(context, target.scan, assigned ?? null, events.includes('DELETE'));
  const keysOf = compileKeys(target, wantsKeys);
  const [insertGuard, updateGuard] = (['INSERT', 'UPDATE'] as const).map((event) =>
    events.includes(event) ? target.compileGuard(event) : undefined,
  );
  return (values) => {
    lock();
    const { writer } = intent();
    const revision = new Revision(context, intent());
    const added: Row[] = [];
    const seen = new Map<RowId, Row | null>();
    for (const { match, action, given } of stepsOf(values)) {
      if (match === null) {
        added.push(action.after(null, given) ?? []);
        continue;
      }
      const id = match as RowId;
      const before = revision.data.store.read(id);
      const [after, earlier] = [action.after(before, given), seen.get(id)];
      if (earlier === undefined) {
        seen.set(id, after && [...after]);
        revision.edit(id, before, after);
      } else if (
        after && earlier ? writer.differs(after, earlier, assigned ?? []) : after !== earlier
      ) {
        fail(
          '21000',
          `Several source rows would change one row of ${writer.table.name} differently`,
        );
      }
    }
    if (events.includes('INSERT'))
      for (const id of applyWithInserts(context, revision, writer, added)) insertGuard?.(id);
    else revision.apply();
    guardAll(revision, updateGuard);
    const generatedKeys = keysOf?.([
      ...revision.edits.flatMap(({ after }) => (after ? [after] : [])),
      ...added,
    ]);
    return { updateCount: seen.size + added.length, generatedKeys };
  };
}
