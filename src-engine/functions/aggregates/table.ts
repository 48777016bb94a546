import { comparator } from '../../types/compare.ts';
import { BIGINT, BOOLEAN, isLob } from '../../types/sql-type.ts';
import type { Present, Value } from '../../types/value.ts';
import type { Accumulator, AggregateDefinition } from '../definition.ts';
import { jsonArrayAggregate, jsonObjectAggregate } from '../json.ts';
import { refuseArgument, requireOrdered } from './argument.ts';
import { arrayAggregate, groupConcat } from './lists.ts';
import { spread } from './spread.ts';
import { average, median, sum } from './totals.ts';

class Count implements Accumulator {
  #count = 0;

  add(): void {
    this.#count++;
  }

  result(): Value {
    return this.#count;
  }
}

/** Of equal values, the first is kept. */
class Extreme implements Accumulator {
  readonly #beats: (value: Present, best: Present) => boolean;
  #best: Value = null;

  constructor(beats: (value: Present, best: Present) => boolean) {
    this.#beats = beats;
  }

  add(value: Value): void {
    if (this.#best === null || this.#beats(value as Present, this.#best)) this.#best = value;
  }

  result(): Value {
    return this.#best;
  }
}

const count: AggregateDefinition = (parameter, { distinct }) => {
  if (distinct && isLob(parameter)) refuseArgument(parameter, '42534');
  return { type: BIGINT, parameter, start: () => new Count() };
};

function extreme(direction: 1 | -1): AggregateDefinition {
  return (type, _, { rules }) => {
    requireOrdered(type);
    const compare = comparator(type, rules);
    const beats = (value: Present, best: Present): boolean => direction * compare(value, best) > 0;
    return { type, parameter: type, start: () => new Extreme(beats) };
  };
}

/** One value that is `decisive` settles the answer. */
function quantifier(decisive: boolean): AggregateDefinition {
  const start = (): Accumulator => new Extreme((value) => value === decisive);
  return (type) =>
    type.kind === 'BOOLEAN' ? { type: BOOLEAN, parameter: BOOLEAN, start } : refuseArgument(type);
}

export const AGGREGATES: Readonly<Record<string, AggregateDefinition>> = {
  COUNT: count,
  SUM: sum,
  AVG: average,
  MEDIAN: median,
  MIN: extreme(-1),
  MAX: extreme(1),
  EVERY: quantifier(false),
  'SOME ANY': quantifier(true),
  VAR_POP: spread('population'),
  VAR_SAMP: spread('sample'),
  STDDEV_POP: spread('population', Math.sqrt),
  STDDEV_SAMP: spread('sample', Math.sqrt),
  ARRAY_AGG: arrayAggregate,
  'GROUP_CONCAT STRING_AGG': groupConcat,
  JSON_ARRAYAGG: jsonArrayAggregate,
  JSON_OBJECTAGG: jsonObjectAggregate,
};
