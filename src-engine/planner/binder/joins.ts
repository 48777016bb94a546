import { notFound } from '../../catalog/lookup.ts';
import type { Join } from '../../syntax/tree/query.ts';
import { sameType } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { type Binding, type Plan, type SharedQuery, compute, filter, join } from '../plan.ts';
import {
  FALSE,
  type Field,
  INTERNAL,
  type Scalar,
  conjuncts,
  constant,
  exists,
  not,
  read,
} from '../scalar.ts';
import { definedBy, freeInPlan } from '../traverse.ts';
import { compare } from './comparisons.ts';
import { firstPresent } from './conditionals.ts';
import { bindCondition } from './predicates.ts';
import type { BoundColumn, BoundFrom, Range, Scope } from './scope.ts';

export function crossJoin(left: BoundFrom, right: BoundFrom): BoundFrom {
  return {
    plan: join(left.plan, right.plan),
    columns: [...left.columns, ...right.columns],
    ranges: [...left.ranges, ...right.ranges],
  };
}

/** The table as the side of an outer join that may be missing. */
function optional(table: BoundFrom): BoundFrom {
  const copies = new Map<BoundColumn, BoundColumn>();
  const copy = (column: BoundColumn): BoundColumn => {
    if (!copies.has(column)) copies.set(column, { ...column, nullable: true });
    return copies.get(column) ?? column;
  };
  const ranges = table.ranges.map((range) => ({
    ...range,
    columns: range.columns.map(copy),
    merged: range.merged && new Set([...range.merged].map(copy)),
  }));
  return { plan: table.plan, columns: table.columns.map(copy), ranges };
}

function visibleFields({ columns, ranges }: BoundFrom): Field[] {
  return [
    ...new Set([...columns, ...ranges.flatMap((range) => range.columns)].map(({ field }) => field)),
  ];
}

/** Lets `use` read a plan's rows several times, while they are worked out once. */
export function shareRows(plan: Plan, fields: readonly Field[], use: (rows: Plan) => Plan): Plan {
  if (plan.kind === 'scan') return use(plan);
  const query: SharedQuery = { plan, fields, rows: { name: 'rows', type: INTERNAL }, uses: 2 };
  return { kind: 'with', query, input: use({ kind: 'shared', query, fields }) };
}

/** The left join, and then the right rows that it missed. */
function fullJoin(left: BoundFrom, right: BoundFrom, conditions: readonly Scalar[]): Plan {
  const [leftFields, rightFields] = [visibleFields(left), visibleFields(right)];
  const nulls = leftFields.map((field) => ({ field, value: constant(null, field.type) }));
  return shareRows(left.plan, leftFields, (leftRows) =>
    shareRows(right.plan, rightFields, (rightRows) => {
      const missed = filter(rightRows, [not(exists(filter(leftRows, conditions)))]);
      // The fence keeps the subquery's own left fields apart from the NULLs that replace them.
      const fenced: Plan = { kind: 'concatenate', branches: [missed], fields: rightFields };
      const branches = [
        join(leftRows, filter(rightRows, conditions), true),
        compute(fenced, nulls),
      ];
      return { kind: 'concatenate', branches, fields: [...leftFields, ...rightFields] };
    }),
  );
}

function joinPlan(
  type: Join['type'],
  left: BoundFrom,
  right: BoundFrom,
  conditions: readonly Scalar[],
): Plan {
  if (type === 'INNER' || type === 'CROSS') return filter(join(left.plan, right.plan), conditions);
  if (type === 'LEFT') return join(left.plan, filter(right.plan, conditions), true);
  const own = definedBy(left.plan);
  if ([...freeInPlan(right.plan)].some((field) => own.has(field))) {
    fail('42501', `The right side of a ${type} JOIN cannot refer to the left side`);
  }
  if (type === 'RIGHT') return join(right.plan, filter(left.plan, conditions), true);
  return fullJoin(left, right, type === 'UNION' ? [FALSE] : conditions);
}

/** The pairs of columns that USING or NATURAL makes equal. */
function sharedColumns(
  node: Join,
  left: BoundFrom,
  right: BoundFrom,
): [BoundColumn, BoundColumn][] {
  const named = ({ columns }: BoundFrom, name: string): BoundColumn[] =>
    columns.filter((column) => column.named && column.name === name);
  const listed = new Set(node.using?.map(({ name }) => name));
  for (const name of listed) if (named(left, name).length === 0) notFound(name);
  return left.columns
    .filter(
      ({ name, named: isNamed }) =>
        isNamed && (node.natural ? named(right, name).length > 0 : listed.has(name)),
    )
    .map((column) => {
      const { name } = column;
      if (named(left, name).length > 1)
        fail('42578', `The column ${name} to join on is there twice`, node);
      return [column, named(right, name).at(0) ?? notFound(name)];
    });
}

export function joinTables(
  node: Join,
  leftTable: BoundFrom,
  rightTable: BoundFrom,
  outer: Scope,
): BoundFrom {
  const { type } = node;
  const both = type === 'FULL' || type === 'UNION';
  const left = both || type === 'RIGHT' ? optional(leftTable) : leftTable;
  const right = both || type === 'LEFT' ? optional(rightTable) : rightTable;
  const joined = crossJoin(left, right);
  const scope = outer.child(joined);
  const pairs = sharedColumns(node, left, right);
  for (const column of pairs.flat()) column.use?.();
  const conditions = node.on
    ? conjuncts(bindCondition(node.on, scope))
    : pairs.map(([a, b]) => compare('=', read(a.field), read(b.field), scope));

  const bindings: Binding[] = [];
  const common = pairs.map(([a, b]): BoundColumn => {
    if (!both && sameType(a.field.type, b.field.type)) return type === 'RIGHT' ? b : a;
    const value = firstPresent([read(a.field), read(b.field)], scope);
    const field = { name: a.name, type: value.type };
    bindings.push({ field, value });
    return { name: a.name, named: true, nullable: true, field };
  });
  const merged = new Set(pairs.flat());
  const hide = (range: Range): Range => ({
    ...range,
    merged: new Set([...(range.merged ?? []), ...merged]),
  });
  return {
    plan: compute(joinPlan(type, left, right, conditions), bindings),
    columns: [...common, ...joined.columns.filter((column) => !merged.has(column))],
    ranges: merged.size > 0 ? joined.ranges.map(hide) : joined.ranges,
  };
}
