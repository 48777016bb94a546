// NULLIF, GREATEST, DECODE, BETWEEN and a simple CASE repeat an operand, so nesting them multiplies it.
import { fail } from '../../types/errors.ts';
import type { Plan } from '../plan.ts';
import type { Scalar } from '../scalar.ts';
import { inputsOf, scalarsOf } from '../traverse.ts';

const MOST_TERMS = 200_000;
const sizes = new WeakMap<Scalar, number>();

function total<Part>(parts: readonly Part[], size: (part: Part) => number): number {
  return parts.reduce((sum, part) => sum + size(part), 0);
}

function planSize(plan: Plan): number {
  return total(scalarsOf(plan), sizeOf) + total(inputsOf(plan), planSize);
}

function sizeOf(scalar: Scalar): number {
  if (scalar.args.length === 0 && scalar.kind !== 'subquery') return 1;
  let size = sizes.get(scalar);
  if (size === undefined) {
    size = 1 + (scalar.kind === 'subquery' ? planSize(scalar.plan) : total(scalar.args, sizeOf));
    sizes.set(scalar, size);
  }
  return size;
}

/** Gives the expression back, unless writing it out would take too long. */
export function withinBounds(scalar: Scalar): Scalar {
  if (sizeOf(scalar) <= MOST_TERMS) return scalar;
  return fail('54001', `A conditional expression may expand to at most ${MOST_TERMS} terms`);
}
