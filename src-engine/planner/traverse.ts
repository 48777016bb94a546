import { sameType } from '../types/describe.ts';
import type { Plan } from './plan.ts';
import { type Field, type Scalar, read, rowsOfPlan } from './scalar.ts';

export function inputsOf(plan: Plan): readonly Plan[] {
  if (plan.kind === 'join') return [plan.left, plan.right];
  if (plan.kind === 'concatenate') return plan.branches;
  return 'input' in plan ? [plan.input] : [];
}

/** The expressions that an operator itself evaluates. */
export function scalarsOf(plan: Plan): readonly Scalar[] {
  switch (plan.kind) {
    case 'scan': {
      const { access } = plan;
      if (typeof access === 'string') return [];
      if ('id' in access) return [access.id];
      return [...access.equal, access.low, access.high].flatMap((part) => part?.value ?? []);
    }
    case 'rows':
      return [plan.rows];
    case 'computed':
      return plan.hints.map(({ value }) => value);
    case 'filter':
    case 'number':
      return plan.conditions;
    case 'compute':
      return plan.bindings.map(({ value }) => value);
    case 'lookup':
      return plan.matches.flatMap(({ key, probe }) => [key, probe]);
    case 'group':
      return plan.aggregates.flatMap(({ argument, filter, order }) =>
        [argument, filter, ...order.map(({ value }) => value)].filter((part) => part !== null),
      );
    case 'sort':
      return plan.top ? [plan.top] : [];
    case 'slice':
      return [plan.offset, plan.count].filter((part) => part !== null);
    case 'with':
      return plan.query.uses > 1 ? [rowsOfPlan(plan.query.plan, plan.query.fields)] : [];
    case 'shared':
      return [
        plan.query.uses > 1
          ? read(plan.query.rows)
          : rowsOfPlan(plan.query.plan, plan.query.fields),
      ];
    case 'unit':
    case 'count':
    case 'join':
    case 'concatenate':
      return [];
  }
}

function ownFields(plan: Plan): readonly Field[] {
  if (plan.kind === 'scan') return [...plan.fields, plan.rowId];
  if (plan.kind === 'compute') return plan.bindings.map(({ field }) => field);
  if (plan.kind === 'group') return plan.aggregates.map(({ field }) => field);
  if (plan.kind === 'with') return [plan.query.rows];
  if ('fields' in plan) return plan.fields;
  return 'field' in plan ? [plan.field] : [];
}

function remembered<Key extends object, Result>(work: (key: Key) => Result): (key: Key) => Result {
  const known = new WeakMap<Key, Result>();
  return (key) => {
    let result = known.get(key);
    if (result === undefined) known.set(key, (result = work(key)));
    return result;
  };
}

/** The fields that a plan or its inputs define. */
export const definedBy: (plan: Plan) => ReadonlySet<Field> = remembered((plan: Plan) => {
  const fields = new Set(ownFields(plan));
  for (const input of inputsOf(plan)) for (const field of definedBy(input)) fields.add(field);
  return fields;
});

/** The fields that a plan reads from outside itself. */
export const freeInPlan: (plan: Plan) => ReadonlySet<Field> = remembered((plan: Plan) => {
  const defined = definedBy(plan);
  const free = new Set<Field>();
  for (const used of [...scalarsOf(plan).map(fieldsIn), ...inputsOf(plan).map(freeInPlan)]) {
    for (const field of used) if (!defined.has(field)) free.add(field);
  }
  return free;
});

/** The fields that an expression reads, those that its subqueries take from outside included. */
export const fieldsIn: (scalar: Scalar) => ReadonlySet<Field> = remembered((scalar: Scalar) => {
  if (scalar.kind === 'field') return new Set([scalar.field]);
  if (scalar.kind === 'subquery') return freeInPlan(scalar.plan);
  const fields = new Set<Field>();
  for (const argument of scalar.args) for (const field of fieldsIn(argument)) fields.add(field);
  if (scalar.kind === 'recursion')
    for (const own of [scalar.working, scalar.gathered]) fields.delete(own);
  return fields;
});

export function readsAny(scalar: Scalar, fields: ReadonlySet<Field>): boolean {
  for (const field of fieldsIn(scalar)) if (fields.has(field)) return true;
  return false;
}

export function readsOnly(scalar: Scalar, fields: ReadonlySet<Field>): boolean {
  for (const field of fieldsIn(scalar)) if (!fields.has(field)) return false;
  return true;
}

/** Whether two evaluations with the same fields may differ, or have effects. */
export const isVolatile: (scalar: Scalar) => boolean = remembered((scalar: Scalar) => {
  if (scalar.kind === 'sequence') return true;
  if (scalar.kind === 'routine' && !scalar.routine.deterministic) return true;
  if (scalar.kind === 'call' && scalar.varies === 'always') return true;
  return scalar.kind === 'subquery' ? isVolatilePlan(scalar.plan) : scalar.args.some(isVolatile);
});

export function isVolatilePlan(plan: Plan): boolean {
  return scalarsOf(plan).some(isVolatile) || inputsOf(plan).some(isVolatilePlan);
}

export function hasSubquery(scalar: Scalar): boolean {
  return scalar.kind === 'subquery' || scalar.args.some(hasSubquery);
}

/** Replaces, from the top down, the parts for which `replace` has an answer. */
export function rewrite(scalar: Scalar, replace: (part: Scalar) => Scalar | undefined): Scalar {
  const replacement = replace(scalar);
  if (replacement) return replacement;
  const args = scalar.args.map((argument) => rewrite(argument, replace));
  return args.every((argument, index) => argument === scalar.args[index])
    ? scalar
    : { ...scalar, args };
}

function identityOf(scalar: Scalar): unknown {
  switch (scalar.kind) {
    case 'constant':
      return typeof scalar.value === 'object' ? describeObject(scalar.value) : scalar.value;
    case 'field':
      return scalar.field;
    case 'variable':
      return scalar.slot;
    case 'session-variable':
      return scalar.variable;
    case 'call':
      return scalar.name;
    case 'compare':
      return scalar.operator;
    case 'subquery':
      return scalar.plan;
    case 'routine':
      return scalar.routine;
    case 'sequence':
    case 'recursion':
      return scalar;
    default:
      return null;
  }
}

function describeObject(value: object | null): unknown {
  if (value !== null && 'read' in value) return value;
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'bigint' ? `${part}n` : part,
  );
}

/** Whether two expressions are the same one, written twice. */
export function sameScalar(a: Scalar, b: Scalar): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || a.args.length !== b.args.length) return false;
  if (identityOf(a) !== identityOf(b) || !sameType(a.type, b.type)) return false;
  return a.args.every((argument, index) => sameScalar(argument, b.args[index]));
}
