import {
  type Operation,
  binaryOperation,
  intervalBetween,
  negation,
} from '../../types/arithmetic.ts';
import type { ArithmeticOperator } from '../../syntax/tree/expression.ts';
import { converter } from '../../types/cast.ts';
import { fail } from '../../types/errors.ts';
import {
  INTEGER,
  type SqlType,
  TIMESTAMP,
  arrayOf,
  isDateTime,
  isNumber,
  isText,
  isZoned,
} from '../../types/sql-type.ts';
import type { Present, Value } from '../../types/value.ts';
import { type Scalar, call, constant, folded, list } from '../scalar.ts';
import { bindValue } from './calls.ts';
import {
  commonTypeOf,
  convert,
  convertTo,
  isUntyped,
  needsType,
  relabel,
  settled,
  withTimeOfDay,
} from './conversion.ts';
import type { NodeOf } from './predicates.ts';
import type { Scope } from './scope.ts';
import { resolveCollation } from './type-names.ts';

function applied(
  name: string,
  operation: Operation,
  left: Scalar,
  right: Scalar,
  scope: Scope,
): Scalar {
  const args = [
    convert(left, operation.left, 'widen', scope),
    convert(right, operation.right, 'widen', scope),
  ];
  const varies = [left.type, right.type].some(isZoned) ? 'session' : undefined;
  return folded(
    call(name, operation.type, args, operation.apply, { inline: operation.inline, varies }),
  );
}

function dateSum(
  operator: ArithmeticOperator,
  operation: Operation,
  left: Scalar,
  right: Scalar,
  scope: Scope,
): Scalar {
  const hasClock = (side: Scalar): boolean =>
    withTimeOfDay.has(side) || /HOUR|MINUTE|SECOND/.test(side.type.fields?.to ?? '');
  if (!hasClock(left) && !hasClock(right)) return applied(operator, operation, left, right, scope);
  const [a, b] = [left, right].map((side) =>
    side.type.kind === 'DATE' ? convert(side, TIMESTAMP, 'widen', scope) : side,
  );
  const precise = arithmetic(operator, a, b, scope);
  const date = convert(precise, operation.type, 'cast', scope);
  withTimeOfDay.set(date, precise);
  return date;
}

export function arithmetic(
  operator: ArithmeticOperator,
  left: Scalar,
  right: Scalar,
  scope: Scope,
): Scalar {
  const operation = binaryOperation(operator, left.type, right.type, scope.context);
  if (operation.type.kind === 'DATE') return dateSum(operator, operation, left, right, scope);
  if (scope.context.rules.concatNulls || !isText(operation.type)) {
    return applied(operator, operation, left, right, scope);
  }
  const [a, b] = [
    convert(left, operation.left, 'widen', scope),
    convert(right, operation.right, 'widen', scope),
  ];
  const [first, second] = [a, b].map(
    ({ type }) =>
      converter(type, operation.type, 'widen', scope.context) ?? ((value: Present): Value => value),
  );
  const both = operation.apply as (left: Present, right: Present) => Value;
  const join = (x: Value, y: Value): Value => {
    if (x === null) return y === null ? null : second(y);
    return y === null ? first(x) : both(x, y);
  };
  return folded(call('join present', operation.type, [a, b], join, { acceptsNull: true }));
}

/** Works along a chain such as `a + b + c` in a loop, however long it is. */
export function bindArithmetic(node: NodeOf<'arithmetic'>, scope: Scope): Scalar {
  const chain = [node];
  for (let { left } = node; left.kind === 'arithmetic'; { left } = left) chain.push(left);
  return chain.reduceRight(
    (left, { operator, right }) =>
      // HSQLDB reads `a || b[1]` of two arrays as `(a || b)[1]`.
      left.type.kind === 'ARRAY' && right.kind === 'element'
        ? elementOf(arithmetic(operator, left, bindValue(right.array, scope), scope), right, scope)
        : arithmetic(operator, left, bindValue(right, scope), scope),
    bindValue(chain[chain.length - 1].left, scope),
  );
}

export function bindNegation(node: NodeOf<'negate'>, scope: Scope): Scalar {
  const operand = bindValue(node.operand, scope);
  if (isUntyped(operand)) needsType();
  return folded(call('negate', operand.type, [operand], negation(operand.type)));
}

export function bindInterval({ operand, type }: NodeOf<'interval'>, scope: Scope): Scalar {
  if (operand.kind !== 'arithmetic' || operand.operator !== '-') {
    return convertTo(bindValue(operand, scope), type, 'cast', scope);
  }
  const [left, right] = [bindValue(operand.left, scope), bindValue(operand.right, scope)];
  if (!isDateTime(right.type) && !(isUntyped(right) && isDateTime(left.type))) {
    return convertTo(arithmetic('-', left, right, scope), type, 'cast', scope);
  }
  const typeOf = (side: Scalar, other: Scalar): SqlType =>
    isUntyped(side) ? other.type : side.type;
  const operation = intervalBetween(typeOf(left, right), typeOf(right, left), type, scope.context);
  return applied('between', operation, left, right, scope);
}

export function bindCollate(node: NodeOf<'collate'>, scope: Scope): Scalar {
  const operand = settled(bindValue(node.operand, scope), scope);
  if (!isText(operand.type)) fail('2H000', 'Only text has a collation');
  const collation = resolveCollation(node.collation, scope.context, scope.binder.surroundings);
  return relabel(operand, { ...operand.type, collation });
}

export function bindArray({ items }: NodeOf<'array'>, scope: Scope): Scalar {
  const values = items.map((item) => bindValue(item, scope));
  const element = commonTypeOf(values, scope);
  if (element.kind === 'ARRAY') fail('42562', 'An array cannot hold arrays');
  const args = values.map((value) => convert(value, element, 'assign', scope));
  return list(args, arrayOf(element));
}

export function bindSubscript(node: NodeOf<'element'>['index'], scope: Scope): Scalar {
  const index = bindValue(node, scope);
  if (!isUntyped(index) && !isNumber(index.type))
    fail('42563', 'An array index must be a number', node);
  return convert(index, INTEGER, 'assign', scope);
}

export function bindElement(node: NodeOf<'element'>, scope: Scope): Scalar {
  return elementOf(bindValue(node.array, scope), node, scope);
}

function elementOf(array: Scalar, node: NodeOf<'element'>, scope: Scope): Scalar {
  const type = array.type.element ?? fail('42563', 'Only an array has elements', node.array);
  if (type.kind === 'UNKNOWN') return constant(null, type);
  const elementAt = (values: Value[], index: number): Value =>
    index >= 1 && index <= values.length
      ? values[index - 1]
      : fail('2202E', `The array has ${values.length} elements, and so no element ${index}`);
  return call('element', type, [array, bindSubscript(node.index, scope)], elementAt);
}
