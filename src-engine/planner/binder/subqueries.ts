import type { ComparisonOperator } from '../../syntax/tree/expression.ts';
import type { Query } from '../../syntax/tree/query.ts';
import { comparator, keyMaker } from '../../types/compare.ts';
import { MAX_LENGTH } from '../../types/declare.ts';
import { BOOLEAN, type SqlType, arrayOf, rowOf } from '../../types/sql-type.ts';
import type { Present, Row } from '../../types/value.ts';
import { type Plan, compute, filter } from '../plan.ts';
import {
  FALSE,
  type Field,
  INTERNAL,
  type Scalar,
  type Subquery,
  TRUE,
  and,
  call,
  constant,
  exists,
  isNull,
  list,
  not,
  or,
  read,
  rowsOfPlan,
} from '../scalar.ts';
import { fieldsIn, freeInPlan } from '../traverse.ts';
import { bindMembers, compareRows, meetingRowType, requireAlike } from './comparisons.ts';
import { convert, typed } from './conversion.ts';
import { settleColumns } from './output.ts';
import { type NodeOf, memberOf } from './predicates.ts';
import { type BoundQuery, type Scope, fieldsOf } from './scope.ts';

const OPPOSITE = { '=': '<>', '<>': '=', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

function bindSettled(query: Query, scope: Scope, hints?: SqlType[]): BoundQuery {
  return settleColumns(scope.bindQuery(query, hints));
}

/** A query as a value: its only row's only column, or that row if it has several columns. */
export function bindSubquery({ query }: NodeOf<'subquery'>, scope: Scope): Subquery {
  const bound = bindSettled(query, scope);
  let { plan } = bound;
  let fields = fieldsOf(bound);
  if (fields.length > 1) {
    const row: Field = { name: 'row', type: rowOf(fields.map(({ type }) => type)) };
    plan = compute(plan, [{ field: row, value: list(fields.map(read), row.type) }]);
    fields = [row];
  }
  return { kind: 'subquery', mode: 'single', type: fields[0].type, plan, fields, args: [] };
}

function firstColumn(rows: Scalar, type: SqlType): Scalar {
  return call('column', type, [rows], (all: Row[]) => all.map((row) => row[0]));
}

export function bindArrayQuery({ query }: NodeOf<'array-query'>, scope: Scope): Scalar {
  const { plan, fields } = bindSubquery({ kind: 'subquery', query, start: 0, end: 0 }, scope);
  return firstColumn(rowsOfPlan(plan, fields), arrayOf(fields[0].type, MAX_LENGTH));
}

/** The query's rows, held as `types`. */
function rowsAs(bound: BoundQuery, types: readonly SqlType[], scope: Scope): Subquery {
  const bindings = bound.columns.map(({ field }, index) => ({
    field: { name: field.name, type: types[index] },
    value: convert(read(field), types[index], 'widen', scope),
  }));
  const fields = bindings.map(({ field }) => field);
  return { ...rowsOfPlan(compute(bound.plan, bindings), fields), unordered: true };
}

/** Whether `operand operator row` holds for some row: true, false or unknown. */
function holdsForAny(
  operator: ComparisonOperator,
  operand: readonly Scalar[],
  bound: BoundQuery,
  scope: Scope,
): Scalar {
  const fields = fieldsOf(bound);
  const types = meetingRowType(operand, fields, scope).members ?? [];
  if (operator === '=' && types.length === 1) {
    return memberOf(
      operand[0],
      firstColumn(rowsAs(bound, types, scope), INTERNAL),
      types[0],
      scope,
    );
  }
  const once = freeInPlan(bound.plan).size === 0 && operand.some((part) => fieldsIn(part).size > 0);
  if (once && types.length === 1)
    return holdsAmong(operator, operand, extremesOf(bound, types[0], scope), scope);
  const kept = (input: Plan): Plan => (once ? { kind: 'lookup', input, matches: [] } : input);
  const rows = kept(bound.plan);
  const doubtful = kept(filter(bound.plan, [or(fields.map((field) => isNull(read(field))))]));
  return holdsAmong(operator, operand, { rows, doubtful, fields }, scope);
}

interface Candidates {
  readonly rows: Plan;
  /** Holds at least the rows that have a NULL. */
  readonly doubtful: Plan;
  readonly fields: readonly Field[];
}

/** An inequality holds for some value only if it does for the least or the greatest. */
function extremesOf(bound: BoundQuery, type: SqlType, scope: Scope): Candidates {
  const compare = comparator(type, scope.context.rules);
  const extremes = (all: Row[]): Row[] => {
    const values = all.map(([value]) => value).filter((value) => value !== null);
    const nulls = values.length < all.length ? [[null]] : [];
    if (values.length === 0) return nulls;
    const least = values.reduce((a, b) => (compare(b, a) < 0 ? b : a));
    const greatest = values.reduce((a, b) => (compare(b, a) > 0 ? b : a));
    return [[least], [greatest], ...nulls];
  };
  const fields = [{ name: bound.columns[0].name, type }];
  const few = call('extremes', INTERNAL, [rowsAs(bound, [type], scope)], extremes);
  const rows: Plan = { kind: 'rows', rows: few, fields };
  return { rows, doubtful: rows, fields };
}

function holdsAmong(
  operator: ComparisonOperator,
  operand: readonly Scalar[],
  { rows, doubtful, fields }: Candidates,
  scope: Scope,
): Scalar {
  const test = compareRows(operator, operand, fields.map(read), scope);
  const isUnknownIn = (plan: Plan): Scalar => exists(filter(plan, [isNull(test)]));
  const unknown = or([isUnknownIn(doubtful), and([or(operand.map(isNull)), isUnknownIn(rows)])]);
  const args = [exists(filter(rows, [test])), TRUE, unknown, constant(null, BOOLEAN), FALSE];
  return { kind: 'case', type: BOOLEAN, args };
}

export function bindQuantified(node: NodeOf<'quantified'>, scope: Scope): Scalar {
  const written = bindMembers(node.operand, scope);
  const bound = bindSettled(
    node.query,
    scope,
    written.map(({ type }) => type),
  );
  const operand = written.map((part, index) =>
    typed(part, bound.columns[index]?.field.type ?? BOOLEAN, scope),
  );
  if (operand.length === bound.columns.length) {
    operand.forEach(({ type }, index) =>
      requireAlike(type, bound.columns[index].field.type, '42563', scope),
    );
  }
  return node.quantifier === 'ANY'
    ? holdsForAny(node.operator, operand, bound, scope)
    : not(holdsForAny(OPPOSITE[node.operator], operand, bound, scope));
}

export function bindUnique({ query }: NodeOf<'unique'>, scope: Scope): Scalar {
  const bound = bindSettled(query, scope);
  const fields = fieldsOf(bound);
  const keyOf = keyMaker(rowOf(fields.map(({ type }) => type)), scope.context.rules);
  return call('unique', BOOLEAN, [rowsOfPlan(bound.plan, fields)], (rows: Row[]) => {
    const whole = rows.filter((row) => !row.includes(null));
    return new Set(whole.map((row) => keyOf?.(row))).size === whole.length;
  });
}

export function bindMatch(node: NodeOf<'match'>, scope: Scope): Scalar {
  const written = bindMembers(node.operand, scope);
  const bound = bindSettled(
    node.query,
    scope,
    written.map(({ type }) => type),
  );
  const types = meetingRowType(written, fieldsOf(bound), scope).members ?? [];
  const operand = list(written.map((part, index) => convert(part, types[index], 'widen', scope)));
  const comparators = types.map((type) => comparator(type, scope.context.rules));
  const { mode, unique } = node;
  const matches = (values: Row, rows: Row[]): boolean => {
    const nulls = values.filter((value) => value === null).length;
    if (nulls === values.length || (nulls > 0 && mode === 'SIMPLE')) return true;
    if (nulls > 0 && mode === 'FULL') return false;
    const agrees = (row: Row): boolean =>
      values.every(
        (value, index) =>
          value === null ||
          (row[index] !== null && comparators[index](value, row[index] as Present) === 0),
      );
    return unique ? rows.filter(agrees).length === 1 : rows.some(agrees);
  };
  return call(`match ${mode} ${unique}`, BOOLEAN, [operand, rowsAs(bound, types, scope)], matches);
}
