import { notFound } from '../../catalog/lookup.ts';
import { bindValue } from '../../planner/binder/calls.ts';
import { compare } from '../../planner/binder/comparisons.ts';
import { convertTo } from '../../planner/binder/conversion.ts';
import { requireForward } from '../../planner/binder/periods.ts';
import type { Scope } from '../../planner/binder/scope.ts';
import { type Scalar, list, read } from '../../planner/scalar.ts';
import type { Portion } from '../../syntax/tree/change.ts';
import { comparator } from '../../types/compare.ts';
import { fail } from '../../types/errors.ts';
import type { Present, Row } from '../../types/value.ts';
import type { Target } from './target.ts';

/** FOR PORTION OF: a change to the part of each row's period that lies between two moments. */
export interface BoundPortion {
  readonly conditions: readonly Scalar[];
  /** The two moments, as an array. */
  readonly ends: Scalar;
  /** Cuts `after` down to the portion, and gives the rows that keep the rest of `before`. */
  split(before: Row, after: Row | null, ends: Row): Row[];
}

export function bindPortion(
  node: Portion,
  { scan }: Target,
  assigned: readonly number[],
  scope: Scope,
): BoundPortion {
  const period = scan?.table.applicationPeriod;
  if (!scan || period?.name !== node.period.name) return notFound(node.period.name, node.period);
  const { columns } = scan.table;
  const [start, end] = [period.from, period.to].map((column) => columns.indexOf(column));
  if (assigned.includes(start) || assigned.includes(end)) {
    fail('42513', 'The columns of the period cannot be assigned with FOR PORTION OF', node.period);
  }
  const { type } = period.from;
  const [from, to] = [node.from, node.to].map((moment) =>
    convertTo(bindValue(moment, scope), type, 'assign', scope),
  );
  const order = comparator(type, scope.context.rules);
  const isBefore = (a: unknown, b: unknown): boolean => order(a as Present, b as Present) < 0;
  return {
    conditions: [
      requireForward([from, to], scope),
      compare('<', read(scan.fields[start]), to, scope),
      compare('>', read(scan.fields[end]), from, scope),
    ],
    ends: list([from, to]),
    split(before, after, [first, last]): Row[] {
      const kept = before.map((value, place) =>
        columns[place].generation?.kind === 'identity' ? null : value,
      );
      const rest: Row[] = [];
      if (isBefore(before[start], first)) {
        rest.push(kept.with(end, first));
        if (after) after[start] = first;
      }
      if (isBefore(last, before[end])) {
        rest.push(kept.with(start, last));
        if (after) after[end] = last;
      }
      return rest;
    },
  };
}
