import { isPlainlyOrdered, nullsFirstComparator } from '../../types/compare.ts';
import type { SqlRules } from '../../types/environment.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import type { ColumnReader } from '../store.ts';

const SPACE = 32;
export const TEXT_HEAD_LENGTH = 6;

function numberHead(value: Value): number {
  return typeof value === 'number' ? value : value === null ? -Infinity : Number(value);
}

/** Six characters from `offset` on, a byte each. One that needs more ends the head, at its highest. */
export function textHead(value: Value, offset = 0): number {
  if (typeof value !== 'string') return -Infinity;
  let head = 0;
  let code = 0;
  for (let index = offset; index < offset + TEXT_HEAD_LENGTH; index++) {
    if (code < 255) code = index < value.length ? Math.min(value.charCodeAt(index), 255) : SPACE;
    head = head * 256 + code;
  }
  return head;
}

/** Whether the type is text that `textHead` keeps in order. */
export function hasTextHead({ kind, collation }: SqlType, rules: Readonly<SqlRules>): boolean {
  const { locale, ignoreCase, padSpace } = collation ?? rules.collation;
  return (kind === 'VARCHAR' || kind === 'CHARACTER') && padSpace && !locale && !ignoreCase;
}

/**
 * The order of an index. Each key has a head, a number that the tree keeps beside the slot: a
 * smaller head means a smaller key, so most comparisons never touch the columns.
 */
export class KeyOrder {
  readonly headOf: (value: Value) => number;
  readonly #columns: readonly ColumnReader[];
  readonly #comparators: readonly ((a: Value, b: Value) => number)[];
  readonly #plain: boolean;

  constructor(columns: ColumnReader[], types: SqlType[], rules: Readonly<SqlRules>) {
    this.#columns = columns;
    this.#comparators = types.map((type) => nullsFirstComparator(type, rules));
    const [first] = types;
    this.#plain = isPlainlyOrdered(first);
    if (this.#plain) this.headOf = numberHead;
    else this.headOf = hasTextHead(first, rules) ? textHead : (): number => 0;
  }

  headAt(slot: number): number {
    return this.headOf(this.#columns[0].get(slot));
  }

  /** Compares the keys of two slots that share `head`; equal keys go by slot. */
  compareSlots(head: number, a: number, b: number): number {
    for (let index = this.#firstUndecided(head); index < this.#columns.length; index++) {
      const column = this.#columns[index];
      const order = this.#comparators[index](column.get(a), column.get(b));
      if (order !== 0) return order;
    }
    return a - b;
  }

  /** Compares a slot's key with a prefix that shares `head`. */
  comparePrefix(head: number, slot: number, prefix: Row): number {
    for (let index = this.#firstUndecided(head); index < prefix.length; index++) {
      const order = this.#comparators[index](this.#columns[index].get(slot), prefix[index]);
      if (order !== 0) return order;
    }
    return 0;
  }

  /** Whether keys that share `head` all begin with `prefix`, which does too. */
  isSettledBy(head: number, prefix: Row): boolean {
    return prefix.length === this.#firstUndecided(head);
  }

  /** Whether a slot's key is below the one that `row` has at `positions`. */
  isBelow(slot: number, row: Row, positions: readonly number[]): boolean {
    for (let index = 0; index < positions.length; index++) {
      const order = this.#comparators[index](this.#columns[index].get(slot), row[positions[index]]);
      if (order !== 0) return order < 0;
    }
    return false;
  }

  /** A head within the safe integers is the whole first column. */
  #firstUndecided(head: number): number {
    return this.#plain && Math.abs(head) <= Number.MAX_SAFE_INTEGER ? 1 : 0;
  }
}
