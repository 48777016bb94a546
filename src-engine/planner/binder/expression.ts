import type { Call, Expression } from '../../syntax/tree/expression.ts';
import { at, fail } from '../../types/errors.ts';
import { BOOLEAN, UNKNOWN, rowOf } from '../../types/sql-type.ts';
import { NULL, type Scalar, and, constant, exists, list, not, or, variable } from '../scalar.ts';
import { bindAggregate, bindGrouping, bindRowNumber } from './aggregates.ts';
import {
  bindOwnFunction,
  bindRoutineCall,
  bindSequenceValue,
  bindValue,
  findFunctions,
  valueArguments,
} from './calls.ts';
import { bindCast } from './casts.ts';
import { bindColumn } from './columns.ts';
import { bindMembers, compareRows } from './comparisons.ts';
import { choose } from './conditionals.ts';
import { asCondition, typed } from './conversion.ts';
import {
  bindArithmetic,
  bindArray,
  bindCollate,
  bindElement,
  bindInterval,
  bindNegation,
} from './operators.ts';
import { bindPeriod } from './periods.ts';
import {
  type NodeOf,
  bindBetween,
  bindCondition,
  bindInList,
  bindIsNull,
  bindIsTruth,
  bindLike,
} from './predicates.ts';
import type { Scope } from './scope.ts';
import {
  bindArrayQuery,
  bindMatch,
  bindQuantified,
  bindSubquery,
  bindUnique,
} from './subqueries.ts';
import { bindAtZone } from './zones.ts';

function bindNot({ operand }: NodeOf<'not'>, scope: Scope): Scalar {
  const value = typed(scope.bind(operand), BOOLEAN, scope);
  return value.type.kind === 'BOOLEAN'
    ? not(value)
    : fail('42563', 'NOT needs a condition', operand);
}

function bindOperand(node: Expression, scope: Scope): Scalar {
  if (node.kind === 'literal' && node.type.kind === 'UNKNOWN')
    fail('42571', 'A bare NULL is no condition: write UNKNOWN', node);
  return asCondition(typed(scope.bind(node), BOOLEAN, scope), scope, node);
}

function bindCall(node: Call, scope: Scope): Scalar {
  if (scope.proposed && node.name.name === 'VALUES') return scope.proposed(valueArguments(node)[0]);
  const own = bindOwnFunction(node, scope);
  if (own) return own;
  if (findFunctions(node.name, scope).some(({ aggregate }) => aggregate)) {
    return bindAggregate(
      { ...node, kind: 'aggregate', args: valueArguments(node), distinct: false },
      scope,
    );
  }
  const scalar = bindRoutineCall(node, scope);
  if (scalar.routine.returnsTable)
    fail('42565', `${node.name.name} gives a table: read it with TABLE(...)`);
  return scalar;
}

const BINDERS: { [Kind in Expression['kind']]: (node: NodeOf<Kind>, scope: Scope) => Scalar } = {
  literal: ({ value, type }) => constant(value, type),
  column: bindColumn,
  call: bindCall,
  aggregate: bindAggregate,
  parameter({ index }, { binder }) {
    const types =
      binder.surroundings.parameters ?? fail('42575', 'A parameter is not allowed here');
    return variable(index, types[index] ?? UNKNOWN);
  },
  default: () => fail('42544', 'DEFAULT must stand alone, as the value of a column'),
  'domain-value'(_, { binder }) {
    const { slot, type } =
      binder.surroundings.domainValue ?? fail('42581', 'VALUE is not allowed here');
    return variable(slot, type);
  },
  negate: bindNegation,
  arithmetic: bindArithmetic,
  comparison: ({ operator, left, right }, scope) =>
    compareRows(operator, bindMembers(left, scope), bindMembers(right, scope), scope),
  and: ({ operands }, scope) => and(operands.map((operand) => bindOperand(operand, scope))),
  or: ({ operands }, scope) => or(operands.map((operand) => bindOperand(operand, scope))),
  not: bindNot,
  'is-null': bindIsNull,
  'is-truth': bindIsTruth,
  'is-distinct': ({ left, right }, scope) =>
    not(compareRows('same', bindMembers(left, scope), bindMembers(right, scope), scope)),
  between: bindBetween,
  like: bindLike,
  'in-list': bindInList,
  quantified: bindQuantified,
  exists: ({ query }, scope) => exists(scope.bindQuery(query).plan),
  unique: bindUnique,
  match: bindMatch,
  period: bindPeriod,
  subquery: bindSubquery,
  row({ items }, scope) {
    const members = items.map((item) => bindValue(item, scope));
    return members.length === 1
      ? members[0]
      : list(members, rowOf(members.map(({ type }) => type)));
  },
  case: ({ branches, otherwise }, scope) =>
    choose(
      branches.map(({ when, result }) => [bindCondition(when, scope), scope.bind(result)]),
      otherwise ? scope.bind(otherwise) : NULL,
      scope,
    ),
  cast: bindCast,
  collate: bindCollate,
  'at-zone': bindAtZone,
  interval: bindInterval,
  array: bindArray,
  'array-query': bindArrayQuery,
  element: bindElement,
  'sequence-value': bindSequenceValue,
  'row-number': (_, scope) => bindRowNumber(scope),
  grouping: bindGrouping,
};

export function bindExpression(node: Expression, scope: Scope): Scalar {
  const bind = BINDERS[node.kind] as (node: Expression, scope: Scope) => Scalar;
  return at(node, () => bind(node, scope));
}
