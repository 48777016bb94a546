// Where values are assigned to, and how they are converted on the way.
import type { Column, Table, View } from '../../catalog/objects.ts';
import type { Surroundings, Variable } from '../../planner/context.ts';
import type { ColumnReference, Expression } from '../../syntax/tree/expression.ts';
import { converter } from '../../types/cast.ts';
import { typeName } from '../../types/describe.ts';
import { type Span, at, fail } from '../../types/errors.ts';
import { familyOf } from '../../types/family.ts';
import { type SqlType, isBinary, isDecimal, isText } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { compileExpression } from '../compile.ts';
import type { Context } from '../context.ts';

export interface Target {
  readonly type: SqlType;
  /** The same for two targets that are one place. */
  readonly place: unknown;
  /** Set for a column of a trigger's new row. */
  readonly column?: Column;
  readonly relation?: Table | View;
  readonly read: (values: Value[]) => Value;
  readonly write: (values: Value[], value: Value) => void;
}

/** Where a statement stands: in a body, or by itself in a session. */
export interface Site {
  readonly context: Context;
  readonly surroundings: Surroundings;
  /** Fails unless the name can be assigned. */
  target(name: ColumnReference): Target;
  /** The variable of this name, if it can receive an OUT parameter. */
  outArgument(name: ColumnReference): Target | undefined;
}

export type Convert = (value: Value) => Value;

const PASSED_PRECISION = 1000;

export function slotTarget({ slot, type }: Variable): Target {
  return {
    type,
    place: slot,
    read: (values) => values[slot],
    write(values, value): void {
      values[slot] = value;
    },
  };
}

function isOfSameFamily(from: SqlType, to: SqlType): boolean {
  if (from.element && to.element) return isOfSameFamily(from.element, to.element);
  return from.kind === 'UNKNOWN' || familyOf(from) === familyOf(to);
}

/** Unlike a column, a variable takes no text for a number and no number for text. */
export function requireSameFamily(from: SqlType, to: SqlType, sqlState: string, span: Span): void {
  if (isOfSameFamily(from, to)) return;
  fail(sqlState, `${typeName(to)} is needed here, and this is ${typeName(from)}: use CAST`, span);
}

function passingNull(convert: ReturnType<typeof converter>): Convert {
  return convert ? (value) => (value === null ? null : convert(value)) : (value) => value;
}

/** For a value that is stored, and so must fit. */
export function assigning(from: SqlType, to: SqlType, context: Context, span: Span): Convert {
  return passingNull(at(span, () => converter(from, to, 'assign', context)));
}

/** For a value that a routine hands back, which HSQLDB neither pads nor holds to a length. */
export function handingBack(from: SqlType, to: SqlType, context: Context, span: Span): Convert {
  if (isText(to) || isBinary(to) || to.element) {
    return passingNull(at(span, () => converter(from, to, 'widen', context)));
  }
  const wide = isDecimal(to) ? { ...to, precision: Math.max(to.precision, PASSED_PRECISION) } : to;
  return assigning(from, wide, context, span);
}

function needsTarget(node: Expression): boolean {
  return node.kind === 'parameter' || (node.kind === 'literal' && node.value === null);
}

/** An expression whose value goes to a variable or a parameter, or else is returned. */
export function compileValue(
  node: Expression,
  type: SqlType,
  { context, surroundings }: Site,
  use: 'assigned' | 'returned',
): (values: Value[]) => Value {
  if (needsTarget(node)) return compileExpression(node, context, surroundings, type).evaluate;
  const { type: from, evaluate } = compileExpression(node, context, surroundings);
  requireSameFamily(from, type, use === 'returned' ? '42611' : '42561', node);
  const convert = (use === 'returned' ? handingBack : assigning)(from, type, context, node);
  return (values) => convert(evaluate(values));
}
