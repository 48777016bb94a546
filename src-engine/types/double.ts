import { fail } from './errors.ts';
import { parseExact, powerOfTen, rescale, type Rounding } from './exact.ts';
import type { Exact } from './value.ts';

const FRACTION_MASK = 2n ** 52n - 1n;
const SMALLEST_NORMAL = 2 ** -1022;
const view = new DataView(new ArrayBuffer(8));

/** The digits of a whole number below 2^63, but for those that are far below its precision. */
function wholeNumberDigits(size: number, unitExponent: number): [string, number] {
  const dropped = Math.max(0, Math.floor((unitExponent - 2) * Math.log10(2)));
  const digits = String(rescale(BigInt(size), dropped, 0, 'half-up'));
  return [digits, digits.length + dropped - 1];
}

/**
 * The digits and the exponent that Java 17 prints for a very large or small number or a power of
 * two: the first decimal that is strictly nearer than half the gap to the nearer neighbour.
 */
function cautiousDigits(size: number): [string, number] {
  view.setFloat64(0, size);
  const bits = view.getBigUint64(0);
  const fraction = bits & FRACTION_MASK;
  const unitExponent = Math.max(Number(bits >> 52n), 1) - 1075;
  if (Number.isInteger(size) && size < 2 ** 63) return wholeNumberDigits(size, unitExponent);
  const mantissa = size < SMALLEST_NORMAL ? fraction : fraction + FRACTION_MASK + 1n;
  const exponent = Number(size.toExponential(20).split('e')[1]);
  const scaled = (twos: number, tens: number): bigint =>
    2n ** BigInt(Math.max(twos, 0)) * 10n ** BigInt(Math.max(tens, 0));
  // The number is rest / unit × 10^exponent.
  const unit = 4n * scaled(-unitExponent, exponent);
  const quarterGap = scaled(unitExponent, -exponent);
  let rest = 4n * mantissa * quarterGap;
  let margin = (mantissa & (mantissa - 1n)) === 0n ? quarterGap : 2n * quarterGap;
  for (let kept = 0n, count = 1; ; count++, rest *= 10n, margin *= 10n) {
    kept = kept * 10n + rest / unit;
    rest %= unit;
    const lowFits = rest < margin;
    const highFits = unit - rest < margin;
    if (count < 2 || !(lowFits || highFits)) continue;
    const isNearerHigh = 2n * rest > unit || (2n * rest === unit && kept % 2n === 1n);
    const digits = String(highFits && (!lowFits || isNearerHigh) ? kept + 1n : kept);
    return [digits, exponent + digits.length - count];
  }
}

function scientific(size: number): string {
  const isUsual =
    size < 2 ** 53 && size >= SMALLEST_NORMAL && 2 ** Math.round(Math.log2(size)) !== size;
  const [digits, exponent] = isUsual
    ? size.toExponential().replace('.', '').split('e')
    : cautiousDigits(size);
  return `${digits[0]}.${digits.slice(1).replace(/0+$/, '') || '0'}E${Number(exponent)}`;
}

/** As Java's Double.toString spells it: 1.0, 0.001, 1.0E7, NaN. */
export function javaDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  return value < 0 ? `-${scientific(size)}` : scientific(size);
}

/** As SQL that gives the value back. */
export function formatDouble(value: number): string {
  if (Number.isNaN(value)) return '0E0/0E0';
  if (!Number.isFinite(value)) return value > 0 ? '1E0/0' : '-1E0/0';
  const text = javaDouble(value);
  return text.includes('E') ? text : `${text}E0`;
}

/** Takes the double to be the decimal that spells it, so 0.1 is exactly one tenth. */
export function doubleToExact(value: number, scale: number, rounding: Rounding): Exact {
  if (!Number.isFinite(value)) fail('22003', `${value} is not an exact number`);
  if (scale >= 0 && scale <= 15) {
    // Decimals of up to 15 digits have distinct doubles, so one that gives the value back spells it.
    const factor = powerOfTen(scale) as number;
    const scaled = Math.round(value * factor);
    if (Math.abs(scaled) < 1e15 && scaled / factor === value) return scaled + 0;
  }
  const [digits, exponent = '0'] = javaDouble(value).split('E');
  const [whole, fraction] = digits.split('.');
  return rescale(parseExact(whole + fraction), fraction.length - Number(exponent), scale, rounding);
}

/** The nearest integer, and the even one of two that are equally near. */
export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
