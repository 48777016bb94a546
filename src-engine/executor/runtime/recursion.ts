import { keyMaker } from '../../types/compare.ts';
import { fail } from '../../types/errors.ts';
import { type SqlType, rowOf } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { Context } from '../context.ts';

/** Gathers the rounds of a recursive query. */
export class Recursion {
  readonly rows: Row[] = [];
  readonly #context: Context;
  readonly #keyOf: ((row: Row) => unknown) | null;
  readonly #seen = new Set<unknown>();
  #rounds = 0;

  /** With `distinctAs`, a row is kept only the first time. */
  constructor(context: Context, distinctAs: readonly SqlType[] | null) {
    this.#context = context;
    this.#keyOf = distinctAs && keyMaker(rowOf(distinctAs), context.rules);
  }

  /** Takes a round's rows, and gives those that the next round starts from. */
  add(round: readonly Row[]): readonly Row[] {
    const keyOf = this.#keyOf;
    const fresh = keyOf
      ? round.filter((row) => this.#seen.size < this.#seen.add(keyOf(row)).size)
      : round;
    const { maxRecursive } = this.#context.rules;
    if (fresh.length > 0 && this.#rounds++ > maxRecursive + 1) {
      fail('22522', `The query recursed more than ${maxRecursive} times: see sql.max_recursive`);
    }
    this.#context.poll();
    for (const row of fresh) this.rows.push(row);
    return fresh;
  }
}
