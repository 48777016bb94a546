import { findAggregate } from '../../functions/registry.ts';
import type { AggregateCall } from '../../syntax/tree/expression.ts';
import type { SortKey } from '../../syntax/tree/query.ts';
import { comparator } from '../../types/compare.ts';
import type { SqlRules } from '../../types/environment.ts';
import { fail } from '../../types/errors.ts';
import { BIGINT, INTEGER, isLob, rowOf } from '../../types/sql-type.ts';
import type { Aggregate, Ordering } from '../plan.ts';
import { type Field, type Scalar, list, read } from '../scalar.ts';
import { readsAny, sameScalar } from '../traverse.ts';
import { bindValue, useRoutine } from './calls.ts';
import { convert, settled } from './conversion.ts';
import { type NodeOf, bindCondition } from './predicates.ts';
import type { Collector, Scope } from './scope.ts';

export function directionOf(
  { descending, nulls }: SortKey,
  rules: Readonly<SqlRules>,
): Omit<Ordering, 'field'> {
  if (nulls) return { descending, nullsLast: nulls === 'LAST' };
  return { descending, nullsLast: !rules.nullsFirst !== (descending && !rules.nullsOrder) };
}

/** Fails unless values of this type can be told apart. */
export function requireGroupable({ type }: Pick<Field, 'type'>, scope: Scope): void {
  comparator(type, scope.context.rules);
}

/** Fails unless values of this type can be sorted. */
export function requireOrderable({ type }: Pick<Field, 'type'>, scope: Scope): void {
  if (isLob(type)) fail('42534', 'A CLOB or BLOB cannot be sorted');
  comparator(type, scope.context.rules);
}

/** An aggregate belongs to the innermost query whose columns it reads. */
function collectorFor(parts: readonly Scalar[], scope: Scope): Collector {
  const queries = [...scope.chain()].filter(({ collector }) => collector);
  const owner = queries.find(({ ranges, columns }) => {
    const own = new Set(
      [...columns, ...ranges.flatMap((range) => range.columns)].map(({ field }) => field),
    );
    return parts.some((part) => readsAny(part, own));
  });
  const collector = (owner ?? queries[0])?.collector;
  if (collector && collector.refusal === null) return collector;
  return fail(
    collector?.refusal ?? (scope.ranges.length > 0 ? '42574' : '42501'),
    'An aggregate is not allowed here',
  );
}

function sameOrAbsent(a: Scalar | null, b: Scalar | null): boolean {
  return a === null || b === null ? a === b : sameScalar(a, b);
}

function resolve(
  node: AggregateCall,
  argument: Scalar,
  scope: Scope,
): Pick<Aggregate, 'definition' | 'argument' | 'field'> {
  const { name, schema } = node.name;
  const builtIn = schema === undefined ? findAggregate(name) : undefined;
  if (builtIn) {
    const definition = builtIn(
      argument.type,
      { ...node, ordered: node.orderBy !== undefined, keywords: node.options },
      scope.context,
    );
    const converted = convert(argument, definition.parameter, 'widen', scope);
    return { definition, argument: converted, field: { name, type: definition.type } };
  }
  const definition = useRoutine(node.name, [argument], scope);
  if (!definition.aggregate || !definition.returns) fail('42581', `${name} is not an aggregate`);
  const converted = convert(argument, definition.parameters[0].type, 'assign', scope);
  return { definition, argument: converted, field: { name, type: definition.returns } };
}

export function bindAggregate(node: AggregateCall, scope: Scope): Scalar {
  const values = node.args.map((argument) => scope.bind(argument));
  const filter = node.filter ? bindCondition(node.filter, scope) : null;
  const order = (node.orderBy ?? []).map((key) => ({
    value: settled(bindValue(key.expression, scope), scope),
    // Within an aggregate, a descending order puts NULL last by default.
    ...directionOf(key, { ...scope.context.rules, nullsOrder: false }),
  }));
  const parts = [...values, ...(filter ? [filter] : []), ...order.map(({ value }) => value)];
  const collector = collectorFor(parts, scope);
  const earlier = new Set(collector.aggregates.map(({ field }) => field));
  if (parts.some((part) => readsAny(part, earlier))) fail('42501', 'Aggregates cannot be nested');

  const row = (): Scalar => {
    const members = values.map((value) => settled(value, scope));
    return list(members, rowOf(members.map(({ type }) => type)));
  };
  const star = values.length === 0;
  const argument = values.length > 1 ? row() : (values[0] ?? read({ name: '*', type: BIGINT }));
  const resolved = resolve(node, argument, scope);
  if (node.distinct) requireOrderable(argument, scope);
  const aggregate: Aggregate = {
    ...resolved,
    argument: star ? null : resolved.argument,
    name: 'kind' in resolved.definition ? '' : node.name.name,
    distinct: node.distinct,
    filter,
    order,
  };
  const plain =
    order.length === 0 && node.separator === undefined && !node.options && aggregate.name !== '';
  const twin = collector.aggregates.find(
    (other) =>
      plain &&
      other.name === aggregate.name &&
      other.order.length === 0 &&
      other.distinct === aggregate.distinct &&
      sameOrAbsent(other.argument, aggregate.argument) &&
      sameOrAbsent(other.filter, filter) &&
      other.field.type.kind !== 'VARCHAR',
  );
  if (!twin) collector.aggregates.push(aggregate);
  return read((twin ?? aggregate).field);
}

export function bindGrouping(node: NodeOf<'grouping'>, scope: Scope): Scalar {
  const args = node.args.map((argument) => bindValue(argument, scope));
  const field = { name: 'GROUPING', type: INTEGER };
  collectorFor(args, scope).groupings.push({ field, args });
  return read(field);
}

export function bindRowNumber(scope: Scope): Scalar {
  const collector = [...scope.chain()].find((outer) => outer.collector)?.collector;
  if (!collector) return fail('42581', 'ROWNUM is not allowed here');
  return read((collector.rowNumber ??= { name: 'ROWNUM', type: INTEGER }));
}
