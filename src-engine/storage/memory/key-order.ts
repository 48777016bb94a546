import { isPlainlyOrdered, nullsFirstComparator } from '../../types/compare.ts';
import type { SqlRules } from '../../types/environment.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import type { ColumnReader } from '../store.ts';

const SPACE = 32;

function numberHead(value: Value): number {
  return typeof value === 'number' ? value : value === null ? -Infinity : Number(value);
}

/** Six characters, a byte each. One that needs more ends the head, at its highest. */
function textHead(value: Value): number {
  if (typeof value !== 'string') return -Infinity;
  let head = 0;
  let code = 0;
  for (let index = 0; index < 6; index++) {
    if (code < 255) code = index < value.length ? Math.min(value.charCodeAt(index), 255) : SPACE;
    head = head * 256 + code;
  }
  return head;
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
    const { locale, ignoreCase, padSpace } = first.collation ?? rules.collation;
    const isString = first.kind === 'VARCHAR' || first.kind === 'CHARACTER';
    this.#plain = !isString && first.kind !== 'BIT' && first.kind !== 'BIT VARYING';
    this.#plain &&= isPlainlyOrdered(first);
    if (this.#plain) this.headOf = numberHead;
    else this.headOf = isString && padSpace && !locale && !ignoreCase ? textHead : (): number => 0;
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

  /** A head within the safe integers is the whole first column. */
  #firstUndecided(head: number): number {
    return this.#plain && Math.abs(head) <= Number.MAX_SAFE_INTEGER ? 1 : 0;
  }
}
