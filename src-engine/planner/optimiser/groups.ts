import { INTEGER } from '../../types/sql-type.ts';
import { type Grouping, type Plan, filter } from '../plan.ts';
import { constant, isNull, not, read } from '../scalar.ts';
import { definedBy, fieldsIn, isVolatile, scalarsOf } from '../traverse.ts';
import { COST } from './costs.ts';
import { type Choice, type Planner, type Wish, choice, filtered, partition } from './wish.ts';

/** Aggregates whose result does not depend on the order of their rows. */
export const UNORDERED_AGGREGATES: ReadonlySet<string> = new Set(
  'COUNT SUM AVG MIN MAX EVERY ANY SOME STDDEV_POP STDDEV_SAMP VAR_POP VAR_SAMP MEDIAN'.split(' '),
);

/** COUNT(*) of a whole table, and MIN or MAX at the end of an index, read no other rows. */
function shortCut(plan: Grouping, wish: Wish, planner: Planner): Choice | undefined {
  const { input, keys, aggregates } = plan;
  if (keys.length > 0 || aggregates.length !== 1 || aggregates[0].filter) return undefined;
  const [{ name, argument, field }] = aggregates;
  if (name === 'COUNT' && !argument && input.kind === 'scan' && !input.history) {
    return choice({ kind: 'count', table: input.table, field }, 1, COST.indexSeek);
  }
  if ((name !== 'MIN' && name !== 'MAX') || argument?.kind !== 'field') return undefined;
  const sorted = [{ field: argument.field, descending: name === 'MAX', nullsLast: name === 'MAX' }];
  const present = filter(input, [not(isNull(argument))]);
  const first = planner.choose(present, {
    conditions: [],
    repeats: wish.repeats,
    order: 'hidden',
    sorted,
    limit: 1,
  });
  if (!first.sorted) return undefined;
  const one: Plan = { kind: 'slice', input: first.plan, offset: null, count: constant(1, INTEGER) };
  return choice({ ...plan, input: one }, 1, COST.indexSeek + first.cost / Math.max(first.rows, 1));
}

export function chooseGrouping(plan: Grouping, wish: Wish, planner: Planner): Choice {
  const { keys, aggregates } = plan;
  const own = definedBy(plan);
  const [below, above] = partition(
    wish.conditions,
    (part) =>
      keys.length > 0 &&
      !isVolatile(part) &&
      [...fieldsIn(part)].every((field) => keys.includes(field) || !own.has(field)),
  );
  const quick = planner.hasTime ? shortCut(plan, wish, planner) : undefined;
  if (quick) return filtered(quick, above, wish, planner);

  const needsOrder = aggregates.some(({ name }) => !UNORDERED_AGGREGATES.has(name));
  const tied = keys.length > 0 && wish.order !== 'hidden' ? 'ties' : 'hidden';
  const input = planner.choose(plan.input, {
    conditions: below,
    repeats: wish.repeats,
    order: needsOrder ? 'shows' : tied,
  });
  for (const scalar of scalarsOf(plan)) planner.expect(scalar, wish.repeats * input.rows);
  const groups = keys.reduce(
    (count, key) => count * (planner.estimator.distinctValues(read(key)) ?? Math.sqrt(input.rows)),
    1,
  );
  const cost = input.cost + input.rows * (keys.length > 0 ? COST.groupRow : COST.condition);
  const rows = keys.length > 0 ? Math.min(groups, input.rows) : 1;
  return filtered(choice({ ...plan, input: input.plan }, rows, cost), above, wish, planner);
}
