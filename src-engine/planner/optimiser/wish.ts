import type { PlanningContext } from '../context.ts';
import { type Ordering, type Plan, filter } from '../plan.ts';
import type { Scalar } from '../scalar.ts';
import { hasSubquery } from '../traverse.ts';
import { isPlainTest } from './conditions.ts';
import { COST, costOf } from './costs.ts';
import type { Estimator } from './estimator.ts';

/** What the operator above wants of a plan. */
export interface Wish {
  /** To be applied, as far down as they can go. */
  readonly conditions: readonly Scalar[];
  /** How often the plan will run in one statement. */
  readonly repeats: number;
  /** Whether the order of rows shows: `ties` means only where a sort or grouping leaves it. */
  readonly order: 'shows' | 'ties' | 'hidden';
  /** An order that would save a sort. */
  readonly sorted?: readonly Ordering[];
  /** How many rows will be read, if not all. */
  readonly limit?: number;
}

export interface Choice {
  readonly plan: Plan;
  /** Both are for one run. Costs are in rough nanoseconds. */
  readonly rows: number;
  readonly cost: number;
  /** The rows come in the wished order. */
  readonly sorted?: boolean;
}

export interface Planner {
  readonly context: PlanningContext;
  readonly estimator: Estimator;
  /** False once so many plans have been tried that only the obvious ones should be. */
  readonly hasTime: boolean;
  choose(plan: Plan, wish: Wish): Choice;
  /** Notes how often an expression's subqueries will run. */
  expect(scalar: Scalar, repeats: number): void;
}

export function choice(plan: Plan, rows: number, cost: number, sorted?: boolean): Choice {
  return { plan: { ...plan, estimate: rows }, rows, cost, sorted };
}

/** Applies conditions above `input`: plain ones first, which cannot fail, and subqueries last. */
export function filtered(
  input: Choice,
  conditions: readonly Scalar[],
  wish: Pick<Wish, 'repeats'>,
  planner: Planner,
): Choice {
  if (conditions.length === 0) return input;
  const slow = conditions.filter(hasSubquery);
  const [plain, others] = partition(
    conditions.filter((condition) => !slow.includes(condition)),
    isPlainTest,
  );
  const quick = [...plain.toSorted((a, b) => costOf(a) - costOf(b)), ...others];
  const passing = input.rows * planner.estimator.selectivity(quick, input.plan);
  // Each condition sees fewer rows than the one before.
  const testing = quick.reduce(
    (sum, condition, place) => sum + costOf(condition) * Math.max(input.rows / 2 ** place, passing),
    0,
  );
  let [rows, cost] = [passing, input.cost + testing];
  for (const condition of slow) {
    planner.expect(condition, wish.repeats * rows);
    cost += rows * COST.subquery;
    rows *= planner.estimator.selectivity([condition], input.plan);
  }
  return choice(filter(input.plan, [...quick, ...slow]), rows, cost, input.sorted);
}

export function partition<Item>(
  items: readonly Item[],
  test: (item: Item) => boolean,
): [Item[], Item[]] {
  return [items.filter(test), items.filter((item) => !test(item))];
}
