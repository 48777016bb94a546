import { formatExact } from '../../src-engine/types/exact.ts';

const NUMBER = /^(-?\d+)(?:\.(\d+))?(?:e([-+]?\d+))?$/i;
const AVERAGE_DIGITS = 4;

/** The sum, average and extremes of numbers as they are spelled, with no digit lost. */
export class Totals {
  count = 0;
  #scale = 0;
  #sum = 0n;
  #least = 0n;
  #greatest = 0n;

  /** NaN, infinities and what is no number are left out. */
  add(text: string): void {
    const parts = NUMBER.exec(text);
    if (!parts) return;
    const [, whole, fraction = '', exponent = '0'] = parts;
    const scale = fraction.length - Number(exponent);
    if (scale > this.#scale) {
      const factor = 10n ** BigInt(scale - this.#scale);
      [this.#sum, this.#least, this.#greatest] = [
        this.#sum * factor,
        this.#least * factor,
        this.#greatest * factor,
      ];
      this.#scale = scale;
    }
    const value = BigInt(whole + fraction) * 10n ** BigInt(this.#scale - scale);
    if (this.count === 0 || value < this.#least) this.#least = value;
    if (this.count === 0 || value > this.#greatest) this.#greatest = value;
    this.#sum += value;
    this.count++;
  }

  /** Empty for fewer than two numbers. */
  get figures(): [string, string][] {
    if (this.count < 2) return [];
    const doubled = (2n * this.#sum * 10n ** BigInt(AVERAGE_DIGITS)) / BigInt(this.count);
    const average = (doubled + (doubled < 0n ? -1n : 1n)) / 2n;
    return [
      ['Sum', formatExact(this.#sum, this.#scale)],
      ['Average', formatExact(average, this.#scale + AVERAGE_DIGITS).replace(/\.?0{1,4}$/, '')],
      ['Min', formatExact(this.#least, this.#scale)],
      ['Max', formatExact(this.#greatest, this.#scale)],
    ];
  }
}
