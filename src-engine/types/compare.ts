import { bytesAsText, withoutTrailingZeros } from './bytes.ts';
import { collationOf } from './collation.ts';
import { elementOf, membersOf } from './describe.ts';
import type { SqlRules } from './environment.ts';
import { readWhole } from './lob.ts';
import { isBit, isDateTime, isExactNumber, isZoned, type SqlType } from './sql-type.ts';
import { textKey, textOrder } from './text-order.ts';
import type { BlobValue, ClobValue, Exact, Present, Value, Zoned } from './value.ts';

export { comparisonType } from './comparison-type.ts';

export type Comparator<Operand = Present> = (a: Operand, b: Operand) => number;
export type Key = string | number | bigint | boolean;
export type KeyMaker = (value: Present) => Key;

type Rules = Readonly<SqlRules>;

/** Whether JavaScript's `<` and `===` order and equate the type's values rightly. */
export function isPlainlyOrdered(type: SqlType): boolean {
  return (
    isExactNumber(type) ||
    type.kind === 'BOOLEAN' ||
    type.kind === 'INTERVAL' ||
    (isDateTime(type) && !isZoned(type))
  );
}

function comparePlainly(a: Present, b: Present): number {
  return (a as Exact) < (b as Exact) ? -1 : a === b ? 0 : 1;
}

/** As in HSQLDB, NaN is below every number and equals itself, and -0 is just below 0. */
function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  if (Object.is(a, b)) return 0;
  return Number.isNaN(a) || (a === b && Object.is(a, -0)) ? -1 : 1;
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a[index] !== b[index]) return a[index] - b[index];
  }
  return a.length - b.length;
}

function comparePaddedBytes(a: Uint8Array, b: Uint8Array): number {
  if (a.length === b.length) return compareBytes(a, b);
  return compareBytes(withoutTrailingZeros(a), withoutTrailingZeros(b));
}

/** Gives `make`'s answer for the type at each position of an array or a row. */
function forEachPart<Made>(type: SqlType, make: (part: SqlType) => Made): (index: number) => Made {
  const made = (type.kind === 'ROW' ? membersOf(type) : [elementOf(type)]).map(make);
  return type.kind === 'ROW' ? (index) => made[index] : () => made[0];
}

function listComparator(type: SqlType, rules: Rules): Comparator<Value[]> {
  const comparatorAt = forEachPart(type, (part) => nullsFirstComparator(part, rules));
  return (a, b) => {
    const shared = Math.min(a.length, b.length);
    for (let index = 0; index < shared; index++) {
      const order = comparatorAt(index)(a[index], b[index]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  };
}

/** Orders two values of one type. Only the answer's sign has meaning. */
export function comparator(type: SqlType, rules: Rules): Comparator {
  if (isZoned(type)) return (a, b) => comparePlainly((a as Zoned).utc, (b as Zoned).utc);
  switch (type.kind) {
    case 'DOUBLE':
      return compareDoubles as Comparator;
    case 'CHARACTER':
    case 'VARCHAR':
      return textOrder(collationOf(type, rules)) as Comparator;
    case 'CLOB': {
      const compare = textOrder(collationOf(type, rules));
      return (a, b) => compare(readWhole(a as ClobValue), readWhole(b as ClobValue));
    }
    case 'BINARY':
      return comparePaddedBytes as Comparator;
    case 'VARBINARY':
    case 'UUID':
      return compareBytes as Comparator;
    case 'BLOB':
      return (a, b) => compareBytes(readWhole(a as BlobValue), readWhole(b as BlobValue));
    case 'OTHER':
      return () => 0; // HSQLDB holds any two Java objects equal.
    case 'ARRAY':
    case 'ROW':
      return listComparator(type, rules) as Comparator;
    default:
      return comparePlainly;
  }
}

export function nullsFirstComparator(type: SqlType, rules: Rules): Comparator<Value> {
  const compare = comparator(type, rules);
  return (a, b) => (a === null ? (b === null ? 0 : -1) : b === null ? 1 : compare(a, b));
}

function listKeyMaker(type: SqlType, rules: Rules): (values: Value[]) => string {
  const makerAt = forEachPart(type, (part) => keyMaker(part, rules));
  return (values) => {
    let key = '';
    for (const [index, value] of values.entries()) {
      const part = value === null ? null : String(makerAt(index)?.(value) ?? (value as Key));
      key += part === null ? ';' : `${part.length}:${part}`;
    }
    return key;
  };
}

/** Makes Map keys that are equal exactly for equal values. Null when a value is its own key. */
export function keyMaker(type: SqlType, rules: Rules): KeyMaker | null {
  if (isPlainlyOrdered(type) || isBit(type) || type.kind === 'UNKNOWN') return null;
  if (isZoned(type)) return (value) => (value as Zoned).utc;
  switch (type.kind) {
    case 'DOUBLE':
      return (value) => (Object.is(value, -0) ? '-0' : (value as number));
    case 'CHARACTER':
    case 'VARCHAR':
      return textKey(collationOf(type, rules)) as KeyMaker | null;
    case 'CLOB': {
      const key = textKey(collationOf(type, rules)) ?? String;
      return (value) => key(readWhole(value as ClobValue));
    }
    case 'BINARY':
      return (value) => bytesAsText(withoutTrailingZeros(value as Uint8Array));
    case 'BLOB':
      return (value) => bytesAsText(readWhole(value as BlobValue));
    case 'OTHER':
      return () => true;
    case 'ARRAY':
    case 'ROW':
      return listKeyMaker(type, rules) as KeyMaker;
    default:
      return bytesAsText as KeyMaker;
  }
}
