import type { Period, Table } from '../../catalog/objects.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import { fail } from '../../types/errors.ts';
import { BOOLEAN, TIMESTAMP, isDateTime } from '../../types/sql-type.ts';
import { NULL, type Scalar, and, call, isNull, not, or, read } from '../scalar.ts';
import { isNamed } from './columns.ts';
import { bindMembers, compare } from './comparisons.ts';
import { choose } from './conditionals.ts';
import { isUntyped, typed } from './conversion.ts';
import { arithmetic } from './operators.ts';
import type { NodeOf } from './predicates.ts';
import type { Scope } from './scope.ts';

type Ends = readonly [from: Scalar, to: Scalar];

function periodNamed(table: Table, name: string | undefined): Period | undefined {
  return [table.systemPeriod, table.applicationPeriod].find(
    (period) => period && period.name === name,
  );
}

/** The columns of the table's period that `node` names, if it names one. */
function namedPeriod(node: Expression, scope: Scope): Ends | undefined {
  if (node.kind !== 'column') return undefined;
  const qualifier = node.parts.map(({ name }) => name);
  const name = qualifier.pop();
  for (const range of [...scope.chain()].flatMap(({ ranges }) => ranges)) {
    const { table, columns } = range;
    const period = table && periodNamed(table, name);
    if (!table || !period || (qualifier.length > 0 && !isNamed(range, qualifier, scope))) continue;
    const [from, to] = [period.from, period.to].map(
      (column) => columns[table.columns.indexOf(column)],
    );
    from.use?.();
    to.use?.();
    return [read(from.field), read(to.field)];
  }
  return undefined;
}

/** A period's ends from what was written: two moments, or a moment and an interval. */
function endsOf(members: readonly Scalar[], like: Scalar['type'], scope: Scope): Ends {
  if (members.length !== 2) fail('42564', 'A period is a start and an end');
  const [from, second] = members.map((member) => typed(member, like, scope));
  const to = second.type.kind === 'INTERVAL' ? arithmetic('+', from, second, scope) : second;
  if (!isDateTime(from.type) || !isDateTime(to.type))
    fail('42563', 'A period is made of dates or times');
  return [from, to];
}

/** The standard's OVERLAPS between two rows, whose ends may come in either order. */
function rowsOverlap(left: Ends, right: Ends, scope: Scope): Scalar {
  const ordered = ([from, to]: Ends): Ends => {
    const swapped = compare('>', from, to, scope);
    return [choose([[swapped, to]], from, scope), choose([[swapped, from]], to, scope)];
  };
  const [[a, b], [c, d]] = [ordered(left), ordered(right)];
  const overlap = or([
    compare('=', a, c, scope),
    and([compare('<', a, d, scope), compare('<', c, b, scope)]),
  ]);
  return choose([[and([...left, ...right].map((end) => not(isNull(end)))), overlap]], NULL, scope);
}

export function requireForward([from, to]: Ends, scope: Scope): Scalar {
  const check = (forward: boolean): boolean =>
    forward || fail('22020', 'A period must start before it ends');
  return call('period', BOOLEAN, [compare('<', from, to, scope)], check);
}

export function bindPeriod(node: NodeOf<'period'>, scope: Scope): Scalar {
  const [one, other] = [node.left, node.right].map(
    (side) => namedPeriod(side, scope) ?? bindMembers(side, scope),
  );
  const like =
    [...one, ...other].find((end) => !isUntyped(end) && isDateTime(end.type))?.type ?? TIMESTAMP;
  const left = endsOf(one, like, scope);
  const [a, b] = left;
  const is = (x: Scalar, operator: '<' | '<=' | '=', y: Scalar): Scalar =>
    compare(operator, x, y, scope);
  if (node.operator === 'CONTAINS' && other.length === 1) {
    return and([requireForward(left, scope), is(a, '<=', other[0]), is(other[0], '<', b)]);
  }
  const right = endsOf(other, like, scope);
  const [c, d] = right;
  const isRow = node.left.kind === 'row' && node.right.kind === 'row';
  if (node.operator === 'OVERLAPS' && isRow) return rowsOverlap(left, right, scope);
  const tests = {
    OVERLAPS: () => [is(a, '<', d), is(c, '<', b)],
    EQUALS: () => [is(a, '=', c), is(b, '=', d)],
    CONTAINS: () => [is(a, '<=', c), is(d, '<=', b)],
    PRECEDES: () => [is(b, '<=', c)],
    SUCCEEDS: () => [is(d, '<=', a)],
    'IMMEDIATELY PRECEDES': () => [is(b, '=', c)],
    'IMMEDIATELY SUCCEEDS': () => [is(d, '=', a)],
  };
  return and([
    requireForward(left, scope),
    requireForward(right, scope),
    ...tests[node.operator](),
  ]);
}
