import type { HashMatch, Plan } from '../plan.ts';
import type { Scalar } from '../scalar.ts';
import { definedBy, freeInPlan, isVolatile, readsOnly } from '../traverse.ts';
import { restrictionOf } from './conditions.ts';
import { COST, jumpCost } from './costs.ts';
import { type Choice, type Planner, type Wish, choice, filtered, partition } from './wish.ts';

/**
 * For a plan that runs many times: works its rows out once, and hashes them by its equalities with
 * the outside. This one device makes hash joins and takes the correlation out of subqueries.
 */
export function chooseHashed(plan: Plan, wish: Wish, planner: Planner): Choice | undefined {
  if (wish.repeats <= 1) return undefined;
  // The rows of a WITH query or of a recursion's round change seldom; any other field may each time.
  if ([...freeInPlan(plan)].some(({ type }) => type.kind !== 'OTHER')) return undefined;
  const own = definedBy(plan);
  const [local, correlated] = partition(
    wish.conditions,
    (part) => readsOnly(part, own) && !isVolatile(part),
  );
  const matches: HashMatch[] = [];
  const equalities: Scalar[] = [];
  for (const condition of correlated) {
    const found = restrictionOf(condition, own);
    if (found?.operator !== '=' || !readsOnly(found.inner, own)) continue;
    matches.push({ key: found.inner, probe: found.outer, type: found.condition.operandType });
    equalities.push(condition);
    planner.expect(condition, wish.repeats);
  }
  if (
    matches.length === 0 &&
    local.length === 0 &&
    (plan.kind === 'scan' || plan.kind === 'rows')
  ) {
    return undefined;
  }
  const input = planner.choose(plan, { conditions: local, repeats: 1, order: wish.order });
  const rows = input.rows * planner.estimator.selectivity(equalities, input.plan);
  const building = (input.cost + input.rows * COST.hashBuild) / wish.repeats;
  const lookup = choice(
    { kind: 'lookup', input: input.plan, matches },
    rows,
    building +
      COST.hashProbe +
      jumpCost(input.rows) +
      rows * (COST.hashRow + jumpCost(input.rows) / 2),
  );
  return filtered(
    lookup,
    correlated.filter((part) => !equalities.includes(part)),
    wish,
    planner,
  );
}
