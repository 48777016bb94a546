import type { Value } from '../../types/value.ts';
import { IntegerNumbers, PairNumbers } from './key-numbers.ts';

const ON_TRIAL = 200_000;
const MOST_ANSWERS = 4_000_000;

/** What a subquery gave for each set of outer values. It stops keeping them if few come again. */
export class Answers {
  readonly #singles: IntegerNumbers[] = [];
  readonly #pairs: PairNumbers[] = [];
  readonly #answers: Value[] = [];
  #hits = 0;
  #number = -1;

  /** The values are compared as a Map compares keys. If there is no answer yet, call `keep` next. */
  find(values: readonly Value[]): Value | undefined {
    const { length } = this.#answers;
    this.#number = -1;
    if (length >= ON_TRIAL && this.#hits * 4 < length) return undefined;
    const method = length < MOST_ANSWERS ? 'add' : 'find';
    let number = (this.#singles[0] ??= new IntegerNumbers())[method](values[0]);
    for (let index = 1; index < values.length; index++) {
      const next = (this.#singles[index] ??= new IntegerNumbers())[method](values[index]);
      number = (this.#pairs[index - 1] ??= new PairNumbers())[method](number, next);
    }
    this.#number = number;
    if (number < 0 || number >= length) return undefined;
    this.#hits++;
    return this.#answers[number];
  }

  keep(answer: Value): void {
    if (this.#number >= 0) this.#answers[this.#number] = answer;
  }
}
