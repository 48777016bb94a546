import { bytesOf, holdsBytes } from '../../../drivers/dialects/values/plain-text.ts';
import { digitsOf } from '../../../drivers/dialects/values/read-text.ts';
import { elementOf } from '../../../types/describe.ts';
import { readWhole } from '../../../types/lob.ts';
import { isDecimal, isZoned, type SqlType } from '../../../types/sql-type.ts';
import type { ClobValue, Exact, Present, Row, Value, Zoned } from '../../../types/value.ts';
import { withoutPadding } from './convert.ts';

type Feed = (value: Present) => void;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);
/** The two halves of the hash of the row at hand. */
const state = new Int32Array(2);

function mix(word: number): void {
  const low = Math.imul(state[0] ^ word, 0x9e3779b1);
  const high = Math.imul(state[1] + word, 0x85ebca77);
  state[0] = low ^ (low >>> 15);
  state[1] = high ^ (high >>> 13);
}

function mixText(text: string): void {
  const { length } = text;
  for (let at = 1; at < length; at += 2) mix(text.charCodeAt(at - 1) | (text.charCodeAt(at) << 16));
  if (length % 2 === 1) mix(text.charCodeAt(length - 1));
  mix(length);
}

function mixBytes(bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at++) mix(bytes[at]);
  mix(bytes.length);
}

/** Zero has no sign in SQL, and every NaN is one value. */
function mixPlain(value: Present): void {
  if (typeof value === 'number' && !Number.isNaN(value)) {
    double[0] = value + 0;
    mix(halves[0]);
    mix(halves[1]);
  } else if (typeof value === 'string') {
    mixText(value);
  } else if (value instanceof Uint8Array) {
    mixBytes(value);
  } else {
    mixText(String(value as Exact | string | boolean));
  }
}

function mixValue(value: Value, feed: Feed): void {
  if (value === null) return mix(-1);
  // Named, so that the usual case is compiled in place.
  if (feed === mixPlain) mixPlain(value);
  else feed(value);
}

/** Values that SQL cannot tell apart are fed alike. */
function feedFor(type: SqlType): Feed {
  const unlessText =
    (feed: Feed): Feed =>
    (value) =>
      typeof value === 'string' ? mixText(value) : feed(value);
  if (type.kind === 'CHARACTER') return (value) => mixText(withoutPadding(value as string));
  if (type.kind === 'CLOB') return unlessText((value) => mixText(readWhole(value as ClobValue)));
  if (holdsBytes(type)) return unlessText((value) => mixBytes(bytesOf(value)));
  if (isZoned(type)) return unlessText((value) => mixPlain((value as Zoned).utc));
  if (type.kind === 'ARRAY') {
    const feed = feedFor(elementOf(type));
    return unlessText((value) => {
      for (const item of value as Value[]) mixValue(item, feed);
      mix((value as Value[]).length);
    });
  }
  if (!isDecimal(type) || type.precision > 0) return mixPlain;
  return (value) => mixText(JSON.stringify(digitsOf(String(value as Exact | string)) ?? value));
}

/** A count of rows and the sum of their 64-bit hashes, which their order does not change. */
export class Checksum {
  rows = 0;
  #low = 0;
  #high = 0;
  readonly #feeds: readonly Feed[];

  constructor(types: readonly SqlType[]) {
    this.#feeds = types.map(feedFor);
  }

  add(block: readonly Row[]): void {
    const feeds = this.#feeds;
    for (const row of block) {
      state[0] = state[1] = 1;
      for (let at = 0; at < feeds.length; at++) mixValue(row[at], feeds[at]);
      this.#low = (this.#low + state[0]) | 0;
      this.#high = (this.#high + state[1]) | 0;
    }
    this.rows += block.length;
  }

  subtract(other: Checksum): void {
    this.rows -= other.rows;
    this.#low = (this.#low - other.#low) | 0;
    this.#high = (this.#high - other.#high) | 0;
  }

  toString(): string {
    return [this.#high, this.#low]
      .map((half) => (half >>> 0).toString(16).padStart(8, '0'))
      .join('');
  }
}
