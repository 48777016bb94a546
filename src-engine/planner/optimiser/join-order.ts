import { type Join, type Plan, join } from '../plan.ts';
import type { Field, Scalar } from '../scalar.ts';
import { definedBy, fieldsIn, freeInPlan, isVolatile, readsAny } from '../traverse.ts';
import { impliedFor, partsOf, rejectsNulls } from './conditions.ts';
import { COST } from './costs.ts';
import { type Choice, type Planner, type Wish, choice, filtered, partition } from './wish.ts';

/** A join this cheap keeps its written order, and so gives rows in HSQLDB's order. */
const NOT_WORTH_REORDERING = 100_000;
const MOST_STARTS = 12;

function joined(left: Choice, right: Choice, outer = false): Choice {
  const rows = left.rows * (outer ? Math.max(right.rows, 1) : right.rows);
  return choice(
    join(left.plan, right.plan, outer),
    rows,
    left.cost + left.rows * right.cost,
    left.sorted,
  );
}

/** The tables of an inner join, in any order that their lateral references allow. */
class JoinGraph {
  readonly #tables: readonly Plan[];
  readonly #wish: Wish;
  readonly #planner: Planner;
  /** For each condition and each table, the tables that must come first. */
  readonly #needs = new Map<Scalar | Plan, Plan[]>();

  constructor(tables: readonly Plan[], wish: Wish, planner: Planner) {
    this.#tables = tables;
    this.#wish = wish;
    this.#planner = planner;
    const owners = (fields: ReadonlySet<Field>): Plan[] =>
      tables.filter((table) => [...fields].some((field) => definedBy(table).has(field)));
    for (const condition of wish.conditions)
      this.#needs.set(condition, owners(fieldsIn(condition)));
    for (const table of tables) this.#needs.set(table, owners(freeInPlan(table)));
  }

  best(): Choice {
    const written = this.#complete(this.#tables[0], false);
    if (written.cost * this.#wish.repeats < NOT_WORTH_REORDERING) return written;
    let best = written;
    for (const start of this.#ready([]).slice(0, MOST_STARTS)) {
      if (!this.#planner.hasTime) break;
      const other = this.#complete(start, true);
      if (this.#worth(other) < this.#worth(best)) best = other;
    }
    return best;
  }

  #worth({ cost, rows, sorted }: Choice): number {
    const { limit, sorted: wished } = this.#wish;
    if (wished && !sorted) return cost + rows * COST.hashRow;
    return limit ? cost * Math.min(1, (limit * 2) / Math.max(rows, 1)) : cost;
  }

  #isMet(item: Scalar | Plan, placed: readonly Plan[]): boolean {
    return (this.#needs.get(item) ?? []).every((table) => placed.includes(table));
  }

  #ready(placed: readonly Plan[]): Plan[] {
    return this.#tables.filter((table) => !placed.includes(table) && this.#isMet(table, placed));
  }

  /** The conditions that can be applied with `table`, and could not before. */
  #conditionsAt(table: Plan, placed: readonly Plan[]): Scalar[] {
    const now = [...placed, table];
    return this.#wish.conditions.filter(
      (condition) =>
        this.#isMet(condition, now) && (placed.length === 0 || !this.#isMet(condition, placed)),
    );
  }

  #complete(start: Plan, greedy: boolean): Choice {
    const { order, repeats, sorted, limit } = this.#wish;
    const placed = [start];
    const conditions = this.#conditionsAt(start, []);
    const ownOrder = limit && sorted?.every(({ field }) => definedBy(start).has(field));
    let result = this.#planner.choose(start, {
      conditions,
      order,
      repeats,
      ...(ownOrder ? { sorted, limit } : {}),
    });
    while (placed.length < this.#tables.length) {
      const ready = this.#ready(placed);
      const connected = ready.filter((table) =>
        this.#conditionsAt(table, placed).some(
          (condition) => (this.#needs.get(condition)?.length ?? 0) > 1,
        ),
      );
      const candidates = (connected.length > 0 ? connected : ready).slice(
        0,
        greedy ? undefined : 1,
      );
      const left = result;
      const streamed =
        limit && (!sorted || left.sorted) ? Math.min(left.rows, limit * 2) : left.rows;
      const steps = candidates.map((table) => {
        const wish = {
          conditions: this.#conditionsAt(table, placed),
          order,
          repeats: repeats * Math.max(streamed, 2),
        };
        return { table, next: joined(left, this.#planner.choose(table, wish)) };
      });
      const outlook = ({ cost, rows }: Choice): number => cost + rows * COST.hashProbe * 2;
      const step = steps.reduce((best, other) =>
        outlook(other.next) < outlook(best.next) ? other : best,
      );
      placed.push(step.table);
      result = step.next;
    }
    return result;
  }
}

function isInner(plan: Join, conditions: readonly Scalar[]): boolean {
  return (
    !plan.outer || conditions.some((condition) => rejectsNulls(condition, definedBy(plan.right)))
  );
}

/** Lists the tables under inner joins, and adds the filters among them to `conditions`. */
function flatten(plan: Plan, conditions: Scalar[]): Plan[] {
  if (plan.kind === 'filter' && !plan.conditions.some(isVolatile)) {
    conditions.unshift(...plan.conditions.flatMap(partsOf));
    return flatten(plan.input, conditions);
  }
  if (plan.kind !== 'join' || !isInner(plan, conditions)) return [plan];
  const right = flatten(plan.right, conditions);
  // Tables are told apart by identity, and the row without columns is shared.
  return [...flatten(plan.left, conditions), ...right].map((table) =>
    table.kind === 'unit' ? { ...table } : table,
  );
}

function chooseOuter(plan: Join, wish: Wish, planner: Planner): Choice {
  const [above, below] = partition(wish.conditions, (part) =>
    readsAny(part, definedBy(plan.right)),
  );
  const ownOrder = wish.sorted?.every(({ field }) => definedBy(plan.left).has(field)) ?? true;
  const limit = above.length === 0 && ownOrder ? wish.limit : undefined;
  const left = planner.choose(plan.left, {
    ...wish,
    conditions: below,
    sorted: ownOrder ? wish.sorted : undefined,
    limit,
  });
  const streamed = limit && (!wish.sorted || left.sorted) ? Math.min(left.rows, limit) : left.rows;
  const right = planner.choose(plan.right, {
    conditions: [],
    order: wish.order,
    repeats: wish.repeats * Math.max(streamed, 2),
  });
  return filtered(joined(left, right, true), above, wish, planner);
}

export function chooseJoin(plan: Join, wish: Wish, planner: Planner): Choice {
  const [volatile, conditions] = partition(wish.conditions, isVolatile);
  if (!isInner(plan, conditions)) {
    return filtered(chooseOuter(plan, { ...wish, conditions }, planner), volatile, wish, planner);
  }
  const tables = flatten(plan, conditions);
  conditions.push(
    ...tables.flatMap((table) => conditions.flatMap((part) => impliedFor(part, definedBy(table)))),
  );
  return filtered(
    new JoinGraph(tables, { ...wish, conditions }, planner).best(),
    volatile,
    wish,
    planner,
  );
}
