import { notFound } from '../../catalog/lookup.ts';
import type { SetOperation, Values } from '../../syntax/tree/query.ts';
import { keyMaker } from '../../types/compare.ts';
import { sameType } from '../../types/describe.ts';
import { at, fail } from '../../types/errors.ts';
import { VARCHAR, rowOf } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { type Plan, UNIT, compute } from '../plan.ts';
import { type Field, INTERNAL, type Scalar, call, list, rowsOfPlan } from '../scalar.ts';
import { requireGroupable } from './aggregates.ts';
import { bindMembers, mismatchedRows } from './comparisons.ts';
import { commonTypeOf, convert } from './conversion.ts';
import { distinctRows } from './ordering.ts';
import { deliver, unnamedColumn } from './output.ts';
import { type BoundColumn, type BoundQuery, type Hints, type Scope, fieldsOf } from './scope.ts';

export function bindValues(node: Values, outer: Scope, hints?: Hints): BoundQuery {
  const rows = node.rows.map((row) => {
    const scope = outer.child();
    return row.flatMap((value) => bindMembers(value, scope));
  });
  if (rows.some((row) => row.length !== rows[0].length)) mismatchedRows();
  const columns = rows[0].map((_, index) => {
    const values = rows.map((row) => row[index]);
    let type = commonTypeOf(values, outer);
    if (type.kind === 'UNKNOWN' && values.some(({ kind }) => kind === 'variable')) {
      const hint = hints?.[index];
      type = hint && hint.kind !== 'UNKNOWN' ? hint : VARCHAR;
    }
    return { ...unnamedColumn(index, type), named: true };
  });
  const fields = fieldsOf({ columns });
  const held = rows.map((row) =>
    row.map((value, index): Scalar => convert(value, fields[index].type, 'assign', outer)),
  );
  const plan: Plan =
    held.length === 1
      ? compute(
          UNIT,
          fields.map((field, index) => ({ field, value: held[0][index] })),
        )
      : { kind: 'rows', rows: list(held.map((row) => list(row))), fields };
  return { plan, columns };
}

/** The two sides, with the columns that take part, in step. */
function aligned(node: SetOperation, left: BoundQuery, right: BoundQuery): BoundQuery[] {
  if (!node.corresponding) {
    if (left.columns.length === right.columns.length) return [left, right];
    return fail('42594', `The sides of ${node.operator} have different numbers of columns`, node);
  }
  const find = ({ columns }: BoundQuery, name: string): BoundColumn | undefined =>
    columns.find((column) => column.named && column.name === name);
  const listed =
    node.corresponding.length > 0
      ? node.corresponding
      : left.columns.filter(({ name }) => find(right, name));
  if (listed.length === 0) fail('42578', 'The sides have no column name in common', node);
  return [left, right].map((side) => ({
    plan: side.plan,
    columns: listed.map(({ name }) => find(side, name) ?? notFound(name, node)),
  }));
}

/** The left rows that the right rows match, or don't, each right row being used up once. */
function matched(node: SetOperation, [left, right]: Plan[], fields: Field[], scope: Scope): Plan {
  const keyOf = keyMaker(rowOf(fields.map(({ type }) => type)), scope.context.rules);
  const keeps = node.operator === 'INTERSECT';
  const combine = (own: Row[], others: Row[]): Row[] => {
    const counts = new Map<unknown, number>();
    for (const key of others.map((row) => keyOf?.(row)))
      counts.set(key, (counts.get(key) ?? 0) + 1);
    return own.filter((row) => {
      const key = keyOf?.(row);
      const count = counts.get(key) ?? 0;
      if (count > 0) counts.set(key, count - 1);
      return count > 0 === keeps;
    });
  };
  const sides = [node.all ? left : distinctRows(left, fields), right];
  const rows = call(
    node.operator,
    INTERNAL,
    sides.map((side) => rowsOfPlan(side, fields)),
    combine,
  );
  const order = fields.map((field) => ({ field, descending: false, nullsLast: false }));
  return { kind: 'sort', input: { kind: 'rows', rows, fields }, order, habitual: true };
}

/** Only a UNION has more than two sides, and the first two decide its types. */
export function combineSides(
  node: SetOperation,
  [leftSide, rightSide, ...further]: readonly BoundQuery[],
  scope: Scope,
): BoundQuery {
  const [left, right] = aligned(node, leftSide, rightSide);
  const columns = left.columns.map(
    ({ name, named, quoted, field, nullable }, index): BoundColumn => {
      const other = right.columns[index];
      const type = commonTypeOf([field, other.field], scope);
      return {
        name,
        named,
        quoted,
        nullable: nullable || [right, ...further].some((side) => side.columns[index].nullable),
        field: { name, type },
      };
    },
  );
  const fields = fieldsOf({ columns });
  const branches = [left, right, ...further].map((side) => deliver(side, fields, 'assign', scope));
  if (node.operator !== 'UNION' || !node.all)
    for (const field of fields) requireGroupable(field, scope);
  if (node.operator !== 'UNION') return { plan: matched(node, branches, fields, scope), columns };
  const plan: Plan = { kind: 'concatenate', branches, fields };
  return { plan: node.all ? plan : distinctRows(plan, fields), columns };
}

/** Whether a further side of a UNION can join the earlier ones without a change of their types. */
function continues(
  node: SetOperation,
  earlier: SetOperation,
  sides: readonly BoundQuery[],
  next: BoundQuery,
  scope: Scope,
): boolean {
  const isPlain = ({ operator, corresponding, all }: SetOperation): boolean =>
    operator === 'UNION' && !corresponding && all === node.all;
  const [left, right] = sides.map(fieldsOf);
  if (
    !isPlain(node) ||
    !isPlain(earlier) ||
    right.length !== left.length ||
    next.columns.length !== left.length
  )
    return false;
  return next.columns.every(({ field }, index) => {
    const type = commonTypeOf([left[index], right[index]], scope);
    return sameType(commonTypeOf([{ type }, field], scope), type);
  });
}

/** Works along a chain in a loop, and makes one operation of a run of UNIONs, however long. */
export function bindSetOperation(last: SetOperation, scope: Scope, hints?: Hints): BoundQuery {
  const chain = [last];
  for (let { left } = last; left.kind === 'set-operation'; { left } = left) chain.push(left);
  let [node] = chain.reverse();
  let sides = [scope.binder.query(node.left, scope, hints)];
  const combined = (): BoundQuery => at(node, () => combineSides(node, sides, scope));
  for (const next of chain) {
    const types = hints ?? fieldsOf(sides[0]).map(({ type }) => type);
    const right = scope.binder.query(next.right, scope, types);
    if (sides.length > 1 && !continues(next, node, sides.slice(0, 2), right, scope))
      [sides, node] = [[combined()], next];
    sides.push(right);
  }
  return combined();
}
