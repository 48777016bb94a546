import { fail } from './errors.ts';
import type { Exact } from './value.ts';

/** 'down' is towards zero and 'up' away from it; the 'half-' modes say where a tie goes. */
export type Rounding = 'down' | 'up' | 'floor' | 'ceiling' | 'half-down' | 'half-up' | 'half-even';

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const MAX_SAFE_BIG = BigInt(MAX_SAFE);
const MIN_SAFE_BIG = -MAX_SAFE_BIG;
/** Far above any real number's size, and low enough that arithmetic stays quick. */
const MAX_DIGITS = 1_000_000;
const POWERS_OF_TEN = Array.from({ length: 161 }, (_, n) => toExact(10n ** BigInt(n)));
/** Most decimals are money, which is worth spelling without any cutting of text. */
const HUNDREDTHS = Array.from({ length: 100 }, (_, n) => `.${String(n).padStart(2, '0')}`);

export const MAX_BIGINT = 2n ** 63n - 1n;
export const MIN_BIGINT = -(2n ** 63n);

export function toExact(value: bigint): Exact {
  return value <= MAX_SAFE_BIG && value >= MIN_SAFE_BIG ? Number(value) : value;
}

/** Reads decimal digits, which may follow a sign. */
export function parseExact(digits: string): Exact {
  return digits.length <= 15 ? Number(digits) + 0 : toExact(BigInt(digits));
}

export function addExact(a: Exact, b: Exact): Exact {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (Math.abs(sum) <= MAX_SAFE) return sum;
  }
  return toExact(BigInt(a) + BigInt(b));
}

export function subtractExact(a: Exact, b: Exact): Exact {
  if (typeof a === 'number' && typeof b === 'number') {
    const difference = a - b;
    if (Math.abs(difference) <= MAX_SAFE) return difference;
  }
  return toExact(BigInt(a) - BigInt(b));
}

export function multiplyExact(a: Exact, b: Exact): Exact {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    if (Math.abs(product) <= MAX_SAFE) return product + 0; // Adding 0 turns -0 into 0.
  }
  return toExact(BigInt(a) * BigInt(b));
}

export function negateExact(value: Exact): Exact {
  return typeof value === 'number' ? 0 - value : -value;
}

export function absoluteExact(value: Exact): Exact {
  return value < 0 ? negateExact(value) : value;
}

export function powerOfTen(exponent: number): Exact {
  if (exponent < POWERS_OF_TEN.length) return POWERS_OF_TEN[exponent];
  if (exponent > MAX_DIGITS) fail('22003', `A number can have at most ${MAX_DIGITS} digits`);
  return 10n ** BigInt(exponent);
}

export function failDivisionByZero(): never {
  return fail('22012', 'Division by zero');
}

/** What is left by a division towards zero: it has the dividend's sign. */
export function remainderExact(dividend: Exact, divisor: Exact): Exact {
  if (divisor === 0) failDivisionByZero();
  if (typeof dividend === 'number' && typeof divisor === 'number') return (dividend % divisor) + 0;
  return toExact(BigInt(dividend) % BigInt(divisor));
}

/** The quotient as an integer. A zero divisor is 22012. */
export function divideExact(dividend: Exact, divisor: Exact, rounding: Rounding = 'down'): Exact {
  if (divisor === 0) failDivisionByZero();
  // A quotient of safe integers is never near enough to the next integer to be rounded up to it.
  const quotient =
    typeof dividend === 'number' && typeof divisor === 'number'
      ? Math.trunc(dividend / divisor) + 0
      : toExact(BigInt(dividend) / BigInt(divisor));
  if (rounding === 'down') return quotient;
  const remainder = subtractExact(dividend, multiplyExact(quotient, divisor));
  if (remainder === 0) return quotient;
  const sign = dividend < 0 === divisor < 0 ? 1 : -1;
  if (rounding === 'floor') return sign < 0 ? addExact(quotient, -1) : quotient;
  if (rounding === 'ceiling') return sign > 0 ? addExact(quotient, 1) : quotient;
  const twice = multiplyExact(absoluteExact(remainder), 2);
  const whole = absoluteExact(divisor);
  const tieGoesUp =
    rounding === 'half-up' || (rounding === 'half-even' && remainderExact(quotient, 2) !== 0);
  const goesUp = rounding === 'up' || twice > whole || (twice === whole && tieGoesUp);
  return goesUp ? addExact(quotient, sign) : quotient;
}

/** The same amount with another count of digits after the point. Scales may be negative. */
export function rescale(
  value: Exact,
  fromScale: number,
  toScale: number,
  rounding: Rounding = 'down',
): Exact {
  if (toScale === fromScale) return value;
  if (toScale > fromScale) return multiplyExact(value, powerOfTen(toScale - fromScale));
  return divideExact(value, powerOfTen(fromScale - toScale), rounding);
}

/** The nearest double. */
export function exactToDouble(value: Exact, scale: number): number {
  if (typeof value === 'number' && scale >= 0 && scale <= 15) {
    return value / (POWERS_OF_TEN[scale] as number);
  }
  return Number(`${value}e${-scale}`);
}

/** Plain digits, with exactly `scale` of them after the point. */
export function formatExact(value: Exact, scale: number): string {
  if (scale <= 0) return String(rescale(value, scale, 0));
  if (scale === 2 && typeof value === 'number' && value >= 0) {
    const whole = Math.floor(value / 100);
    return whole + HUNDREDTHS[value - whole * 100];
  }
  const digits = String(absoluteExact(value)).padStart(scale + 1, '0');
  return `${value < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
