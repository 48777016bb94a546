// Random numbers. A seed gives the numbers that java.util.Random is specified to give.
import { BIGINT, DOUBLE, isExactNumber } from '../types/sql-type.ts';
import type { Exact } from '../types/value.ts';
import { rescale } from '../types/exact.ts';
import type { FunctionEnvironment } from './definition.ts';
import { builtIn, type FunctionTable, optional, type Parameter } from './signature.ts';

const MULTIPLIER = 0x5deece66dn;
const INCREMENT = 11n;
const STATE_BITS = 48;

class SeededGenerator {
  readonly seed: Exact;
  #state: bigint;

  constructor(seed: Exact) {
    this.seed = seed;
    this.#state = BigInt(seed) ^ MULTIPLIER;
  }

  next(): number {
    return (this.#bits(26) * 2 ** 27 + this.#bits(27)) / 2 ** 53;
  }

  #bits(count: number): number {
    this.#state = BigInt.asUintN(STATE_BITS, this.#state * MULTIPLIER + INCREMENT);
    return Math.floor(Number(this.#state) / 2 ** (STATE_BITS - count));
  }
}

/** A seed serves its session's later calls too. Giving the same one again does not restart it. */
const generators = new WeakMap<FunctionEnvironment, SeededGenerator>();

const seed: Parameter = { description: 'an exact number', untyped: BIGINT, accepts: isExactNumber };

export const RANDOM_FUNCTIONS: FunctionTable = {
  RAND: builtIn([optional(seed)], ({ types, environment }) => ({
    type: DOUBLE,
    varies: 'always',
    apply(given?: Exact) {
      const whole = given === undefined ? undefined : rescale(given, types[0].scale, 0);
      if (whole !== undefined && generators.get(environment)?.seed !== whole) {
        generators.set(environment, new SeededGenerator(whole));
      }
      return generators.get(environment)?.next() ?? Math.random();
    },
  })),
};
