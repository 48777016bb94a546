import type { Column } from '../../catalog/objects.ts';
import { bindValue } from '../../planner/binder/calls.ts';
import { membersOf } from '../../planner/binder/comparisons.ts';
import { convert, convertToStore } from '../../planner/binder/conversion.ts';
import { bindSubscript } from '../../planner/binder/operators.ts';
import type { Scope } from '../../planner/binder/scope.ts';
import { type Scalar, call, constant, read } from '../../planner/scalar.ts';
import type { Assignment } from '../../syntax/tree/change.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import { type Span, at, fail } from '../../types/errors.ts';
import type { Value } from '../../types/value.ts';
import type { Context } from '../context.ts';
import { compileDeclaredDefault } from './defaults.ts';
import type { Target } from './target.ts';

export interface Assigned {
  /** The places in the written row. */
  readonly positions: readonly number[];
  readonly values: readonly Scalar[];
}

/** DEFAULT, as the value of `column`. */
export function defaultOf(context: Context, column: Column): Scalar {
  if (column.generation || !(column.default ?? column.domain?.default))
    return constant(null, column.type);
  return call('default', column.type, [], compileDeclaredDefault(context, column), {
    varies: 'always',
  });
}

export function assignedTo(column: Column, value: Scalar, scope: Scope, position: Span): Scalar {
  return convertToStore(value, column.type, scope, position);
}

function withElement(array: Scalar, index: Expression, value: Scalar, scope: Scope): Scalar {
  const { type } = array;
  const element = convert(
    value,
    type.element ?? fail('42563', 'Only an array has elements', index),
    'assign',
    scope,
  );
  const replace = (values: Value[] | null, place: number | null, item: Value): Value[] => {
    if (!values) fail('2200E', 'An element cannot be set in an array that is NULL');
    if (place === null || place < 1 || place > type.precision)
      fail('2202E', `The array can have no element ${place}`);
    return Array.from({ length: Math.max(values.length, place) }, (_, other) =>
      other === place - 1 ? item : (values[other] ?? null),
    );
  };
  return call('with element', type, [array, bindSubscript(index, scope), element], replace, {
    acceptsNull: true,
  });
}

/** One value for each target. Undefined stands for DEFAULT. */
function valuesOf({ targets, value }: Assignment, scope: Scope): readonly (Scalar | undefined)[] {
  const nodes = value.kind === 'row' ? value.items : [value];
  const values =
    value.kind === 'subquery'
      ? membersOf(scope.bind(value))
      : nodes.map((node) => (node.kind === 'default' ? undefined : bindValue(node, scope)));
  if (values.length === targets.length) return values;
  return fail('42546', `${values.length} values are given for ${targets.length} columns`, value);
}

export function bindAssignments(
  assignments: readonly Assignment[],
  target: Target,
  context: Context,
  scope: Scope,
): Assigned {
  const byIndex = new Map<number, Scalar>();
  for (const assignment of assignments) {
    const values = valuesOf(assignment, scope);
    assignment.targets.forEach(({ column: reference, index: subscript }, place) => {
      const index = target.indexOf(reference);
      const column = at(reference, () => target.columnAt(index));
      const { generation } = column;
      const value = values[place];
      if (generation && generation.kind !== 'identity' && generation.kind !== 'sequence') {
        fail('42513', `${column.name} is generated, and cannot be assigned`, reference);
      }
      if (value && generation?.kind === 'identity' && generation.always) {
        fail(
          '42541',
          `${column.name} is always generated: only DEFAULT can be assigned`,
          reference,
        );
      }
      if (byIndex.has(index) && !subscript)
        fail('42579', `${column.name} is assigned twice`, reference);
      const current = byIndex.get(index) ?? read(target.from.columns[index].field);
      if (!value) byIndex.set(index, generation ? current : defaultOf(context, column));
      else if (subscript) byIndex.set(index, withElement(current, subscript, value, scope));
      else byIndex.set(index, assignedTo(column, value, scope, assignment.value));
    });
  }
  const indexes = [...byIndex.keys()];
  target.authorize('UPDATE', indexes);
  return {
    positions: indexes.map((index) => target.positionOf(index)),
    values: [...byIndex.values()],
  };
}
