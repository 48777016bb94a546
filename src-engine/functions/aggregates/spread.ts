// Variance and standard deviation.
import { fail } from '../../types/errors.ts';
import { DOUBLE, isNumber } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Accumulator, AggregateDefinition } from '../definition.ts';
import { refuseArgument } from './argument.ts';

type Measure = (variance: number) => number;

/** Youngs and Cramer's one-pass update, which stays accurate when the mean is large. */
class Spread implements Accumulator {
  readonly #degreesLost: number;
  readonly #measure: Measure;
  #count = 0;
  #total = 0;
  #squares = 0;

  constructor(degreesLost: number, measure: Measure) {
    this.#degreesLost = degreesLost;
    this.#measure = measure;
  }

  add(value: Value): void {
    const earlier = this.#count++;
    const deviation = (value as number) * earlier - this.#total;
    if (earlier > 0) this.#squares += (deviation * deviation) / this.#count / earlier;
    this.#total += value as number;
  }

  result(): Value {
    const degrees = this.#count - this.#degreesLost;
    return degrees > 0 ? this.#measure(this.#squares / degrees) : null;
  }
}

export function spread(
  of: 'population' | 'sample',
  measure: Measure = (variance) => variance,
): AggregateDefinition {
  const start = (): Accumulator => new Spread(of === 'sample' ? 1 : 0, measure);
  return (argument, { distinct }) => {
    if (distinct) fail('42581', 'A variance or a standard deviation does not take DISTINCT');
    if (!isNumber(argument)) refuseArgument(argument);
    return { type: DOUBLE, parameter: DOUBLE, start };
  };
}
