import { collationOf } from '../../types/collation.ts';
import { BOOLEAN, type SqlType, isText } from '../../types/sql-type.ts';
import { ValueSet } from '../../types/value-set.ts';
import type { Value } from '../../types/value.ts';
import { type Bound, type IndexRange, type Ordering, type Plan, type Scan, join } from '../plan.ts';
import {
  type Field,
  INTERNAL,
  NULL,
  type Scalar,
  TRUE,
  call,
  comparison,
  constant,
  list,
  not,
  read,
} from '../scalar.ts';
import { definedBy, hasSubquery, isVolatile, readsAny } from '../traverse.ts';
import { type Restriction, partsOf, restrictionOf } from './conditions.ts';
import { COST, jumpCost } from './costs.ts';
import { type Choice, type Planner, type Wish, choice, filtered } from './wish.ts';

/** Below this many rows any index that fits is taken, as HSQLDB takes it, so rows come in its order. */
const SMALL_TABLE = 1000;
const GUESSED_SET_SIZE = 100;
const MOST_ALTERNATIVES = 16;

interface Points {
  readonly condition: Scalar;
  readonly set: Scalar;
  readonly count: number;
}

/** Matches the conditions on one scan against its table's indexes. */
class Matcher {
  readonly #scan: Scan;
  readonly #wish: Wish;
  readonly #planner: Planner;
  readonly #restrictions: Restriction[];

  constructor(scan: Scan, wish: Wish, planner: Planner) {
    this.#scan = scan;
    this.#wish = wish;
    this.#planner = planner;
    this.#restrictions = [...wish.conditions, ...wish.conditions.flatMap(prefixBounds)].flatMap(
      (part) => restrictionOf(part, definedBy(scan)) ?? [],
    );
  }

  byId(): Choice | undefined {
    const found = this.#find(this.#scan.rowId, ['=']);
    if (!found) return undefined;
    const one = choice({ ...this.#scan, access: { id: found.outer } }, 1, COST.indexRow);
    return this.#finish(one, [found.condition]);
  }

  byIndex(index: number): Choice | undefined {
    const { table, fields } = this.#scan;
    const { columns, unique } = table.indexes[index];
    const keys = columns.map((column) => fields[table.columns.indexOf(column)]);
    const equal: IndexRange['equal'][number][] = [];
    const used: Scalar[] = [];
    let points: (Points & { field: Field }) | undefined;
    for (const key of keys) {
      const match = this.#equality(key);
      const listed = match || points ? undefined : this.#points(key);
      if (listed) points = { ...listed, field: { ...key } };
      const condition = match?.condition ?? listed?.condition;
      if (!condition) break;
      used.push(condition);
      equal.push(match ?? { value: read(points?.field ?? key), matchesNull: false });
    }
    const next = keys.at(equal.length);
    const [low, high] = [
      next && this.#find(next, ['>', '>=']),
      next && this.#find(next, ['<', '<=']),
    ];
    for (const bound of [low, high]) if (bound) used.push(bound.condition);
    const direction = points ? undefined : this.#direction(keys, equal.length, unique);
    if (used.length === 0 && !direction) return undefined;

    const boundOf = (found?: Restriction): Bound | undefined =>
      found && { value: found.outer, open: found.operator.length === 1 };
    const isOne = unique && equal.length === keys.length && !equal.some((part) => part.matchesNull);
    const access = {
      single: isOne,
      index,
      equal,
      low: boundOf(low),
      high: boundOf(high),
      reverse: direction === 'reverse',
    };
    const { estimator } = this.#planner;
    const size = estimator.sizeOf(this.#scan);
    const seeks = points?.count ?? 1;
    const share = estimator.selectivity(used, { ...this.#scan, estimate: size });
    const rows = isOne ? Math.min(seeks, size * share * seeks) : size * share;
    const isDirect = isOne && keys.length === 1 && estimator.countsUp(table, columns[0]);
    const seek = (isDirect ? COST.directSeek : COST.indexSeek) + jumpCost(size);
    const row = index === 0 ? COST.scanRow * 2 : COST.indexRow + jumpCost(size);
    const cost = seeks * seek + rows * row;
    const scan: Plan = { ...this.#scan, access };
    const plan = points ? join(pointRows(points.set, points.field), scan) : scan;
    return this.#finish(choice(plan, rows, cost, direction !== undefined), used);
  }

  /** Searches for each side of an OR in turn, leaving out the rows of the sides before it. */
  byAlternatives(condition: Scalar): Choice | undefined {
    const { kind, args: sides } = condition;
    if (kind !== 'or' || sides.length > MOST_ALTERNATIVES) return undefined;
    if (isVolatile(condition) || hasSubquery(condition)) return undefined;
    const scan = this.#scan;
    const fails = sides.map((side) => not(comparison('same', side, TRUE, BOOLEAN)));
    const branches = sides.map((side, place) => {
      const conditions = [...partsOf(side), ...fails.slice(0, place)];
      const wish = { conditions, repeats: this.#wish.repeats, order: 'hidden' } as const;
      return chooseAccess(scan, wish, this.#planner);
    });
    const plan: Plan = {
      kind: 'concatenate',
      branches: branches.map((branch) => branch.plan),
      fields: [...scan.fields, scan.rowId],
    };
    const rows = branches.reduce((sum, branch) => sum + branch.rows, 0);
    const cost = branches.reduce((sum, branch) => sum + branch.cost, rows * COST.hashRow);
    return this.#finish(choice(plan, rows, cost), [condition]);
  }

  #finish(access: Choice, used: readonly Scalar[]): Choice {
    const rest = this.#wish.conditions.filter((condition) => !used.includes(condition));
    for (const condition of used) this.#planner.expect(condition, this.#wish.repeats);
    return filtered(access, rest, this.#wish, this.#planner);
  }

  /** An index orders a column in its own collation, and serves no other. */
  #ordersAs({ type }: Field, operandType: SqlType): boolean {
    if (!isText(type)) return true;
    const [own, other] = [type, operandType].map((each) =>
      collationOf(each, this.#planner.context.rules),
    );
    return (
      own.locale === other.locale &&
      own.ignoreCase === other.ignoreCase &&
      own.padSpace === other.padSpace
    );
  }

  #find(field: Field, operators: Restriction['operator'][]): Restriction | undefined {
    return this.#restrictions.find(
      ({ inner, operator, condition }) =>
        reads(inner, field) &&
        operators.includes(operator) &&
        this.#ordersAs(field, condition.operandType),
    );
  }

  #equality(field: Field): { condition: Scalar; value: Scalar; matchesNull: boolean } | undefined {
    const found = this.#find(field, ['=', 'same']);
    if (found)
      return {
        condition: found.condition,
        value: found.outer,
        matchesNull: found.operator === 'same',
      };
    const condition = this.#wish.conditions.find(
      ({ kind, args }) => kind === 'is-null' && reads(args[0], field),
    );
    return condition && { condition, value: NULL, matchesNull: true };
  }

  /** `field IN (...)`, or the same written with OR. */
  #points(field: Field): Points | undefined {
    const own = definedBy(this.#scan);
    for (const condition of this.#wish.conditions) {
      if (isVolatile(condition)) continue;
      if (condition.kind === 'member' && this.#ordersAs(field, condition.operandType)) {
        const [operand, set] = condition.args;
        if (reads(operand, field) && !readsAny(set, own))
          return {
            condition,
            set,
            count: this.#planner.estimator.sizeOfSet(set) ?? GUESSED_SET_SIZE,
          };
      }
      if (condition.kind !== 'or') continue;
      const values = condition.args.flatMap((side) => {
        const found = restrictionOf(side, own);
        const fits = found?.operator === '=' && reads(found.inner, field);
        return fits && this.#ordersAs(field, found.condition.operandType) ? [found.outer] : [];
      });
      if (values.length < condition.args.length) continue;
      const { rules } = this.#planner.context;
      const set = call(
        'set',
        INTERNAL,
        [list(values)],
        (all: Value[]) => new ValueSet(all, field.type, rules),
      );
      return { condition, set, count: values.length };
    }
    return undefined;
  }

  /** The way to walk the index that gives the wished order, if there is one. */
  #direction(
    keys: readonly Field[],
    fixed: number,
    unique: boolean,
  ): 'forward' | 'reverse' | undefined {
    const { table, fields } = this.#scan;
    const wished = this.#wish.sorted?.filter(({ field }) => !keys.slice(0, fixed).includes(field));
    if (!wished || keys.length === 0) return undefined;
    const canBeNull = (field: Field): boolean =>
      table.columns[fields.indexOf(field)].nullable &&
      !this.#wish.conditions.some(
        ({ kind, args }) =>
          kind === 'not' && args[0].kind === 'is-null' && reads(args[0].args[0], field),
      );
    const decisive =
      unique && !keys.some(canBeNull) ? wished.slice(0, keys.length - fixed) : wished;
    const reverse = decisive.at(0)?.descending ?? false;
    const fits = ({ field, descending, nullsLast }: Ordering, place: number): boolean =>
      field === keys[fixed + place] &&
      descending === reverse &&
      (nullsLast === reverse || !canBeNull(field));
    if (!decisive.every(fits)) return undefined;
    return reverse ? 'reverse' : 'forward';
  }
}

function reads(scalar: Scalar, field: Field): boolean {
  return scalar.kind === 'field' && scalar.field === field;
}

/** Bounds round every text that starts as a LIKE pattern does, whatever its padding. */
function prefixBounds(condition: Scalar): Scalar[] {
  if (condition.kind !== 'call' || !condition.prefix) return [];
  const { prefix, args } = condition;
  const [{ type }] = args;
  const last = prefix.charCodeAt(prefix.length - 1);
  if (last === 0 || last === 0xffff) return [];
  const bound = (...codes: number[]): Scalar =>
    constant(prefix.slice(0, -1) + String.fromCharCode(...codes), type);
  return [
    comparison('>', args[0], bound(last - 1, 0xffff), type),
    comparison('<', args[0], bound(last + 1), type),
  ];
}

function pointRows(set: Scalar, field: Field): Plan {
  const rows = call('points', INTERNAL, [set], (values: ValueSet) =>
    values.sorted().map((value) => [value]),
  );
  return { kind: 'rows', rows, fields: [field] };
}

/** The cost with the sort that is still needed, or less the rows that a limit leaves unread. */
function fullCost({ rows, cost, sorted }: Choice, wish: Wish): number {
  if (wish.sorted && !sorted) return cost + rows * (wish.limit ? COST.scanRow * 2 : COST.sortRow);
  return wish.limit ? cost * Math.min(1, (wish.limit * 2) / Math.max(rows, 1)) : cost;
}

/** The best way to read a table once: whole, or through an index. */
export function chooseAccess(scan: Scan, wish: Wish, planner: Planner): Choice {
  const size = planner.estimator.sizeOf(scan);
  const ordered = wish.order === 'shows' || (wish.order === 'ties' && size <= SMALL_TABLE * 10);
  const all = choice({ ...scan, access: ordered ? 'ordered' : 'any' }, size, size * COST.scanRow);
  const whole = filtered(all, wish.conditions, wish, planner);
  if (scan.history || (wish.conditions.length === 0 && !wish.sorted)) return whole;
  const matcher = new Matcher(scan, wish, planner);
  const byId = matcher.byId();
  if (byId) return byId;
  const indexed = scan.table.indexes.flatMap((_, index) => matcher.byIndex(index) ?? []);
  if (size >= SMALL_TABLE && planner.hasTime) {
    indexed.push(...wish.conditions.flatMap((part) => matcher.byAlternatives(part) ?? []));
  }
  const candidates = size < SMALL_TABLE && indexed.length > 0 ? indexed : [whole, ...indexed];
  return candidates.reduce((best, other) =>
    fullCost(other, wish) < fullCost(best, wish) ? other : best,
  );
}
