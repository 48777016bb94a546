import { isText } from '../../types/sql-type.ts';
import type { PlanningContext } from '../context.ts';
import { type Binding, type Plan, type Sort, compute } from '../plan.ts';
import { type Scalar, type Subquery, call, fieldOf, folded, read } from '../scalar.ts';
import { definedBy, fieldsIn, hasSubquery, isVolatile, readsAny, rewrite } from '../traverse.ts';
import { partsOf, restrictionOf } from './conditions.ts';
import { Estimator } from './estimator.ts';
import { chooseGrouping } from './groups.ts';
import { chooseHashed } from './hashing.ts';
import { chooseAccess } from './index-access.ts';
import { chooseJoin } from './join-order.ts';
import { COST } from './costs.ts';
import { type Choice, type Planner, type Wish, choice, filtered, partition } from './wish.ts';

const MOST_TRIALS = 20_000;
const GUESSED_ROWS = 100;
/** Conditions pass through these operators, and are applied where they land. */
const TRANSPARENT: ReadonlySet<Plan['kind']> = new Set([
  'filter',
  'compute',
  'join',
  'with',
  'unit',
]);

type PlanOf<Kind extends Plan['kind']> = Extract<Plan, { kind: Kind }>;

function knownCount(scalar: Scalar | null | undefined): number | undefined {
  if (!scalar) return undefined;
  const count = scalar.kind === 'constant' ? Number(scalar.value) : GUESSED_ROWS;
  return Number.isFinite(count) ? count : undefined;
}

/** Turns a plan as written into one that is quick for the tables as they are now. */
export class Optimiser implements Planner {
  readonly context: PlanningContext;
  readonly estimator: Estimator;
  readonly #repeats = new Map<Subquery, number>();
  readonly #subqueries = new Map<Subquery, Choice>();
  #trials = 0;

  constructor(context: PlanningContext) {
    this.context = context;
    this.estimator = new Estimator(context, (subquery) => this.#bestSubquery(subquery).rows);
  }

  get hasTime(): boolean {
    return this.#trials < MOST_TRIALS;
  }

  optimise(plan: Plan, wish: Partial<Wish> = {}): Plan {
    return this.#best(plan, wish).plan;
  }

  /** Subqueries are optimised on demand, once it is known how often they run. */
  subquery(scalar: Subquery): Plan {
    return this.#bestSubquery(scalar).plan;
  }

  /** Whether one run of a subquery takes longer than looking its answer up. */
  isCostly(scalar: Subquery): boolean {
    const { cost, rows } = this.#bestSubquery(scalar);
    const untilAnswer = scalar.mode === 'exists' ? cost / Math.max(rows, 1) : cost;
    return (this.#repeats.get(scalar) ?? 0) > GUESSED_ROWS && untilAnswer > COST.indexSeek;
  }

  expect(scalar: Scalar, repeats: number): void {
    if (scalar.kind === 'subquery') this.#repeats.set(scalar, repeats);
    for (const argument of scalar.args) this.expect(argument, repeats);
  }

  choose(plan: Plan, wish: Wish): Choice {
    this.#trials++;
    const passes = TRANSPARENT.has(plan.kind) || (plan.kind === 'shared' && plan.query.uses === 1);
    const hashed = passes ? undefined : chooseHashed(plan, wish, this);
    if (hashed && !this.hasTime && plan.kind !== 'scan') return hashed;
    const direct = this.#direct(plan, wish);
    if (!hashed) return direct;
    // A small table's index is taken as HSQLDB takes it.
    const keepsIndex =
      plan.kind === 'scan' && wish.repeats < 1000 && direct.cost <= COST.indexSeek * 4;
    return keepsIndex || direct.cost <= hashed.cost ? direct : hashed;
  }

  #best(plan: Plan, wish: Partial<Wish>): Choice {
    this.estimator.survey(plan);
    return this.choose(plan, { conditions: [], repeats: 1, order: 'shows', ...wish });
  }

  #bestSubquery(scalar: Subquery): Choice {
    let best = this.#subqueries.get(scalar);
    if (!best) {
      best = this.#best(scalar.plan, {
        repeats:
          fieldsIn(scalar).size > 0 ? Math.max(this.#repeats.get(scalar) ?? GUESSED_ROWS, 1) : 1,
        order: scalar.mode === 'rows' && !scalar.unordered ? 'shows' : 'hidden',
      });
      this.#subqueries.set(scalar, best);
    }
    return best;
  }

  #direct(plan: Plan, wish: Wish): Choice {
    const over = (result: Choice): Choice => filtered(result, wish.conditions, wish, this);
    const fresh = { conditions: [], repeats: wish.repeats, order: wish.order };
    switch (plan.kind) {
      case 'scan':
        return chooseAccess(plan, wish, this);
      case 'filter':
        return this.choose(plan.input, {
          ...wish,
          conditions: [...plan.conditions.flatMap(partsOf), ...wish.conditions],
        });
      case 'compute':
        return this.#compute(plan, wish);
      case 'join':
        return chooseJoin(plan, wish, this);
      case 'group':
        return chooseGrouping(plan, wish, this);
      case 'sort':
        return this.#sort(plan, wish);
      case 'slice':
        return over(this.#slice(plan, wish));
      case 'concatenate':
        return this.#concatenate(plan, wish);
      case 'number':
      case 'lookup': {
        const input = this.choose(
          plan.input,
          plan.kind === 'number' ? { ...fresh, order: 'shows' } : { ...fresh, repeats: 1 },
        );
        return over(choice({ ...plan, input: input.plan }, input.rows, input.cost));
      }
      case 'with': {
        const input = this.choose(plan.input, wish);
        return plan.query.uses > 1
          ? choice({ ...plan, input: input.plan }, input.rows, input.cost, input.sorted)
          : input;
      }
      case 'shared':
        return this.#shared(plan, wish);
      case 'computed':
        return over(
          choice(
            { ...plan, hints: hintsFor(plan, wish) },
            GUESSED_ROWS,
            GUESSED_ROWS * COST.sortRow,
          ),
        );
      case 'rows': {
        const known =
          plan.rows.kind === 'constant'
            ? plan.rows.value
            : plan.rows.kind === 'list' && plan.rows.args;
        const rows = Array.isArray(known) ? known.length : GUESSED_ROWS;
        this.expect(plan.rows, wish.repeats);
        return over(choice(plan, rows, rows * COST.hashRow));
      }
      case 'unit':
      case 'count':
        return over(choice(plan, 1, 1));
    }
  }

  #shared(plan: PlanOf<'shared'>, wish: Wish): Choice {
    const { query, fields } = plan;
    this.estimator.survey(query.plan);
    if (query.uses === 1) {
      const bindings = fields.map((field, index) => ({ field, value: read(query.fields[index]) }));
      return this.choose(compute(query.plan, bindings), wish);
    }
    const rows = this.hasTime
      ? this.choose(query.plan, { conditions: [], repeats: 1, order: 'hidden' }).rows
      : GUESSED_ROWS;
    const source = choice(
      { kind: 'rows', rows: read(query.rows), fields },
      rows,
      rows * COST.hashRow,
    );
    return filtered(source, wish.conditions, wish, this);
  }

  #compute({ input, bindings }: PlanOf<'compute'>, wish: Wish): Choice {
    const values = new Map(bindings.map(({ field, value }) => [field, value]));
    const computed = new Set(values.keys());
    const fixed = new Set(
      bindings
        .filter(({ value }) => isVolatile(value) || hasSubquery(value))
        .map(({ field }) => field),
    );
    const [above, below] = partition(
      wish.conditions,
      (part) => isVolatile(part) || readsAny(part, hasSubquery(part) ? computed : fixed),
    );
    const substitute = (condition: Scalar): Scalar =>
      rewrite(condition, (part) => (part.kind === 'field' ? values.get(part.field) : undefined));
    const sorted = wish.sorted?.flatMap((key) => {
      const field = fieldOf(substitute(read(key.field)));
      return field && field.type.collation === key.field.type.collation ? [{ ...key, field }] : [];
    });
    const keepsOrder = sorted?.length === wish.sorted?.length;
    const rows = this.choose(input, {
      ...wish,
      conditions: below.map(substitute),
      sorted: keepsOrder ? sorted : undefined,
      limit: keepsOrder && above.length === 0 ? wish.limit : undefined,
    });
    for (const { value } of bindings) this.expect(value, wish.repeats * rows.rows);
    return filtered(
      choice(compute(rows.plan, bindings), rows.rows, rows.cost, rows.sorted),
      above,
      wish,
      this,
    );
  }

  #sort(plan: Sort, wish: Wish): Choice {
    if (plan.habitual && wish.order === 'hidden') return this.choose(plan.input, wish);
    const limit = knownCount(plan.top);
    const { conditions, repeats } = wish;
    const order = plan.habitual ? 'hidden' : 'ties';
    const input = this.choose(plan.input, {
      conditions,
      repeats,
      order,
      sorted: plan.order,
      limit,
    });
    if (input.sorted) return { ...input, sorted: false };
    const cost = input.cost + input.rows * (limit ? COST.hashRow : COST.sortRow);
    // A habit is not worth sorting many rows that are about to be sorted again.
    if (plan.habitual && wish.order === 'ties' && input.rows > 10_000) return input;
    return choice({ ...plan, input: input.plan }, input.rows, cost);
  }

  #slice(plan: PlanOf<'slice'>, { repeats }: Wish): Choice {
    const { offset, count } = plan;
    const top =
      offset && count
        ? folded(call('top', count.type, [offset, count], (a: number, b: number) => a + b))
        : count;
    const limit = knownCount(top);
    const source = plan.input.kind === 'sort' && top ? { ...plan.input, top } : plan.input;
    const input = this.choose(source, { conditions: [], repeats, order: 'shows', limit });
    return choice(
      { ...plan, input: input.plan },
      Math.min(input.rows, limit ?? Infinity),
      input.cost,
    );
  }

  #concatenate(plan: PlanOf<'concatenate'>, wish: Wish): Choice {
    const [above, conditions] = partition(
      wish.conditions,
      (part) => isVolatile(part) || hasSubquery(part),
    );
    const branches = plan.branches.map((branch) =>
      this.choose(branch, { conditions, repeats: wish.repeats, order: wish.order }),
    );
    const rows = branches.reduce((sum, branch) => sum + branch.rows, 0);
    const cost = branches.reduce((sum, branch) => sum + branch.cost, rows * COST.hashRow);
    return filtered(
      choice({ ...plan, branches: branches.map((branch) => branch.plan) }, rows, cost),
      above,
      wish,
      this,
    );
  }
}

/** The text columns of a computed table that must equal a value known beforehand. */
function hintsFor(plan: PlanOf<'computed'>, wish: Wish): Binding[] {
  return wish.conditions.flatMap((condition) => {
    const found = restrictionOf(condition, definedBy(plan));
    const field =
      found?.operator === '=' && !found.condition.operandType.collation && fieldOf(found.inner);
    return found && field && isText(field.type) && fieldsIn(found.outer).size === 0
      ? [{ field, value: found.outer }]
      : [];
  });
}
