import type { DateOrder, DecimalMark, ReadOptions } from '../options.ts';
import type { Cell } from '../read/source.ts';
import { type WrittenMoment, readMoment } from './moments.ts';
import { type WrittenNumber, readNumber, readNumberCell, wholeDigits } from './numbers.ts';
import { type Example, Readings } from './readings.ts';

/** What databases write for NULL. In a column of text, these stay text. */
export const NULL_WORD = /^(null|\\N)$/i;
const HAS_MARK = /[.,]/;

export class NumberShape {
  whole = 0;
  scale = 0;
  readonly hints = new Map<WrittenNumber['hint'], Example>();
  readonly currencies = new Set<string>();

  add(number: WrittenNumber | undefined, row: number, text: string): void {
    if (!number) return;
    const { hint, currency, scale } = number;
    if (hint && !this.hints.has(hint)) this.hints.set(hint, { row, text });
    if (currency) this.currencies.add(currency);
    this.whole = Math.max(this.whole, wholeDigits(number));
    this.scale = Math.max(this.scale, scale);
  }
}

export class MomentShape {
  dates = 0;
  times = 0;
  zones = 0;
  fractionDigits = 0;
  shortYear: Example | undefined;

  add(moment: WrittenMoment | undefined, row: number, text: string): void {
    if (!moment) return;
    if (moment.hasDate) this.dates++;
    if (moment.hasTime) this.times++;
    if (moment.hasZone) this.zones++;
    if (moment.hasShortYear) this.shortYear ??= { row, text };
    this.fractionDigits = Math.max(this.fractionDigits, moment.fractionDigits);
  }
}

/** All that the choice of a column's type and notation needs to know of its values. */
export class ColumnProfile {
  /** How many values are neither blank nor a word for NULL. */
  count = 0;
  longest = 0;
  booleans = 0;
  /** How many the format marks as numbers. */
  markedNumbers = 0;
  nullWord: Example | undefined;
  readonly numbers: Readings<DecimalMark, WrittenNumber>;
  readonly moments: Readings<DateOrder, WrittenMoment>;
  /** In step with the notations. */
  readonly numberShapes = [new NumberShape(), new NumberShape()];
  readonly momentShapes = [new MomentShape(), new MomentShape()];
  readonly #thousands: string | undefined;
  readonly #wanted: string | undefined;

  /** With `wanted`, the kind of column is settled, and only that kind is tried. */
  constructor(
    { decimal, thousands, dateOrder }: ReadOptions,
    wanted?: 'number' | 'moment' | 'other',
  ) {
    const marks = (['.', ','] as const).filter(
      (mark) => mark === (decimal ?? mark) && mark !== thousands,
    );
    if (marks.length === 0)
      throw new Error('The decimal mark and the thousands separator must differ');
    this.numbers = new Readings(marks, (a, b) => a.scale !== b.scale);
    this.moments = new Readings(
      dateOrder ? [dateOrder] : ['dmy', 'mdy'],
      (a, b) => a.seconds !== b.seconds,
    );
    this.#thousands = thousands;
    this.#wanted = wanted;
  }

  add(cell: NonNullable<Cell>, row: number): void {
    const isText = typeof cell === 'string';
    const text = isText ? cell.trim() : cell.digits;
    this.longest = Math.max(this.longest, (isText ? cell : text).length);
    if (text === '') return;
    if (text.length <= 5 && text[0] > '9') {
      if (NULL_WORD.test(text)) return void (this.nullWord ??= { row, text });
      if (/^(true|false)$/i.test(text)) this.booleans++;
    }
    this.count++;
    if (!isText) this.markedNumbers++;
    const wanted = this.#wanted;
    if (wanted ? wanted === 'number' : !this.numbers.isHopeless) this.#addNumber(cell, text, row);
    if (wanted ? wanted === 'moment' : !this.moments.isHopeless) this.#addMoment(text, row);
  }

  #addNumber(cell: NonNullable<Cell>, text: string, row: number): void {
    const [mark, other] = this.numbers.notations;
    const isText = typeof cell === 'string';
    const first = isText ? readNumber(text, mark, this.#thousands) : readNumberCell(cell);
    const second =
      isText && other && HAS_MARK.test(text) ? readNumber(text, other, this.#thousands) : first;
    this.numbers.add(first, second, row, text);
    this.numberShapes[0].add(first, row, text);
    this.numberShapes[1].add(second, row, text);
  }

  #addMoment(text: string, row: number): void {
    const [order, other] = this.moments.notations;
    const first = readMoment(text, order);
    const second = other && (!first || first.separator) ? readMoment(text, other) : first;
    this.moments.add(first, second, row, text);
    this.momentShapes[0].add(first, row, text);
    this.momentShapes[1].add(second, row, text);
  }
}
