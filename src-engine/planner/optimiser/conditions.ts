import { type Comparison, type Field, type Scalar, and, conjuncts, or } from '../scalar.ts';
import { isVolatile, readsAny, readsOnly, sameScalar } from '../traverse.ts';

const MIRRORED = {
  '=': '=',
  '<>': '<>',
  same: 'same',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
} as const;

/** A comparison of something from inside a plan with something known before the plan runs. */
export interface Restriction {
  readonly condition: Comparison;
  readonly operator: Comparison['operator'];
  readonly inner: Scalar;
  readonly outer: Scalar;
}

export function restrictionOf(condition: Scalar, own: ReadonlySet<Field>): Restriction | undefined {
  if (condition.kind !== 'compare' || isVolatile(condition)) return undefined;
  const { operator, args } = condition;
  const [left, right] = args.map((side) => readsAny(side, own));
  if (left === right) return undefined;
  return left
    ? { condition, operator, inner: args[0], outer: args[1] }
    : { condition, operator: MIRRORED[operator], inner: args[1], outer: args[0] };
}

/** Splits a condition into parts. What all sides of an OR share becomes a part of its own. */
export function partsOf(condition: Scalar): Scalar[] {
  return conjuncts(condition).flatMap((part) => {
    if (part.kind !== 'or' || isVolatile(part)) return [part];
    const sides = part.args.map(conjuncts);
    const shared = sides[0].filter((one) =>
      sides.every((side) => side.some((other) => sameScalar(one, other))),
    );
    if (shared.length === 0) return [part];
    const rest = sides.map((side) =>
      and(side.filter((one) => !shared.some((other) => sameScalar(one, other)))),
    );
    return [...shared, or(rest)];
  });
}

/** Whether a condition only compares columns and given values, and so cannot fail. */
export function isPlainTest({ kind, args }: Scalar): boolean {
  if (kind === 'and' || kind === 'or' || kind === 'not') return args.every(isPlainTest);
  const isGiven = (part: Scalar): boolean => ['field', 'constant', 'variable'].includes(part.kind);
  return (kind === 'compare' || kind === 'member' || kind === 'is-null') && args.every(isGiven);
}

/** What an OR over several tables says about one of them, which can be applied before the join. */
export function impliedFor(condition: Scalar, own: ReadonlySet<Field>): Scalar[] {
  if (condition.kind !== 'or' || readsOnly(condition, own)) return [];
  const sides = condition.args.map((side) =>
    conjuncts(side).filter(
      (part) => isPlainTest(part) && readsOnly(part, own) && readsAny(part, own),
    ),
  );
  return sides.every((side) => side.length > 0) ? [or(sides.map(and))] : [];
}

/** Whether the expression is NULL when all of `fields` are. */
function isNullWithout(scalar: Scalar, fields: ReadonlySet<Field>): boolean {
  if (scalar.kind === 'field') return fields.has(scalar.field);
  const strict =
    (scalar.kind === 'call' && !scalar.acceptsNull) ||
    (scalar.kind === 'compare' && scalar.operator !== 'same') ||
    scalar.kind === 'not';
  return strict && scalar.args.some((argument) => isNullWithout(argument, fields));
}

/** Whether the condition fails for the NULLs that an outer join supplies. */
export function rejectsNulls(condition: Scalar, fields: ReadonlySet<Field>): boolean {
  if (condition.kind === 'or') return condition.args.every((part) => rejectsNulls(part, fields));
  if (condition.kind === 'and') return condition.args.some((part) => rejectsNulls(part, fields));
  if (condition.kind === 'member') return isNullWithout(condition.args[0], fields);
  if (condition.kind === 'not' && condition.args[0].kind === 'is-null') {
    return isNullWithout(condition.args[0].args[0], fields);
  }
  return isNullWithout(condition, fields);
}
