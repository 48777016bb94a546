import { comparator, keyMaker } from './compare.ts';
import type { SqlRules } from './environment.ts';
import type { SqlType } from './sql-type.ts';
import type { Present, Value } from './value.ts';

/** The right side of IN: distinct values of one type. */
export class ValueSet {
  readonly #values = new Map<unknown, Present>();
  readonly #keyOf: ((value: Present) => unknown) | null;
  readonly #compare: (a: Present, b: Present) => number;
  #hasNull = false;

  constructor(values: Iterable<Value>, type: SqlType, rules: Readonly<SqlRules>) {
    this.#keyOf = keyMaker(type, rules);
    this.#compare = comparator(type, rules);
    for (const value of values) {
      if (value === null) this.#hasNull = true;
      else this.#values.set(this.#keyOf ? this.#keyOf(value) : value, value);
    }
  }

  get size(): number {
    return this.#values.size;
  }

  /** `value IN (...)`, with null for unknown. */
  has(value: Value): boolean | null {
    if (value === null) return this.#values.size === 0 && !this.#hasNull ? false : null;
    if (this.#values.has(this.#keyOf ? this.#keyOf(value) : value)) return true;
    return this.#hasNull ? null : false;
  }

  /** Without NULL. */
  sorted(): Present[] {
    return [...this.#values.values()].toSorted(this.#compare);
  }

  toJSON(): Value[] {
    return this.#hasNull ? [null, ...this.sorted()] : this.sorted();
  }
}
