import type { Routine } from '../catalog/routines.ts';
import type { Sequence } from '../catalog/sequence.ts';
import type { SessionVariable } from '../catalog/session-info.ts';
import type { ComparisonOperator } from '../syntax/tree/expression.ts';
import { BOOLEAN, type SqlType, UNKNOWN } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';
import type { Plan } from './plan.ts';

/**
 * A column of a plan, known by identity. Everything above or inside the operator that defines it
 * may read it, so a correlated reference is an ordinary one. An operator that passes a column on
 * (a sort, a grouping, an outer join) defines the same field again.
 */
export interface Field {
  readonly type: SqlType;
  /** For plans as text. It never reaches generated code. */
  readonly name: string;
}

type Of<Kind extends string, Fields = unknown> = {
  readonly kind: Kind;
  readonly type: SqlType;
  readonly args: readonly Scalar[];
} & Readonly<Fields>;

export type Varies = 'session' | 'always';

/** A call to an ordinary function. Calls with the same name, type and arguments are the same. */
export type CallScalar = Of<
  'call',
  {
    name: string;
    apply: (...values: never[]) => unknown;
    acceptsNull?: boolean;
    varies?: Varies;
    /** `name` is a JavaScript operator, whose result is right if it is a safe integer, or always. */
    inline?: 'exact' | 'double';
    /** The call is true only for text that starts so, and that is ordered by code unit. */
    prefix?: string;
  }
>;

/** Both operands are held as `operandType`. `same` is IS NOT DISTINCT FROM. */
export type Comparison = Of<
  'compare',
  { operator: ComparisonOperator | 'same'; operandType: SqlType }
>;

/** `rows` gives an array of rows, and `single` the only row's only field, or NULL. */
export type Subquery = Of<
  'subquery',
  { mode: 'exists' | 'single' | 'rows'; plan: Plan; fields: readonly Field[]; unordered?: boolean }
>;

/** A typed expression. */
export type Scalar =
  | Of<'constant', { value: Value }>
  | Of<'field', { field: Field }>
  /** A parameter or a routine's variable. */
  | Of<'variable', { slot: number }>
  | Of<'session-variable', { variable: SessionVariable }>
  | CallScalar
  | Comparison
  | Of<'and' | 'or' | 'not' | 'is-null' | 'coalesce'>
  /** Conditions and results in turn, then the result for no match. */
  | Of<'case'>
  /** Whether the first argument is in the second, a `ValueSet` of `operandType`. */
  | Of<'member', { operandType: SqlType }>
  /** An array of its arguments. */
  | Of<'list'>
  | Subquery
  /** The rows of a recursive query: the first argument's, then the second's from the last round's. */
  | Of<
      'recursion',
      { working: Field; gathered: Field; distinct: boolean; types: readonly SqlType[] }
    >
  | Of<'routine', { routine: Routine }>
  | Of<'sequence', { sequence: Sequence; which: 'NEXT' | 'CURRENT' }>;

/** The type of values that only the plan sees: arrays of rows, sets and matchers. */
export const INTERNAL: SqlType = { kind: 'OTHER', precision: 0, scale: 0 };

const NO_ARGUMENTS: readonly Scalar[] = [];

export function constant(value: Value, type: SqlType): Scalar {
  return { kind: 'constant', type, value, args: NO_ARGUMENTS };
}

export const TRUE = constant(true, BOOLEAN);
export const FALSE = constant(false, BOOLEAN);
export const NULL = constant(null, UNKNOWN);

export function read(field: Field): Scalar {
  return { kind: 'field', type: field.type, field, args: NO_ARGUMENTS };
}

export function variable(slot: number, type: SqlType): Scalar {
  return { kind: 'variable', type, slot, args: NO_ARGUMENTS };
}

export function call(
  name: string,
  type: SqlType,
  args: readonly Scalar[],
  apply: CallScalar['apply'],
  options: Pick<CallScalar, 'acceptsNull' | 'varies' | 'inline' | 'prefix'> = {},
): CallScalar {
  return { kind: 'call', name, type, args, apply, ...options };
}

/** The call's value if that is known now, else the call. */
export function folded(scalar: CallScalar): Scalar {
  if (scalar.varies) return scalar;
  const values: Value[] = [];
  for (const argument of scalar.args) {
    if (argument.kind !== 'constant') return scalar;
    values.push(argument.value);
  }
  const isNull = !scalar.acceptsNull && values.includes(null);
  return constant(isNull ? null : (scalar.apply(...(values as never[])) as Value), scalar.type);
}

export function list(args: readonly Scalar[], type: SqlType = INTERNAL): Scalar {
  const values = args.flatMap((item) => (item.kind === 'constant' ? [item.value] : []));
  return values.length === args.length ? constant(values, type) : { kind: 'list', type, args };
}

function junction(kind: 'and' | 'or', operands: readonly Scalar[]): Scalar {
  const args = operands.flatMap((operand) => (operand.kind === kind ? operand.args : [operand]));
  if (args.length === 0) return kind === 'and' ? TRUE : FALSE;
  return args.length === 1 ? args[0] : { kind, type: BOOLEAN, args };
}

export function and(operands: readonly Scalar[]): Scalar {
  return junction('and', operands);
}

export function or(operands: readonly Scalar[]): Scalar {
  return junction('or', operands);
}

export function not(operand: Scalar): Scalar {
  return operand.kind === 'not' ? operand.args[0] : { kind: 'not', type: BOOLEAN, args: [operand] };
}

export function isNull(operand: Scalar): Scalar {
  return { kind: 'is-null', type: BOOLEAN, args: [operand] };
}

export function comparison(
  operator: Comparison['operator'],
  left: Scalar,
  right: Scalar,
  operandType: SqlType,
): Comparison {
  return { kind: 'compare', type: BOOLEAN, operator, operandType, args: [left, right] };
}

export function rowsOfPlan(plan: Plan, fields: readonly Field[]): Subquery {
  return { kind: 'subquery', type: INTERNAL, mode: 'rows', plan, fields, args: NO_ARGUMENTS };
}

export function exists(plan: Plan): Subquery {
  return { kind: 'subquery', type: BOOLEAN, mode: 'exists', plan, fields: [], args: NO_ARGUMENTS };
}

/** The parts of a condition that must all be true. */
export function conjuncts(condition: Scalar): readonly Scalar[] {
  if (condition.kind === 'constant' && condition.value === true) return NO_ARGUMENTS;
  return condition.kind === 'and' ? condition.args : [condition];
}

export function fieldOf(scalar: Scalar): Field | undefined {
  return scalar.kind === 'field' ? scalar.field : undefined;
}
