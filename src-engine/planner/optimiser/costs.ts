import { isText } from '../../types/sql-type.ts';
import type { Scalar } from '../scalar.ts';

/** In rough nanoseconds. */
export const COST = {
  scanRow: 2,
  condition: 2,
  subquery: 40,
  indexSeek: 150,
  /** Finding a row whose key tells where it is. */
  directSeek: 8,
  indexRow: 15,
  hashBuild: 40,
  hashProbe: 15,
  hashRow: 8,
  groupRow: 20,
  sortRow: 120,
} as const;

/** What it adds to read a row out of turn, since a large table is not in the processor's caches. */
export function jumpCost(tableSize: number): number {
  return Math.min(120, tableSize / 4000);
}

/** Of evaluating an expression once, its subqueries apart. */
export function costOf(scalar: Scalar): number {
  const operands = scalar.args.reduce((sum, argument) => sum + costOf(argument), 0);
  if (scalar.kind === 'call') return operands + (scalar.inline ? 1 : 25);
  if (scalar.kind === 'member') return operands + 12;
  if (scalar.kind === 'compare')
    return operands + (isText(scalar.operandType) ? 8 : COST.condition);
  return scalar.kind === 'routine' ? operands + 200 : operands;
}
