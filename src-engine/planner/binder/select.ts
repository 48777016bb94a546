import { schemaOf } from '../../catalog/lookup.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import type { Select, SortKey } from '../../syntax/tree/query.ts';
import { at, fail } from '../../types/errors.ts';
import { type Binding, type Ordering, type Plan, compute, filter } from '../plan.ts';
import { type Field, type Scalar, conjuncts, read } from '../scalar.ts';
import { definedBy, fieldsIn, readsAny, rewrite, sameScalar } from '../traverse.ts';
import { directionOf, requireGroupable, requireOrderable } from './aggregates.ts';
import { bindValue } from './calls.ts';
import { bindDual } from './dual.ts';
import { asRange, bindFrom } from './from.ts';
import { Groups } from './grouping.ts';
import { badSortKey, byPosition, distinctRows } from './ordering.ts';
import { bindCondition } from './predicates.ts';
import { type BoundQuery, Collector, type Hints, type Scope } from './scope.ts';
import { type Output, bindSelectList } from './select-list.ts';

/** The rows of `input` that meet `conditions`, numbered if anything has asked for ROWNUM. */
export function restricted(
  input: Plan,
  conditions: readonly Scalar[],
  { rowNumber }: Collector,
): Plan {
  if (!rowNumber) return filter(input, conditions);
  const counted = conditions.filter((condition) => fieldsIn(condition).has(rowNumber));
  const others = conditions.filter((condition) => !counted.includes(condition));
  return { kind: 'number', input: filter(input, others), field: rowNumber, conditions: counted };
}

/** Gives each value a field, which is the value's own if the plan has it already. */
class Projection {
  readonly bindings: Binding[] = [];
  readonly #input: Plan;

  constructor(input: Plan) {
    this.#input = input;
  }

  fieldFor(value: Scalar, name: string): Field {
    if (value.kind === 'field' && definedBy(this.#input).has(value.field)) return value.field;
    const field = { name, type: value.type };
    this.bindings.push({ field, value });
    return field;
  }

  get plan(): Plan {
    return compute(this.#input, this.bindings);
  }
}

function aliasesOf(outputs: readonly Output[]): Map<string, Scalar> {
  return new Map(
    outputs
      .filter(({ named }) => named)
      .toReversed()
      .map(({ name, value }) => [name, value]),
  );
}

function refuseTwinKeys(keys: readonly SortKey[], outputs: readonly Output[]): void {
  for (const { expression: key } of keys) {
    if (key.kind !== 'column' || key.parts.length > 1) continue;
    const [first, ...others] = outputs.filter(
      ({ name, named }) => named && name === key.parts[0].name,
    );
    if (others.every(({ value }) => sameScalar(value, first.value))) continue;
    fail('42580', `The result has more than one column ${first.name}: say which`, key);
  }
}

interface SortValue {
  readonly key: SortKey;
  readonly value: Scalar;
}

/** Sorts the projected rows. After DISTINCT a key may read only what was selected. */
function sorted(
  input: Plan,
  keys: readonly SortValue[],
  selected: readonly Binding[],
  hidden: ReadonlySet<Field> | null,
  scope: Scope,
): Plan {
  if (keys.length === 0) return input;
  const visible = new Set(selected.map(({ field }) => field));
  const projection = new Projection(input);
  const order = keys.map(({ key, value }): Ordering => {
    const over = rewrite(value, (part) => {
      const output = selected.find((binding) => sameScalar(binding.value, part));
      return output && (part.kind !== 'constant' || part === value)
        ? read(output.field)
        : undefined;
    });
    if ([...fieldsIn(over)].some((field) => hidden?.has(field) && !visible.has(field)))
      badSortKey(key.expression);
    at(key.expression, () => requireOrderable(over, scope));
    return { field: projection.fieldFor(over, 'key'), ...directionOf(key, scope.context.rules) };
  });
  return { kind: 'sort', input: projection.plan, order };
}

function isStar({ items }: Select): boolean {
  return items.length === 1 && items[0].kind === 'all-columns';
}

export function bindSelect(
  node: Select,
  orderBy: readonly SortKey[],
  outer: Scope,
  hints?: Hints,
): BoundQuery {
  // HSQLDB reads the select list first, and there it looks only a sequence's schema up at once.
  for (const item of node.items) {
    if (item.kind === 'item' && item.expression.kind === 'sequence-value')
      schemaOf(outer.context, item.expression.sequence);
  }
  const from =
    isStar(node) && node.from.length === 0
      ? asRange(bindDual(outer), undefined, null)
      : bindFrom(node.from, outer, isStar(node) ? hints : undefined);
  const scope = outer.child(from);
  const collector = (scope.collector = new Collector());
  const conditionsOf = (condition: Expression | undefined): readonly Scalar[] =>
    condition ? conjuncts(bindCondition(condition, scope)) : [];

  let outputs = bindSelectList(node.items, scope, hints);
  collector.refusal = '42574';
  const where = conditionsOf(node.where);
  collector.refusal = null;
  let having = conditionsOf(node.having);
  if (scope.context.rules.enforceReferences) refuseTwinKeys(orderBy, outputs);
  const aliases = (scope.aliases = aliasesOf(outputs));
  let keys = orderBy.map((key) => ({
    key,
    value: byPosition(key.expression, outputs)?.value ?? bindValue(key.expression, scope),
  }));
  scope.aliases = null;

  const isGrouped =
    node.groupBy !== undefined || collector.aggregates.length + collector.groupings.length > 0;
  if (!isGrouped && having.some((part) => readsAny(part, definedBy(from.plan)))) {
    fail('42573', 'Without GROUP BY or an aggregate, this condition belongs in WHERE', node.having);
  }
  const { rowNumber } = collector;
  const numbersGroups =
    isGrouped && rowNumber && !where.some((part) => fieldsIn(part).has(rowNumber));
  let plan = numbersGroups ? filter(from.plan, where) : restricted(from.plan, where, collector);
  if (isGrouped) {
    collector.refusal = '42572';
    const groups = new Groups(node, plan, aliases, scope);
    outputs = outputs.map((output) => ({
      ...output,
      value: groups.over(output.value, '42574', output.position),
    }));
    having = having.map((condition) => groups.over(condition, '42573', node.having ?? node));
    keys = keys.map(({ key, value }) => ({
      key,
      value: groups.over(value, '42576', key.expression),
    }));
    plan = groups.plan(collector);
  }
  plan = numbersGroups ? restricted(plan, having, collector) : filter(plan, having);

  const projection = new Projection(plan);
  const selected = outputs.map(({ value, name }) => ({
    field: projection.fieldFor(value, name),
    value,
  }));
  const fields = selected.map(({ field }) => field);
  if (node.distinct)
    outputs.forEach(({ value, position }) => at(position, () => requireGroupable(value, scope)));
  const rows = node.distinct ? distinctRows(projection.plan, fields) : projection.plan;
  return {
    plan: sorted(rows, keys, selected, node.distinct ? definedBy(plan) : null, scope),
    columns: outputs.map(({ name, named, quoted, nullable, origin }, index) => {
      return { name, named, quoted, nullable, origin, field: fields[index] };
    }),
    updatable:
      isGrouped || node.distinct || rowNumber || keys.length > 0 ? undefined : from.updatable,
  };
}
