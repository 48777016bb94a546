import { fail } from './errors.ts';
import { parseExact, powerOfTen, rescale, type Rounding } from './exact.ts';
import type { Exact } from './value.ts';

/** As Java's Double.toString spells it: 1.0, 0.001, 1.0E7, NaN. */
export function javaDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  const [digits, exponent] = value.toExponential().split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}E${Number(exponent)}`;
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
